import pytest

from ime.errors import ImeError
from ime.paths import LEXICON
from ime.phonetics.fuzzy import FUZZY_PAIRS, fuzzy_neighbours
from ime.phonetics.layouts import layout_names, load_layout
from ime.phonetics.syllables import BY_PINYIN, PINYIN

SHIPPED = sorted(path.stem for path in (LEXICON / "layouts").glob("*.txt"))


@pytest.fixture
def add_layout(tmp_path, monkeypatch):
    monkeypatch.setenv("IME_HOME", str(tmp_path))
    (tmp_path / "layouts").mkdir()
    load_layout.cache_clear()
    yield lambda text, encoding="utf-8": (tmp_path / "layouts/mine.txt").write_text(text, encoding)
    load_layout.cache_clear()


@pytest.mark.parametrize(
    ("name", "keys", "syllables", "shown"),
    [
        ("dachen", "su", "ni", "ㄋㄧ"),
        ("eten", ",x-", "zhong", "ㄓㄨㄥ"),
        ("ibm", "7a", "ni", "ㄋㄧ"),
        ("gin-yieh", "d8", "ni", "ㄋㄧ"),
        ("gin-yieh-new", "d-", "ni", "ㄋㄧ"),
        ("hsu", "l", "eng er", "ㄌ"),
        ("hsu", "jee", "jie", "ㄐㄧㄝ"),
        ("eten26", "vet", "qiang", "ㄑㄧㄤ"),
        ("dachen26", "ttjll", "chuang", "ㄔㄨㄤ"),
        ("dachen26", "vuuu", "xia", "ㄒㄧㄚ"),
        ("dachen26", "cju", "hua", "ㄏㄨㄚ"),
        ("dachen26", "rum", "jiu", "ㄐㄧㄡ"),
        ("guobiao", "un", "shuang", "shuang"),
        ("guobiao", "al", "er", "er"),
        ("pinyin", "lue", "lve", "lue"),
        ("pinyin", "xvan", "xuan", "xvan"),
        ("microsoft", "vs", "zhong", "zhong"),
        ("microsoft", "lo", "lo luo", "luo"),
        ("sogou", "lt", "lve", "lve"),
        ("ziranma", "ah", "ang", "ang"),
        ("xiaohe", "ul", "shuang", "shuang"),
        ("ziguang", "ai", "chi", "chi"),
        ("abc", "as", "zhong", "zhong"),
        ("jiajia", "vy", "zhong", "zhong"),
    ],
)
def test_spelling(name, keys, syllables, shown):
    layout = load_layout(name)
    assert " ".join(PINYIN[s] for s in layout.spellings[keys]) == syllables
    assert layout.display(keys) == shown


@pytest.mark.parametrize("name", SHIPPED)
def test_prefixes_cover_exactly_what_they_start(name):
    layout = load_layout(name)
    assert set(layout.prefixes) == {k[:n] for k in layout.spellings for n in range(1, len(k))}
    for prefix, ranges in layout.prefixes.items():
        grown = {s for k, ids in layout.spellings.items() if k.startswith(prefix) for s in ids}
        assert [s for first, last in ranges for s in range(first, last + 1)] == sorted(grown)
        assert not any(last + 1 in grown for _, last in ranges)


def test_tones_initials_and_display():
    dachen, pinyin = load_layout("dachen"), load_layout("pinyin")
    assert dachen.tones == {" ": 1, "6": 2, "3": 3, "4": 4, "7": 5}
    assert len(dachen.keys) == 37
    assert [dachen.display(keys) for keys in ("", "us!", "su3")] == ["", "ㄧㄋ!", "ㄋㄧˇ"]
    assert load_layout("hsu").display("ld") == "ㄦˊ"
    assert len(pinyin.initials) == 23 and not pinyin.tones and "eh" not in pinyin.spellings


def test_a_user_layout_in_big5(add_layout):
    text = (LEXICON / "layouts/dachen.txt").read_text("utf-8")
    add_layout(text.replace("s ㄋ", "= ㄋ"), "big5")
    assert load_layout("mine").spellings["=u"] == (BY_PINYIN["ni"],)
    assert "mine" in layout_names("zhuyin") and "mine" not in layout_names("pinyin")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: expected 'scheme"),
        ("scheme zhuyin\n\nab ㄅ", "line 3: 'ab' is neither"),
        ("scheme zhuyin\na b", "line 2: 'b' is not a zhuyin"),
        ("scheme pinyin\na ag", "line 2: 'ag' is not a pinyin"),
        ("scheme pinyin\nspell zzz z", "line 2: 'zzz' is not a syllable"),
        ("scheme zhuyin\na ㄅ", "no key types .*ㄆ"),
    ],
)
def test_mistakes_in_a_user_layout(add_layout, text, message):
    add_layout(text)
    with pytest.raises(ImeError, match=message):
        load_layout("mine")


@pytest.mark.parametrize("name", ["nonesuch", "../layouts/dachen"])
def test_unknown_layout(add_layout, name):
    with pytest.raises(ImeError, match="there are abc, dachen"):
        load_layout(name)


@pytest.mark.parametrize(
    ("pairs", "syllable", "others"),
    [
        ("z/zh", "zhi", "zi"),
        ("z/zh an/ang", "zan", "zang zhan zhang"),
        ("n/l r/l", "nan", "lan"),
        ("n/l r/l", "lan", "nan ran"),
        ("an/ang", "xian", ""),
        ("ian/iang", "yan", "yang"),
        ("uan/uang", "wan", "wang"),
        ("uan/uang", "yuan", ""),
        ("in/ing", "ying", "yin"),
        ("f/h", "fu", "hu"),
    ],
)
def test_fuzzy_neighbours(pairs, syllable, others):
    found = fuzzy_neighbours(frozenset(pairs.split())).get(BY_PINYIN[syllable], ())
    assert " ".join(PINYIN[s] for s in found) == others


def test_fuzziness_goes_both_ways():
    neighbours = fuzzy_neighbours(frozenset(FUZZY_PAIRS))
    assert all(one in neighbours[other] for one in neighbours for other in neighbours[one])
