from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.errors import ImeError
from ime.plugins.translit.checker import check, theorem_1
from ime.plugins.translit.notation import parse_rules
from ime.plugins.translit.system import RuleSystem
from ime.plugins.translit.text import RUSSIAN, load_rules


def rules(text):
    return parse_rules(text.split("/"), "rules")


def faults(text):
    return theorem_1(RuleSystem(rules(text)))


def test_the_shipped_table_is_correct():
    assert check(load_rules(RUSSIAN)) == []


def test_a_missing_compound_rule_is_noticed():
    table = load_rules(RUSSIAN)
    for index in range(23, len(table), 4):
        assert check(table[:index] + table[index + 1 :]), table[index]


def test_equal_left_sides():
    assert faults("к k/с s/ск+ a+/сккк b") == [
        "condition 1: ск+ → a+ (line 3) and сккк → b (line 4) both match сккк"
    ]


def test_a_rule_that_matches_in_two_ways():
    assert "condition 1: ск*к+ → a*b+ (line 3) matches скк in two ways" in faults(
        "к k/с s/ск*к+ a*b+"
    )


def test_a_letter_without_a_rule():
    assert faults("к k/кс x") == ["condition 2: no rule is for с alone, which кс → x (line 2) uses"]


def test_the_papers_example_3():
    assert faults("к k/с s/т t/кс x/ст sht") == [
        "condition 3: кс → x (line 4) and ст → sht (line 5) overlap in кст, "
        "and no rule is for the whole"
    ]


def test_an_overlap_that_needs_many_repeats():
    chain = "/".join(f"с{'к' * n}хт z" for n in range(7))
    assert "overlap in скккккккхт," in faults(f"к k/с s/х h/т t/ск*х sk+h/хт y/{chain}")[0]


def test_the_papers_example_6_is_correct_but_not_a_bijection():
    assert faults("к k/с s/кс x") == []
    assert check(rules("к k/с s/кс x")) == [
        "not reversible: ks gives кс, and so does x by x → кс (line 3)"
    ]


@given(st.sets(st.text("ab", min_size=2, max_size=4), max_size=6))
def test_condition_3_agrees_with_its_definition(longer):
    sides = {"a", "b", *longer}
    broken = any(
        x[-size:] == y[:size] and x + y[size:] not in sides
        for x, y in product(sides, sides)
        for size in range(1, min(len(x), len(y)))
    )
    assert bool(faults("/".join(f"{side} z" for side in sorted(sides)))) == broken


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("ш", "two sides"),
        ("*к k", "must follow a letter"),
        ("к* k*", "can be empty"),
        ("ск*х skh", "equally many"),
        ("к" * 41 + " k", "40 characters"),
    ],
)
def test_a_mistake_names_its_line(line, message):
    with pytest.raises(ImeError, match=f"rules, line 2: .*{message}"):
        rules(f"а a/{line}")
