"""Numbers written out in Chinese, amounts as on a cheque, and the dates that words stand for."""

import re
from collections.abc import Iterator

from ime.candidates import numerals
from ime.candidates.offer import Offer, of_text
from ime.candidates.request import Request
from ime.composition.cells import cells_of

_NUMBER = re.compile(r"v?(\d+(?:\.\d+)?)")
_LONGEST_AMOUNT = 40
_LONGEST_DATE = 5


def numbers(request: Request) -> Iterator[Offer]:
    start, end = request.start, request.end
    if end - start > _LONGEST_AMOUNT:
        return
    if number := _NUMBER.fullmatch(request.composition.as_typed(start, end).strip()):
        # Digits that are read as a syllable, as 294 is for 帶, are hardly meant as numerals.
        kind = "numeral" if number[1] in request.text or number[0][0] == "v" else "spelling"
        for rank, text in enumerate(numerals.numerals(number[1], request.lattice.model.script)):
            yield of_text(text, start, end, kind, rank)


def amounts(request: Request) -> Iterator[Offer]:
    if numerals.CURRENCY_UNITS.isdisjoint(
        request.composition.text if request.cell else request.text
    ):
        return
    for cells in request.stretches(_LONGEST_AMOUNT):
        written = "".join(cell.text for cell in cells)
        for text in numerals.financial(written, request.lattice.model.script):
            # 一块 is more often a piece than a sum.
            kind = "amount" if len(written) > 2 else "spelling"
            yield of_text(text, cells[0].start, cells[-1].end, kind)
            return


def dates(request: Request) -> Iterator[Offer]:
    """Also for a word that is not the first guess, as 日期 is for rq."""
    end = request.end
    found = [(0.0, request.shown[-1])] if len(request.text) <= _LONGEST_DATE else []
    found += [
        (regret, word)
        for regret, word in request.words
        if word.text in numerals.ASKING and word.end == end
    ]
    for regret, word in found:
        if word.text[-2:] not in numerals.DATE_WORDS or not word.reading:
            continue
        from datetime import datetime, timedelta

        name, now = word.text[-2:], datetime.now()
        cells = [cell for cell in request.composition.cells if cell.end <= word.start]
        cells += cells_of([word])
        length = 0
        if name in numerals.ASKING:
            before = request.lattice.context + "".join(cell.text for cell in cells[:-2])
            days, length = numerals.days_ahead(before)
            now += timedelta(days)
        start = cells[-min(len(cells), 2 + length)].start
        if start > word.start or (not request.cell and start > request.start):
            continue  # only part of a word, or of the keys
        start = start if request.cell else request.start
        # Other input methods have taught people to ask with initials.
        is_asked = name in numerals.ASKING and (length > 0 or end - start == len(name))
        for rank, text in enumerate(numerals.dates(name, request.lattice.model.script, now)):
            kind = "asked date" if is_asked else "date"
            yield of_text(text, start, end, kind, max(regret, 0.0) / 4 + rank)
