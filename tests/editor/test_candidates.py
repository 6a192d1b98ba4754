from datetime import date

import pytest

import ime
from tests.support import guess, keys_for, pick, press, texts


@pytest.mark.parametrize(
    ("scheme", "keys", "wanted"),
    [
        ("zhuyin", "zr", "飛機"),
        ("zhuyin", "zr<down>", "飛機"),
        ("zhuyin", "su", "你"),
        ("zhuyin", "git log<down>", "git log"),
        ("zhuyin", "2024<down>", "二〇二四"),
        ("pinyin", "bj", "北京"),
        ("pinyin", "zho", "中"),
        ("pinyin", "xian", "西安"),
        ("pinyin", "fangan", "反感"),
        ("pinyin", "kubectl", "kubectl"),
        ("pinyin", "zhonghuarenmin", "中华人民共和国"),
        ("pinyin", "v123", "一百二十三"),
        ("pinyin", "jintian", date.today().isoformat()),
        ("pinyin", "|Schmidt", "Schmidt"),
    ],
)
def test_on_the_first_page(engine, scheme, keys, wanted):
    view = press(engine.session(scheme), keys)
    assert wanted in texts(view) or (keys[0] == "|" and view.more)


def test_emoji_are_offered_but_never_first(engine):
    listed = texts(press(engine.session("pinyin"), "nihao"))
    assert listed[0] == "你好"
    assert "👋" in listed


def test_both_schemes_type_both_scripts(engine):
    assert guess(engine.session("zhuyin", "simplified"), "ㄉㄧㄢˋ ㄋㄠˇ") == "电脑"
    assert guess(engine.session("pinyin", "traditional"), "tou fa") == "頭髮"


def test_the_rest_is_decoded_again_around_a_pick(engine):
    session = engine.session("pinyin")
    press(session, "gongshi")
    assert pick(session, "攻").preedit == "攻势"
    assert press(session, "<backspace>").preedit != "攻势"


def test_a_pick_survives_edits_elsewhere(engine):
    session = engine.session("zhuyin")
    press(session, "su3cl3<home><down>")
    pick(session, "擬")
    assert press(session, "<home>ji3<end>a8 ").preedit[:2] == "我擬"


def test_pages_cover_every_character_once(engine):
    session = engine.session("pinyin")
    view = press(session, "shi")
    first, listed = texts(view), texts(view)
    while view.more:
        view = session.press("=")
        listed += texts(view)
    assert len(listed) == len(set(listed)) > 150
    assert texts(press(session, "-" * view.page)) == first


def test_digits_are_phonetic_until_the_list_is_opened(engine):
    session = engine.session("zhuyin")
    assert {candidate.label for candidate in press(session, "su").candidates} == {""}
    view = press(session, "3<down>")
    assert [candidate.label for candidate in view.candidates] == list("123456789")
    assert session.press("2").preedit == view.candidates[1].text


def test_tab_goes_through_sentences_and_back(engine):
    session = engine.session("zhuyin")
    shown = [guess(session, "ㄊㄚ ㄕˋ ㄕˊ")] + [session.press("tab").preedit for _ in range(2)]
    assert len(set(shown)) == 3
    assert press(session, "<s-tab><s-tab>").preedit == shown[0]


@pytest.mark.parametrize("reading", ["ㄊㄚ ㄕˋ ㄕˊ", "ㄗㄞˋ ㄧˋ ㄑㄧˇ", "ㄐㄧˋ ㄧˋ ㄕˋ ㄕˋ"])
def test_each_tab_shows_another_sentence(engine, reading):
    session = engine.session("zhuyin")
    shown = [guess(session, reading)] + [session.press("tab").preedit for _ in range(4)]
    assert len(set(shown)) == 5


@pytest.mark.parametrize(("keys", "word"), [("nh", "你好"), ("xx", "谢谢"), ("zj", "最近")])
def test_initials_list_everyday_words(engine, keys, word):
    assert word in texts(press(engine.session("pinyin"), keys))


