"""Whole names: the exception dictionary first, then a method for the other words."""

import heapq
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

from ime.errors import ImeError
from ime.i18n import tr
from ime.lookup.names import names
from ime.paths import MODELS
from ime.plugins.names import words
from ime.plugins.names.exceptions import SCRIPT_OF, Exceptions, key_of
from ime.plugins.names.model import ANY, Model
from ime.plugins.names.pairs import name_problem
from ime.plugins.names.table import clean

TARGETS = ("ru", "zh", "zh-Hant")

Method = Callable[[str], Sequence[tuple[str, float]]]
"""A word in lower case -> its variants and their costs, the best first."""

_TARGET_NAMES = {"zh-hans": "zh", "zh-cn": "zh", "zh-tw": "zh-Hant", "zh-hant": "zh-Hant"}
_ANY_NAMES = ("", "persons", "western")
# Nats by which an exception beats the best variant: few enough to let that one be listed too.
_EXCEPTION_GAIN = 2.0
_KNOWN_WORD_GAIN = 2.0  # nats
_LONGEST_ENTRY = 6  # words


class Transcription(NamedTuple):
    """The variants of a whole name, the best first."""

    variants: list[str]
    unread: list[str]
    """Words that the method could not read, and that stand as they were."""


def target_named(name: str) -> str:
    name = name.lower().replace("_", "-")
    return _TARGET_NAMES.get(name, name)


def source_named(name: str | None) -> str:
    return ANY if name is None or name.lower() in _ANY_NAMES else name.lower()


def model_for(target: str) -> Model:
    if target not in TARGETS:
        raise ImeError(
            tr(
                "there is no model into {target!r}, only into {targets}",
                target=target,
                targets=", ".join(TARGETS),
            )
        )
    return _open(target.partition("-")[0])


@cache
def _open(family: str) -> Model:
    return Model(MODELS / "names" / f"{family}.model")


def ranking(source: str, target: str) -> Method:
    model = model_for(target)
    if source not in model.languages:
        known = ", ".join(language for language in model.languages if language != ANY)
        raise ImeError(
            tr(
                "there is no model from {source!r} into {target}, only from {known}; leave out "
                "--from for a name of any origin",
                source=source,
                target=target,
                known=known,
            )
        )
    method = partial(model.rank, language=source, target=target)
    return partial(lifted, method, SCRIPT_OF[target]) if target in SCRIPT_OF else method


def lifted(method: Method, script: str, word: str) -> list[tuple[str, float]]:
    """A variant that is a known word is likelier than its sound alone makes it."""
    is_known = names().is_known
    costs = [
        (text, cost - _KNOWN_WORD_GAIN * is_known(text, script)) for text, cost in method(word)
    ]
    costs.sort(key=lambda each: each[1])
    return [(text, cost - costs[0][1]) for text, cost in costs]


class Transcriber:
    """Transcribes a whole name, by combining the variants of its words."""

    def __init__(self, method: Method, target: str, exceptions: Exceptions) -> None:
        self.exceptions = exceptions
        self._method = lru_cache(256)(method)  # each key typed changes only the last word
        self._chinese = target.startswith("zh")

    def transcribe(self, name: str, limit: int) -> Transcription:
        name = clean(name)
        if problem := name_problem(name):
            raise ImeError(problem)
        parts = words.split(name)
        # The best names have the best beginnings, so `limit` of those are enough.
        best, unread = [(0.0, parts[0])], []
        for first, last in self._stretches(parts):
            text, gap = "".join(parts[first : last + 1]), parts[last + 1]
            variants = self._variants(parts, first, text)
            if not variants:
                unread.append(text)
            if self._chinese and last + 2 < len(parts):
                gap = words.chinese_gap(gap)
            longer = (
                (cost + extra, beginning + variant + gap)
                for cost, beginning in best
                for variant, extra in [*variants.items()][:limit] or [(text, 0.0)]
            )
            best = heapq.nsmallest(limit, longer, key=lambda each: each[0])
        return Transcription(list(dict.fromkeys(text for _, text in best if text)), unread)

    def stretches(self, name: str) -> list[str]:
        """The words of a name, those that the dictionary has as one entry being joined."""
        parts = words.split(clean(name))
        return ["".join(parts[first : last + 1]) for first, last in self._stretches(parts)]

    def _stretches(self, parts: list[str]) -> list[tuple[int, int]]:
        stretches, first = [], 1
        while first < len(parts):
            lasts = range(first, min(len(parts), first + 2 * _LONGEST_ENTRY), 2)
            keys = {last: key_of("".join(parts[first : last + 1])) for last in lasts}
            last = max((n for n in lasts if self.exceptions.forms(keys[n])), default=first)
            stretches.append((first, last))
            first = last + 2
        return stretches

    def _variants(self, parts: list[str], index: int, text: str) -> dict[str, float]:
        key = key_of(text)
        is_word = text == parts[index]
        is_unlisted = is_word and key not in self.exceptions.entries
        if is_unlisted and words.stays_latin(parts, index, self._chinese):
            return {text: 0.0}
        listed = self.exceptions.forms(key)
        found = [(entry, -_EXCEPTION_GAIN - 1 / rank) for rank, entry in enumerate(listed, 1)]
        if is_word:
            found += self._method(key)
        variants: dict[str, float] = {}
        for variant, cost in found:
            variants.setdefault(words.with_case(variant, text), cost)
        return variants
