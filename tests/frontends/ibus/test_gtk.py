"""Real key presses into GTK's text fields, with IBus's own candidate panel."""

import subprocess
from pathlib import Path

import pytest

from tests.frontends.desktop.rig import (
    IME,
    TWO_HUNDRED,
    lacks,
    press_until,
    scratch_desktop,
    start_form,
    wait_for,
)

PANELS = [Path(folder, "ibus-ui-gtk3") for folder in ("/usr/libexec", "/usr/lib/ibus")]


def start(rig, engine="yinzi-zhuyin"):
    rig.start_x()
    rig.start_ibus("--cache=none")
    rig.start(*IME, "ibus")
    wait_for(lambda: "running, with" in rig.ime("doctor").stdout)
    rig.env["GTK_IM_MODULE"] = "ibus"
    start_form(rig)
    choose(rig, engine)


def choose(rig, engine):
    # Its status is of no use: it also sets the keyboard layout, which needs setxkbmap.
    rig.run("ibus", "engine", engine)
    press_until(rig, "s", lambda: bool(rig.read("preedit")))
    clear(rig)


def clear(rig):
    rig.keys("<ctrl+u> <ctrl+a>")
    rig.keys("<shift> x")
    wait_for(lambda: rig.read(rig.read("focus")), "x")
    rig.keys("<shift> <BackSpace>")
    wait_for(lambda: rig.read(rig.read("focus")), "")


@pytest.fixture(scope="module")
def form():
    with scratch_desktop() as rig:
        start(rig)
        yield rig


@pytest.fixture
def rig(form):
    clear(form)
    return form


def test_a_sentence_with_a_correction_which_the_terminal_then_knows(rig):
    assert rig.convert("ru3m3") == "給予"
    rig.keys("su3cl3< ru3m3 <Down> 2 <Return> > <Shift_L> OK <Shift_L>")
    wait_for(lambda: rig.read("first"), "你好，給與。OK")
    assert rig.convert("ru3m3") == "給與"


def test_the_text_at_the_cursor_is_context(rig):
    rig.keys("au/6wu0 <space> ul4dl3 <Return> > su3cl3 <Return>")
    wait_for(lambda: rig.read("first"), "明天要考。你好")
    rig.keys("<Left> <Left> <Left>")
    wait_for(lambda: rig.read("cursor"), "4")
    rig.keys("g4 <Return>")
    wait_for(lambda: rig.read("first"), "明天要考試。你好")


def test_a_click_in_another_field_loses_no_text_and_a_password_is_left_alone(rig):
    window = rig.window("Form")
    rig.keys("su3cl3")
    wait_for(lambda: rig.read("preedit"), "你好")
    for name, y in (("second", 70), ("password", 112), ("first", 28)):
        rig.xdotool("mousemove", "--window", window, 400, y, "click", 1)
        wait_for(lambda: rig.read("focus"), name)
        rig.keys("ji3 <Return>")
        wanted = {"second": "我", "password": "ji3", "first": "你好我"}[name]
        wait_for(lambda name=name: rig.read(name), wanted)


def test_200_different_characters(rig):
    rig.ime("dict", "abbreviate", "qqq", TWO_HUNDRED, check=True)
    rig.keys("qqq <Return>")
    wait_for(lambda: rig.read("first"), TWO_HUNDRED)


def test_a_click_on_the_panel_picks(rig):
    panel = next(filter(Path.exists, PANELS), None) or lacks("ibus-ui-gtk3")
    rig.start(panel, stderr=subprocess.DEVNULL)
    wait_for(lambda: rig.run("ibus", "engine").stdout.startswith("xkb:"))  # as it does at login
    choose(rig, "yinzi-zhuyin")
    rig.keys("su3g4 <Down>")
    search = ("xdotool", "search", "--onlyvisible", "--class", "ibus")
    wait_for(lambda: rig.run(*search).returncode, 0)
    window = rig.run(*search).stdout.split()[0]

    def height():
        return int(rig.xdotool("getwindowgeometry", window).rpartition("x")[2])

    wait_for(lambda: rig.read("preedit"), "你是")
    wait_for(lambda: height() > 150)
    rig.xdotool("mousemove", "--window", window, 55, height() // 3, "click", 1)
    wait_for(lambda: rig.read("preedit") not in ("你是", ""))
    picked = rig.read("preedit")
    rig.keys("<Return>")
    wait_for(lambda: rig.read("first"), picked)
    assert len(picked) == 2
