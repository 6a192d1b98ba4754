"""The steps that bring the training text closer to what people type."""

from types import SimpleNamespace

import numpy as np
import pytest

from ime.model.marks import PAUSE, PERSON
from ime.model.trie import LexiconEntry
from ime.phonetics.syllables import from_pinyin
from ime.training.language import persons, regional
from ime.training.language.word_sections import yield_to_common_words
from ime.training.lexicon.ambiguity import ambiguity
from ime.training.lexicon.readings import toneless
from ime.training.lexicon.variants import demote_variants
from ime.training.lexicon.words import Words
from ime.training.network.windows import BATCH, Recipe, Windows
from ime.training.sources.corpus import code_points
from ime.training.sources.scripts import rewrite


def reading(text):
    return tuple(map(from_pinyin, text.split()))


def test_a_clause_with_the_other_regions_word_is_mostly_dropped():
    ours, theirs, beside = 8, 9, 10
    text = np.array([ours, beside, PAUSE, theirs, beside, PAUSE] * 1000)
    home = regional.home_frequencies([np.array([ours, beside, PAUSE] * 10)], np.zeros(11))
    counts = np.bincount(regional.thin(text, home), minlength=11)
    assert counts[ours] == 1000
    assert counts[theirs] < 5
    assert counts[beside] == counts[PAUSE] == counts[ours] + counts[theirs]


def test_converted_text_gets_the_forms_that_taiwan_writes():
    assert rewrite("汇丰银行在里面", "simplified", "traditional") == "匯豐銀行在裡面"


def test_a_minor_reading_yields_to_a_common_words_usual_one():
    minor, usual = reading("chong2 dian3"), reading("zhong4 dian3")
    readings = [{usual: 1, minor: 0.3}, {reading("chong1 dian4"): 1}]
    capped = yield_to_common_words(readings, [1e-3, 1e-5])
    assert 0 < capped[0][minor] * 1e-3 < 1e-5
    assert capped[0][usual] == 1
    assert capped[1] == readings[1]


def test_tones_make_words_less_ambiguous():
    entries = [LexiconEntry(0, reading("shi2 jian1"), 0), LexiconEntry(1, reading("shi4 jian4"), 0)]
    frequencies = np.array([3e-4, 1e-4])
    assert ambiguity(entries, frequencies, toneless) == pytest.approx([0.25, 0.75])
    assert ambiguity(entries, frequencies, tuple) == pytest.approx([0, 0])


def test_a_name_becomes_one_token_and_common_words_stay():
    words = Words([*"我找王梓涵高兴的"])
    names = np.zeros((3, words.characters))
    for row, characters in enumerate(["王高", "梓兴", "涵的"]):
        names[row, [words.index[each] for each in characters]] = 0.1
    frequencies = (
        words.vector({"梓": 1e-6, "涵": 1e-6})
        + words.vector(dict.fromkeys("我找王高兴的", 0.02))
        + 1e-9
    )
    tagged = persons.tag(
        words.tokens(code_points("我找王梓涵，高兴的我")), words, names, frequencies
    )
    assert (
        "".join(words.texts[token] for token in tagged) == f"我找{chr(PERSON)}{chr(PAUSE)}高兴的我"
    )


def test_a_longer_run_starts_with_the_same_windows():
    dice = np.random.default_rng(0)
    genres = {g: dice.integers(0x4E00, 0x4E20, 20_000) for g in ("chat", "taiwan-news")}
    short, long = (Windows(genres, {}, Recipe(symbols=40, pairs=50, steps=n)) for n in (2, 20))
    for one, other in zip(short.batch(1), long.batch(1), strict=True):
        assert np.array_equal(one, other)
    assert 0 < short.batch(1)[2].sum() < BATCH / 2


def test_a_variant_and_a_fragment_are_demoted_but_not_a_reading_of_its_own():
    hou, gan, qian = reading("hou4"), reading("gan1"), reading("qian2")
    readings = {"后": {hou: 1}, "後": {hou: 1}, "干": {gan: 1}, "乾": {gan: 1, qian: 1}}
    readings |= {"为什": {reading("wei4 shen2"): 1}, "为什么": {reading("wei4 shen2 me5"): 1}}
    frequencies = dict.fromkeys(readings, 1e-6) | dict.fromkeys(["后", "干", "为什么"], 1e-3)
    demoted = demote_variants(readings, frequencies, SimpleNamespace(cedict={}), "simplified")
    changed = {word for word in readings if demoted[word] != readings[word]}
    assert changed == {"後", "乾", "为什"}
    assert demoted["乾"][gan] < demoted["乾"][qian] == 1
