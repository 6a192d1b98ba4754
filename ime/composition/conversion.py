"""Converting written syllables, rather than keys."""

from collections.abc import Iterator

from ime.composition.cells import Cell, cells_of
from ime.composition.refinement import refine
from ime.decoder.lattice import Lattice
from ime.decoder.word import text_of
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.model.language import LanguageModel
from ime.phonetics.arcs import LONGEST_SYLLABLE, Column, LiteralArc, SyllableArc
from ime.phonetics.layouts import load_layout
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.speller import Speller
from ime.phonetics.syllables import to_zhuyin
from ime.phonetics.written import Run, split_line
from ime.reranker import Reranker

_UNREADABLE = 60.0
_WRONG_TONE = 14.0
_MOST_COLUMNS = 2000
_REFINED_AT_ONCE = {"zhuyin": 20, "pinyin": 60}
"""Columns: about twenty characters, so that the reranker reaches each with some text after it."""


class Converter:
    """Turns lines of written pinyin or zhuyin into text."""

    def __init__(
        self,
        model: LanguageModel,
        scheme: str,
        memory: Memory | None = None,
        reranker: Reranker | None = None,
    ) -> None:
        self.lattice = Lattice(model, memory or Memory(DynamicDictionary(1, 1)))
        self._scheme, self._reranker = scheme, reranker
        self._speller = Speller(load_layout("pinyin"), abbreviations=False, correct_slips=False)

    def convert(self, line: str) -> str:
        """A long line is decoded in parts, each with the text before it as context."""
        parts: list[str] = []
        columns: list[Column] = []
        for piece in split_line(line, self._scheme):
            columns += self._columns(piece)
            if len(columns) > (_MOST_COLUMNS if isinstance(piece, str) else 5 * _MOST_COLUMNS):
                parts.append(self._decode(columns, "".join(parts[-1:])))
                columns = []
        return "".join(parts) + self._decode(columns, "".join(parts[-1:]))

    def load(self, line: str, context: str = "") -> Lattice:
        pieces = split_line(line, self._scheme)
        self._decode([column for piece in pieces for column in self._columns(piece)], context)
        return self.lattice

    def cells(self, line: str) -> list[Cell]:
        return list(cells_of(self.load(line).best()))

    def _decode(self, columns: list[Column], context: str) -> str:
        self.lattice.reset(context)
        step = _REFINED_AT_ONCE[self._scheme] if self._reranker else _MOST_COLUMNS
        for start in range(0, len(columns) or 1, step):
            self.lattice.update(start, columns[start : start + step])
            if self._reranker and columns:
                refine(self.lattice, self._reranker)
        return text_of(self.lattice.best())

    def _columns(self, piece: int | Run | str) -> Iterator[Column]:
        if isinstance(piece, str):
            yield Column((), (LiteralArc(1, piece, 0.0),))
        elif isinstance(piece, int):
            arc = SyllableArc(1, syllable_of(piece), syllable_of(piece), tone_of(piece), 0.0)
            yield Column(_lenient(arc), (LiteralArc(1, to_zhuyin(piece), _UNREADABLE),))
        else:
            yield from self._run_columns(piece)

    def _run_columns(self, run: Run) -> Iterator[Column]:
        floor = 0
        for end in range(1, len(run.letters) + 1):
            arcs: tuple[SyllableArc, ...] = ()
            for arc in self._speller.arcs(run.letters[max(floor, end - LONGEST_SYLLABLE) : end]):
                marks = [run.marks[at] for at in range(end - arc.length, end) if at in run.marks]
                if len(marks) <= 1:
                    arcs += _lenient(arc._replace(tone=run.tones.get(end, sum(marks))))
            yield Column(arcs, (LiteralArc(1, run.letters[end - 1], _UNREADABLE),))
            floor = end if end in run.tones else floor


def _lenient(arc: SyllableArc) -> tuple[SyllableArc, ...]:
    """Text may give changed tones (ní hǎo), or a tone that no character has."""
    return (arc, arc._replace(tone=0, penalty=arc.penalty + _WRONG_TONE)) if arc.tone else (arc,)
