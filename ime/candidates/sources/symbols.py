"""Symbols and emoji by their names, and the punctuation that may stand in for a mark."""

from collections.abc import Iterator
from math import log

from ime.candidates.offer import Choice, Offer, of_text
from ime.candidates.request import Request
from ime.composition import punctuation
from ime.composition.cells import Cell
from ime.decoder.word import Word
from ime.lookup.symbols import symbols

_LONGEST_NAME = 8
_RAREST_NAME = 14.0


def named(request: Request) -> Iterator[Offer]:
    """The rarer a name, the likelier it was typed for its symbol: 摄氏度 more than 人."""
    coverage = request.composition.reader.coverage[request.end]
    is_half_typed = coverage.unspelled > coverage.unspellable and not request.cell
    if not request.settings.emoji or (
        is_half_typed and request.end - request.start > len(request.text)
    ):
        return
    script = request.lattice.model.script
    for cells in request.stretches(_LONGEST_NAME):
        text, reading = "".join([cell.text for cell in cells]), [cell.sound for cell in cells]
        if min(reading) < 0:
            continue
        start, end = cells[0].start, cells[-1].end
        for name in dict.fromkeys([text, *symbols().names_read(reading, script)]):
            for kind, listed in zip(
                ("symbol", "related symbol"), symbols().named(name), strict=True
            ):
                rarity = min(request.rarity(text, start, end), _RAREST_NAME) if listed else 0.0
                for rank, symbol in enumerate(listed, 1):
                    cost = 7 * log(rank) - rarity / 2
                    yield of_text(symbol, start, end, kind, cost, "" if name == text else name)


def kin(request: Request) -> Iterator[Offer]:
    cell = request.cell
    if cell and cell.sound < 0:
        # A key of the layout may have been meant as zhuyin, and then its words come first.
        is_phonetic = request.composition.keys[cell.start].isascii() and request.words
        partner = _closing(request.composition.cells, cell)
        for rank, mark in enumerate(punctuation.kin(cell.text)):
            words = [Word(cell.start, cell.end, mark)]
            if partner and mark in punctuation.brackets():
                words.append(Word(partner.start, partner.end, punctuation.brackets()[mark]))
            yield Offer(
                Choice(mark, tuple(words)), "mark or zhuyin" if is_phonetic else "mark", rank
            )


def _closing(cells: list[Cell], opening: Cell) -> Cell | None:
    """The bracket that closes this one, and so changes with it."""
    closing, depth = punctuation.brackets().get(opening.text), 0
    for cell in cells[cells.index(opening) :] if closing else ():
        depth += (cell.text == opening.text) - (cell.text == closing)
        if not depth:
            return cell
    return None
