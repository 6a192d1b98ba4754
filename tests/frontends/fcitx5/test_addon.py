"""The addon inside a real Fcitx5. The tests share a store, so each teaches its own words."""

import os
import shlex
import signal
import sys

import pytest

from ime.daemon import protocol
from tests.frontends.desktop.rig import TWO_HUNDRED, wait_for
from tests.frontends.fcitx5.conftest import COMMITS_ITSELF, PASSWORD, PREEDIT, SENSITIVE
from tests.support import REFINED


@pytest.fixture
def field(desktop):
    desktop.start()
    return ready(desktop.field())


def ready(field):
    """Once a daemon has opened its session."""
    wait_for(lambda: bool(field.sign))
    return field


def daemon_pid(rig):
    return int((rig.home / "daemon/lock").read_text())


def correct(field, keys, commit="<Return>"):
    """Commit another candidate than the first guess, and return both."""
    field.type(keys)
    guess = field.preedit
    field.type("<Down>")
    wanted = next(text for text in field.candidates if len(text) == len(guess) and text != guess)
    field.type(str(field.candidates.index(wanted) + 1) + commit)
    return guess, wanted


def test_zhuyin_with_its_cursor_and_selection(field):
    field.type("su3cl3<Left>")
    assert (field.preedit, field.cursor, field.text) == ("你好", len("你".encode()), "")
    field.type("<Down>")
    assert field.marked.endswith("好")
    field.type("<Escape><Return>")
    assert (field.preedit, field.text) == ("", "你好")


def test_pinyin_shows_letters_and_numbered_candidates(field):
    field.do("use", "yinzi-pinyin")
    field.type("nihao")
    assert (field.above, field.candidates[0], field.sign) == ("ni hao", "你好", "拼")
    assert field.labels.startswith("1. 2. ")
    field.type(" ")
    assert (field.text, field.above, field.candidates) == ("你好", "", [])


def test_idle_keys_pass_and_shortcuts_come_after_the_text(field):
    field.type("<Return><F2><BackSpace>su3<Control+s>")
    assert (field.text, field.sign) == ("<Return><F2><BackSpace>你<Control+s>", "注")


def test_paging_and_picking_with_the_mouse(field):
    field.type("g4<Down>")
    first = field.candidates
    assert (field.has_previous, field.has_next) == (False, True)
    field.do("next")
    wait_for(lambda: field.has_previous)
    assert not set(field.candidates) & set(first)
    field.do("previous")
    wait_for(lambda: field.candidates, first)
    field.do("pick", 2)
    wait_for(lambda: field.preedit, first[2])


def test_right_shift_switches_to_english_and_left_shift_leads_back(field):
    field.type("<Shift_R>git")
    assert (field.text, field.sign) == ("git", "英")
    field.type("<Shift_L>su3")
    assert (field.preedit, field.sign) == ("你", "注")


def test_left_shift_in_mid_sentence_is_ours(field):
    field.type("su3<Shift_L>ok<Shift_L>cl3<Return>")
    assert field.text == "你ok好"


def test_the_keypad_types_digits_inside_a_sentence_and_passes_outside(field):
    field.type("<KP_1>su3<KP_4><KP_5>")
    assert (field.text, field.preedit) == ("<KP_1>", "你45")


def test_script_and_private_mode_follow_the_user_and_english_stays_with_the_field(desktop, field):
    assert field.menu == ["中文", "繁體", "Yinzi Settings"]
    for mode in ("script", "private", "english"):
        field.do("switch", f"yinzi-{mode}")
    wait_for(lambda: field.menu, ["English", "简体", "Private mode", "Yinzi Settings"])
    field.do("blur")
    other = desktop.field()
    other.type("2u04sl3")
    assert (other.preedit, other.menu[:3]) == ("电脑", ["中文", "简体", "Private mode"])


def test_the_script_is_remembered_and_follows_the_settings(desktop, field):
    field.do("switch", "yinzi-script")
    wait_for(lambda: "简体" in field.menu)
    assert 'zhuyin_script = "simplified"' in desktop.rig.ime("config", "show").stdout
    desktop.rig.ime("config", "set", "zhuyin_script", "traditional", check=True)
    field.type("2u04sl3")
    assert field.preedit == "電腦"


def test_the_icon_shows_the_mode(field):
    assert field.icon == "yinzi-zhuyin"
    field.type("<Shift_R>")
    assert field.icon == "yinzi-english"


