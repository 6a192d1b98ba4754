"""What a front end draws after each key."""

from typing import NamedTuple


class Candidate(NamedTuple):
    """One item of the visible page."""

    text: str
    label: str = ""
    """The key that picks it; empty while no key does."""
    note: str = ""
    """A short remark to show beside it."""


class View(NamedTuple):
    """All that a session shows and gives out after one key."""

    preedit: str = ""
    """The best conversion so far, then any unfinished syllable."""
    cursor: int = 0
    """An index into `preedit`."""
    typed: str = ""
    """The letters typed, split into syllables (pinyin only)."""
    candidates: tuple[Candidate, ...] = ()
    """The visible page."""
    highlighted: int = -1
    """An index into `candidates`, or -1."""
    page: int = 0
    more: bool = False
    """Whether another page follows."""
    marked: tuple[int, int] = (0, 0)
    """The part of `preedit` that is marked, or that the candidates would replace."""
    commit: str = ""
    """Text for the application."""
    handled: bool = True
    """False if the application should get the key itself, after any `commit`."""
    message: str = ""
    """A notice or warning for the status line."""
    scheme: str = "zhuyin"
    script: str = "traditional"
    english: bool = False
    full_width: bool = False
    private: bool = False
    refinable: bool = False
    """Whether `refine` could change this view."""
