"""Taking committed text back into the composition, with its keys if they are known."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from ime.composition.cells import Cell, cells_of, cells_of_text, word_of
from ime.composition.composition import MAX_KEYS, Composition
from ime.composition.tokens import sound_token, text_tokens
from ime.decoder.word import Word, text_of
from ime.dictionary.forgetting import pieces_of
from ime.dictionary.lesson import Clause
from ime.errors import ModelError
from ime.learning.knowledge import Knowledge
from ime.lookup.characters import characters
from ime.model.language import LanguageModel
from ime.model.marks import is_han
from ime.phonetics.sounds import ANY_TONE, with_tone

COMPARED = 6
"""Characters of context that tell two places with the same text apart."""


class Commit(NamedTuple):
    """A composition as it was committed."""

    keys: str
    layout: str
    words: tuple[Word, ...]
    context: str
    """The last `COMPARED` characters before it."""
    lesson: str | None


class Reconversion(NamedTuple):
    """Committed text that is being chosen again, and the lessons that it first taught."""

    text: str
    was_learned: bool
    """Whether all its Chinese is in lessons already."""
    lessons: Sequence[tuple[str, str, Sequence[int]]]
    """Each lesson's id, the text of its commit, and the offsets there of what is reconverted."""

    def unlearn(self, knowledge: Knowledge) -> None:
        """Take the text out of those lessons, and spare the rest of them."""
        for name, text, gone in self.lessons:
            if not (lesson := knowledge.lesson(name)):
                continue
            knowledge.undo(name)
            start = 0
            clauses: list[Clause] = []
            lost_texts = set()
            for clause in (clause for clause in lesson.clauses if clause.times):
                start = text.find(clause.text, start)
                if lost := {index for index in range(len(clause.text)) if start + index in gone}:
                    lost_texts.add(clause.text)
                    clauses += pieces_of(clause, lost)
                start += len(clause.text)
            if len(lost_texts) < sum(bool(clause.times) for clause in lesson.clauses):
                clauses += (clause for clause in lesson.clauses if clause.text not in lost_texts)
            rest = lesson._replace(clauses=tuple(clauses), shortcuts=(), names=())
            if not rest.is_empty:
                knowledge.learn(rest)


class _Source(NamedTuple):
    """Where a character was typed."""

    commit: Commit
    cell: Cell
    offset: int
    """Its index in the text of the commit."""


def reconvert(
    composition: Composition, recent: Sequence[Commit], text: str, cursor: int
) -> Reconversion:
    """Make the text the composition, with the cursor at this index in it."""
    origins = _Origins(text, recent, composition.lattice.context)
    ends = origins.compose(composition)
    composition.redecode()
    composition.cursor = [0, *ends][min(max(cursor, 0), len(text))]
    lessons = [
        (commit.lesson, text_of(commit.words), [source.offset for source in group])
        for commit, group in groupby(reversed(origins.replaced), lambda source: source.commit)
        if commit.lesson
    ]
    learned = sum(len(offsets) for _, _, offsets in lessons)
    return Reconversion(text, learned == sum(map(is_han, text)), lessons)


class _Origins:
    """Which recent commit each character of a text came from."""

    def __init__(self, text: str, recent: Sequence[Commit], context: str) -> None:
        self.text = text
        self._sources: dict[int, _Source] = {}
        """By index in the text."""
        self.replaced: list[_Source] = []
        """Those that surely are this very text, and not just the same characters."""
        self._trace(recent, context)

    def _trace(self, recent: Sequence[Commit], context: str) -> None:
        """Match the longest stretches, each where the text before it agrees or else the newest."""
        commits = [(commit, text_of(commit.words)) for commit in reversed(recent)]
        index = 0
        while index < len(self.text):
            before = (context + self.text[:index])[-COMPARED:]
            matches = list(_matches(commits, self.text[index:], before))
            is_sure, length, offset, commit = max(
                matches, key=lambda match: match[:2], default=(False, 1, 0, None)
            )
            if commit and (is_sure or length > 1):
                for source in _sources(commit):
                    if offset <= source.offset < offset + length:
                        self._sources[index + source.offset - offset] = source
                        self.replaced += [source] * is_sure
                commits = [each for each in commits if each[0] is not commit or not is_sure]
            index += length

    def _cells(self, model: LanguageModel) -> list[Cell]:
        """Where every character's keys are known, no readings need be looked up."""
        if len(self._sources) == sum(map(is_han, self.text)):
            return [Cell(0, 0, character, -1) for character in self.text]
        return cells_of_text(model, self.text)

    def compose(self, composition: Composition) -> list[int]:
        """Returns where the keys of each character end."""
        composition.clear(composition.lattice.context)
        layout, model = composition.speller.layout, composition.lattice.model
        keys, cells, fences = "", [], set()
        for index, cell in enumerate(self._cells(model)):
            source, earlier = self._sources.get(index), self._sources.get(index - 1)
            if source:
                sound = source.cell.sound
                typed = source.commit.keys[source.cell.start : source.cell.end]
                has_room = len(keys) + len(typed) + len(self.text) - index <= MAX_KEYS
                is_usable = source.commit.layout == layout.name and has_room
                if not earlier or earlier.commit is not source.commit:
                    fences.add(len(keys))
            else:
                sounds = _every_sound(cell, model.script)
                sound, typed, is_usable = [*sounds, -1][0], "", False
                if layout.scheme == "pinyin":
                    sounds = [with_tone(each, ANY_TONE) for each in sounds]
                if others := tuple(each for each in dict.fromkeys(sounds) if each != sounds[0]):
                    composition.other_sounds[sounds[0]] = others
            if not is_usable and sound >= 0:
                sound = with_tone(sound, ANY_TONE) if layout.scheme == "pinyin" else sound
                typed = sound_token(sound)
            typed = typed or text_tokens(cell.text)
            cells.append(Cell(len(keys), len(keys) + len(typed), cell.text, sound))
            keys += typed
        runs = groupby(cells, lambda cell: cell.sound >= 0)
        composition.picks = tuple(word_of(list(run)) for is_chinese, run in runs if is_chinese)
        composition.keys, composition.fences = keys, frozenset(fences - {0})
        return [cell.end for cell in cells]


def _matches(
    commits: list[tuple[Commit, str]], text: str, before: str
) -> Iterator[tuple[bool, int, int, Commit]]:
    """Whether it is surely the same place, the length, the offset in the commit, the commit."""
    for commit, committed in commits:
        offset = committed.find(text[0])
        while offset >= 0:
            length, limit = 1, min(len(text), len(committed) - offset)
            while length < limit and committed[offset + length] == text[length]:
                length += 1
            agrees = (commit.context + committed[:offset])[-COMPARED:] == before
            is_whole = length == len(committed) and (length > 1 or len(text) == 1)
            yield (agrees and length == limit) or is_whole, length, offset, commit
            offset = committed.find(text[0], offset + length)


def _sources(commit: Commit) -> Iterator[_Source]:
    offset = 0
    for cell in cells_of(commit.words):
        if cell.sound >= 0:
            yield _Source(commit, cell, offset)
        offset += len(cell.text)


def _every_sound(cell: Cell, script: str) -> list[int]:
    """The likeliest here first."""
    sounds = [cell.sound] if cell.sound >= 0 else []
    with suppress(ModelError):  # `ime doctor` reports a damaged table
        sounds += characters().readings(cell.text, script) if is_han(cell.text) else []
    return sounds
