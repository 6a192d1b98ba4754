"""IBus's objects as D-Bus values: each is a struct of its type's name, an empty map and fields."""

import os
from collections.abc import Sequence

from dbus_fast import Variant

from ime.editor.view import View
from ime.frontends.ibus.component import COMPONENT, engines
from ime.frontends.launching import ime_command

_UNDERLINE, _FOREGROUND, _BACKGROUND = 1, 2, 3
# From 1.5.33, libibus logs the whole preedit if it has a colour that it cannot turn into a hint.
# It reads this pair as a selection.
_SELECTED_INK, _SELECTED_PAPER = 0x000000, 0xC8C8F0
_ORIENTATIONS = {"horizontal": 0, "vertical": 1, "auto": 2}
_PLAIN_PROPERTY, _TOGGLE = 0, 1

FEATURES = {"FocusId": Variant("b", False), "ActiveSurroundingText": Variant("b", True)}
"""The properties of an engine that IBus reads."""


def _object(kind: str, signature: str, *fields: object) -> Variant:
    return Variant(f"(sa{{sv}}{signature})", [kind, {}, *fields], False)


def text(string: str, attributes: Sequence[tuple[int, int, int, int]] = ()) -> Variant:
    """An attribute is a kind, a value, a start and an end."""
    listed = [_object("IBusAttribute", "uuuu", *attribute) for attribute in attributes]
    # A NUL is not valid in a D-Bus string, and would end the connection.
    return _object(
        "IBusText", "sv", string.replace("\0", ""), _object("IBusAttrList", "av", listed)
    )


def preedit(view: View) -> Variant:
    attributes = [(_UNDERLINE, 1, 0, len(view.preedit))] if view.preedit else []
    if view.marked[0] < view.marked[1]:
        attributes.append((_FOREGROUND, _SELECTED_INK, *view.marked))
        attributes.append((_BACKGROUND, _SELECTED_PAPER, *view.marked))
    return text(view.preedit, attributes)


def lookup_table(view: View, layout: str) -> Variant:
    """A panel draws the cursor's page. Blank pages around it make GNOME Shell show its arrows."""
    candidates = [text(f"{c.text} {c.note}" if c.note else c.text) for c in view.candidates]
    # For an empty label a panel shows a digit, which here would be a zhuyin key.
    labels = [text(candidate.label or " ") for candidate in view.candidates]
    size, wraps = max(len(candidates), 1), False
    before = [text("")] * size if view.page else []
    after = [text("")] if view.more else []
    cursor = len(before) + max(view.highlighted, 0), view.highlighted >= 0
    fields = (size, *cursor, wraps, _orientation(layout), before + candidates + after, labels)
    return _object("IBusLookupTable", "uubbiavav", *fields)


def index_on_page(index: int, view: View) -> int:
    """A panel counts from the page's start, but GNOME's on-screen keyboard from the table's."""
    size = len(view.candidates)
    return index - size if view.page and index >= size else index


def _orientation(layout: str) -> int:
    """GNOME lets its users choose none, and takes "the system's" for a tall column."""
    on_gnome = "GNOME" in os.environ.get("XDG_CURRENT_DESKTOP", "").split(":")
    return _ORIENTATIONS["horizontal" if layout == "auto" and on_gnome else layout]


def menu_item(
    key: str, label: str, symbol: str = "", icon: str = "", checked: bool | None = None
) -> Variant:
    kind = _PLAIN_PROPERTY if checked is None else _TOGGLE
    tooltip, sensitive, visible = text(label), True, True
    fields = (key, kind, text(label), icon, tooltip, sensitive, visible, int(bool(checked)))
    return _object("IBusProperty", "suvsvbbuvv", *fields, menu([]), text(symbol))


def menu(items: list[Variant]) -> Variant:
    return _object("IBusPropList", "av", items)


def component() -> Variant:
    described = [
        _object(
            "IBusEngineDesc",
            "ssssssssussssssss",
            *_fields(engine, "name longname description language license author icon layout"),
            0,  # rank
            *_fields(
                engine, "hotkeys symbol setup variant option version textdomain icon_prop_key"
            ),
        )
        for engine in engines(ime_command("settings"))
    ]
    fields = _fields(COMPONENT, "name description version license author homepage exec textdomain")
    return _object("IBusComponent", "ssssssssavav", *fields, [], described)


def _fields(description: dict[str, str], names: str) -> list[str]:
    return [description.get(name, "") for name in names.split()]
