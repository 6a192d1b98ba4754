"""Numbers written out in Chinese, amounts as on a cheque, and the dates that words stand for."""

import re
from collections.abc import Iterator

from ime.candidates import numerals
from ime.candidates.offer import Offer, of_text
from ime.candidates.request import Request

_NUMBER = re.compile(r"v?(\d+(?:\.\d+)?)")
_LONGEST_AMOUNT = 40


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
    found = [(0.0, request.start, request.end, request.text)]
    found += [(regret, *word[:3]) for regret, word in request.words if word.end == request.end]
    for regret, start, end, word in found:
        if word in numerals.DATE_WORDS:
            from datetime import datetime

            texts = numerals.dates(word, request.lattice.model.script, datetime.now())
            for rank, text in enumerate(texts):
                yield of_text(text, start, end, "date", max(regret, 0.0) / 2 + rank)
