"""The lists that the editor shows, and the sources of each."""

from collections.abc import Callable, Iterable, Sequence

from ime.candidates.menu import Menu
from ime.candidates.merge import Listing, fitted, merge
from ime.candidates.offer import Choice, Offer
from ime.candidates.request import AroundCell, Request
from ime.candidates.sources import latin, literal, numerals, own, sentences, shapes, symbols, words
from ime.composition.composition import Composition
from ime.errors import ModelError
from ime.paths import LEXICON, read_table
from ime.settings import Settings

Source = Callable[[Request], Iterable[Offer]]

_CHINESE: tuple[Source, ...] = (sentences.offers, words.offers, own.offers)
EVERY_SOURCE: tuple[Source, ...] = (
    *(shapes.offers, *_CHINESE, words.completions, words.rare_characters),
    *(latin.offers, literal.offers, symbols.named, symbols.kin),
    *(numerals.numbers, numerals.amounts, numerals.dates),
)
"""Of two offers that tie, the one from the earlier source wins."""


def offers(request: Request, sources: Sequence[Source] = EVERY_SOURCE) -> list[Offer]:
    found: list[Offer] = []
    for source in sources:
        try:
            found += source(request)
        except ModelError:  # typing goes on without a damaged table; `ime doctor` reports it
            continue
    return found


def _listing(request: Request, sources: Sequence[Source] = EVERY_SOURCE) -> Listing:
    return merge(offers(request, sources), fitted(request.scale), request.memory.hidden)


def from_position(composition: Composition, settings: Settings, start: int, size: int) -> Menu:
    """For the keys from `start` on. This runs at each key, so it asks for one page only."""
    # Half a syllable names no symbol or English word, so its first page needs only Chinese.
    coverage, is_zhuyin = composition.reader.coverage[-1], bool(composition.speller.layout.tones)
    is_half_typed = coverage.unspelled and not coverage.unspellable
    is_suggesting = is_zhuyin or (
        is_half_typed and len(composition.keys) - start > latin.LONGEST_AMBIGUOUS
    )
    request = Request(composition, settings, start, size)
    choices, likely = _listing(request, _CHINESE if is_suggesting else EVERY_SOURCE)
    menu = Menu(
        choices[:likely], size, lambda: _listing(Request(composition, settings, start)).choices
    )
    if len(choices) == likely <= size and not is_suggesting:
        menu.complete()  # the keys as typed are on this page, so there may be no second
    return menu


def opened(request: Request, size: int) -> Menu:
    """A whole list at once."""
    choices, likely = _listing(request)
    menu = Menu(choices[:likely], size, lambda: choices)
    menu.complete()
    return menu


def around_cell(composition: Composition, settings: Settings, index: int, size: int) -> Menu:
    return opened(AroundCell(composition, settings, index), size)


def symbol_groups(script: str) -> list[Choice]:
    rows = read_table(LEXICON / "symbols.tsv")
    column = 0 if script == "traditional" else 1
    return [Choice(row[column], submenu=tuple(map(Choice, row[2].split()))) for row in rows]
