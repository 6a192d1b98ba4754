"""Writing the examples, a file for each source, so that a run that was stopped goes on."""

import random
from collections.abc import Iterator
from pathlib import Path

from tqdm import tqdm

from ime.decoder.lattice import Lattice
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.evaluation.cases import parse_cases
from ime.files.text import read_document
from ime.model.language import LanguageModel
from ime.paths import LEXICON, read_table
from ime.settings import Settings
from ime.training.reranker.examples import Example, confusions, save, swaps
from ime.training.sources.corpus import read_corpus
from ime.training.sources.wordlists import read_rows, read_word_lists
from ime.training.tuning.constructions import constructions
from ime.training.tuning.held_out import case_lines, construction_lines, cut, word_splitter

TRAINING, MEASURING = "training", "measuring"
"""The suffixes of the files."""
_MEASURED_SHARE = 0.15
_EVERYDAY = ("chat", "fiction", "forum", "taiwan-everyday", "taiwan-prose")
_CARELESS = ("chat", "forum", "questions", "taiwan-everyday")
"""These genres often write 的 for 得 and 地, which the reranker must not learn."""
_CAREFUL = ("simplified/llm-smile", "simplified/tatoeba-full", "traditional/taiwan-md-llm")
"""These sources tell the three apart, and so teach that instead."""
_CHARACTERS_PER_SWAP = 2000
"""For so many characters of confusions, a source gives one swap of each kind."""
_CHARACTERS_PER_SHORT = 200
"""And one word, and one construction of each kind."""
_ALONE = {
    **{"clauses": 0.3, "pieces": 0.0, "words": 1.0, "replies": 0.8, "particles": 0.7},
    **{"counts": 0.7, "units": 0.0, "titles": 0.7, "pronouns": 0.3},
}
"""The share of each kind that is typed with no context.

What people type alone is whole. From pieces the reranker would learn that 岁呢 is as good as 随你.
"""


class _Typist:
    """Types text into the decoder in one scheme."""

    def __init__(self, model: Path, lists: Path, scheme: str) -> None:
        self._lattice = Lattice(LanguageModel(model), Memory(DynamicDictionary(1, 1)))
        self._scheme, self._split = scheme, word_splitter(lists)
        self._taiwan = read_word_lists(lists, "traditional").chewing if scheme == "zhuyin" else {}
        self._nouns = {word for word, _, kind in read_rows(lists, "jieba") if kind == "n"}

    def running(self, text: str, size: int) -> Iterator[Example]:
        clauses = list(case_lines(text, size, self._scheme, self._taiwan))
        middle = 2 * len(clauses) // 3
        yield from self._type("clauses", clauses[:middle])
        yield from self._type("pieces", list(cut(clauses[middle:], self._split, pieces=True)))

    def short(self, text: str, size: int) -> Iterator[Example]:
        """Words, replies and the like, which are too rare in running text to be learned there."""
        count, dice = 1 + size // _CHARACTERS_PER_SHORT, random.Random(0)
        clauses = case_lines(text, 3 * count, self._scheme, self._taiwan)
        words = cut(clauses, self._split, pieces=False)
        yield from self._type("words", [line for line in words if line[1] != "\t"])
        spans: dict[str, list[tuple[int, int]]] = {}
        for kind, start, end in constructions(text, self._split, self._nouns):
            spans.setdefault(kind, []).append((start, end))
        for kind, found in spans.items():
            # One at a time, so that a common reply comes as often as people write it.
            for span in dice.sample(found, min(count, len(found))):
                lines = construction_lines(text, [span], self._scheme, self._taiwan)
                cases = parse_cases(lines, self._scheme)
                yield from confusions(self._lattice, cases, _ALONE[kind], dice)

    def particles(self, text: str, size: int) -> Iterator[Example]:
        lines = case_lines(text, size, self._scheme, self._taiwan)
        cases = parse_cases(lines, self._scheme)
        wanted = (case for case in cases if not {"的", "得", "地"}.isdisjoint(case.expected))
        typed = confusions(self._lattice, wanted, _ALONE["clauses"], random.Random(0))
        return (each for each in map(Example.only_particles, typed) if len(each.texts) > 1)

    def _type(self, kind: str, lines: list[str]) -> Iterator[Example]:
        cases = parse_cases(lines, self._scheme)
        return confusions(self._lattice, cases, _ALONE[kind], random.Random(0))


def mine(corpus: Path, lists: Path, work: Path, model: Path, scheme: str, size: int) -> None:
    """About `size` characters of each source that is set aside.

    Only there are the decoder's errors real, as the n-grams know the rest by heart. The end of each
    source is kept for measuring.
    """
    script, folder = Settings().script_of(scheme), work / "examples"
    folder.mkdir(parents=True, exist_ok=True)
    typist, set_aside = _Typist(model, lists, scheme), read_corpus(corpus, script, work).set_aside
    for name, source, genre, *_ in tqdm(read_table(LEXICON / "sources.tsv"), "mining"):
        stem = name.replace("/", "-")
        if source != script:
            continue
        if name in set_aside:
            text = set_aside[name]
            end = text.rfind("\n", 0, int(len(text) * (1 - _MEASURED_SHARE))) + 1
            for use, part, share in (
                (TRAINING, text[:end], 1 - _MEASURED_SHARE),
                (MEASURING, text[end:], _MEASURED_SHARE),
            ):
                for ending, typed in (("", typist.running), ("-short", typist.short)):
                    if not (path := folder / f"{stem}{ending}.{use}").exists():
                        examples = typed(part, int(size * share))
                        if genre in _CARELESS and use == TRAINING:
                            examples = (e for e in examples if len(e.only_particles().texts) < 2)
                        save(examples, path)
        elif genre in _EVERYDAY and not (path := folder / f"{stem}.{TRAINING}").exists():
            text = read_document(corpus / f"{name}.txt.xz", "utf-8").text
            save(swaps(text, 1 + size // _CHARACTERS_PER_SWAP), path)
        if name in _CAREFUL and not (path := folder / f"{stem}-particles.{TRAINING}").exists():
            text = read_document(corpus / f"{name}.txt.xz", "utf-8").text
            save(typist.particles(text, size), path)
