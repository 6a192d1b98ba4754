"""Which stretches of a commit become words: those picked, and names put together from pieces."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from ime.decoder.word import Word
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import Clause
from ime.learning.correction import clause_of, located
from ime.model.language import LanguageModel
from ime.model.persons import NAME_UNIT, NO_NAME, PARTS
from ime.model.vocabulary import PRIOR_UNIT, Vocabulary
from ime.phonetics.syllables import Reading

LONGEST_NAME = 8
_LONGEST_PERSON = 4
_LONGEST_PHRASE = 9
_MOST_WORDS = 4
# Costs out of context. No piece of a name is an everyday word, and one was taught or is rare.
_EVERYDAY = 6.0
_UNCOMMON = 7.5
_UNUSUAL = 8.5
_RARE = 11.0
_PERSON = 6.0
"""The cost of a person being named at all."""


class Piece(NamedTuple):
    """A whole commit that is short enough to be part of a name."""

    text: str
    reading: Reading
    costs: tuple[float, ...]
    """Of each word. One that the user taught counts as rare."""


def _cost(vocabulary: Vocabulary, text: str) -> float:
    """The lexicon lists some phrases, such as 我要找. They count as their everyday first word."""
    if len(text) > 1 and (first := _cost(vocabulary, text[0])) < _EVERYDAY:
        return first
    word = vocabulary.find(text)
    return PRIOR_UNIT * vocabulary.priors[word] if word >= 0 else _RARE


def _strays(vocabulary: Vocabulary, words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """A name in a sentence falls apart into a few unusual characters, one of them rare."""
    costs = [
        _cost(vocabulary, word.text) if len(word.text) == 1 else 0.0
        for word in words
        for _ in word.text
    ]
    for _, group in groupby(range(len(costs)), lambda index: costs[index] >= _UNUSUAL):
        run = list(group)
        if len(run) <= _LONGEST_PERSON and max(costs[index] for index in run) >= _RARE:
            yield run[0], run[-1] + 1


class Naming:
    """Finds the words and names in one run of Chinese, given which characters were `changed`."""

    def __init__(
        self,
        model: LanguageModel,
        words: Sequence[Word],
        picks: Sequence[Word],
        changed: set[int],
    ) -> None:
        self._model, vocabulary = model, model.vocabulary
        self._clause = clause_of(words)
        self._bounds = {0, *accumulate(len(word.text) for word in words)}
        self._changed = changed
        ends = [end for end, _ in located(words)]
        self._picks = [
            (ends.index(pick.end) + 1 - len(pick.text), ends.index(pick.end) + 1)
            for pick in sorted(picks)
            if pick.reading and pick.end in ends
        ]
        is_short = len(ends) <= LONGEST_NAME
        self._strays = list(_strays(vocabulary, words)) if changed else []
        self._costs = [_cost(vocabulary, word.text) for word in words] if is_short else []

    def _is_changed(self, span: tuple[int, int]) -> bool:
        return not self._changed.isdisjoint(range(*span))

    def _is_uncommon(self) -> bool:
        return sum(self._costs) >= _UNCOMMON * len(self._costs)

    def phrases(self) -> tuple[tuple[int, int], ...]:
        """Each corrected word, and each short run of characters picked one by one."""
        spans: list[tuple[int, int]] = []
        singles = False
        for first, last in self._picks:
            is_single = last - first == 1
            if is_single and singles and spans[-1][1] == first:
                first = spans.pop()[0] if last - spans[-1][0] <= _LONGEST_PERSON else first
            spans.append((first, last))
            singles = is_single
        spans += self._strays
        spans = [s for s in spans if 2 <= s[1] - s[0] <= _LONGEST_PHRASE and self._is_changed(s)]
        # A name typed by itself, in which perhaps just one character was wrong.
        size = len(self._clause.text)
        is_person = 2 <= size == len(self._costs) <= _LONGEST_PERSON and bool(self._changed)
        if (is_person and self._is_uncommon()) or (0, size) in self._corrected_runs():
            spans.append((0, size))
        return tuple(dict.fromkeys([*spans, *self._persons()]))

    def _persons(self) -> list[tuple[int, int]]:
        """The corrected words in a row that are likelier as a surname and a given name, if any."""
        vocabulary, persons = self._model.vocabulary, self._model.sections.get("persons", b"")
        found = []
        for first in sorted(self._bounds) if len(persons) else ():
            for last in self._bounds & {first + 2, first + 3}:
                if self._is_changed((first, last)):
                    tokens = vocabulary.tokens(self._clause.text[first:last])
                    parts = [persons[PARTS * token + part] for part, token in enumerate(tokens)]
                    as_words = self._model.cost_as_words(self._clause.text[first:last])
                    lead = as_words - NAME_UNIT * sum(parts) - _PERSON
                    if NO_NAME not in parts and lead > 0:
                        found.append((last - first, lead, (first, last)))
        return [max(found)[2]] if found else []

    def names(self) -> list[tuple[int, int]]:
        """The `phrases` that are a person's name, or long and rare enough to be another name."""
        vocabulary, persons = self._model.vocabulary, self._persons()
        others = (
            (first, last)
            for first, last in self.phrases()
            if last - first > 2 and _cost(vocabulary, self._clause.text[first:last]) >= _RARE
        )
        return persons or list(others)

    def _corrected_runs(self) -> Iterator[tuple[int, int]]:
        """Two or more corrections in a row."""
        runs: list[list[tuple[int, int]]] = []
        for span in filter(self._is_changed, self._picks):
            if runs and runs[-1][-1][1] == span[0]:
                runs[-1].append(span)
            else:
                runs.append([span])
        spans = ((run[0][0], run[-1][1]) for run in runs if len(run) > 1)
        return (span for span in spans if span[1] - span[0] <= LONGEST_NAME)

    def piece(self, dynamic: DynamicDictionary) -> Piece | None:
        if not self._costs:
            return None
        text, reading = self._clause[:2]
        is_taught = bool(self._changed) or dynamic.phrases.has(text, reading)
        if is_taught and len(text) <= _LONGEST_PERSON and self._is_uncommon():
            return Piece(text, reading, (_RARE,) * len(self._costs))
        return Piece(text, reading, tuple(self._costs))

    def proposals(self, pieces: Sequence[Piece]) -> Iterator[str]:
        """What may be a name. `pieces` end with this clause's, if it is the whole commit."""
        yield from (self._clause.text[first:last] for first, last in self._corrected_runs())
        for start in range(len(pieces)):
            text = "".join(piece.text for piece in pieces[start:])
            costs = [cost for piece in pieces[start:] for cost in piece.costs]
            least = _UNCOMMON
            if start == len(pieces) - 1:  # one commit by itself is more often just a short clause
                costs, least = self._costs, _UNUSUAL
            is_name = 1 < len(costs) <= _MOST_WORDS and min(costs) >= least and max(costs) >= _RARE
            if is_name and len(text) <= LONGEST_NAME:
                yield text

    def confirmed(self, dynamic: DynamicDictionary, before: Sequence[Piece]) -> Iterator[Clause]:
        """The proposed names that come again here, each as a clause that only makes it a word."""
        text = "".join(piece.text for piece in before) + self._clause.text
        reading = (*(sound for piece in before for sound in piece.reading), *self._clause.reading)
        found: dict[str, Reading] = {}
        for end in range(len(text) - len(self._clause.text) + 1, len(text) + 1):
            for start in range(max(0, end - LONGEST_NAME), end - 1):
                if dynamic.was_proposed(text[start:end]):
                    found[text[start:end]] = reading[start:end]
        for name, sounds in found.items():
            if not dynamic.phrases.has(name, sounds):
                yield Clause(name, sounds, 0, phrases=((0, len(name)),))
