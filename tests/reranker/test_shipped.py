"""The files in models/reranker, and what happens without them."""

import os
import subprocess
import sys
from functools import partial

import pytest

from ime.paths import MODELS
from ime.reranker import Reranker, problem, shipped_reranker
from ime.reranker.graph import AFTER, BEFORE
from ime.reranker.loader import open_encoder

SHIPPED = MODELS / "reranker"


def run(program, **environment):
    return subprocess.check_output(
        [sys.executable, "-c", program], env=os.environ | environment, text=True
    ).strip()


def test_it_runs_and_keeps_within_its_size():
    assert problem() is None
    sizes = [path.stat().st_size for path in SHIPPED.iterdir()]
    assert max(sizes) < 50e6
    assert sum(sizes) <= 90e6


def test_it_takes_the_longest_text_of_any_characters():
    text = "\ud800\0龘a😀" * (BEFORE + 32 + AFTER)
    first, second = shipped_reranker().costs([text[:55] + each for each in "在再"])
    assert abs(first - second) < 100


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("tables.yinzi", None, "tables.yinzi is missing"),
        ("tables.yinzi", b"text", "tables.yinzi is damaged"),
        ("layer-0.onnx", None, "layer-0.onnx is missing"),
        ("layer-0.onnx", b"", "layer-0.onnx is damaged"),
    ],
)
def test_a_missing_or_damaged_file_is_named(tmp_path, name, content, cause):
    (tmp_path / "tables.yinzi").write_bytes((SHIPPED / "tables.yinzi").read_bytes())
    (tmp_path / name).unlink(missing_ok=True)
    if content is not None:
        (tmp_path / name).write_bytes(content)
    reranker = Reranker(partial(open_encoder, tmp_path))
    assert reranker.costs(["在", "再"]) is None
    assert cause in reranker.problem


def test_a_program_that_never_refines_loads_nothing():
    program = """
import sys, ime
with ime.Engine() as engine:
    session = engine.session("pinyin")
    views = [session.press(key) for key in "tashuo"]
    print(views[-1].refinable, {"numpy", "onnxruntime"} & sys.modules.keys())
"""
    assert run(program) == "True set()"


def test_typing_goes_on_without_the_runtime():
    program = """
import sys, ime, ime.reranker
sys.modules["onnxruntime"] = None
with ime.Engine() as engine:
    session = engine.session("pinyin")
    session.feed("ni hao")
    print(session.refine().refinable, session.flush().commit == "你好", ime.reranker.problem())
"""
    assert run(program).startswith("False True the reranker cannot load: import of onnxruntime")


def test_the_runtimes_telemetry_is_off_before_it_is_imported():
    program = """
import os, sys, ime.reranker
class Watch:
    def find_spec(self, name, *_):
        if name == "onnxruntime":
            print(os.environ.get("ORT_DISABLE_TELEMETRY"))
            raise ImportError
sys.meta_path.insert(0, Watch())
ime.reranker.problem()
"""
    assert run(program, ORT_DISABLE_TELEMETRY="0") == "1"


def test_a_short_word_by_itself_is_left_to_the_decoder():
    assert shipped_reranker().costs(["随你", "岁呢"]) == [0, 0]
    assert len(set(shipped_reranker().costs(["都随你", "都岁呢"]))) == 2
