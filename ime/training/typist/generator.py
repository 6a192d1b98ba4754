"""A simulated typist, who types set-aside text with the habits of `habits.py`."""

import random
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ime.model.language import LanguageModel
from ime.model.marks import HAN
from ime.phonetics.layouts import layout_names, load_layout
from ime.phonetics.numbers import NO_SOUND
from ime.phonetics.penalties import family_of
from ime.phonetics.speller import SEPARATOR
from ime.training.typist import habits
from ime.training.typist.hands import Hands, Keyboard, Stroke

_LITERAL = r"[A-Za-z][A-Za-z0-9]*(?:[._-][A-Za-z0-9]+)*|[0-9]+(?:[.:/-][0-9]+)*%?[A-Za-z]*"
_CLAUSE = re.compile(rf"(?<![!-~])(?:[{HAN}]|(?>{_LITERAL}))++(?![!-~])")
_PIECES = re.compile(rf"[{HAN}]+|[^{HAN}]+")
_LITERAL_HABITS = {
    "number": re.compile(rf"(?<![A-Za-z0-9._-])[0-9][0-9.:/%-]*(?![^{HAN}])"),
    "unit": re.compile(rf"(?<![A-Za-z0-9._-])[0-9.]+[A-Za-z]{{1,4}}(?![^{HAN}])"),
    "word": re.compile(rf"(?<![^{HAN}])[A-Za-z][!-~]*"),
}
_LONGEST_CLAUSE = 20
_CONTEXT = 40
_PATIENCE = 400
"""Clauses tried for each composition, before a habit counts as one that the text never allows."""


class Typed(NamedTuple):
    """One composition: what was meant, and how it was typed."""

    habit: str
    layout: str
    context: str
    strokes: tuple[Stroke, ...]

    @property
    def keys(self) -> str:
        return "".join([stroke.keys for stroke in self.strokes])

    @property
    def text(self) -> str:
        return "".join([stroke.text for stroke in self.strokes])


class Clause(NamedTuple):
    """A run of characters, numbers and Latin words, with the text before it."""

    context: str
    text: str


def clauses_of(texts: Iterable[str]) -> list[list[Clause]]:
    """The distinct clauses of each text. A lone X stands for removed code in the corpus."""
    return [
        list(
            {
                found[0]: Clause(text[max(0, found.start() - _CONTEXT) : found.start()], found[0])
                for found in _CLAUSE.finditer(text)
                if len(found[0]) <= _LONGEST_CLAUSE and not found[0].isascii()
                if "X" not in _PIECES.findall(found[0])
            }.values()
        )
        for text in texts
    ]


class Typist:
    """Makes compositions for a family of layouts. The same seed gives the same ones."""

    def __init__(
        self, model: LanguageModel, family: str, sources: Sequence[Sequence[Clause]], seed: int = 0
    ) -> None:
        self._model = model
        self._chance = random.Random(seed)
        self._sources = sources
        layouts = [load_layout(name) for name in layout_names()]
        self._keyboards = [Keyboard(each) for each in layouts if family_of(each) == family]
        self._main = Keyboard(load_layout(habits.MAIN_LAYOUTS[family]))
        self._zhuyin = family == "zhuyin"

    def compositions(self, habit: str, count: int) -> Iterator[Typed]:
        """So many with one habit, drawn from each source in turn."""
        chance, pattern = self._chance, _LITERAL_HABITS.get(habit)
        fits: Callable[[str], object] = pattern.search if pattern else _is_chinese
        sources = [[clause for clause in each if fits(clause.text)] for each in self._sources]
        # A source with few such clauses would otherwise give the same ones again and again.
        weights = [len(each) ** 0.5 for each in sources]
        for _ in range(count * _PATIENCE if any(sources) else 0):
            clause = chance.choice(chance.choices(sources, weights)[0])
            is_main = chance.random() < habits.MAIN_SHARE
            keyboard = self._main if is_main else chance.choice(self._keyboards)
            if typed := self._type(clause, habit, keyboard):
                yield typed
                if not (count := count - 1):
                    return

    def _type(self, clause: Clause, habit: str, keyboard: Keyboard) -> Typed | None:
        chance, words = self._chance, self._words(clause.text, keyboard)
        if not words:
            return None
        start, end = 0, len(words)
        if chance.random() >= habits.WHOLE_CLAUSES[keyboard.layout.scheme]:
            start = chance.randrange(len(words))
            end = start + chance.randint(1, 3)
        context = clause.context * (chance.random() >= habits.NO_CONTEXT or start > 0)
        context += "".join(stroke.text for word in words[:start] for stroke in word)
        strokes = [stroke for word in words[start:end] for stroke in word]
        if habit not in _LITERAL_HABITS:
            changed = Hands(keyboard, self._model, chance).apply(habit, strokes)
        elif _LITERAL_HABITS[habit].search("".join(stroke.text for stroke in strokes)):
            context, changed = self._with_literals(context, strokes, habit)
        else:
            return None
        if not changed:
            return None
        if not keyboard.layout.labels:
            changed = _separated(changed)
        return Typed(habit, keyboard.layout.name, context, tuple(changed))

    def _words(self, text: str, keyboard: Keyboard) -> list[list[Stroke]]:
        """Nothing, if a character cannot be typed."""
        vocabulary, words = self._model.vocabulary, []
        for piece in _PIECES.findall(text):
            if piece.isascii():
                words.append([Stroke(piece, piece)])
                continue
            sounds = self._model.pronunciation.reading(piece)
            if not sounds or not all(map(keyboard.can_type, sounds)):
                return []
            strokes = [Stroke(c, keyboard.keys(s), s) for c, s in zip(piece, sounds, strict=True)]
            for word in vocabulary.segment(vocabulary.tokens(piece)):
                size = len(vocabulary.text(word))
                words.append(strokes[:size])
                del strokes[:size]
        return words

    def _with_literals(
        self, context: str, strokes: list[Stroke], habit: str
    ) -> tuple[str, list[Stroke]]:
        """In pinyin a digit is committed at once, so the composition starts after a number."""
        chance = self._chance
        typed: list[Stroke] = []
        for stroke in strokes:
            text = stroke.text
            if stroke.sound != NO_SOUND:
                typed.append(stroke)
                continue
            if chance.random() < habits.SMALL_LETTERS:
                text = text.lower()
            if self._zhuyin:
                text += " " * (text[-1].isalpha() and chance.random() < habits.SPACED_WORDS)
            elif text[0].isdigit():
                letters = text.lstrip("0123456789.:/%-")
                context += "".join(each.text for each in typed) + text.removesuffix(letters)
                text, typed = letters, []
            typed += [Stroke(text, text)] if text else []
        has_literal = any(stroke.sound == NO_SOUND for stroke in typed)
        return context, typed if has_literal and (len(typed) > 1 or habit != "number") else []


def _is_chinese(text: str) -> bool:
    return not re.search("[!-~]", text)


def _separated(strokes: list[Stroke]) -> list[Stroke]:
    """Full pinyin has an apostrophe before a syllable that starts with a, o or e."""
    following = [each.sound != NO_SOUND and each.keys[0] in "aoe" for each in strokes[1:]]
    return [
        stroke._replace(keys=stroke.keys + SEPARATOR * (needs and stroke.sound != NO_SOUND))
        for stroke, needs in zip(strokes, [*following, False], strict=True)
    ]
