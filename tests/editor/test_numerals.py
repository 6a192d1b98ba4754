from datetime import datetime

import pytest

from ime.candidates.numerals import DATE_WORDS, dates, financial, numerals
from ime.paths import LEXICON, read_table

NOW = datetime(2024, 12, 31, 14, 5, 9)


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("0", "零"),
        ("10", "十"),
        ("110", "一百一十"),
        ("101", "一百零一"),
        ("1010", "一千零一十"),
        ("10001", "一萬零一"),
        ("100010", "十萬零一十"),
        ("101000", "十萬一千"),
        ("100001000", "一億零一千"),
        ("1,200,000,000,000", "一兆二千億"),
        ("-3.05", "負三點零五"),
        ("007", "〇〇七"),
        ("1" * 17, "一" * 17),
    ],
)
def test_first_form(number, expected):
    assert numerals(number, "traditional")[0] == expected


def test_forms_in_both_scripts():
    assert numerals("123", "traditional") == [
        "一百二十三",
        "壹佰貳拾參元整",
        "一二三",
        "壹佰貳拾參",
    ]
    assert numerals("123", "simplified") == ["一百二十三", "壹佰贰拾叁元整", "一二三", "壹佰贰拾叁"]
    assert numerals("12", "traditional") == ["十二", "壹拾貳元整", "一二", "壹拾貳"]
    assert numerals("1200000000000", "simplified")[0] == "一万二千亿"
    assert numerals("22000", "simplified")[-1] == "两万两千"
    assert numerals("122000", "traditional")[-1] == "十二萬兩千"


@pytest.mark.parametrize("text", ["", "1.", "1.2.3", "12a", "1,23", "²"])
def test_other_text_has_no_numerals(text):
    assert numerals(text, "traditional") == []


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("1200.5", "壹仟贰佰元伍角"),
        ("1200.50", "壹仟贰佰元伍角"),
        ("1200.05", "壹仟贰佰元零伍分"),
        ("1200.00", "壹仟贰佰元整"),
        ("10,010.23", "壹万零壹拾元贰角叁分"),
        ("0.05", "伍分"),
        ("0", "零元整"),
    ],
)
def test_an_amount_has_its_financial_form(number, expected):
    assert numerals(number, "simplified")[1] == expected
    assert financial(number + "元", "simplified") == [expected]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("一千二百元五角", "壹仟貳佰元伍角"),
        ("兩萬零三十塊錢", "貳萬零參拾元整"),
        ("十五塊五", "壹拾伍元伍角"),
        ("三元零五分", "參元零伍分"),
        ("一億二千萬元整", "壹億貳仟萬元整"),
    ],
)
def test_so_has_one_that_is_written_out(text, expected):
    assert financial(text, "traditional") == [expected]


@pytest.mark.parametrize(
    "text",
    ["一千二元", "三五元", "万元", "一千", "1.234元", "1.5元五角", "一元论", "9" * 17 + "元"],
)
def test_a_doubtful_amount_has_none(text):
    assert financial(text, "simplified") == []


def test_dates():
    assert dates("明天", "traditional", NOW)[:3] == [
        "2025年1月1日",
        "民國114年1月1日",
        "2025-01-01",
    ]
    assert dates("今天", "simplified", NOW)[-1] == "二〇二四年十二月三十一日"
    assert dates("时间", "simplified", NOW) == ["14:05", "14:05:09", "下午2点05分"]
    assert dates("星期", "simplified", NOW) == ["星期二", "周二", "礼拜二"]
    assert dates("你好", "simplified", NOW) == []


@pytest.mark.parametrize("word", sorted(DATE_WORDS))
def test_simplified_dates_are_simplified(word):
    assert "".join(dates(word, "simplified", NOW)).encode("gbk")
    assert not set("國點週禮") & set("".join(dates(word, "simplified", NOW)))


@pytest.mark.parametrize(("table", "columns"), [("symbols.tsv", 3), ("emoji.tsv", 2)])
def test_symbol_tables_are_well_formed(table, columns):
    rows = read_table(LEXICON / table)
    assert len({row[0] for row in rows}) == len(rows) > 10
    for row in rows:
        items = row[-1].split(" ")
        assert len(row) == columns and all(items) and len(set(items)) == len(items)
