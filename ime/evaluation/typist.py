"""A user who types each clause and, if asked to, corrects and commits it, by keys alone."""

from os.path import commonprefix
from time import perf_counter_ns
from typing import NamedTuple

from ime.editor.interface import InputSession
from ime.editor.view import View
from ime.evaluation.cases import Case

UNREACHABLE = -1


class Result(NamedTuple):
    """What typing one case took."""

    first_guess: str
    selections: int
    microseconds: list[int]

    def __str__(self) -> str:
        return f"{self.first_guess}\t{self.selections}\t{','.join(map(str, self.microseconds))}"


class _Listed(NamedTuple):
    """A candidate, and where in its list it stands."""

    page: int
    place: int
    text: str


def _agreement(text: str, expected: str) -> int:
    return len(commonprefix([text, expected]))  # noqa: RUF071


class Typist:
    """Types cases into a session, and corrects them if it is to learn."""

    def __init__(self, session: InputSession, learn: bool, context: bool = True) -> None:
        self._session = session
        self._learn = learn
        self._context = context
        self.confirmations = 0
        """Picks in pinyin that only stepped over text that was already right."""

    def type(self, case: Case) -> Result:
        view = self._session.reset(case.context if self._context else "")
        press, microseconds = self._session.press, []
        for key in case.keys:
            name = "space" if key == " " else key
            started = perf_counter_ns()
            view = press(name)
            microseconds.append((perf_counter_ns() - started + 500) // 1000)
        view, selections = self._pause(view), 0
        if self._learn:
            correct = self._correct_in_place if view.scheme == "zhuyin" else self._correct_from_left
            selections = correct(view, case.expected)
        return Result(view.preedit, selections, microseconds)

    def _pause(self, view: View) -> View:
        return self._session.refine() if view.refinable else view

    def _repeat(self, key: str, times: int, view: View) -> View:
        for _ in range(times):
            view = self._session.press(key)
        return view

    def _read_list(self, view: View) -> list[_Listed]:
        """Every candidate. The list is left at its first page."""
        found = []
        while True:
            found += [_Listed(view.page, i, each.text) for i, each in enumerate(view.candidates)]
            if not view.more:
                self._repeat("pageup", view.page, view)
                return found
            view = self._session.press("pagedown")

    def _correct_in_place(self, view: View, expected: str) -> int:
        """Pick the longest right candidate over the first wrong character, and so on."""
        press, selections = self._session.press, 0
        while view.preedit != expected:
            wrong = _agreement(view.preedit, expected)
            if wrong >= len(expected) or selections > 3 * len(expected):
                return UNREACHABLE
            self._repeat("right", wrong, press("home"))
            listed = [each for each in self._read_list(press("down")) if each.text in expected]
            for page, index, text in sorted(listed, key=lambda each: -len(each.text)):
                press("escape")
                view = self._repeat("right", index, self._repeat("pagedown", page, press("down")))
                if expected.startswith(text, view.marked[0]):
                    break
            else:
                return UNREACHABLE
            view = self._pause(press("enter"))
            selections += 1
        press("enter")
        return selections

    def _correct_from_left(self, view: View, expected: str) -> int:
        """Pick the longest right candidate after what is picked so far, and so on."""
        selections = confirmations = chosen = 0
        while view.preedit != expected:
            wrong = _agreement(view.preedit, expected)
            listed = [
                each for each in self._read_list(view) if expected.startswith(each.text, chosen)
            ]
            if not listed or selections > 3 * len(expected):
                return UNREACHABLE
            page, index, text = max(listed, key=lambda each: len(each.text))
            self._repeat("pagedown", page, view)
            view = self._pause(self._session.press(view.candidates[index].label))
            chosen += len(text)
            shown = view.commit or view.preedit
            if chosen > wrong or _agreement(shown, expected) > wrong or shown == expected:
                selections += 1
            else:
                confirmations += 1
            if view.commit == expected:
                break
            if view.commit:
                self._session.press("c-z")
                return UNREACHABLE
        else:
            self._session.press("space")
        self.confirmations += confirmations
        return selections
