"""Keys as they were typed: all of a stretch, only its number or word, or as zhuyin symbols."""

from collections.abc import Iterator
from math import inf

from ime.candidates.offer import Offer, of_text, of_words
from ime.candidates.request import Request
from ime.composition.cells import Cell
from ime.composition.composition import Composition
from ime.composition.latin import stretches
from ime.phonetics.sounds import tone_of

_MOST_REGRET = 12.0


def offers(request: Request) -> Iterator[Offer]:
    composition, start, end = request.composition, request.start, request.end
    if composition.speller.layout.tones:
        cell = request.cell or Cell(start, end, "", -1)
        start, end = stretches.typed_around(composition, cell)
        if start == end:
            return
        yield from _symbols(composition, cell)
        partly = stretches.partly_in_zhuyin(composition, start, end, cell.end)
    else:
        partly = stretches.partly_in_pinyin(composition, request.shown)
    suffix = "" if request.has_strays(start, end) else " syllables"
    yield from (of_words(words, "partly literal" + suffix, regret) for regret, words in partly)
    regret = stretches.literal_regret(composition, start, end) if composition.reads_latin else inf
    typed = composition.as_typed(start, end)
    # In pinyin, whoever means whole syllables as letters has Enter.
    kind = "literal" + suffix if request.cell or not suffix else "letters"
    if request.cell and len(composition.cells) == 1 and not any(map(str.isalpha, typed)):
        kind = "lone number"  # with no text beside it, the model cannot tell 5/3 from 整
    kind, cost = (kind, regret) if regret < _MOST_REGRET else ("keys", 0.0)
    yield of_text(typed.rstrip() or typed, start, end, kind, cost)


def _symbols(composition: Composition, cell: Cell) -> Iterator[Offer]:
    """The zhuyin on a character's keys. A key of a 26-key layout has several symbols."""
    layout, keys = composition.speller.layout, composition.keys[cell.start : cell.end]
    if not keys.isascii():
        return
    body, mark = keys, ""
    if len(keys) > 1 and keys[-1] in layout.tones:
        body, mark = keys[:-1], layout.tone_mark(keys[-1])
    forms = [form + mark for form in layout.symbols(body)]
    if not forms and layout.keys.issuperset(body):
        forms = [layout.display(keys).strip()]
    # People write ㄚ and ㄎㄧㄤ, but seldom the symbols of an ordinary syllable.
    is_plain = cell.sound >= 0 and tone_of(cell.sound) and not composition.is_loose(cell)
    is_ordinary = is_plain and (len(keys) > 2 or tone_of(cell.sound) > 1)
    for form in forms:
        yield of_text(form, cell.start, cell.end, "spelling" if is_ordinary else "zhuyin")
