"""The engines behind a real ibus-daemon. The tests share a store, so each teaches its own words."""

import asyncio

import pytest

from ime.frontends.ibus.engine import Engine
from ime.frontends.keysyms import CAPS_LOCK, CONTROL, KEYPAD, KEYSYMS, LOCK, SHIFT, SUPER
from tests.frontends.desktop.rig import wait_for
from tests.support import REFINED

PASSWORD, PIN, PRIVATE = 8, 9, 1 << 11


def correct(app, keys, commit="<enter>"):
    """Commit another candidate than the first guess, and return both."""
    app.type(keys)
    guess = app.preedit
    app.type("<down>")
    wanted = next(text for text in app.candidates if len(text) == len(guess) and text != guess)
    app.type(app.labels[app.candidates.index(wanted)])
    app.type(commit)
    return guess, wanted


def test_zhuyin(app):
    assert app.type("su3cl3") == ""
    assert (app.preedit, app.text) == ("你好", "")
    app.type("<enter>")
    assert (app.preedit, app.text) == ("", "你好")


def test_pinyin_shows_letters_and_numbered_candidates(app):
    app.use("yinzi-pinyin")
    app.type("nihao")
    assert (app.auxiliary, app.candidates[0], app.labels[:2]) == ("ni hao", "你好", ["1", "2"])
    app.type(" ")
    assert (app.text, app.auxiliary, app.candidates) == ("你好", "", [])


def test_suggestions_have_no_numbers(app):
    app.type("su")
    assert "你" in app.candidates
    assert set(app.labels) == {" "}


def test_the_table_shows_that_there_are_other_pages(app):
    app.type("g4<down>")
    first = app.candidates
    assert app.arrows == (False, True)
    app.type("<pagedown>")
    assert (app.arrows, len(app.candidates)) == ((True, True), len(first))
    assert all(app.candidates) and not set(app.candidates) & set(first)
    wanted = app.candidates[1]
    app.type(app.labels[1])
    assert app.preedit == wanted


def test_a_selection_has_only_colours_that_libibus_does_not_log(app):
    app.type("su3cl3<down>")
    assert app.attributes == [(1, 1), (2, 0x000000), (3, 0xC8C8F0)]


def test_idle_keys_stay_real_events_and_leave_the_mode(app):
    keys = " <enter><escape><backspace><left><f2><f3><f4>"
    assert app.type(keys) == keys
    assert not app.key(ord("c"), CONTROL)
    assert app.text == ""
    modes = {"InputMode": "中", "Scheme": "注", "Script": "繁", "Private": 0}
    assert app.menu == modes | {"Settings": 0}


def test_shift_alone_switches_to_english(app):
    app.type("su3<enter><shift>")
    assert (app.text, app.menu["InputMode"]) == ("你", "英")
    assert app.type("git 1.") == "git 1."
    app.type("<shift>cl3")
    assert (app.preedit, app.menu["InputMode"]) == ("好", "中")


def test_shift_and_the_keypad_insert_in_mid_sentence(app):
    assert app.type("su3<shift>ok<shift>cl3") == ""
    assert app.key(KEYPAD + ord("4"))
    assert (app.text, app.preedit) == ("", "你ok好4")


def test_shift_with_a_key_does_not(app):
    app.call("ProcessKeyEvent", "uuu", 0xFFE1, 0, 0)
    app.key(ord("<"), SHIFT)
    app.call("ProcessKeyEvent", "uuu", 0xFFE1, 0, SHIFT | 1 << 30)
    assert (app.text, app.menu["InputMode"]) == ("，", "中")


def test_a_late_reset_does_not_spoil_a_tap(app):
    app.call("ProcessKeyEvent", "uuu", 0xFFE1, 0, 0)
    app.call("Reset")
    app.call("ProcessKeyEvent", "uuu", 0xFFE1, 0, SHIFT | 1 << 30)
    assert app.menu["InputMode"] == "英"


def test_english_follows_caps_lock(app):
    assert not app.key(CAPS_LOCK)
    assert not app.key(ord("A"), LOCK)
    assert not app.key(CAPS_LOCK, LOCK)
    assert app.menu["InputMode"] == "中"


@pytest.mark.parametrize(
    "key", [(ord("s"), CONTROL), (ord("s"), SUPER), (KEYPAD + ord("1"), CONTROL)]
)
def test_shortcuts_come_after_the_text(app, key):
    app.type("su3")
    assert not app.key(*key)
    assert (app.text, app.preedit) == ("你", "")


def test_a_volume_key_leaves_the_composition(app):
    app.type("su3")
    assert not app.key(0x1008FF13)
    assert (app.text, app.preedit) == ("", "你")


def test_the_menu_switches_modes(app):
    app.call("PropertyActivate", "su", "Script", 0)
    app.type("2u04sl3")
    assert (app.preedit, app.menu["Script"]) == ("电脑", "简")


def test_the_script_is_remembered_and_follows_the_settings(app, shared_rig):
    app.call("PropertyActivate", "su", "Script", 0)
    app.use("yinzi-pinyin")
    app.use("yinzi-zhuyin")
    app.type("2u04sl3")
    assert app.preedit == "电脑"
    shared_rig.ime("config", "set", "zhuyin_script", "traditional", check=True)
    app.type("<enter>2u04sl3")
    assert (app.text, app.preedit) == ("电脑", "電腦")


