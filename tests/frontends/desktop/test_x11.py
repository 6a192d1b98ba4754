"""`ime desktop` under Xvfb, judged by what arrives in xterm and in GTK."""

import signal
import subprocess
import sys
from contextlib import closing

import pytest

from tests.frontends.desktop.rig import (
    IME,
    PATIENCE,
    TWO_HUNDRED,
    require,
    scratch_desktop,
    start_form,
    wait_for,
)

xlib = pytest.importorskip("Xlib.display", reason="needs python-xlib")
HOTKEY = "<ctrl+alt+space>"


def start_xterm(rig, name="xterm", place="+20+20"):
    """What it receives goes, byte for byte, to the file of that name."""
    require("xterm")
    script = f"stty raw -echo; exec cat > {name}"
    options = ("-T", name, "-geometry", f"60x8{place}", "-u8")
    rig.start("xterm", *options, "-e", "sh", "-c", script, stderr=subprocess.DEVNULL)
    wait_for(lambda: rig.read(name), "")
    rig.xdotool("windowfocus", "--sync", rig.window(name))


def start_desktop(rig, *options):
    process = rig.start(*IME, "desktop", *options, stderr=subprocess.PIPE)
    assert b"switches Yinzi on and off" in process.stderr.readline()
    return process


def popup(rig):
    return rig.run("xdotool", "search", "--onlyvisible", "--class", "yinzi").stdout.strip()


def switch_on(rig):
    rig.keys(HOTKEY)
    wait_for(lambda: bool(popup(rig)))


def keyboard_map(rig):
    with closing(xlib.Display(rig.env["DISPLAY"])) as display:
        return [row[0] for row in display.get_keyboard_mapping(8, 248)]


@pytest.fixture(scope="module")
def screen():
    with scratch_desktop() as rig:
        rig.start_x()
        rig.ime("dict", "abbreviate", "qqq", TWO_HUNDRED, check=True)
        yield rig


@pytest.fixture
def rig(screen):
    screen.xdotool("mousemove", 990, 590)
    yield screen
    for process in screen.processes[:0:-1]:
        screen.stop(process)
    for name in ("xterm", "other", "first", "focus"):
        (screen.folder / name).unlink(missing_ok=True)


def test_a_sentence_with_a_correction_which_the_terminal_then_knows(rig):
    start_xterm(rig)
    start_desktop(rig)
    assert rig.convert("ru3m3") == "給予"
    rig.keys(f"su3 {HOTKEY} su3cl3< ru3m3 <Down> 2 <Return> > <Return> {HOTKEY} su3")
    wait_for(lambda: rig.read("xterm"), "su3你好，給與。\rsu3")
    wait_for(lambda: popup(rig), "")
    assert rig.convert("ru3m3") == "給與"


@pytest.mark.parametrize(("start", "name"), [(start_xterm, "xterm"), (start_form, "first")])
def test_200_different_characters_and_the_keys_typed_meanwhile(rig, start, name):
    start(rig)
    start_desktop(rig, "--scheme", "pinyin")
    rig.keys(f"{HOTKEY} qqq <space> 12 nihao <space> <space> {HOTKEY} Ab")
    wait_for(lambda: rig.read(name), f"{TWO_HUNDRED}12你好 Ab")


def test_the_reranker_looks_in_a_pause(rig):
    program = (
        "import os, ime.cli, ime.reranker.loader as loader\n"
        "os.environ['IME_HOME'] += '-alone'\n"
        "def costs(texts):\n"
        "    open('asked', 'w').write(str(any('很忙' in text for text in texts)))\n"
        "    return [-8.0 * ('她' in text) for text in texts]\n"
        "loader.open_encoder = lambda folder: costs\n"
        "ime.cli.main(['config', 'set', 'daemon', 'false'])\n"
        "ime.cli.main(['desktop', '--scheme', 'pinyin'])"
    )
    start_xterm(rig)
    process = rig.start(sys.executable, "-c", program, stderr=subprocess.PIPE)
    assert b"switches Yinzi on and off" in process.stderr.readline()
    rig.keys(f"{HOTKEY} tahenmang")
    wait_for(lambda: rig.read("asked"), "True")
    rig.keys("<space>")
    wait_for(lambda: rig.read("xterm"), "她很忙")


def test_keys_at_full_speed_keep_their_order(rig):
    start_xterm(rig)
    start_desktop(rig, "--scheme", "pinyin")
    switch_on(rig)
    rig.xdotool("type", "--delay", 0, "".join(f"nihao {n} women, " for n in range(10)))
    wait_for(lambda: rig.read("xterm"), "".join(f"你好{n} 我们， " for n in range(10)))


