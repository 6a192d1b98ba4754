"""A list of choices, a page at a time."""

from collections.abc import Callable

from ime.candidates.offer import Choice


class Menu:
    """The choices and the highlight. Only the first page is built until the user looks further."""

    def __init__(
        self, choices: list[Choice], size: int, rest: Callable[[], list[Choice]] | None = None
    ) -> None:
        """With `rest`, which gives the whole list, `choices` start it and fill at most a page."""
        self.choices = choices[:size] if rest else choices
        self.size = size
        self.index = 0
        self._rest = rest
        self._gap = size - len(self.choices) if rest else 0
        """The slots that stay empty on the first page, for want of likely choices."""

    def complete(self) -> None:
        """Build the later pages."""
        if self._rest:
            shown = {choice.text for choice in self.choices}
            self.choices += [choice for choice in self._rest() if choice.text not in shown]
            self._rest = None

    def _first_of(self, page: int) -> int:
        return max(0, page * self.size - self._gap)

    @property
    def page(self) -> int:
        return 0 if self.index < self._first_of(1) else (self.index + self._gap) // self.size

    @property
    def visible(self) -> list[Choice]:
        page = self.page
        return self.choices[self._first_of(page) : self._first_of(page + 1)]

    @property
    def row(self) -> int:
        """The highlight's index in `visible`."""
        return self.index - self._first_of(self.page)

    @property
    def more(self) -> bool:
        return self._rest is not None or self._first_of(self.page + 1) < len(self.choices)

    @property
    def highlighted(self) -> Choice:
        return self.choices[self.index]

    def move(self, step: int) -> None:
        if not 0 <= self.index + step < len(self.choices):
            self.complete()
        self.index = (self.index + step) % len(self.choices)

    def turn(self, step: int, wrap: bool) -> None:
        self.complete()
        pages = -(-(len(self.choices) + self._gap) // self.size)
        page = self.page + step
        self.index = self._first_of(page % pages if wrap else min(max(page, 0), pages - 1))

    def save(self) -> tuple[int, str]:
        return self.index, self.highlighted.text

    def restore(self, index: int, highlighted: str) -> None:
        """The highlight follows its text, as another process may have learned other things."""
        if index:
            self.complete()
        texts = [choice.text for choice in self.choices]
        if index >= 0 and texts[index : index + 1] == [highlighted]:
            self.index = index
        elif highlighted in texts:
            self.index = texts.index(highlighted)
