"""What is typed in private mode reaches no draft, and the rest does."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.frontends.terminal.files import TextFile
from ime.frontends.terminal.privacy import PrivateParts
from tests.frontends.terminal.test_typing import (
    CUT,
    ESC,
    HOME,
    LEFT,
    PASTE,
    RECONVERT,
    REDO,
    SHIFT_LEFT,
    SWITCH,
    UNDO,
    pasted,
    used,
)

F4, SAVE, RESTORE = "\x1bOS", "\x13", "\x0f"
SECRET = f"{F4}su3cl3\r{F4}"

pytestmark = pytest.mark.usefixtures("no_signal_handlers")


def draft_of(notepad):
    return notepad.draft.path.read_text("utf-8") if notepad.keep_draft() else None


@pytest.mark.parametrize(
    ("keys", "draft"),
    [
        (SECRET, None),
        (f"{pasted('a')}{SECRET}{pasted('b')}ji3", "ab我"),
        (f"{F4}su3cl3{F4}ji3\r", "我"),
        (f"su3{F4}cl3{F4}ji3\r", "我"),
        (f"{SECRET}su3\r", "你"),
        (f"{SWITCH}a{F4}ab c{F4}b c", "ab c"),
        (f"{F4}{pasted('key')}{F4}ji3\r", "我"),
        (f"{SECRET}{LEFT}ji3\r", "我"),
        (f"ji3\r{SECRET}{UNDO}{REDO}", "我"),
        (f"ji3\r{SECRET}\x7f\x7f{UNDO}{UNDO}", "我"),
        (f"ji3\r{SECRET}{SHIFT_LEFT * 2}{CUT}{HOME}{PASTE}{PASTE}", "我"),
        (f"{pasted('a')}{SECRET}{RECONVERT}", "a"),
        (f"{pasted('a')}{SECRET}{RECONVERT}{ESC}{ESC}", "a"),
        (f"{pasted('a')}{F4}g4\r{F4}{RECONVERT}2\r", "a"),
        (f"{SECRET}{pasted('a')}su3\r{RECONVERT}1\r", "a你"),
    ],
)
def test_a_draft_holds_only_what_was_typed_openly(engine, keys, draft):
    notepad = used(keys, engine.session())
    assert draft_of(notepad) == draft
    assert notepad.withholds


def test_once_private_text_is_saved_no_draft_can_undo_it(engine, tmp_path):
    file = TextFile(tmp_path / "a.txt")
    notepad = used(f"ji3\r{SECRET}{SAVE}ji3\r", engine.session(), file)
    assert file.path.read_text("utf-8") == "我你好"
    assert draft_of(notepad) is None and notepad.drafts_paused


def test_a_draft_that_is_restored_in_private_mode_is_not_lost(engine, home):
    (home / "drafts").mkdir()
    (home / "drafts" / "untitled-1-x.txt").write_text("你說", "utf-8")
    assert draft_of(used(f"{F4}su3\r{RESTORE}y{F4}", engine.session())) == "你說"


@given(
    st.lists(
        st.tuples(st.integers(0, 9), st.integers(0, 2), st.text("ab", max_size=3), st.booleans())
    )
)
def test_each_character_keeps_its_mode_through_any_edits(edits):
    characters = [(char, False) for char in "abab"]
    parts = PrivateParts("abab")

    def follow(cursor, **how):
        parts.follow("".join(char for char, _ in characters), cursor, **how)

    for at, deleted, inserted, private in edits:
        at = min(at, len(characters))
        del characters[at : at + deleted]
        follow(at, private=private)
        characters[at:at] = [(char, private) for char in inserted]
        follow(at + len(inserted), private=private, typed=inserted)
        assert parts.public_text() == "".join(char for char, hidden in characters if not hidden)
