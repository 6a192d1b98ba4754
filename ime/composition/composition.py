"""The keys that have been typed and not yet committed, and the sentence that they make.

The keys are one string with a character for each position of the lattice. An ASCII character is
a key as typed. Any other is a *token* that stands alone: a whole syllable, or a piece of text.
"""

from functools import cache, partial
from itertools import groupby
from typing import Any

from ime.composition.cells import Cell, cells_of, word_of
from ime.composition.latin.arcs import listed_arcs
from ime.composition.tokens import sound_of, sound_token, text_of_token, text_tokens
from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.dictionary.kept import Kept
from ime.model.spoken import has_character
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.coverage import LONGEST_LOOKAHEAD, Surroundings
from ime.phonetics.literals import LiteralFinder
from ime.phonetics.reader import KeyReader
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.speller import Speller
from ime.phonetics.syllables import to_pinyin, to_zhuyin

MAX_KEYS = 4000
_LONGEST_RUN = 300
_OTHER_SOUND = 0.5
_SENTENCES = 8
_LEAD = 8
"""Characters of context that can bear on the first keys, as 1080 does on p."""


class Composition:
    """The uncommitted keys, the cursor among them, and what the user has picked for them."""

    def __init__(self, lattice: Lattice, speller: Speller, literals: LiteralFinder) -> None:
        self.lattice = lattice
        self.speller = speller
        self.reader = KeyReader(speller, literals)
        self._has_character = cache(partial(has_character, lattice.model))
        self.reads_latin = literals.guess
        """Whether keys may be taken for English or numbers without a switch of mode."""
        self.chinese_marks = True
        """Whether a mark among the keys that proves to be punctuation is shown as Chinese."""
        self.clear(lattice.context)

    def clear(self, context: str) -> None:
        self.keys = ""
        self.cursor = 0
        self.picks: tuple[Word, ...] = ()
        """In the order in which they were made."""
        self.fences: frozenset[int] = frozenset()
        """Positions that no syllable runs across, so that an edit cannot disturb its neighbours."""
        self.boundaries: frozenset[int] = frozenset()
        """Positions that no word runs across."""
        self.preferred: list[Word] = []
        """If not empty, it stands in for the decoder's sentence until the next change."""
        self.unfinished: dict[int, int] = {}
        """The answers of `preedit.unfinished` since the last change, by cursor."""
        self.other_sounds: dict[int, tuple[int, ...]] = {}
        """By a token's sound, what else it may be: reconverted text can have been read any way."""
        self._kept: dict[int, int] = {}
        """By position, how many keys before it the user is known to keep as typed."""
        self.reader.truncate(0)
        self.lattice.reset(context)

    @property
    def words(self) -> list[Word]:
        return self.preferred or self.lattice.best()

    @property
    def text(self) -> str:
        return text_of(self.words)

    @property
    def cells(self) -> list[Cell]:
        return list(cells_of(self.words))

    @property
    def at_end(self) -> bool:
        return self.cursor == len(self.keys)

    def previous_cell(self) -> int:
        """The position one character before the cursor."""
        return max((c.start for c in self.cells if c.start < self.cursor), default=0)

    def next_cell(self) -> int:
        """The position one character after the cursor."""
        return min((c.end for c in self.cells if c.end > self.cursor), default=self.cursor)

    def run_before(self, end: int) -> str:
        """The keys typed in a row up to a position, back to a token or a fence."""
        start = max(0, end - _LONGEST_RUN)
        for fence in self.fences:
            if start < fence < end:
                start = fence
        run = self.keys[start:end]
        if not run.isascii():
            start = len(run)
            while start and run[start - 1].isascii():
                start -= 1
            return run[start:]
        return run

    def _run_after(self, start: int) -> str:
        """The next few keys of the same run."""
        end = start
        stop = min(len(self.keys), start + LONGEST_LOOKAHEAD)
        while end < stop and end not in self.fences and self.keys[end].isascii():
            end += 1
        return self.keys[start:end]

    def is_loose(self, cell: Cell) -> bool:
        """Whether a character is read from an initial, a slip or the like."""
        keys = self.keys[cell.start : cell.end]
        if cell.sound < 0 or not keys.isascii():
            return False
        return not self.speller.spells(keys, syllable_of(cell.sound))

    def as_typed(self, start: int, end: int) -> str:
        keys = self.keys[start:end]
        if keys.isascii():
            return keys
        spell = to_zhuyin if self.speller.layout.scheme == "zhuyin" else to_pinyin
        return "".join(text_of_token(k) if (s := sound_of(k)) is None else spell(s) for k in keys)

    def replace(self, start: int, end: int, keys: str, fence: bool = False) -> None:
        """Put keys in place of others, and the cursor after them."""
        shift = len(keys) - (end - start)
        self.keys = self.keys[:start] + keys + self.keys[end:]
        self.cursor = start + len(keys)
        if self.picks:
            self.picks = tuple(
                part.moved(shift if part.start >= end else 0)
                for pick in self.picks
                for part in _outside(pick, start, end)
            )
        if self.fences or self.boundaries or fence:
            self.fences = _shifted(self.fences, start, end, shift, len(self.keys))
            self.boundaries = _shifted(self.boundaries, start, end, shift, len(self.keys))
            if fence and 0 < self.cursor < len(self.keys):
                self.fences |= {self.cursor}
        if verdict := self.lattice.verdict:
            self.lattice.set_verdict(
                {
                    (at + shift * (at > end), text): gain
                    for (at, text), gain in verdict.items()
                    if not start < at <= end
                }
            )
        self._decode(start)

    def take(self, cells: list[Cell]) -> None:
        """Become these characters, each held as a whole syllable so that it can be chosen again."""
        self.clear(self.lattice.context)
        picks = []
        for is_text, group in groupby(cells, lambda cell: cell.sound < 0):
            run = list(group)
            if is_text:
                self.keys += text_tokens("".join(cell.text for cell in run))
                continue
            numbered = enumerate(run, len(self.keys))
            picks.append(word_of([cell._replace(start=at, end=at + 1) for at, cell in numbered]))
            self.keys += "".join(sound_token(cell.sound) for cell in run)
        self.picks, self.cursor = tuple(picks), len(self.keys)

    def pick(self, *words: Word) -> None:
        for word in words:
            kept = (part for pick in self.picks for part in _outside(pick, word.start, word.end))
            self.picks = (*kept, word)
            self.boundaries = frozenset(b for b in self.boundaries if not word.start < b < word.end)
        self._decode(len(self.keys))

    def set_picks(self, picks: tuple[Word, ...]) -> None:
        self.picks = picks
        self._decode(len(self.keys))

    def unpick(self, start: int, end: int) -> None:
        self.set_picks(tuple(part for pick in self.picks for part in _outside(pick, start, end)))

    def split(self, position: int) -> None:
        self.boundaries |= {position}
        self.unpick(position, position)

    def kept(self) -> tuple[Kept, ...]:
        """What a commit teaches about keys chosen as typed."""
        return self.lattice.memory.dynamic.kept.changes(self.keys, self.picks)

    def redecode(self) -> None:
        """After the user's lessons or the lattice have changed."""
        self._decode(0)

    def save(self) -> list[object]:
        """All that `restore` needs, in types that JSON has."""
        limits = sorted(self.fences), sorted(self.boundaries)
        text = self.text if self.keys else ""
        others = [*self.other_sounds.items()]
        verdict = [(*key, gain) for key, gain in self.lattice.verdict.items()]
        marks = self.chinese_marks
        return [self.keys, text, self.cursor, self.picks, *limits, others, marks, *verdict]

    def restore(self, saved: list[Any]) -> None:
        """Raises ValueError if a position lies outside the keys."""
        keys, text, cursor, picks, fences, boundaries, others, chinese_marks, *verdict = saved
        self.keys, self.cursor, self.picks = keys, cursor, restored_words(picks, len(keys))
        positions = [cursor, *fences, *boundaries, *(at - 1 for at, _, _ in verdict)]
        if len(keys) > 2 * MAX_KEYS or not all(0 <= each <= len(keys) for each in positions):
            raise ValueError
        self.fences, self.boundaries = frozenset(fences), frozenset(boundaries)
        self.other_sounds = {sound: tuple(sounds) for sound, sounds in others}
        self.chinese_marks = bool(chinese_marks)
        self.lattice.set_verdict({(at, str(each)): float(gain) for at, each, gain in verdict})
        self.redecode()
        if keys and self.text != text:
            # The lessons may differ in this process, yet Enter must commit what the user sees.
            sentences = self.lattice.sentences(_SENTENCES)
            self.preferred = next((each.words for each in sentences if each.text == text), [])

    def _decode(self, start: int) -> None:
        learned = self.lattice.memory.dynamic.english
        respelled = self._respelled(start)
        start = self._first_outdated(start)
        self.reader.truncate(start)
        if self._kept:
            self._kept = {end: length for end, length in self._kept.items() if end <= start}
        columns = [self._column(end, learned) for end in range(start + 1, len(self.keys) + 1)]
        if self.lattice.memory.has_literals:
            self._add_own_mixed_words(start, columns)
        self.preferred, self.unfinished = [], {}
        if respelled and respelled[0] == start:
            start, columns = start - 1, [respelled[1], *columns]
        self.lattice.update(start, columns, self.picks, self.boundaries)

    def _respelled(self, start: int) -> tuple[int, Column] | None:
        """A key added to pinyin changes only the syllables of the column before, if any."""
        if self.speller.layout.tones or not 0 < start == len(self.lattice.columns):
            return None
        if start == len(self.keys) or not "a" <= self.keys[start - 1] <= "z":
            return None
        old = self.lattice.columns[-1]
        syllables = self.reader.respell(self.run_before(start), self._run_after(start))
        return None if syllables == old.syllables else (start, Column(syllables, old.literals))

    def _add_own_mixed_words(self, start: int, columns: list[Column]) -> None:
        """Such as 双11. `columns` are the new ones, which follow `start`."""

        def syllables(end: int) -> tuple[SyllableArc, ...]:
            column = columns[end - start - 1] if end > start else self.lattice.columns[end - 1]
            return column.syllables

        for index, column in enumerate(columns):
            if arcs := self.lattice.memory.literal_arcs(self.keys, start + index + 1, syllables):
                columns[index] = Column(column.syllables, column.literals + arcs)

    def _first_outdated(self, start: int) -> int:
        """A few columns before a change may have been read in the light of what followed them."""
        lookaheads, kept = self.reader.lookaheads, self.lattice.memory.dynamic.kept
        is_appended = start == len(self.keys) - 1 == len(lookaheads) - 1
        reach = LONGEST_LOOKAHEAD
        if is_appended and not kept:
            reach = self.speller.reach(self.run_before(start + 1))
        for end in range(max(1, start - reach + 1), start + 1):
            if lookaheads[end] is not None:
                lookahead = self.speller.lookahead(self.run_before(end), self._run_after(end))
                if lookahead != lookaheads[end]:
                    return end - 1
            if kept or self._kept:
                length = kept.length_before(self.keys, end)
                if length != self._kept.get(end, 0):
                    return end - 1
        return start

    def _column(self, end: int, learned: dict[str, int]) -> Column:
        key = self.keys[end - 1]
        if key.isascii():
            run = self.run_before(end)
            start = end - len(run)
            lead = self.as_typed(start - 1, start) if start else self.lattice.context[-_LEAD:]
            ahead = self._run_after(end) if end < len(self.keys) else ""
            around = Surroundings(lead, learned, self.chinese_marks, self._has_character)
            column = self.reader.read(run, ahead, around)
            unspellable = self.reader.coverage[-1].unspellable
            if self.reads_latin and (
                listed := listed_arcs(run, self.speller, self.lattice, unspellable)
            ):
                column = Column(column.syllables, column.literals + listed)
            choices = self.lattice.memory.dynamic.kept
            if choices and (length := choices.length_before(self.keys, end)):
                self._kept[end] = length
                text = self.keys[end - length : end].rstrip()
                kept = LiteralArc(length, text, self.speller.penalties.kept)
                return column._replace(literals=(kept, *column.literals))
            return column
        self.reader.skip()
        sound = sound_of(key)
        if sound is None:
            return Column((), (LiteralArc(1, text_of_token(key), 0.0),))
        sounds = {**dict.fromkeys(self.other_sounds.get(sound, ()), _OTHER_SOUND), sound: 0.0}
        arcs = tuple(
            SyllableArc(1, syllable_of(each), syllable_of(each), tone_of(each), penalty)
            for each, penalty in sounds.items()
        )
        # No character need have this sound.
        spelled = LiteralArc(1, self.as_typed(end - 1, end), 3 * self.speller.penalties.stray)
        return Column(arcs, (spelled,))


def restored_words(saved: list[Any], size: int) -> tuple[Word, ...]:
    """Words that have been through JSON. Raises ValueError if one lies outside `size` keys."""
    words = tuple(
        Word(s, e, text, tuple(sounds), tuple(ends)) for s, e, text, sounds, ends in saved
    )
    if not all(0 <= each <= size for word in words for each in (word.start, word.end, *word.ends)):
        raise ValueError
    return words


def _outside(pick: Word, start: int, end: int) -> list[Word]:
    """What is left of a pick when the keys between two positions change."""
    if pick.end <= start or pick.start >= end:
        return [pick]
    cells = list(cells_of([pick])) if pick.reading else []
    parts = [c for c in cells if c.end <= start], [c for c in cells if c.start >= end]
    return [word_of(part) for part in parts if part]


def _shifted(old: frozenset[int], start: int, end: int, shift: int, size: int) -> frozenset[int]:
    moved = {p + shift if p >= end else p for p in old if not start < p < end}
    return frozenset(position for position in moved if 0 < position < size)