def test_switching_to_yinzi_means_chinese_but_a_change_of_focus_does_not(field):
    field.do("use", "yinzi-pinyin")
    field.type("git<Shift_L>")
    field.do("blur")
    field.do("focus")
    field.type("x")
    assert (field.text, field.sign) == ("gitx", "英")
    field.do("flags", PREEDIT | PASSWORD)
    field.do("flags", PREEDIT)
    field.type("y")
    assert (field.text, field.sign) == ("gitxy", "英")
    field.do("use", "testim")
    field.do("use", "yinzi-pinyin")
    field.type("nihao ")
    assert field.text == "gitxy你好"


def test_on_x11_the_window_stays_at_the_start_and_the_caret_moves_on(field):
    field.do("x11")
    field.do("caret", 100, 0)
    field.type("su3")
    assert (field.do("caret", 116, 2)["window_x"], field.cursor) == (100, len("你".encode()))
    field.type("<Return>")
    assert field.window_x == 116
    field.type("su3")
    assert field.do("caret", 300, 20)["window_x"] == 300  # another line


def test_elsewhere_the_caret_which_the_window_follows_stays_at_the_start(field):
    field.type("su3cl3")
    assert (field.cursor, field.marked) == (0, "")
    field.type("<Home>")
    assert (field.cursor, field.marked) == (0, "你")


def test_the_setting_chooses_the_direction_of_the_list(desktop, field):
    hints = []
    for layout in ("auto", "vertical", "horizontal"):
        desktop.rig.ime("config", "set", "candidate_layout", layout, check=True)
        field.type("<Control+u>su")
        hints.append(field.layout)
    assert hints == [0, 1, 2]


def test_the_menu_and_the_configure_button_open_the_settings(desktop):
    opened = desktop.rig.folder / "opened"
    assert desktop.setup["settings"][-2:] == ["ime", "settings"]
    desktop.start(settings=["touch", str(opened)])
    field = ready(desktop.field())
    assert shlex.split(field.button) == desktop.setup["settings"]
    field.do("switch", "yinzi-settings")
    wait_for(opened.exists)


def test_a_system_wide_addon_asks_for_the_users_setup(desktop):
    desktop.start(socket="", printed_by=shlex.join([sys.executable, "-m", "ime.frontends.fcitx5"]))
    field = ready(desktop.field())
    field.type("su3")
    wait_for(lambda: field.preedit, "你")


def test_surrounding_text_is_context(field):
    far = '"\\\n\x01😀' * 2000
    for left, wanted in ((f"{far}我住在這個城", "市"), ("明天要考", "試"), ("他在看電", "視")):
        field.do("surround", f"{left}。後面", len(left))
        field.type("g4")
        assert field.preedit == wanted
        field.type("<Control+u>")


@pytest.mark.parametrize(
    ("flags", "event", "text"),
    [
        (PREEDIT, ["blur"], "你好"),
        (0, ["blur"], "你好"),
        (PREEDIT | COMMITS_ITSELF, ["blur"], ""),
        (PREEDIT | COMMITS_ITSELF, ["reset"], ""),
        (0, ["reset"], "你好"),
        (PREEDIT | COMMITS_ITSELF, ["use", "yinzi-pinyin"], "你好"),
    ],
)
def test_an_ended_composition_is_committed_by_exactly_one_party(field, flags, event, text):
    field.do("flags", flags)
    field.type("su3cl3")
    assert field.preedit + field.panel_preedit == "你好"
    field.do(*event)
    field.do("use", "yinzi-zhuyin")
    field.type("ji3<Return>")
    assert field.text == f"{text}我"


@pytest.mark.parametrize(("flags", "left"), [(PREEDIT | COMMITS_ITSELF, "你好"), (PREEDIT, "")])
def test_a_program_that_commits_at_a_change_of_focus_keeps_its_preedit_for_it(field, flags, left):
    field.do("flags", flags)
    field.type("su3cl3")
    field.do("blur")
    assert (field.sent_preedit, field.preedit) == (left, "")


def test_a_correction_is_right_in_the_terminal_and_backspace_undoes_it(desktop, field):
    field.do("surround", "前文。", 3)
    guess, wanted = correct(field, "ej/ g4")
    assert desktop.rig.convert("ej/ g4") == wanted == field.text
    field.do("reset")
    field.do("surround", f"前文。{wanted}", 5)
    field.type("<BackSpace>")
    assert desktop.rig.convert("ej/ g4") == guess


