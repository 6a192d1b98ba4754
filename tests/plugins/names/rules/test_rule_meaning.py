"""What rules mean, with the examples of the papers."""

import pytest

from ime.errors import ImeError
from ime.plugins.names.rules import RuleSet
from ime.plugins.names.rules.coverage import Gap, gaps_in_alphabet, gaps_in_names

FRENCH = """\
m -> м
i -> и
r -> р
e -> е
l -> л
eill -> ей
e {>} -> ""
a -> а
t -> т
h -> х
th -> т
u -> ю
{[consonant]} ieu -> ье
"""


def rules(text):
    return RuleSet(text.replace(";", "\n"))


@pytest.mark.parametrize(
    ("text", "word", "variants"),
    [
        ("a -> а; ai -> е; au -> о", "aaiau", "аео"),
        ("a -> а | о; b -> б | в", "ab", "аб ав об ов"),
        ("a -> а; a -> о", "a", "а о"),
        ("a -> а", "axa", "а_x_а"),
        ("c -> к; c {e i} -> с; e -> е", "cec", "сек"),
        ("e -> е; {<} e -> э; e {>} -> ∅", "eee", "эе"),
        ("a -> а; {<} a {>} -> я", "a aa", "я_аа"),
        ("{ai, ei} ll {e} -> й; l -> л; [a e i] -> о", "eillell", "оойолл"),
        ("c {h} -> к; ch -> ш", "ch", "ш"),
        ("{a} b -> б; b {a} -> в; b -> п; a -> а", "aba", "аба ава"),
        ("{a} b {a} -> б; b {a} -> в; a -> а", "aba", "аба"),
        ("s {[vowel]} -> з; s {i} -> ж; [vowel] -> а", "sasi", "зажа"),
        ("g -> г; g {[front vowel]} -> ж; [vowel] -> а", "gégo", "жага"),
        ("l -> л; l {[!vowel] >} -> ль; a -> а", "lalll", "лальльль"),
        ("letters soft: e; c {[soft]} -> с; c -> к; e -> е", "cec", "сек"),
        ("letters vowel: w; [vowel] -> у", "wa", "у_a_"),
        ("a -> а; {<} a -> я", "a-a, 2a", "я-я,_2я"),
        ("a -> а; ' -> ъ; {<} a -> я", "a'a", "яъа"),
        (r"a\-a -> \#\ \|", "a-a", "#_|"),
        ("É -> Е", "E\u0301", "е"),
        ("a -> а (1) | о (9)", "a", "о а"),
        ("a -> а | ∅", "aa", "аа а ∅"),
        ("c {e i} -> с (100); c {a o u} -> к (200); b -> б", "cb", "кб"),
        ("c {e i} -> с; c {a o u} -> к; b -> б", "cb", "_c_б"),
    ],
)
def test_variants(text, word, variants):
    found = rules(text).transcribe(word, 10)
    assert [variant.replace(" ", "_") or "∅" for variant in found] == variants.split()


def test_mireille_mathieu_is_derived_as_in_the_paper():
    french = RuleSet(FRENCH)
    assert french.transcribe("Mireille Mathieu", 5) == ["мирей матье"]
    assert french.trace("Mireille Mathieu") == [
        "m     м            line 1: m -> м",
        "i     ми           line 2: i -> и",
        "r     мир          line 3: r -> р",
        "eill  мирей        line 6: eill -> ей",
        'e     мирей        line 7: e {>} -> ""',
        "      мирей        punctuation, kept",
        "m     мирей м      line 1: m -> м",
        "a     мирей ма     line 8: a -> а",
        "th    мирей мат    line 11: th -> т",
        "ieu   мирей матье  line 13: {[consonant]} ieu -> ье",
    ]


@pytest.mark.parametrize(
    ("declarations", "word", "syllables"),
    [
        ("", "marina", "ma-ri-na"),
        ("", "martin", "mar-tin"),
        ("", "astrid", "as-trid"),
        ("", "leo", "le-o"),
        ("", "brr", "brr"),
        ("letters syllabic: r o", "brno", "br-no"),
        ("prefix un", "unable", "un-ab-le"),
        ("prefix an an-ti", "antiart", "an-ti-art"),
        ("suffix ing", "reding", "red-ing"),
        ("suffix ing", "king", "king"),
    ],
)
def test_syllables(declarations, word, syllables):
    assert rules(f"{declarations}; a -> а").prosody.syllables(word) == syllables.split("-")


def test_open_and_closed_syllables_follow_the_affixes():
    text = "a -> э; [a open] -> ей; t -> т; er -> ер"
    assert rules(text).transcribe("tater tatter", 2) == ["тейтер тэттер"]
    assert rules(f"{text}; suffix er").transcribe("tater", 2) == ["тэтер"]


@pytest.mark.parametrize(
    ("stress", "result"),
    [
        ("1 from start", "тотата"),
        ("2 from end", "татота"),
        ("1 from end", "татато"),
        ("5 from start", "татато"),
        ("5 from end", "тотата"),
    ],
)
def test_stress(stress, result):
    system = rules(f"stress {stress}; t -> т; o -> о; [o unstressed] -> а")
    assert system.transcribe("tototo", 2) == [result]


def test_trace_shows_syllables_gaps_and_no_control_characters():
    trace = rules("stress 1 from end; [o stressed] -> о; t -> т").trace("toto\x1b")
    assert trace[0] == "syllables: to-ˈto"
    assert trace[2].split() == ["o", "т_o_", "no", "rule"]
    assert all(line.isprintable() for line in trace)


def test_the_best_of_exponentially_many_variants():
    best, *others = rules("a -> а (9) | о (1)").transcribe("a" * 200, 4)
    assert best == "а" * 200
    assert [variant.count("о") for variant in others] == [1, 1, 1]


def test_a_name_past_the_limit_is_refused():
    with pytest.raises(ImeError, match="over the limit of 1,000"):
        rules("a -> а").transcribe("a" * 1001, 1)


def test_coverage():
    system = rules("letters mine: a b q x; a -> а; b {a} -> б; qa -> ка; [o open] -> о")
    assert gaps_in_alphabet(system) == {"b": True, "o": True, "q": True, "x": False}
    assert gaps_in_alphabet(system, "AZ") == {"z": False}
    assert gaps_in_names(system, ["ba-qa", "Ab", "bxb"]) == [Gap("b", 3, "Ab"), Gap("x", 1, "bxb")]
