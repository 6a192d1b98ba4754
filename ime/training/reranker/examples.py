"""The reranker's examples: the decoder's real confusions, and confusable words swapped in text."""

import json
import random
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ime.decoder.lattice import Lattice
from ime.evaluation.cases import Case
from ime.files.atomic import replacing
from ime.model.marks import HAN
from ime.phonetics.arcs import Column, SyllableArc
from ime.phonetics.penalties import UNFINISHED
from ime.phonetics.syllables import PINYIN
from ime.reranker.graph import AFTER, ALTERNATIVES, BEFORE, MARGIN, disputed
from ime.training.tuning.trial import column

_CONFUSABLE = ("他她", "在再", "的得地")
_AS_ONE = str.maketrans("得地", "的的")
_CONTEXT = 100
_HALF_TYPED = 0.1
"""The share of cases in pinyin that end in a bare initial."""


class Example(NamedTuple):
    """Texts that the same keys could mean, each with the text before it."""

    texts: list[str]
    costs: list[float]
    """The decoder's, the lowest first. Empty if the decoder did not make the texts."""
    right: str
    """What was meant. It need not be among the texts."""

    @property
    def errors(self) -> list[int]:
        """The number of wrong characters in each text."""
        return [sum(map(str.__ne__, text, self.right)) for text in self.texts]

    def only_particles(self) -> "Example":
        """With the texts that differ from the right one at most in 的, 得 and 地."""
        right = self.right.translate(_AS_ONE)
        kept = [n for n, text in enumerate(self.texts) if text.translate(_AS_ONE) == right]
        return Example([self.texts[n] for n in kept], [self.costs[n] for n in kept], self.right)

    def disputed(self) -> "Example":
        """Cut down to where the texts differ, and a little around that."""
        part = disputed(self.texts)
        return Example([text[part] for text in self.texts], self.costs, self.right[part])


def _initial(syllable: int) -> Column:
    """The column of a syllable of which only the first letter has been typed."""
    arcs = []
    for fits, run in groupby(range(len(PINYIN)), lambda s: PINYIN[s][0] == PINYIN[syllable][0]):
        if fits:
            syllables = list(run)
            arcs.append(SyllableArc(1, syllables[0], syllables[-1], 0, UNFINISHED))
    return Column(tuple(arcs))


def confusions(
    lattice: Lattice, cases: Iterable[Case], alone: float, dice: random.Random
) -> Iterator[Example]:
    """One for each case, also where the decoder has no doubt. The share `alone` has no context."""
    for case in cases:
        context = "" if dice.random() < alone else case.context[-_CONTEXT:]
        columns = list(map(column, case.syllables))
        if len(columns) > 1 and case.syllables[-1].isascii() and dice.random() < _HALF_TYPED:
            columns[-1] = _initial(columns[-1].syllables[0].first)
        lattice.read(context)
        lattice.reset(context)
        lattice.update(0, columns)
        sentences = lattice.sentences(ALTERNATIVES)
        close = [each for each in sentences if each.cost <= sentences[0].cost + MARGIN]
        before = context[-BEFORE:]
        texts = [before + each.text for each in close]
        yield Example(texts, [round(each.cost, 2) for each in close], before + case.expected)


def swaps(text: str, count: int) -> Iterator[Example]:
    """Up to `count` for each character of 他 and 她, 在 and 再, and 的, 得 and 地.

    These may come from text that the n-grams were trained on, as the decoder has no part in them.
    """
    dice = random.Random(0)
    for group in _CONFUSABLE:
        for character in group:
            places = [found.start() for found in re.finditer(character, text)]
            for place in dice.sample(places, min(count, len(places))):
                before = text[max(0, place - BEFORE) : place]
                # The typist has got no further than the end of the clause.
                after = re.match(f"[{HAN}]{{0,{AFTER}}}", text[place + 1 : place + 1 + AFTER])
                assert after is not None
                texts = [before + each + after[0] for each in dice.sample(group, len(group))]
                yield Example(texts, [], before + character + after[0])


def save(examples: Iterable[Example], path: Path) -> None:
    with replacing(path) as file:
        for example in examples:
            file.write(json.dumps(example, ensure_ascii=False).encode() + b"\n")


def load(paths: Iterable[Path]) -> list[Example]:
    lines = (line for path in sorted(paths) for line in path.read_bytes().splitlines())
    return [Example(*json.loads(line)) for line in lines]