def test_initials_are_not_completed(engine):
    listed = texts(press(engine.session("pinyin"), "yj"))
    assert "已经" in listed and max(map(len, listed)) == 2


def test_symbol_menu(engine):
    session = engine.session("zhuyin")
    view = press(session, "su3`1")
    assert session.press("1").preedit == "你" + view.candidates[0].text


def test_the_letters_typed_are_a_field_of_their_own(engine):
    session = engine.session("pinyin")
    assert press(session, "nihaoxi'an").typed == "ni hao xi'an"
    assert press(session, "<home><right>").typed.startswith("n‸i hao")


def test_context_decides(engine):
    session = engine.session("pinyin")
    assert guess(session, "shi", "他住在台北") == "市"
    assert guess(session, "shi", "你说得也") == "是"


def test_a_name_in_the_document_is_likelier(engine):
    session = engine.session("pinyin", learn=False)
    assert guess(session, "lin yi qing lai le") != "林苡晴来了"
    assert (
        guess(session, "lin yi qing lai le", "林苡晴说她要来。我们都在等林苡晴。") == "林苡晴来了"
    )


def test_reconversion_keeps_the_text_and_its_script(engine):
    session = engine.session("pinyin")
    view = session.reconvert("這個公式，OK", 2)
    assert view.preedit == "這個公式，OK"
    pick(session, "攻勢")
    view = session.flush()
    assert (view.commit, view.script) == ("這個攻勢，OK", "simplified")


def test_whole_syllables_can_be_fed(engine):
    session = engine.session("zhuyin")
    assert session.feed("ㄋㄧˇ ㄏㄠˇ").preedit == "你好"
    assert session.feed("ma5").preedit == "你好嗎"


def test_keys_that_mean_nothing_go_to_the_application(engine):
    session = engine.session("zhuyin")
    assert not any(session.press(key).handled for key in ("enter", "left", "escape", "c-s"))
    view = press(session, "su3<c-s>")
    assert (view.commit, view.handled) == ("你", False)


@pytest.mark.parametrize("wrong", [{"scheme": "wubi"}, {"script": "seal"}])
def test_a_wrong_argument_is_named(engine, wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        engine.session(**wrong)


@pytest.mark.parametrize(
    ("setting", "scheme", "keys", "expected"),
    [
        ('fuzzy = ["en/eng"]', "zhuyin", keys_for("ㄆㄣˊ ㄧㄡˇ"), "朋友"),
        ('fuzzy = ["z/zh", "s/sh"]', "pinyin", "zesisenme", "这是什么"),
        ('pinyin_layout = "xiaohe"', "pinyin", "vsgorf", "中国人"),
        ('pinyin_layout = "microsoft"', "pinyin", "bzj;", "北京"),
        ('zhuyin_layout = "hsu"', "zhuyin", "nefhwf", "你好"),
        ('zhuyin_layout = "eten26"', "zhuyin", "nejhzj", "你好"),
        ('zhuyin_layout = "eten"', "zhuyin", "ne3hz3", "你好"),
        ("abbreviations = false", "zhuyin", "1q84", "怕"),
        ("escape_clears_all = true", "zhuyin", "su3<escape>", ""),
        ("space_opens_candidates = true", "zhuyin", "su3cl3 1", "你好"),
        ('[keys.pinyin.entering]\nenter = "cancel"', "pinyin", "ni<enter>hao", "好"),
    ],
)
def test_settings(home, setting, scheme, keys, expected):
    (home / "settings.toml").write_text(setting)
    with ime.Engine() as engine:
        view = press(engine.session(scheme), keys)
    assert view.commit + view.preedit == expected


def test_prediction_is_optional(home, engine):
    assert not press(engine.session("pinyin"), "zhonghuarenmin ").candidates
    (home / "settings.toml").write_text("predict = true")
    with ime.Engine() as predicting:
        session = predicting.session("pinyin")
        assert texts(press(session, "zhonghuarenmin "))[0] == "共和国"
        assert press(session, "<down>1").commit == "共和国"
