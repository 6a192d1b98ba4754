"""The setting desktop_hotkey, written as pynput writes hotkeys: <ctrl>+<alt>+<space>."""

import re
from typing import NamedTuple

from ime.errors import ImeError
from ime.frontends import keysyms
from ime.i18n import tr

_MODIFIERS = {
    "shift": keysyms.SHIFT,
    "ctrl": keysyms.CONTROL,
    "alt": keysyms.ALT,
    "cmd": keysyms.SUPER,
    "super": keysyms.SUPER,
}
_SPELLINGS = {"esc": "escape", "page_up": "pageup", "page_down": "pagedown"}
MODIFIER_MASK = keysyms.CHORD | keysyms.SHIFT


class Hotkey(NamedTuple):
    """The keys that switch Yinzi on and off."""

    written: str
    keysym: int
    modifiers: int


def parse_hotkey(written: str) -> Hotkey:
    *held, key = re.findall(r"(<\w+>|\S)(?:\+|$)", written.lower()) or [""]
    modifiers = 0
    for name in held:
        if name[1:-1] not in _MODIFIERS:
            raise ImeError(
                tr("desktop_hotkey: {name} is not <ctrl>, <alt>, <shift> or <cmd>", name=name)
            )
        modifiers |= _MODIFIERS[name[1:-1]]
    name = _SPELLINGS.get(key[1:-1], key[1:-1])
    keysym = keysyms.keysym_of(key) if len(key) == 1 else keysyms.KEYSYMS.get(name)
    if keysym is None:
        raise ImeError(tr("desktop_hotkey must end in a key such as j, <space> or <f9>"))
    if not modifiers & keysyms.CHORD and not re.fullmatch(r"f\d+|insert", name):
        raise ImeError(
            tr("desktop_hotkey: {key} needs <ctrl>, <alt> or <cmd>, as it is for typing", key=key)
        )
    return Hotkey(written, keysym, modifiers)
