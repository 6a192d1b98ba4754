"""The keys that have been typed and not yet committed, and the sentence that they make.

The keys are one string with a character for each position of the lattice. An ASCII character is
a key as typed. Any other is a *token* that stands alone: a whole syllable, or a piece of text.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ime.decoder.lattice import Lattice
from ime.decoder.word import Word, text_of
from ime.dictionary.kept import Kept
from ime.editor.listed import listed_arcs
from ime.model.language import LanguageModel
from ime.model.marks import is_han
from ime.phonetics.arcs import Column, LiteralArc, SyllableArc
from ime.phonetics.literals import LiteralFinder, Surroundings
from ime.phonetics.reader import KeyReader
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.speller import LONGEST_LOOKAHEAD, Speller
from ime.phonetics.syllables import PINYIN, to_pinyin, to_zhuyin

MAX_KEYS = 4000
_LONGEST_RUN = 300
_OTHER_SOUND = 0.5
# Lone surrogates and private use: neither is printable, so no key is one of them.
_ASCII_TEXT = 0xD800
_SOUNDS = (0x100000, 0x100000 + 8 * len(PINYIN))


def sound_token(sound: int) -> str:
    return chr(_SOUNDS[0] + sound)


def text_tokens(text: str) -> str:
    return "".join(chr(_ASCII_TEXT + ord(c)) if c.isascii() else c for c in text)


def sound_of(token: str) -> int | None:
    return ord(token) - _SOUNDS[0] if _SOUNDS[0] <= ord(token) < _SOUNDS[1] else None


def _text_of_token(token: str) -> str:
    return chr(ord(token) - _ASCII_TEXT) if 0 <= ord(token) - _ASCII_TEXT < 128 else token


def is_typed(key: str) -> bool:
    """Whether it is a key, or a token for the very character that was typed."""
    return _text_of_token(key).isascii()


class Cell(NamedTuple):
    """One character of the sentence and the keys behind it. Literal text has sound -1."""

    start: int
    end: int
    text: str
    sound: int


def cells_of(words: Iterable[Word]) -> Iterator[Cell]:
    for word in words:
        if word.reading:
            starts = (word.start, *word.ends)
            yield from map(Cell, starts, word.ends, word.text, word.reading)
        elif len(word.text) == word.end - word.start:
            yield from (Cell(at, at + 1, c, -1) for at, c in enumerate(word.text, word.start))
        else:
            yield Cell(word.start, word.end, word.text, -1)


def cells_of_text(model: LanguageModel, text: str) -> list[Cell]:
    """Text with the likeliest reading of each character that has one."""
    sounds: list[int] = []
    for is_chinese, group in groupby(text, is_han):
        run = "".join(group)
        reading = model.pronunciation.reading(run) if is_chinese else (-1,) * len(run)
        sounds += reading or [(model.pronunciation.reading(each) or (-1,))[0] for each in run]
    return [Cell(i, i + 1, each, sounds[i]) for i, each in enumerate(text)]


def word_of(cells: list[Cell]) -> Word:
    """A word of cells that all have a sound."""
    _, ends, texts, sounds = zip(*cells, strict=True)
    return Word(cells[0].start, cells[-1].end, "".join(texts), sounds, ends)


def words_between(words: Iterable[Word], start: int, end: int) -> list[Word]:
    """The words, or parts of words, whose keys end after one position and by another."""
    found = []
    for word in words:
        if start <= word.start and word.end <= end:
            found.append(word)
        elif start < word.end and word.start < end:
            cells = [cell for cell in cells_of([word]) if start < cell.end <= end]
            if cells:
                literal = Word(cells[0].start, cells[-1].end, "".join(c.text for c in cells))
                found.append(word_of(cells) if word.reading else literal)
    return found


class Composition:
    def __init__(self, lattice: Lattice, speller: Speller, literals: LiteralFinder) -> None:
        self.lattice = lattice
        self.speller = speller
        self.reader = KeyReader(speller, literals)
        self._guess = literals.guess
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
        self.before_pick: tuple[tuple[Word, ...], int] | None = None
        """The picks and the cursor as they were, until something else changes."""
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
        return "".join(_text_of_token(k) if (s := sound_of(k)) is None else spell(s) for k in keys)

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
        before = self.picks, self.cursor
        for word in words:
            kept = (part for pick in self.picks for part in _outside(pick, word.start, word.end))
            self.picks = (*kept, word)
            self.boundaries = frozenset(b for b in self.boundaries if not word.start < b < word.end)
        self._decode(len(self.keys))
        self.before_pick = before

    def undo_pick(self) -> None:
        """Take back all the words of the last pick, and bring back those that it replaced."""
        if self.before_pick:
            self.picks, self.cursor = self.before_pick
            self._decode(len(self.keys))

    def unpick(self, start: int, end: int) -> None:
        self.picks = tuple(part for pick in self.picks for part in _outside(pick, start, end))
        self._decode(len(self.keys))

    def split(self, position: int) -> None:
        self.boundaries |= {position}
        self.picks = tuple(
            part for pick in self.picks for part in _outside(pick, position, position)
        )
        self._decode(len(self.keys))

    def kept(self) -> tuple[Kept, ...]:
        """What a commit teaches about keys chosen as typed."""
        return self.lattice.memory.dynamic.kept.changes(self.keys, self.picks)

    def redecode(self) -> None:
        """After the user's lessons or the lattice have changed."""
        self._decode(0)

    def _decode(self, start: int) -> None:
        learned = self.lattice.memory.dynamic.english
        start = self._first_outdated(start)
        self.reader.truncate(start)
        if self._kept:
            self._kept = {end: length for end, length in self._kept.items() if end <= start}
        columns = [self._column(end, learned) for end in range(start + 1, len(self.keys) + 1)]
        self.preferred, self.before_pick, self.unfinished = [], None, {}
        self.lattice.update(start, columns, self.picks, self.boundaries)

    def _first_outdated(self, start: int) -> int:
        """A few columns before a change may have been read in the light of what followed them."""
        lookaheads, kept = self.reader.lookaheads, self.lattice.memory.dynamic.kept
        # A letter added at the end completes no syllable, and so settles nothing in zhuyin.
        added = self.keys[start:]
        is_appended = len(added) == 1 and start == len(lookaheads) - 1
        is_quiet = is_appended and added.isalpha() and added not in self.speller.layout.tones
        reach = 1 if is_quiet and not kept else LONGEST_LOOKAHEAD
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
            lead = self.as_typed(start - 1, start) if start else self.lattice.context[-2:]
            ahead = self._run_after(end) if end < len(self.keys) else ""
            column = self.reader.read(run, ahead, Surroundings(lead, learned, self.chinese_marks))
            unspellable = self.reader.coverage[-1].unspellable
            if self._guess and (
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
            return Column((), (LiteralArc(1, _text_of_token(key), 0.0),))
        sounds = {**dict.fromkeys(self.other_sounds.get(sound, ()), _OTHER_SOUND), sound: 0.0}
        arcs = tuple(
            SyllableArc(1, syllable_of(each), syllable_of(each), tone_of(each), penalty)
            for each, penalty in sounds.items()
        )
        # No character need have this sound.
        spelled = LiteralArc(1, self.as_typed(end - 1, end), 3 * self.speller.penalties.stray)
        return Column(arcs, (spelled,))


def _outside(pick: Word, start: int, end: int) -> list[Word]:
    """What is left of a pick when the keys between two positions change."""
    if pick.end <= start or pick.start >= end:
        return [pick]
    cells = list(cells_of([pick])) if pick.reading else []
    parts = [c for c in cells if c.end <= start], [c for c in cells if c.start >= end]
    return [word_of(part) for part in parts if part]


def _shifted(places: frozenset[int], start: int, end: int, shift: int, size: int) -> frozenset[int]:
    moved = {p + shift if p >= end else p for p in places if not start < p < end}
    return frozenset(place for place in moved if 0 < place < size)
