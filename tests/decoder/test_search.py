import gc
import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import ime
from ime.composition.conversion import Converter
from ime.decoder import search
from ime.dictionary.table import StampedTable
from ime.model.language import LanguageModel, shipped_model
from ime.paths import LEXICON, MODELS
from tests.support import correct, keys_for, press

SCRIPTS = 250


@pytest.fixture(scope="module")
def model():
    return LanguageModel(shipped_model("simplified"))


def test_compiled_and_interpreted_give_the_same_views_and_costs(tmp_path):
    if search.__file__.endswith(".py"):
        assert not os.environ.get("CI"), "the inner loop should have been compiled"
        pytest.skip("there is no compiler here")
    package, root = Path(ime.__file__).parent, Path(__file__).parents[2]
    shutil.copytree(package, tmp_path / "ime", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    for data in (LEXICON, MODELS):
        (tmp_path / data.name).symlink_to(data)

    def run(folder, home):
        environment = {**os.environ, "IME_HOME": str(tmp_path / home), "PYTHONPATH": str(root)}
        command = [sys.executable, "-m", "tests.decoder.key_scripts", str(SCRIPTS)]
        output = subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")
        module, *lines = output.splitlines()
        return module, [json.loads(line) for line in lines]

    with ThreadPoolExecutor() as pool:
        runs = pool.map(run, [root, tmp_path], ["one", "other"])
        (binary, compiled), (source, interpreted) = runs
    assert (binary, source) == (search.__file__, str(tmp_path / "ime/decoder/search.py"))
    assert len(compiled) == SCRIPTS
    assert sum(len(each["costs"]) for each in compiled) > 4 * SCRIPTS
    for one, other in zip(compiled, interpreted, strict=True):
        assert one == other, one["script"]


@pytest.mark.parametrize(
    ("scheme", "clause"),
    [
        ("pinyin", "womenyiqiqu"),
        ("pinyin", "wmyqq"),
        ("zhuyin", keys_for("ㄨㄛˇ ㄇㄣ˙ ㄧ ㄑㄧˇ ㄑㄩˋ")),
    ],
)
def test_a_key_costs_no_more_in_a_long_composition(engine, scheme, clause):
    session = engine.session(scheme, learn=False)
    model = session._editor.composition.lattice.model

    def work(keys):
        model.words.lookups = model.characters.lookups = model.network.steps = 0
        press(session, keys)
        return model.words.lookups + model.characters.lookups + 100 * model.network.steps

    work(clause)
    early = work(clause)
    work(clause * 38)
    assert 0 < work(clause) < 1.5 * early


def test_alternatives_are_distinct_and_ranked(model):
    sentences = Converter(model, "pinyin").load("ta shuo zhe shi gong shi").sentences(5)
    assert len({sentence.text for sentence in sentences}) == 5
    assert [each.cost for each in sentences] == sorted(each.cost for each in sentences)


def test_editing_gives_what_typing_afresh_gives(engine):
    edited, fresh = engine.session("pinyin"), engine.session("pinyin")
    view = press(edited, "wobuqule" + "<left>" * 6 + "mingtian<end><backspace><backspace>xuexiao")
    assert view.preedit == press(fresh, "womingtianbuquxuexiao").preedit == "我明天不去学校"


def test_an_exception_deep_in_the_search_reaches_the_caller(engine):
    session = engine.session("pinyin")
    correct(session, "lin yi qing", "林苡晴")
    pairs = session._editor.composition.lattice.memory.dynamic.pairs
    # Compiled, the list of a table's parts is no attribute, so only the collector can find it.
    holders = vars(pairs).values() if hasattr(pairs, "__dict__") else gc.get_referents(pairs)
    (parts,) = [each for each in holders if isinstance(each, list)]
    whole = list(parts)
    assert isinstance(whole[0], StampedTable)
    parts[:] = [object()] * len(whole)
    try:
        with pytest.raises((TypeError, AttributeError), match="object"):
            press(session, "linyi")
    finally:
        parts[:] = whole
