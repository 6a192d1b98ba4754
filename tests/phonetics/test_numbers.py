import pytest

from ime.phonetics import numbers
from ime.phonetics.syllables import from_pinyin


@pytest.mark.parametrize(
    ("number", "shape"),
    [("2024/5/13", "Y/M/D"), ("4500", "9900"), ("007", "009"), ("0", "0"), ("99.5%", "99.M%")],
)
def test_shapes(number, shape):
    assert numbers.shape_of(number) == shape


@pytest.mark.parametrize(
    ("usual", "odd"),
    [("100", "187"), ("2500", "2543"), ("2023", "3023"), ("5/3", "53/87"), ("1.5", "1.5.7:3")],
)
def test_a_usual_number_costs_less(usual, odd):
    assert numbers.number_cost(usual) < numbers.number_cost(odd)


def test_a_year_suits_its_own_measure_word():
    year = numbers.kind_of("1998")
    before = [
        numbers.neighbour_cost(year, numbers.NO_SOUND, from_pinyin(each))
        for each in ("nian2", "tian1")
    ]
    assert before[0] < 0 < before[1]


def test_measure_words_are_counters_in_either_tone():
    ge4, ge5, tang3 = (numbers.counter_strength(from_pinyin(s)) for s in ("ge4", "ge5", "tang3"))
    assert min(ge4, ge5) > tang3 == 0