def test_a_sensitive_field_takes_chinese_and_never_learns(desktop, field):
    field.do("flags", PREEDIT | SENSITIVE)
    field.do("switch", "yinzi-private")
    field.type("ji3<F4>")
    guess, wanted = correct(field, "u4u4")
    assert (field.text, desktop.rig.convert("u4u4")) == (f"我{wanted}", guess)
    field.do("flags", PREEDIT)
    field.type("su3")
    assert "Private mode" not in field.menu


def test_a_field_that_turns_secret_keeps_its_text_teaches_nothing_and_gets_its_keys(desktop, field):
    guess, wanted = correct(field, "g4ru04", commit="")
    field.do("flags", PREEDIT | PASSWORD)
    field.type("su3<Shift_R>su3")
    assert field.text == f"{wanted}su3su3"
    field.do("flags", PREEDIT)
    field.type("su3")
    assert (field.preedit, desktop.rig.convert("g4ru04")) == ("你", guess)


def test_200_different_characters(desktop, field):
    desktop.rig.ime("dict", "abbreviate", "qqq", TWO_HUNDRED, check=True)
    field.type("qqq<Return>")
    assert field.text == TWO_HUNDRED


def test_each_field_has_a_session_until_it_ends(desktop, field):
    def sessions():
        return desktop.rig.ime("daemon", "status").stdout.split("sessions: ")[1].split()[0]

    other = ready(desktop.field())
    assert sessions() == "2"
    other.do("destroy")
    wait_for(sessions, "1")


def test_more_fields_than_a_connection_has_sessions(desktop, field):
    field.type("<Shift_R>")
    for _ in range(protocol.MAX_SESSIONS):
        desktop.field().do("blur")
    last = ready(desktop.field())
    last.type("su3")
    field.type("su3")
    assert (last.preedit, field.text) == ("你", "su3")


def test_a_killed_daemon_is_restarted_and_the_sentence_goes_on(desktop, field):
    field.type("su3")
    os.kill(daemon_pid(desktop.rig), signal.SIGKILL)
    field.type("cl3<Return><Return>")
    wait_for(lambda: field.text, "你好<Return>")
    assert "你" not in desktop.log.read_text()


@pytest.fixture
def stalled(desktop):
    """Stops the daemon under a field that has 你. Were Fcitx5 to wait for it, no test would end."""
    pids = []

    def stalled(**setup):
        desktop.rig.ime("daemon", "start", check=True)
        desktop.start(wait_ms=20, **setup)
        field = ready(desktop.field())
        field.type("su3")
        wait_for(lambda: field.preedit, "你")
        pids.append(daemon_pid(desktop.rig))
        os.kill(pids[0], signal.SIGSTOP)
        return field, lambda: os.kill(pids[0], signal.SIGCONT)

    yield stalled
    if pids and pids[0] == daemon_pid(desktop.rig):
        os.kill(pids[0], signal.SIGCONT)


def test_a_slow_daemon_delays_keys_and_keeps_their_order(stalled):
    field, resume = stalled()
    field.type("cl3<Return><Return>ji3<Control+s>")
    assert field.text == ""
    resume()
    wait_for(lambda: field.text, "你好<Return>我<Control+s>")


def test_keys_that_are_unanswered_when_the_focus_goes_count_once(stalled):
    field, resume = stalled()
    field.type("cl3")
    field.do("blur")
    assert field.text == "你"
    resume()
    wait_for(lambda: field.text, "你好")


def test_a_stuck_daemon_loses_no_key_and_is_replaced(desktop, stalled):
    field, _ = stalled(timeout_ms=5000)
    stuck = daemon_pid(desktop.rig)
    field.type("cl3")
    wait_for(lambda: field.text, "你cl3")
    assert "does not answer" in field.above
    assert field.do("press", "x")["text"] == "你cl3x"

    def composes():
        field.type("<Control+u>s")
        return field.preedit == "ㄋ"

    wait_for(lambda: (desktop.rig.home / "daemon/lock").read_text() not in ("", f"{stuck}\n"))
    wait_for(composes)


def test_a_missing_model_of_ones_own_is_named_and_typing_goes_on(desktop):
    desktop.rig.ime("config", "set", "traditional_model", "/gone.yinzi", check=True)
    desktop.rig.ime("daemon", "stop", check=True)  # it would go on with the model that it has
    desktop.start()
    field = desktop.field()
    wait_for(lambda: "gone.yinzi is missing" in field.above)
    field.type("su3")
    assert field.preedit == "你"


def test_a_pause_brings_the_rerankers_text(field):
    field.do("use", "yinzi-pinyin")
    field.type(REFINED.keys)
    wait_for(lambda: field.preedit, REFINED.after)
    field.type(" ")
    assert field.text == REFINED.after
