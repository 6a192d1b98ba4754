"""Training text: read, converted, cleared of repeats and split from the text set aside."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import xxhash
from tqdm import tqdm

from ime.files.text import read_document
from ime.model.marks import normalise
from ime.paths import LEXICON, read_table
from ime.training.ngrams import Ints
from ime.training.scripts import rewrite

_SENTENCE = re.compile(r"[^。！？\n]*[。！？\n]+[」』”）]?")
_LATIN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]{2,20}(?![A-Za-z])")
# Short sentences recur in real life; long ones recur because they are boilerplate.
_SHORTEST_REPEAT = 8


@dataclass
class Corpus:
    genres: dict[str, Ints] = field(default_factory=dict)
    """Normalised text, as code points."""
    set_aside: dict[str, str] = field(default_factory=dict)
    english: Counter[str] = field(default_factory=Counter)


def code_points(text: str) -> Ints:
    return np.frombuffer(normalise(text).encode("utf-32-le"), "<i4")


def read_corpus(folder: Path, script: str, set_aside: bool) -> Corpus:
    corpus = Corpus()
    parts: dict[str, list[Ints]] = defaultdict(list)
    seen: set[int] = set()
    for name, source, genre, share in tqdm(read_table(LEXICON / "sources.tsv"), "reading"):
        text = read_document(folder / f"{name}.txt.xz", "utf-8").text + "\n"
        text = _without_repeats(rewrite(text, source, script, genre == "technical"), seen)
        if set_aside and float(share):
            cut = text.rfind("\n", 0, int(len(text) * (1 - float(share)))) + 1
            text, corpus.set_aside[name] = text[:cut], text[cut:]
        corpus.english.update(_LATIN_WORD.findall(text))
        parts[genre].append(code_points(text))
    corpus.genres = {genre: np.concatenate(texts) for genre, texts in sorted(parts.items())}
    return corpus


def _without_repeats(text: str, seen: set[int]) -> str:
    def once(sentence: re.Match[str]) -> str:
        body = sentence[0].strip()
        if len(body) >= _SHORTEST_REPEAT:
            digest = xxhash.xxh3_64_intdigest(body.encode())
            if digest in seen:
                return ""
            seen.add(digest)
        return sentence[0]

    return _SENTENCE.sub(once, text)