def test_the_setting_chooses_the_direction_of_the_list(app, shared_rig):
    found = []
    for layout in ("horizontal", "vertical", "auto"):
        shared_rig.ime("config", "set", "candidate_layout", layout, check=True)
        app.type("su")
        found.append(app.orientation)
        app.key(ord("u"), CONTROL)
    assert found == [0, 1, 2]


@pytest.mark.parametrize("counts_from_first_page", [False, True])
def test_a_click_on_a_later_page(engine, counts_from_first_page):
    """Only a panel can send this through ibus-daemon, so the engine is called directly."""
    signals = {}
    call = Engine(engine, "zhuyin", lambda name, _, *body: signals.update({name: body})).methods

    async def click():
        for keysym in (*b"g4", KEYSYMS["down"], KEYSYMS["pagedown"], KEYSYMS["pagedown"]):
            call["ProcessKeyEvent"](keysym, 0, 0)
        table = signals["UpdateLookupTable"][0].value
        size, rows = table[2], table[7]
        call["CandidateClicked"](2 + size * counts_from_first_page, 1, 0)
        return rows[size + 2].value[2]

    clicked = asyncio.run(click())
    assert signals["UpdatePreeditText"][0].value[2] == clicked


def test_a_change_of_focus_commits_once_and_to_the_old_field(app, shared_rig, open_application):
    app.type("su3cl3")
    app.call("FocusOut")
    other = open_application(shared_rig)
    other.use("yinzi-zhuyin")
    other.type("ji3<enter>")
    app.daemon("ListActiveEngines")  # to collect its signals
    assert (app.text, app.preedit, other.text) == ("你好", "", "我")


def test_a_reset_or_another_engine_commits_once(app):
    app.type("su3")
    app.call("Reset")
    app.type("cl3")
    app.use("yinzi-pinyin")
    assert (app.text, app.preedit) == ("你好", "")


def test_surrounding_text_is_context(app):
    for left, wanted in (("😀我住在這個城", "市"), ("明天要考", "試"), ("他在看電", "視")):
        app.surround(left, "。後面")
        app.type("g4")
        assert app.preedit == wanted
        app.key(ord("u"), CONTROL)


def test_a_correction_is_right_in_the_terminal(app, shared_rig):
    _, wanted = correct(app, "ru3m3")
    assert shared_rig.convert("ru3m3") == wanted == app.text


def test_backspace_undoes_the_lesson_in_spite_of_late_reports(app, shared_rig):
    app.surround("前文。")
    guess, wanted = correct(app, "ej/ g4")
    assert shared_rig.convert("ej/ g4") == wanted
    app.call("Reset")
    app.surround(f"前文。{wanted}")
    assert app.type("<backspace>") == "<backspace>"
    assert shared_rig.convert("ej/ g4") == guess


def test_backspace_elsewhere_leaves_the_lesson(app, shared_rig):
    app.surround("前文。")
    _, wanted = correct(app, "fm06xu4")
    app.surround("前文", f"。{wanted}")
    app.type("<backspace>")
    assert shared_rig.convert("fm06xu4") == wanted


@pytest.mark.parametrize("kind", [(PASSWORD, 0), (PIN, 0), (0, PRIVATE)])
def test_secret_fields_pass_keys_through(app, kind):
    app.content_type(*kind)
    assert app.type("su3cl3<enter>") == "su3cl3<enter>"
    assert (app.text, app.preedit) == ("", "")
    app.content_type(0)
    app.type("su3")
    assert app.preedit == "你"


@pytest.mark.parametrize("kind", [(PASSWORD, 0), (0, PRIVATE)])
def test_gnome_is_told_that_a_secret_field_types_english(app, kind):
    for content_type, sign in ((kind, "英"), ((0, 0), "中")):
        app.content_type(*content_type)
        app.settle()
        assert app.updated["InputMode"] == sign


def test_shift_does_nothing_in_a_password(app):
    app.content_type(PASSWORD)
    assert app.type("<shift>su3<shift>su3") == "su3su3"


def test_a_private_field_takes_chinese_on_request_and_never_learns(app, shared_rig):
    app.content_type(0, PRIVATE)
    app.type("<shift>")
    app.call("PropertyActivate", "su", "Private", 0)
    guess, wanted = correct(app, "u4u4")
    assert (app.text, shared_rig.convert("u4u4")) == (wanted, guess)


def test_a_field_that_turns_secret_keeps_its_text_and_teaches_nothing(app, shared_rig):
    guess, wanted = correct(app, "g4ru04", commit="")
    app.content_type(PASSWORD)
    app.settle()
    assert (app.text, shared_rig.convert("g4ru04")) == (wanted, guess)


def test_a_pause_brings_the_rerankers_text(app):
    app.use("yinzi-pinyin")
    app.type(REFINED.keys)
    wait_for(lambda: app.settle() or app.preedit, REFINED.after)
    app.type(" ")
    assert app.text == REFINED.after
