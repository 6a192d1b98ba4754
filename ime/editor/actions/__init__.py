"""From a key to the action that handles it. `ime.editor.keymap` describes each action."""

from collections.abc import Callable
from functools import partial

from ime.editor.actions import composing, listing, modes, teaching
from ime.editor.editor import Editor

Action = Callable[[Editor, str], None]


def _turn_or_type(step: int, editor: Editor, key: str) -> None:
    menu = editor.state.menu
    if menu and (menu.more if step > 0 else menu.page):
        listing.turn(step, editor, key)
    elif editor.state.keymap != "prompting":
        editor.settle()
        composing.type_key(editor, key)


_ALWAYS: dict[str, Action] = {
    "type": composing.type_key,
    "type-mark": composing.type_mark,
    "pass": composing.pass_on,
    "ignore": lambda editor, key: None,
    "backspace": composing.backspace,
    "undo-lesson": teaching.undo_lesson,
    "open-candidates": listing.open_candidates,
    "symbols": listing.symbols,
    "look-up": listing.look_up,
    "plugins": listing.plugins,
    "next-page-or-type": partial(_turn_or_type, 1),
    "previous-page-or-type": partial(_turn_or_type, -1),
    "toggle-english": modes.toggle_english,
    "toggle-english-inline": modes.toggle_english_inline,
    "toggle-scheme": modes.toggle_scheme,
    "toggle-script": modes.toggle_script,
    "toggle-private": modes.toggle_private,
    "toggle-width": modes.toggle_width,
    "toggle-punctuation": modes.toggle_punctuation,
}
_UNLESS_IDLE: dict[str, Action] = {
    "cancel": composing.cancel,
    "close": listing.close,
    "pick": listing.pick,
    "pick-second": partial(listing.pick_row, 1),
    "pick-third": partial(listing.pick_row, 2),
    "next-candidate": partial(listing.move, 1),
    "previous-candidate": partial(listing.move, -1),
    "next-page": partial(listing.turn, 1),
    "previous-page": partial(listing.turn, -1),
}
_WHILE_COMPOSING: dict[str, Action] = {
    "commit": composing.commit,
    "commit-letters": composing.commit_letters,
    "commit-keys": composing.commit_keys,
    "commit-readings": composing.commit_readings,
    "commit-and-switch": modes.commit_and_switch,
    "drop-syllable": composing.drop_syllable,
    "delete": composing.delete,
    "delete-syllable": composing.delete_syllable,
    "left": composing.left,
    "right": composing.right,
    "previous-syllable": composing.previous_syllable,
    "next-syllable": composing.next_syllable,
    "home": composing.home,
    "end": composing.end,
    "space": composing.space,
    "pick-first-character": partial(listing.pick_character, 0),
    "pick-last-character": partial(listing.pick_character, -1),
    "cycle": listing.cycle,
    "cycle-back": partial(listing.rotate, -1),
    "narrow": listing.narrow,
    "mark-left": teaching.mark_left,
    "mark-right": teaching.mark_right,
    "add-marked": teaching.add_marked,
    "add-phrase": teaching.add_phrase,
    "pin": teaching.pin,
    "forget": teaching.forget,
}
BY_NAME = _ALWAYS | _UNLESS_IDLE | _WHILE_COMPOSING


def dispatch(editor: Editor, key: str) -> str:
    """Returns the name of the action. One that has nothing to act on passes its key on."""
    while (name := editor.state.press(key)) is None:
        continue
    is_idle = editor.state.keymap == "idle"
    if (name in _UNLESS_IDLE and is_idle) or (
        name in _WHILE_COMPOSING and not editor.composition.keys
    ):
        name = "pass"
    BY_NAME[name](editor, key)
    return name
