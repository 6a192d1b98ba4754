"""Numbers, Latin text and the habits that people bring from other input methods."""

import pytest

import ime
from ime.phonetics.layouts import layout_names, load_layout
from tests.support import pick, press, texts

ZHUYIN = [
    ("2u442u,4", "[第42頁]"),
    ("yj/3ej/44500m06", "[總共4500元]"),
    ("vu84j33:30", "[下午3:30]"),
    ("vu84j34:30", "[下午4:30]"),
    ("ji3ul43ek7", "[我要3個]"),
    ("15wu0 ", "[15天]"),
    ("ao35su06", "[每5年]"),
    ("2u04cj840912345678<enter>", "電話0912345678[]"),
    ("2/3m620<enter>", "等於20[]"),
    ("a9342j/ vu ", "[賣東西]"),
    ("fu/328 307cl4", "[請搭307號]"),
    ("cl3 1 5; ", "[好 1 張]"),
    ("ok2k7", "[ok的]"),
    ("Word2;3", "[Word檔]"),
    ("cl3...", "[好...]"),
    ("cl3+1", "[好+1]"),
    ("cl3:su3", "[好：你]"),
    ("OKa87", "[OK嗎]"),
    ("Tvm4", "[T恤]"),
    ("cl3xo4@@", "[好累@@]"),
    ("abc@qq.com2k7", "[abc@qq.com的]"),
    ("cl32 ", "[好ㄉ]"),
    ("dk33u ", "[可以]"),
    ("su3c3l", "[你好]"),
    ("ssu3cl3", "[你好]"),
    ("vu,4v,4", "[謝謝]"),
    # A Shift tap and the keypad.
    ("su3cl3<left><shift>a 1<shift>", "[你a 1好]"),
    ("su3<shift>ok<shift>cl3<enter>", "你ok好[]"),
    ("su3<shift>`|", "[你`|]"),
    ("su3cl3<left><kp2><kp8><kp4>", "[你284好]"),
]
PINYIN = [
    ("lianWIFIle<enter>", "lianWIFIle[]"),
    ("123456@qq.com ", "123456@qq.com[]"),
    ("baidu.com<enter>", "baidu.com[]"),
    ("dakaibaidu.com ", "打开baidu.com[]"),
    ("baidu.com,", "baidu.com，[]"),
    ("user_name<enter>", "user_name[]"),
    ("git-log<enter>", "git-log[]"),
    ("main.py ", "main.py[]"),
    ("nihao-", "你好-[]"),
    ("nihao=--", "[你好]"),
    ("thanks", "[thanks]"),
    ("MP3", "[MP3]"),
    ("nihao<kp8><kp1>", "[你好81]"),
    ("1,000", "1,000[]"),
    ("1,2,nihao", "1，2，[你好]"),
    ("3..", "3。[]"),
    ("3.", "3[.]"),
    ("3. ", "3. []"),
    ("3.<backspace>", "3[]"),
    ("3.<escape>", "3.[]"),
    ("v123b", "一百二十三[]"),
    ("zhngguo", "[中国]"),
    ("nihaao", "[你好]"),
    ("nishenme<home><tab><shift>a1<shift><end>", "[你a1什么]"),
    ("wo<kp3><kp5>", "[我35]"),
]


@pytest.mark.parametrize("scheme", ["zhuyin", "pinyin"])
def test_keys(engine, scheme):
    scripts, found = ZHUYIN if scheme == "zhuyin" else PINYIN, []
    for keys, _ in scripts:
        view = press(engine.session(scheme, learn=False), keys)
        found.append((keys, f"{view.commit}[{view.preedit}]"))
    assert found == scripts


@pytest.mark.parametrize(
    ("scheme", "keys", "wanted"),
    [
        ("zhuyin", "cl3[<down>", "【"),
        ("zhuyin", "cl3<<down>", "、"),
        ("zhuyin", "cp3du; <down>", "ㄎㄧㄤ"),
        ("pinyin", "wodeyouxiangshiabc@qq.com", "我的邮箱是abc@qq.com"),
        ("pinyin", "wojuedezhegefangan", "我觉得"),
        ("pinyin", "nar", "哪儿"),
        ("pinyin", "ng", "嗯"),
        ("pinyin", "dia", "嗲"),
    ],
)
def test_on_the_first_page(engine, scheme, keys, wanted):
    assert wanted in texts(press(engine.session(scheme), keys))


def test_an_abbreviation_keeps_its_place_in_the_list(engine):
    session = engine.session("pinyin")
    memory = session._editor.composition.lattice.memory
    memory.abbreviations = {"ni": ["泥", "鲵"]}
    memory.positions = {("ni", "泥"): 4, ("ni", "鲵"): 1}
    listed = texts(press(session, "ni"))
    assert (listed[0], listed[1], listed[4]) == ("你", "鲵", "泥")


def test_the_keypad_picks_from_an_open_list_and_is_otherwise_the_applications(engine):
    session = engine.session("zhuyin")
    assert not session.press("kp1").handled
    second = texts(press(session, "su3<down>"))[1]
    assert session.press("kp2").preedit == second


@pytest.mark.parametrize("name", layout_names("zhuyin"))
def test_every_symbol_can_be_typed_as_itself(home, name):
    (home / "settings.toml").write_text(f'zhuyin_layout = "{name}"')
    layout, typed = load_layout(name), set()
    with ime.Engine() as engine:
        for key in layout.keys:
            for symbol in layout.symbols(key):
                session = engine.session("zhuyin", learn=False)
                for each in (key, "space", "down"):
                    view = session.press(each)
                assert symbol in texts(view), key
                typed.add(pick(session, symbol).preedit)
    assert typed == {chr(code) for code in range(ord("ㄅ"), ord("ㄩ") + 1)}


@pytest.mark.parametrize(
    ("setting", "scheme", "keys", "expected"),
    [
        ('zhuyin_keymap = "microsoft"', "zhuyin", "su3<c-,>cl3<c-.><c-?>", "[你，好。？]"),
        ("comma_pages = true", "pinyin", "nihao,", "你好，[]"),
        ("comma_pages = true", "pinyin", "nihao.,", "[你好]"),
        ("comma_pages = true", "pinyin", "nihao.,,", "你好，[]"),
        ("abbreviations = false", "zhuyin", "yj/3ej/415wu0 ", "[總共15天]"),
        ("chinese_punctuation = false", "pinyin", "git. ", "git.[]"),
        ('zhuyin_layout = "hsu"', "zhuyin", "1,000", "1,000[]"),
    ],
)
def test_settings(home, setting, scheme, keys, expected):
    (home / "settings.toml").write_text(setting)
    with ime.Engine() as engine:
        view = press(engine.session(scheme), keys)
    assert f"{view.commit}[{view.preedit}]" == expected


@pytest.mark.parametrize(("before", "wanted"), [("false", "好"), ("true", "你")])
def test_which_word_is_listed(home, before, wanted):
    (home / "settings.toml").write_text(f"candidates_before_cursor = {before}")
    with ime.Engine() as engine:
        assert wanted in texts(press(engine.session("zhuyin"), "su3cl3<left><down>"))
