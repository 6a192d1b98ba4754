from itertools import product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.paths import read_table
from ime.plugins.translit.notation import parse_rules
from ime.plugins.translit.system import RuleSystem
from ime.plugins.translit.text import russian, swap

TO_LATIN, TO_CYRILLIC = russian()
RUSSIAN, LATIN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя", "abcdefghijklmnopqrstuvwxyz"
OTHER = " .,-'\n\t1²音é\u0301İßſ\u212aї*+"
SIDES = [(TO_LATIN, TO_CYRILLIC), (TO_CYRILLIC, TO_LATIN)]


@pytest.mark.parametrize("row", read_table(Path(__file__).with_name("examples.tsv")))
def test_the_papers_examples(row):
    assert TO_LATIN.convert(row[0]) == row[1]
    assert TO_CYRILLIC.convert(row[1]) == row[0]


def test_the_alphabets_are_whole():
    assert set(TO_LATIN.system.alphabet) == set(RUSSIAN)
    assert set(TO_CYRILLIC.system.alphabet) == set(LATIN)


@pytest.mark.parametrize(
    ("side", "letters", "longest"),
    [
        (0, RUSSIAN, 3),
        (0, "йиоёеэыхаю", 4),
        (0, "кгсхштчщ", 5),
        (1, LATIN, 3),
        (1, "yioeahuw", 5),
        (1, "kgsxhtc", 5),
    ],
)
def test_every_short_word_comes_back(side, letters, longest):
    there, back = (each.system.translate for each in SIDES[side])
    words = ("".join(w) for size in range(longest + 1) for w in product(letters, repeat=size))
    assert [word for word in words if back(there(word)) != word] == []


def texts(transliterator):
    """Made of the rules' own left sides, as random letters seldom meet the long rules."""
    instances = st.sampled_from(transliterator.system.rules).flatmap(
        lambda rule: st.lists(st.integers(0, 4), min_size=5, max_size=5).map(rule.left.spell)
    )
    parts = instances | instances.map(str.capitalize) | st.sampled_from(OTHER)
    return st.lists(parts, min_size=5, max_size=60).map("".join)


@given(texts(TO_LATIN))
def test_long_russian_texts_come_back(text):
    assert TO_CYRILLIC.convert(TO_LATIN.convert(text)) == text


@given(texts(TO_CYRILLIC))
def test_long_latin_texts_come_back(text):
    assert TO_LATIN.convert(TO_CYRILLIC.convert(text)) == text


@given(st.text(RUSSIAN + LATIN + "ЩЁSHY" + OTHER))
def test_swapping_twice_restores_mixed_text(text):
    assert swap(swap(text, TO_LATIN, TO_CYRILLIC), TO_LATIN, TO_CYRILLIC) == text


def test_each_capital_starts_a_word():
    assert TO_LATIN.convert("Щи, ЩИ и 2 ёжика!") == "Shchi, ShchI i 2 yojika!"
    assert TO_CYRILLIC.convert("Shar SHAR") == "Шар СХАР"


class Counted(str):
    reads = 0

    def __getitem__(self, index):
        self.reads += 1
        return super().__getitem__(index)


@pytest.mark.parametrize(
    ("system", "word", "image"),
    [
        (TO_LATIN.system, "к" * 5000, "k" * 5000),
        (TO_LATIN.system, "с" + "к" * 5000, "s" + "k" * 5000),
        (TO_LATIN.system, "с" + "к" * 5000 + "х", "s" + "k" * 5001 + "h"),
        # Plain longest match would read to the end from every letter.
        (RuleSystem(parse_rules(["к k", "х h", "к+х k+x"], "")), "к" * 5000, "k" * 5000),
    ],
    ids=["plain", "no end", "one match", "every letter starts a chain"],
)
def test_each_letter_is_read_a_few_times(system, word, image):
    counted = Counted(word)
    assert system.translate(counted) == image
    assert counted.reads <= 5 * len(word)


def test_a_megabyte_of_one_letter():
    assert TO_LATIN.convert("к" * (1 << 19)) == "k" * (1 << 19)
