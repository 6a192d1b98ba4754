"""Training text: read, converted, cleared of repeats and split from the text set aside."""

import json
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
from ime.training.arrays import Ints
from ime.training.sources.scripts import rewrite

_SENTENCE = re.compile(r"[^。！？\n]*[。！？\n]+[」』”）]?")
_LATIN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]{2,20}(?![A-Za-z])")
# Short sentences recur in real life; long ones recur because they are boilerplate.
_SHORTEST_REPEAT = 8


@dataclass
class Corpus:
    """The text of each genre in one script, the text set aside, and the Latin words in them."""

    genres: dict[str, Ints] = field(default_factory=dict)
    """Normalised text, as code points."""
    set_aside: dict[str, str] = field(default_factory=dict)
    english: Counter[str] = field(default_factory=Counter)


def script_of_genre(genre: str) -> str:
    """The script in which it was written, and so whose usage it has."""
    return "traditional" if genre.startswith("taiwan-") else "simplified"


def code_points(text: str) -> Ints:
    return np.frombuffer(normalise(text).encode("utf-32-le"), "<i4")


def read_corpus(folder: Path, script: str, work: Path | None = None) -> Corpus:
    """The result is kept in `work`, until the list of sources or of spellings changes."""
    if work is None:
        return _read(folder, script)
    recipe = [_sources(), read_table(LEXICON / "spellings.tsv")]
    stem = work / f"corpus-{script}-{xxhash.xxh32_hexdigest(repr(recipe).encode())}"
    arrays, rest = stem.with_suffix(".npz"), stem.with_suffix(".json")
    if rest.exists():
        set_aside, english = json.loads(rest.read_text("utf-8"))
        return Corpus(dict(np.load(arrays)), set_aside, Counter(english))
    corpus = _read(folder, script)
    np.savez(arrays, allow_pickle=False, **corpus.genres)
    rest.write_text(json.dumps([corpus.set_aside, corpus.english]), "utf-8")
    return corpus


def _sources() -> list[list[str]]:
    return [row[:4] for row in read_table(LEXICON / "sources.tsv")]


def _read(folder: Path, script: str) -> Corpus:
    corpus = Corpus()
    parts: dict[str, list[Ints]] = defaultdict(list)
    seen: set[int] = set()
    for name, source, genre, share in tqdm(_sources(), "reading"):
        text = read_document(folder / f"{name}.txt.xz", "utf-8").text + "\n"
        text = _without_repeats(rewrite(text, source, script, genre == "technical"), seen)
        if float(share):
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
