"""The terminal UI's own keys."""

import base64
from collections.abc import Callable

from prompt_toolkit.application import get_app
from prompt_toolkit.filters import Condition, FilterOrBool, has_selection
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.selection import SelectionType

from ime.frontends.terminal.keys import key_name, mend_sequence
from ime.frontends.terminal.notepad import Notepad
from ime.frontends.terminal.screen import Screen
from ime.frontends.terminal.welcome import KEEP_KEY, NEXT_LAYOUT_KEY, Welcome
from ime.i18n import tr


def text_commands(notepad: Notepad, screen: Screen) -> KeyBindings:
    bindings = KeyBindings()
    buffer = notepad.buffer

    def bind(
        keys: str, action: Callable[[], object], when: FilterOrBool = True, *, edits: bool = False
    ) -> None:
        def handle(event: KeyPressEvent) -> None:
            action()

        for key in keys.split():
            bindings.add(key, filter=when, eager=True, save_before=lambda _: edits)(handle)

    def move(rows: int, *, selecting: bool = False) -> None:
        if not selecting:
            buffer.exit_selection()
        elif not buffer.selection_state:
            buffer.start_selection(SelectionType.CHARACTERS)
            assert buffer.selection_state
            buffer.selection_state.enter_shift_mode()
        notepad.area.move_rows(rows, screen.columns)

    def insert(text: str) -> None:
        buffer.cut_selection()
        buffer.insert_text(text)

    def copy(*, cut: bool = False) -> None:
        text = buffer.copy_selection(_cut=cut).text if buffer.selection_state else notepad.text
        notepad.notice = _copy(text)

    bind("f1 c-g", screen.toggle_help)
    bind("c-s", notepad.save)
    bind("c-q c-x", notepad.finish)
    bind("c-c", lambda: get_app().exit())
    bind("c-o", notepad.offer_draft)
    bind("c-r", lambda: notepad.composer.reconvert(buffer))
    bind("f5", copy)
    bind("c-c", copy, has_selection)
    bind("c-x", lambda: copy(cut=True), has_selection, edits=True)
    bind("c-v", lambda: insert(get_app().clipboard.get_data().text), edits=True)
    bind("c-z", buffer.undo)
    bind("c-y", buffer.redo)
    bind("enter", lambda: insert("\n"), edits=True)
    bind("tab", lambda: insert("\t"), edits=True)
    bind("up", lambda: move(-1))
    bind("down", lambda: move(1))
    bind("s-up", lambda: move(-1, selecting=True))
    bind("s-down", lambda: move(1, selecting=True))
    bind("pageup", lambda: move(-screen.page_rows))
    bind("pagedown", lambda: move(screen.page_rows))
    # A lone Esc must not wait to become Alt on the next key.
    alone = Condition(lambda: not get_app().key_processor.input_queue)
    bind("escape", buffer.exit_selection, alone)
    # An Alt combination that means nothing must not type its letter.
    bindings.add("escape", Keys.Any)(lambda event: None)
    return bindings


def welcome_commands(welcome: Welcome) -> KeyBindings:
    bindings = KeyBindings()
    showing = Condition(lambda: welcome.showing)
    bindings.add(NEXT_LAYOUT_KEY, filter=showing, eager=True)(lambda _: welcome.next_layout())
    bindings.add(KEEP_KEY, filter=showing, eager=True)(lambda _: welcome.keep())
    return bindings


def dialogue_commands(notepad: Notepad, screen: Screen) -> KeyBindings:
    """Take every key while the help or a question is up, so that none reaches the text."""

    @Condition
    def in_dialogue() -> bool:
        return screen.helping or notepad.question is not None

    def handle(event: KeyPressEvent) -> None:
        if mend_sequence(event):
            return
        key = key_name(event.key_sequence[0]) or ""
        page = screen.page_rows - 1
        scrolls = {"up": -1, "down": 1, "pageup": -page, "pagedown": page, "space": page}
        if key == "c-c":
            event.app.exit()
        elif not screen.helping:
            notepad.answer(key.lower())
        elif key in scrolls:
            screen.scroll_help(scrolls[key])
        elif key in ("escape", "enter", "q", "f1", "c-g", "c-q", "c-x"):
            screen.toggle_help()

    bindings = KeyBindings()
    for key in Keys:
        bindings.add(key, filter=in_dialogue, eager=True, save_before=lambda _: False)(handle)
    return bindings


def _copy(text: str) -> str:
    if not text:
        return tr("There is nothing to copy.")
    app = get_app()
    app.clipboard.set_text(text)
    encoded = base64.b64encode(text.encode("utf-8", "replace")).decode("ascii")
    app.output.write_raw(f"\x1b]52;c;{encoded}\a")
    app.output.flush()
    return tr("Sent to the terminal's clipboard.")
