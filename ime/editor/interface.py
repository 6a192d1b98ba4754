"""The interface of an input session, whether it runs in this process or in the daemon."""

from typing import Protocol

from ime.editor.view import View

PAUSE = 0.05
"""After so many seconds without a key, a front end calls `refine`."""


class InputSession(Protocol):
    """The typing in one window or field."""

    def press(self, key: str) -> View:
        """Take a printable character or a key's name.

        The names are space, enter, tab, escape, backspace, delete, left, right, up, down, home,
        end, pageup, pagedown, capslock, shift (tapped alone) and f1 to f12. Prefixes stand for
        modifiers, in the order c- (Ctrl), a- (Alt), s- (Shift): c-space, s-left, c-2.
        """

    def refine(self, wait: bool = True) -> View:
        """Let the reranker look at the sentence, as when the typist pauses. It commits nothing.

        The first call loads the reranker. Without `wait` that goes on in the background, and the
        view stays as it is, and `refinable`, until it is done.
        """

    def select(self, index: int) -> View:
        """Pick from the visible page, as a click does."""

    def feed(self, syllables: str) -> View:
        """Insert whole syllables, written in zhuyin or pinyin."""

    def reconvert(self, text: str, cursor: int) -> View:
        """Make committed text the composition, and list the candidates at `cursor`."""

    def flush(self) -> View:
        """Commit the composition as it stands, as when the focus moves away."""

    def reset(self, context: str = "") -> View:
        """Drop the composition, and say what stands left of the cursor."""

    def configure(
        self,
        *,
        scheme: str | None = None,
        script: str | None = None,
        english: bool | None = None,
        learn: bool | None = None,
    ) -> View:
        """Change modes. Without arguments it only returns the present view."""

    def help(self) -> list[tuple[str, str]]:
        """The present keymap: keys, and what they do."""

    def close(self) -> None:
        """Release the session."""
