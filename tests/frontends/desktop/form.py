"""A GTK form, run by the system's Python. It writes its state to files in the current folder."""

from pathlib import Path

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk  # noqa: E402


def write(name, text):
    Path("partial").write_bytes(text.encode())
    Path("partial").replace(name)


window = Gtk.Window(title="Form", default_width=520)
box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL, spacing=8, margin=12)
for name in ("first", "second", "password"):
    entry = Gtk.Entry(name=name)
    if name == "password":
        entry.set_visibility(False)
        entry.set_input_purpose(Gtk.InputPurpose.PASSWORD)
    entry.connect("changed", lambda entry: write(entry.get_name(), entry.get_text()))
    entry.connect("preedit-changed", lambda entry, text: write("preedit", text))
    entry.connect_after("focus-in-event", lambda entry, _: write("focus", entry.get_name()))
    entry.connect("notify::cursor-position", lambda e, _: write("cursor", str(e.get_position())))
    box.add(entry)
window.add(box)
window.show_all()
Gtk.main()
