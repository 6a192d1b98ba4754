"""The ways from the desktop to `ime settings`, each run as its own launcher runs it."""

import json
import os
import subprocess
import sys

import pytest

from ime.editor.view import View
from ime.frontends import entries
from ime.frontends.ibus import component, objects
from tests.frontends.desktop.rig import SYSTEM_PYTHON, require

REPORT = "import json, sys; print(json.dumps([sys.prefix, *sys.argv[1:]]))"
WORDS = [["settings"], ['我的 "data" & $co', "100%\\n"]]


@pytest.fixture
def python(tmp_path):
    (script := tmp_path / "report.py").write_text(REPORT)
    return [sys.executable, str(script)]


@pytest.mark.parametrize("words", WORDS)
def test_the_desktop_entry(tmp_path, python, words):
    require(SYSTEM_PYTHON, "desktop-file-validate")
    entry = tmp_path / "yinzi.desktop"
    entry.write_text(entries.contents(python + words)["applications/yinzi.desktop"], "utf-8")
    assert subprocess.run(["desktop-file-validate", entry], capture_output=True).stdout == b""
    launch = (
        "import sys; from gi.repository import Gio;"
        "Gio.DesktopAppInfo.new_from_filename(sys.argv[1]).launch()"
    )
    environment = {**os.environ, "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
    output = subprocess.check_output([SYSTEM_PYTHON, "-c", launch, entry], env=environment)
    assert json.loads(output) == [sys.prefix, *words]


@pytest.mark.parametrize("words", WORDS)
def test_the_setup_entry_of_ibus(python, words):
    program, *arguments = component.engines(python + words)[0]["setup"].split()
    output = subprocess.check_output([os.path.basename(program), *arguments], executable=program)
    assert json.loads(output) == [sys.prefix, *words]


@pytest.mark.parametrize(("desktop", "orientation"), [("ubuntu:GNOME", 0), ("XFCE", 2)])
def test_the_list_is_a_row_on_gnome_which_has_no_setting(monkeypatch, desktop, orientation):
    monkeypatch.setenv("XDG_CURRENT_DESKTOP", desktop)
    assert objects.lookup_table(View(), "auto").value[6] == orientation
