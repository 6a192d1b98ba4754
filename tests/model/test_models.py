import math

import pytest

from ime.errors import ModelError
from ime.model.container import read_sections, write_sections
from ime.model.language import LanguageModel, shipped_model
from ime.model.markov import UNIT
from ime.model.marks import LATIN, NUMBER, PAUSE, STOP, normalise
from ime.model.steps import cost_of
from ime.phonetics.syllables import to_zhuyin


@pytest.fixture(scope="module", params=["traditional", "simplified"])
def model(request):
    return LanguageModel(shipped_model(request.param))


def test_size(model):
    assert model.vocabulary.size - model.vocabulary.characters >= 200_000
    assert shipped_model(model.script).stat().st_size <= 50_000_000


@pytest.mark.parametrize("encoding", ["cp950", "gbk"])
def test_the_legacy_character_sets_can_be_typed(model, encoding):
    characters = [c for c in map(chr, range(0x4E00, 0x9FA6)) if c.encode(encoding, "ignore")]
    unreadable = [c for c in characters if model.pronunciation.reading(c) is None]
    # For these the sources give no reading of one syllable.
    assert set(unreadable) <= set("嗧桛烪甅")


@pytest.mark.parametrize("context", ["\n", "我", "我的", "一二三，"])
def test_probabilities_sum_to_one(model, context):
    tokens = model.vocabulary.tokens(normalise(context))
    vocabulary = model.vocabulary
    for markov, size in ((model.words, vocabulary.size), (model.characters, vocabulary.characters)):
        state = markov.state_after(tokens)
        total = sum(math.exp(-UNIT * cost_of(markov.step(state, token))) for token in range(size))
        assert total == pytest.approx(1, abs=0.08)


def test_polyphones_are_read_by_their_word(model):
    text = "銀行行長不行" if model.script == "traditional" else "银行行长不行"
    spelled = " ".join(map(to_zhuyin, model.pronunciation.reading(text)))
    assert spelled == "ㄧㄣˊ ㄏㄤˊ ㄏㄤˊ ㄓㄤˇ ㄅㄨˋ ㄒㄧㄥˊ"


def test_text_in_the_other_script_is_adopted_in_context(model):
    texts = ["頭髮發展後來皇后", "头发发展后来皇后"]
    own, other = texts if model.script == "traditional" else texts[::-1]
    assert model.adopt(other) == own


def test_other_text_becomes_marks():
    marks = [ord(each) for each in normalise("好，3.14 和 C++。。\n")]
    assert marks == [ord("好"), PAUSE, NUMBER, ord("和"), LATIN, STOP]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: b"", "cut short"),
        (lambda data: data[:-8], "checksum"),
        (lambda data: data[:-1] + b"!", "checksum"),
        (lambda data: b"GIF89a" + data, "not a Yinzi model"),
        (lambda data: data[:8] + b"\x09" + data[9:], "has format 9"),
        (lambda data: data, "lacks section"),
    ],
)
def test_damage_is_named(tmp_path, damage, message):
    path = tmp_path / "model"
    write_sections(path, {"a": b"12345678" * 4})
    assert read_sections(path)["a"] == b"12345678" * 4
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ModelError, match=message):
        LanguageModel(path)
