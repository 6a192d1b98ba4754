"""Counting the numbers that people write among Chinese, for `ime.phonetics.numbers`."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from ime.model.language import LanguageModel
from ime.model.marks import HAN
from ime.phonetics.numbers import KINDS, OTHER, kind_of, parts_of, shape_of
from ime.phonetics.syllables import to_pinyin
from ime.training.typist.text import training_text

_NUMBER = re.compile(
    rf"(?<![!-~])([0-9]+(?:[.,:/-][0-9]+)*%?)([A-Za-z]{{1,4}})?(?![!-~])(?=([{HAN}]{{0,2}}))"
)
_LAST_CHARACTERS = re.compile(rf"[{HAN}]*$")
_RUN = re.compile(rf"[{HAN}]{{2,12}}")
_RUNS_SAMPLED = 300
"""From each source, to tell how common each sound is."""
_ROWS = {"number": 400, "shape": 150, "part": 40, "unit": 60, "name": 80, "neighbour": 150}
_SMOOTHING = 40.0
"""How many numbers a neighbour needs before its own counts weigh as much as the common ones."""
_USUAL = 0.8
"""The share that capitals need, to be offered in place of the letters as typed."""
_TAIWAN = 3.0
"""The weight of Taiwan's text, as it is in zhuyin that digits compete with syllables."""

Counts = defaultdict[str, float]
Row = tuple[str | float, ...]


def _counts() -> Counts:
    return defaultdict(float)


class NumberCounts:
    """Weighted counts of numbers, of the letters after them, and of the sounds beside them."""

    def __init__(self) -> None:
        self.numbers, self.sounds = _counts(), _counts()
        self.with_letters: defaultdict[tuple[str, str], float] = defaultdict(float)
        self.kinds_beside: dict[str, defaultdict[str, list[float]]] = {
            side: defaultdict(lambda: [0.0] * len(KINDS)) for side in ("before", "after")
        }

    def add(self, text: str, model: LanguageModel, weight: float) -> None:
        def sounds(characters: str) -> list[str]:
            return [to_pinyin(sound) for sound in model.pronunciation.reading(characters) or ()]

        seen: Counter[str] = Counter()
        for found in _NUMBER.finditer(text):
            number, letters, after = found.groups()
            before = _LAST_CHARACTERS.findall(text[max(0, found.start() - 2) : found.start()])[0]
            if not (before or after):
                continue
            # A source repeats its own dates and names, so each repeat counts for less.
            seen[phrase := before + found[0] + after] += 1
            count = weight / seen[phrase]
            self.numbers[number] += count
            if letters:
                self.with_letters[number, letters] += count
                continue
            for side, beside in ("before", sounds(before)[-1:]), ("after", sounds(after)[:1]):
                for sound in beside:
                    self.kinds_beside[side][sound][kind_of(number)] += count
        runs = _RUN.findall(text)
        for run in runs[:: max(1, len(runs) // _RUNS_SAMPLED)]:
            for sound in sounds(run):
                self.sounds[sound] += weight

    def rows(self) -> Iterator[Row]:
        yield from self._number_rows()
        yield from self._letter_rows()
        for side in self.kinds_beside:
            yield from self._neighbour_rows(side)
        yield from self._counter_rows()

    def _number_rows(self) -> Iterator[Row]:
        total = sum(self.numbers.values())
        numbers, rest = _split(self.numbers, _ROWS["number"])
        yield from (("number", key, math.log(total / n)) for key, n in numbers.items())
        of_rest = _counts()
        for number, count in rest.items():
            of_rest[shape_of(number)] += count
        shapes, rest = _split(of_rest, _ROWS["shape"])
        shapes[OTHER] = sum(rest.values())
        yield from (("shape", key, math.log(total / n)) for key, n in shapes.items())
        of_rest = _counts()
        for shape, count in rest.items():
            for part in parts_of(shape):
                of_rest[part] += count
        parts, rest = _split(of_rest, _ROWS["part"])
        parts[OTHER] = max(rest.values())
        total = sum(of_rest.values())
        yield from (("part", key, math.log(total / n)) for key, n in parts.items())

    def _letter_rows(self) -> Iterator[Row]:
        units, names, numbers = _counts(), _counts(), _counts()
        forms: defaultdict[str, Counts] = defaultdict(_counts)
        for (number, letters), count in self.with_letters.items():
            numbers[number] += count
            for counts, key in (units, letters.lower()), (names, number + letters.lower()):
                counts[key] += count
                forms[key][letters] += count
        for key, count in _split(units, _ROWS["unit"])[0].items():
            # After an arbitrary number, g may be grams or gigabytes, so the case stays as typed.
            yield "unit", key, key, math.log(sum(units.values()) / count)
        for key, count in _split(names, _ROWS["name"])[0].items():
            usual = max(forms[key], key=forms[key].__getitem__)
            if forms[key][usual] < _USUAL * count:
                usual = usual.lower()
            yield "name", key, usual, math.log(numbers[key[: -len(usual)]] / count)

    def _neighbour_rows(self, side: str) -> Iterator[Row]:
        kinds = self.kinds_beside[side]
        common, rest = _split({key: sum(row) for key, row in kinds.items()}, _ROWS["neighbour"])
        anywhere = [0.0] * len(KINDS)
        for number, count in self.numbers.items():
            anywhere[kind_of(number)] += count
        anywhere = _shares(anywhere)
        other = _shares([sum(kinds[key][kind] for key in rest) for kind in range(len(KINDS))])
        for key in *common, OTHER:
            counts = kinds.get(key, [0.0] * len(KINDS))
            shares = _shares([n + _SMOOTHING * p for n, p in zip(counts, other, strict=True)])
            yield side, key, *(math.log(a / b) for a, b in zip(anywhere, shares, strict=True))

    def _counter_rows(self) -> Iterator[Row]:
        after_digit = {key: row[0] for key, row in self.kinds_beside["after"].items()}
        scale = sum(self.sounds.values()) / sum(after_digit.values())
        for key, count in _split(after_digit, _ROWS["neighbour"])[0].items():
            if (ratio := scale * count / (self.sounds[key] + _SMOOTHING)) > 1:
                yield "counter", key, math.log(ratio)
        yield "counter", OTHER, 0.0


def _split(counts: Mapping[str, float], size: int) -> tuple[dict[str, float], dict[str, float]]:
    """The commonest keys, and the rest."""
    ranked = sorted(counts.items(), key=lambda each: (-each[1], each[0]))
    return dict(ranked[:size]), dict(ranked[size:])


def _shares(counts: list[float]) -> list[float]:
    total = sum(counts)
    return [count / total for count in counts]


def number_table(corpus: Path, models: Mapping[str, LanguageModel]) -> str:
    counts = NumberCounts()
    for script, genre, text in training_text(corpus):
        counts.add(text, models[script], _TAIWAN if genre.startswith("taiwan-") else 1.0)
    lines = ["# Written by scripts/fit-penalties from the corpus, in nats. See numbers.py."]
    for row in counts.rows():
        lines.append("\t".join(each if isinstance(each, str) else f"{each:.1f}" for each in row))
    return "\n".join(lines) + "\n"
