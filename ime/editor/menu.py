"""A list of choices, a page at a time."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ime.decoder.word import Word


class Choice(NamedTuple):
    text: str
    words: tuple[Word, ...] = ()
    """What to pick. Without any, the text is inserted."""
    note: str = ""
    submenu: "tuple[Choice, ...]" = ()


def word_choices(words: Iterable[Word]) -> list[Choice]:
    """A list may have thousands, and Choice's own constructor takes twice as long."""
    return [tuple.__new__(Choice, (word.text, (word,), "", ())) for word in words]


def literal_choice(text: str, start: int, end: int, note: str = "") -> Choice:
    return Choice(text, (Word(start, end, text),), note)


def on_first_page(choices: list[Choice], wanted: list[Choice], size: int) -> list[Choice]:
    """The choices, with others at the end of the first page. The first keeps its place.

    If there is no room for all that are wanted, the last ones are preferred.
    """
    moved = {choice.text: choice for choice in wanted}
    for choice in choices[: max(1, size - len(moved))]:
        moved.pop(choice.text, None)
    if not moved:
        return choices
    others = [choice for choice in choices if choice.text not in moved]
    place = max(1, size - len(moved))
    placed = list(moved.values())
    if len(placed) >= size:
        placed.reverse()
    return [*others[:place], *placed, *others[place:]]


class Menu:
    """Only the first page is built until the user looks further."""

    def __init__(
        self, choices: list[Choice], size: int, rest: Callable[[], list[Choice]] | None = None
    ) -> None:
        self.choices = choices[:size] if rest else choices
        self.size = size
        self.index = 0
        self._rest = rest
        if len(choices) <= size:
            self._complete()

    def _complete(self) -> None:
        if self._rest:
            shown = {choice.text for choice in self.choices}
            self.choices += [choice for choice in self._rest() if choice.text not in shown]
            self._rest = None

    @property
    def page(self) -> int:
        return self.index // self.size

    @property
    def visible(self) -> list[Choice]:
        return self.choices[self.page * self.size : (self.page + 1) * self.size]

    @property
    def more(self) -> bool:
        return self._rest is not None or (self.page + 1) * self.size < len(self.choices)

    @property
    def highlighted(self) -> Choice:
        return self.choices[self.index]

    def move(self, step: int) -> None:
        if not 0 <= self.index + step < len(self.choices):
            self._complete()
        self.index = (self.index + step) % len(self.choices)

    def turn(self, step: int, wrap: bool) -> None:
        self._complete()
        pages = -(-len(self.choices) // self.size)
        page = self.page + step
        self.index = self.size * (page % pages if wrap else min(max(page, 0), pages - 1))
