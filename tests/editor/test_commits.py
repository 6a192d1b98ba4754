"""Keys, then what was committed and, in brackets, the preedit: commits, digits and brackets."""

from datetime import date, timedelta

import pytest

import ime
from ime.cli import main
from tests.support import pick, press, texts

ZHUYIN = [
    ("ji3m/4g<shift>google<enter>", "我用google[]"),
    ("ji3m/4g<c-space>google", "我用google[]"),
    ("sucl<shift>", "[你]"),
    ("g<c-space>a", "a[]"),
    ("su3cl3vu<delete>", "[你好]"),
    ("su3cl3vu<c-backspace>", "[你好]"),
    ("su3cl3<c-backspace>", "[你]"),
    ("su3cl3<c-k>", "su3cl3[]"),
    ("ji3cl3<left>cp<enter>", "[我很好]"),
    ("ji3cl3<left>cp<c-s>", "我ㄏㄣ好[]"),
    ("[", "[「]"),
    ("[su3]<enter>]", "「你」」[]"),
    ("su3<kp3>.<kp5>", "[你3.5]"),
    ("<kp3>.<kp5><enter>", ".5[]"),
    ("<kp3>:", ":[]"),
]
PINYIN = [
    ("zhegeshibug.<enter>", "这个是bug。[]"),
    ("zhegeshibug.<c-k>", "zhegeshibug.[]"),
    ("zongjia<kp9><kp8>,", "总价98，[]"),
    ("make<c-space>", "make[]"),
    ("make<capslock>", "make[]"),
    ("make<shift>", "make[]"),
    ("nihaoma<c-backspace>", "[你好]"),
    ("<kp3>.<kp5>", ".[]"),
    ("<kp3>:", ":[]"),
    ("(nihao)", "（你好）[]"),
    ("<", "[《]"),
    ("<<backspace>", "[]"),
    ("<nihao ]", "《你好》[]"),
]


@pytest.mark.parametrize(
    ("scheme", "keys", "expected"),
    [("zhuyin", *row) for row in ZHUYIN] + [("pinyin", *row) for row in PINYIN],
)
def test_keys(engine, scheme, keys, expected):
    view = press(engine.session(scheme), keys)
    assert f"{view.commit}[{view.preedit}]" == expected


@pytest.mark.parametrize("keys", ["shijie", "wojuedezhegefangan", "xian", "umumumu"])
@pytest.mark.parametrize("steps", [1, 2, 4])
def test_punctuation_commits_the_highlighted_candidate(engine, keys, steps):
    session = engine.session("pinyin", learn=False)
    view = press(session, keys + "<down>" * steps)
    assert view.preedit.startswith(view.candidates[view.highlighted].text)
    assert session.press("?").commit == view.preedit + "？"


@pytest.mark.parametrize("digit", "890")
def test_a_digit_without_a_candidate_says_how_to_type_a_number(engine, digit):
    session = engine.session("pinyin")
    before, after = press(session, "xiawu"), session.press(digit)
    assert "keypad" in after.message
    assert after._replace(message="") == before


@pytest.mark.parametrize(("key", "index"), [(";", 1), ("'", 2), ("4", 3)])
def test_quick_picks(home, key, index):
    (home / "settings.toml").write_text("quick_picks = true")
    with ime.Engine() as engine:
        session = engine.session("pinyin")
        wanted = texts(press(session, "shi"))[index]
        assert session.press(key).commit == wanted


def test_a_final_on_the_semicolon_is_no_quick_pick(home):
    (home / "settings.toml").write_text('quick_picks = true\npinyin_layout = "microsoft"')
    with ime.Engine() as engine:
        session = engine.session("pinyin")
        view = press(session, "bzj;")
        assert view.preedit == "北京"
        view_after = session.press(";")
        assert (view_after.commit + view_after.preedit).startswith(view.candidates[1].text)


@pytest.mark.parametrize(("opening", "closing"), ["《》", "『』", "【】", "（）"])
@pytest.mark.parametrize(("scheme", "word"), [("zhuyin", "su3cl3]<enter>"), ("pinyin", "nihao ]")])
def test_a_bracket_can_be_changed_and_its_closing_mark_follows(
    engine, scheme, word, opening, closing
):
    session = engine.session(scheme)
    press(session, "[<down>")
    pick(session, opening)
    assert press(session, word).commit == f"{opening}你好{closing}"


def test_both_brackets_change_together(engine):
    session = engine.session("zhuyin")
    press(session, "[su3cl3]<home><down>")
    assert pick(session, "《").preedit == "《你好》"


@pytest.mark.parametrize(
    ("scheme", "context", "keys", "days"),
    [
        ("pinyin", "", "rq", 0),
        ("pinyin", "", "mingtian", 1),
        ("pinyin", "", "zuotianriqi", -1),
        ("pinyin", "后天的", "riqi", 2),
        ("zhuyin", "", "au/6wu0 b4fu6<down>", 1),
    ],
)
def test_dates_follow_the_word(engine, scheme, context, keys, days):
    session, day = engine.session(scheme), date.today() + timedelta(days)
    session.reset(context)
    page = texts(press(session, keys))
    if scheme == "zhuyin":
        assert f"民國{day.year - 1911}年{day.month}月{day.day}日" in page
    view = pick(session, wanted := f"{day.year}年{day.month}月{day.day}日")
    assert wanted in page
    assert view.commit + view.preedit == wanted


@pytest.mark.parametrize("scheme", ["pinyin", "zhuyin"])
@pytest.mark.parametrize("keys", [";dz", "/yx", "@@", "dz1", "a@b", "1dz"])
def test_an_abbreviation_may_hold_signs(scheme, keys):
    assert main(["dict", "abbreviate", keys, "中山路1号"]) == 0
    with ime.Engine() as engine:
        assert press(engine.session(scheme), keys + " ").commit == "中山路1号"


@pytest.mark.parametrize(
    ("keys", "expected"),
    [(";nihao ", "；你好"), (";de ", "；的"), (";,", "；，"), (";d<backspace> ", "； ")],
)
def test_its_sign_is_punctuation_before_other_keys(keys, expected):
    assert main(["dict", "abbreviate", ";dz", "中山路1号"]) == 0
    with ime.Engine() as engine:
        assert press(engine.session("pinyin"), keys).commit == expected


def test_down_goes_to_the_application_if_it_is_bound_so(home):
    (home / "settings.toml").write_text('predict = true\n[keys.pinyin.idle]\ndown = "pass"')
    with ime.Engine() as engine:
        session = engine.session("pinyin")
        assert press(session, "zhonghuarenmin ").candidates
        assert not session.press("down").handled


@pytest.mark.parametrize("content", [None, b"not a model"])
def test_typing_goes_on_without_the_users_own_model(home, content):
    if content:
        (home / "mine.yinzi").write_bytes(content)
    (home / "settings.toml").write_text('simplified_model = "mine.yinzi"')
    with ime.Engine() as engine:
        session = engine.session("pinyin")
        message = session.configure().message
        assert "mine.yinzi" in message and "shipped model" in message
        assert press(session, "nihao ").commit == "你好"
