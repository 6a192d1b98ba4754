"""Writing the examples, a file for each source, so that a run that was stopped goes on."""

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
from ime.training.reranker.examples import confusions, save, swaps
from ime.training.sources.corpus import read_corpus
from ime.training.sources.wordlists import read_word_lists
from ime.training.tuning.held_out import case_lines, cut, word_splitter

TRAINING, MEASURING = "training", "measuring"
"""The suffixes of the files."""
_MEASURED_SHARE = 0.15
_EVERYDAY = ("chat", "fiction", "forum", "taiwan-everyday", "taiwan-prose")
_CHARACTERS_PER_SWAP = 3000
"""For so many characters of confusions, a source gives one swap of each kind."""


def mine(corpus: Path, lists: Path, work: Path, model: Path, scheme: str, size: int) -> None:
    """About `size` characters of each source that is set aside, as clauses and as pieces.

    Only there are the decoder's errors real, as the n-grams know the rest by heart. The end of each
    source is kept for measuring.
    """
    script, folder = Settings().script_of(scheme), work / "examples"
    folder.mkdir(parents=True, exist_ok=True)
    lattice = Lattice(LanguageModel(model), Memory(DynamicDictionary(1, 1)))
    taiwan = read_word_lists(lists, script).chewing if scheme == "zhuyin" else {}
    split, set_aside = word_splitter(lists), read_corpus(corpus, script, work).set_aside
    for name, source, genre, *_ in tqdm(read_table(LEXICON / "sources.tsv"), "mining"):
        stem = folder / name.replace("/", "-")
        if source != script:
            continue
        if name in set_aside:
            text = set_aside[name]
            end = text.rfind("\n", 0, int(len(text) * (1 - _MEASURED_SHARE))) + 1
            for use, part, share in (
                (TRAINING, text[:end], 1 - _MEASURED_SHARE),
                (MEASURING, text[end:], _MEASURED_SHARE),
            ):
                if not (path := stem.with_suffix(f".{use}")).exists():
                    clauses = list(case_lines(part, int(size * share), scheme, taiwan))
                    middle = 2 * len(clauses) // 3
                    lines = [*clauses[:middle], *cut(clauses[middle:], split, pieces=True)]
                    save(confusions(lattice, parse_cases(lines, scheme)), path)
        elif genre in _EVERYDAY and not (path := stem.with_suffix(f".{TRAINING}")).exists():
            text = read_document(corpus / f"{name}.txt.xz", "utf-8").text
            save(swaps(text, 1 + size // _CHARACTERS_PER_SWAP), path)
