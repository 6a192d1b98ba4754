"""A word comes out as it was written."""

import random

import pytest

import ime
from ime.cli import main
from ime.cli.storage import open_dictionary
from ime.dictionary.entries import ADDED_COST, PHRASE, PIN, new_entry, spell
from ime.dictionary.scripts import Scripts
from ime.settings import SCRIPTS
from ime.store import changes
from tests.support import guess


@pytest.fixture
def scripts(engine):
    return Scripts(engine._resources.model)


@pytest.mark.parametrize("script", SCRIPTS)
def test_any_word_of_a_lexicon_stays_as_written(scripts, script):
    vocabulary, writing = scripts.model(script).vocabulary, scripts.writing(script)
    words = [vocabulary.text(word) for word in range(vocabulary.characters, vocabulary.size)]
    doubtful = [word for word in words if writing.has_twins(word)]
    chance = random.Random(0)
    for word in chance.sample(doubtful, min(len(doubtful), 2000)) + chance.sample(words, 500):
        entry = new_entry(PIN, word, spell((8,) * len(word)), script=scripts.script_of([word]))
        assert scripts.entry_in(script, entry)[0] == word


@pytest.mark.parametrize(
    ("traditional", "simplified"),
    [
        ("乾隆皇帝", "乾隆皇帝"),
        ("餅乾", "饼干"),
        ("顯著", "显著"),
        ("看著我說", "看着我说"),
        ("幹什麼啊", "干什么啊"),
        ("後面", "后面"),
        ("機構", "机构"),
    ],
)
def test_a_text_is_converted_by_its_words(scripts, traditional, simplified):
    for text in (traditional, simplified):
        written_in = scripts.script_of([text])
        assert [scripts.text_in(s, text, written_in) for s in SCRIPTS] == [traditional, simplified]


@pytest.mark.parametrize(
    ("text", "syllables"), [("什么", "shen me"), ("乾隆", "qian long"), ("著名", "zhu ming")]
)
def test_a_pin_comes_out_as_written(text, syllables):
    assert main(["dict", "pin", text]) == 0
    with ime.Engine() as engine:
        assert guess(engine.session("pinyin"), syllables) == text


@pytest.mark.parametrize("written_in", ["traditional", ""])
def test_an_entry_that_was_taken_for_traditional_comes_right(scripts, written_in):
    text = "怎么乾哥"
    looked_up = scripts.model("traditional").pronunciation.reading(text)
    right = scripts.model("simplified").pronunciation.reading(text)
    entry = new_entry(PHRASE, text, spell(looked_up), ADDED_COST, written_in)
    dictionary = open_dictionary()
    dictionary.write(lambda writer: changes.set_entries(writer, dictionary.sums, [entry]))
    assert scripts.entry_in("simplified", entry) == (text, right)
    assert scripts.entry_in("traditional", entry)[0].startswith("怎麼")
    syllables = "".join(each for each in spell(right) if not each.isdigit())
    with ime.Engine() as engine:
        assert guess(engine.session("pinyin"), syllables) == text