def test_shift_alone_shortcuts_and_switching_off_in_mid_sentence(rig):
    start_xterm(rig)
    start_desktop(rig)
    rig.keys(f"{HOTKEY} su3 <Shift_L> Git <Shift_L> cl3 <ctrl+o> <Escape> <Up> ji3 {HOTKEY}")
    wait_for(lambda: rig.read("xterm"), "你Git好\x0f\x1b\x1b[A我")


def test_it_follows_the_focus_under_a_window_manager(rig):
    require("openbox")
    rig.start("openbox", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    wait_for(lambda: rig.run("xdotool", "get_num_desktops").returncode, 0)
    start_xterm(rig, "other", "+500+20")
    start_xterm(rig)
    start_desktop(rig)
    rig.keys(f"{HOTKEY} su3 <Return>")
    wait_for(lambda: rig.read("xterm"), "你")
    before = rig.xdotool("getwindowgeometry", popup(rig))
    rig.xdotool("windowactivate", "--sync", rig.window("other"))
    wait_for(lambda: rig.xdotool("getwindowgeometry", popup(rig)) != before)
    rig.keys("ji3 <Return>")
    wait_for(lambda: rig.read("other"), "我")
    assert rig.read("xterm") == "你"


def test_a_click_picks_a_candidate(rig):
    start_xterm(rig)
    start_desktop(rig, "--scheme", "pinyin")
    switch_on(rig)

    def height():
        return int(rig.xdotool("getwindowgeometry", popup(rig)).rpartition("x")[2])

    idle = height()
    rig.keys("nihao")
    wait_for(lambda: height() > idle)
    rig.xdotool("mousemove", "--window", popup(rig), 25, height() - 16, "click", 1)
    wait_for(lambda: rig.read("xterm"), "你好")


def test_while_off_it_is_not_in_the_way_of_any_key(rig):
    start_xterm(rig)
    desktop = start_desktop(rig)
    switch_on(rig)
    rig.keys(HOTKEY)
    wait_for(lambda: popup(rig), "")
    desktop.send_signal(signal.SIGSTOP)
    rig.keys("secret")
    wait_for(lambda: rig.read("xterm"), "secret")
    desktop.send_signal(signal.SIGCONT)


def test_the_keyboard_is_released_however_it_ends(rig):
    start_xterm(rig)
    before = keyboard_map(rig)
    killed = start_desktop(rig, "--scheme", "pinyin")
    rig.keys(f"{HOTKEY} nihao <space> ni")
    wait_for(lambda: rig.read("xterm"), "你好")
    rig.stop(killed, signal.SIGKILL)
    wait_for(lambda: popup(rig), "")
    rig.keys("abc")
    wait_for(lambda: rig.read("xterm").rpartition("ab")[2], "c")
    assert keyboard_map(rig) != before

    ended = start_desktop(rig)
    assert "is taken" in rig.ime("desktop").stderr
    rig.keys(f"{HOTKEY} ji3 <Return> su3")
    wait_for(lambda: rig.read("xterm").rpartition("ab")[2], "c我")
    ended.terminate()
    assert ended.wait(PATIENCE) == 0
    wait_for(lambda: rig.read("xterm").rpartition("ab")[2], "c我你")
    assert keyboard_map(rig) == before


def test_without_a_window_manager_it_types_where_the_pointer_is(rig):
    start_xterm(rig)
    with closing(xlib.Display(rig.env["DISPLAY"])) as display:
        display.set_input_focus(1, 1, 0)  # PointerRoot
        display.sync()
    rig.xdotool("mousemove", 50, 50)
    start_desktop(rig)
    rig.keys(f"{HOTKEY} su3 <Return> {HOTKEY} a {HOTKEY} ji3 <Return>")
    wait_for(lambda: rig.read("xterm"), "你a我")


@pytest.mark.parametrize(
    ("variables", "advice"),
    [
        ({}, "no display; in a terminal, use 'ime' or 'ime run"),
        ({"WAYLAND_DISPLAY": "wayland-0", "DISPLAY": "nonsense"}, "use 'ime ibus install'"),
        ({"DISPLAY": "nonsense"}, "cannot open the display nonsense"),
    ],
)
def test_without_x11_it_says_what_to_use(variables, advice):
    with scratch_desktop() as rig:
        rig.env |= variables
        rig.ime("config", "set", "daemon", "false", check=True)
        done = rig.ime("desktop")
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert advice in done.stderr
