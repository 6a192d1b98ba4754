import pytest

from ime.lookup.characters import characters
from ime.phonetics.layouts import load_layout
from ime.phonetics.syllables import from_pinyin, to_pinyin


@pytest.mark.parametrize(
    ("layout", "keys", "expected"),
    [
        ("pinyin", "mumumu", "森"),
        ("pinyin", "mu'lin", "森"),
        ("pinyin", "fangfangtu", "堃"),
        ("pinyin", "mumuxin", "想"),
        ("pinyin", "sandianshuike", "河"),
        ("pinyin", "wangkouyuebeifan", "赢"),
        ("xiaohe", "uvuvuv", "淼"),
        ("dachen", "aj4aj4aj4", "森"),
        ("dachen", "ajajaj", "森"),
        ("dachen", "rmp rup ", "鋆"),
        ("hsu", "mxjmxjmxj", "森"),
    ],
)
def test_parts(layout, keys, expected):
    assert expected in characters().by_parts(keys, load_layout(layout))[0][:3]


def test_unfinished_parts():
    assert characters().by_parts("niuniun", load_layout("pinyin")) == ([], ["犇"])


def test_strokes_list_common_characters_first():
    found = characters().by_strokes("hspn")
    assert found[0] == "木"
    assert all("一" <= character <= "鿿" for character in found[:30])
    assert characters().by_strokes("hspnhspnhspn")[0] == "森"
    assert characters().by_strokes("hx") == characters().by_strokes("") == []


def test_each_region_has_its_usual_reading():
    usual = [to_pinyin(characters().readings("垃", s)[0]) for s in ("simplified", "traditional")]
    assert usual == ["la1", "le4"]
    assert characters().readings("a", "simplified") == []


def test_homophones_heed_a_tone():
    assert "妈" in characters().homophones(from_pinyin("ma"))
    assert "妈" not in characters().homophones(from_pinyin("ma3"))


def test_every_character_is_under_its_reading():
    table, listed = characters(), {}
    every = list(table)
    assert len(set(every)) == len(every) > 76_000
    for character in every[::7]:
        sound = table.readings(character, "traditional")[0]
        if sound not in listed:
            listed[sound] = set(table.homophones(sound))
        assert character in listed[sound]
