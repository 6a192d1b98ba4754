"""The sections of a model that list its words: their readings, priors and other forms."""

import math
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
from tqdm import tqdm

from ime.model.language import syllables_checksum
from ime.model.marks import MARKS, PAUSE
from ime.model.trie import LexiconEntry, build_trie
from ime.phonetics.syllables import Reading
from ime.training.arrays import Floats
from ime.training.language.material import Material
from ime.training.lexicon.readings import Pronouncer, Shares, toneless
from ime.training.lexicon.replies import reply_frequencies, reply_sections
from ime.training.lexicon.variants import demote_variants
from ime.training.lexicon.words import Words, pack_priors, search_frequencies
from ime.training.sources.scripts import convert, foreign_characters, strays
from ime.training.sources.wordlists import read_rows

_ENGLISH_WORDS = 18_000
_ALONE = {"simplified": (0.6, 0.22, 0.18), "traditional": (0.5, 0.15, 0.35)}
"""For a word typed alone, the shares of our counts, of wordfreq's and of the region's list."""
_AS_REPLY = 0.02
"""On top of those, that of its frequency among replies."""
_MINOR = 0.5
_COMMON = 5e-7


def lexicon_sections(
    material: Material, frequencies: Floats, lists: Path
) -> tuple[dict[str, bytes], list[LexiconEntry]]:
    words = material.words
    own, general, regional = _ALONE[material.script]
    alone = own * frequencies + general * material.general + regional * material.regional
    replies = reply_frequencies(words, material.texts)
    alone += _AS_REPLY * words.vector(replies)
    # The lists mix the regions, and so overrate such characters as 祂 in Simplified.
    alone *= 1 - 0.9 * words.vector(dict.fromkeys(foreign_characters(material.script), 1))
    by_text = dict(zip(words.texts, frequencies.tolist(), strict=True))
    pronouncer = Pronouncer(material.lists, by_text, material.script, particles(material))
    by_word = {word: pronouncer.readings(word) for word in tqdm(words.without_marks, "readings")}
    # The corpus has 两个 as two words, so by its own counts that would look like a fragment.
    typed = dict(zip(words.texts, alone.tolist(), strict=True))
    by_word = demote_variants(by_word, typed, material.lists, material.script)
    readings = yield_to_common_words([*[{}] * MARKS, *by_word.values()], alone.tolist())
    priors = (-np.log(search_frequencies(frequencies, alone))).tolist()
    entries = [
        LexiconEntry(token, reading, priors[token], -math.log(share))
        for token, shares in enumerate(readings)
        for reading, share in shares.items()
    ]
    return {
        "script": material.script.encode(),
        "syllables": syllables_checksum(),
        **words.sections(frequencies),
        "alone": pack_priors(alone),
        **reply_sections(replies),
        "trie": build_trie(entries).tobytes(),
        "english": _english(material.corpus.english, lists).encode(),
        "twins": _twins(words, by_text, material.script).encode(),
    }, entries


def yield_to_common_words(readings: list[Shares], frequencies: list[float]) -> list[Shares]:
    """Make each word's minor reading rarer than a common word that is usually read that way."""
    usual: dict[Reading, float] = defaultdict(float)
    majors = [{toneless(r) for r, share in each.items() if share >= _MINOR} for each in readings]
    for major, frequency in zip(majors, frequencies, strict=True):
        for syllables in major if frequency > _COMMON else ():
            usual[syllables] = max(usual[syllables], frequency)

    def capped(reading: Reading, share: float, major: set[Reading], frequency: float) -> float:
        syllables = toneless(reading)
        if len(reading) == 1 or syllables in major or syllables not in usual:
            return share
        return min(share, 0.1 * usual[syllables] / frequency)

    return [
        {reading: capped(reading, share, major, frequency) for reading, share in each.items()}
        for each, major, frequency in zip(readings, majors, frequencies, strict=True)
    ]


def particles(material: Material) -> set[str]:
    """The characters that mostly stand last in a clause. Dictionaries lack the newer particles."""
    size = material.words.characters
    seen, final = np.zeros(size), np.zeros(size)
    for genre in ("chat", "taiwan-everyday", "taiwan-speech"):
        text = material.texts.get(genre, np.zeros(1, np.int32))
        single = text[:-1] < size
        seen += np.bincount(material.words.spell(text), minlength=size)
        final += np.bincount(text[:-1][single & (text[1:] <= PAUSE)], minlength=size)
    return {material.words.texts[token] for token in np.flatnonzero(final > 0.6 * seen + 2)}


def _english(counts: Counter[str], lists: Path) -> str:
    """The commonest Latin words, in lower case, with their costs: the corpus's and wordfreq's."""
    shares: dict[str, float] = defaultdict(float)
    total = counts.total()
    for word, count in counts.items():
        shares[word.lower()] += 2 / 3 * count / total
    for word, zipf in read_rows(lists, "english"):
        if len(word) > 1 and word.isascii() and word.isalpha():
            shares[word] += 10 ** (float(zipf) - 9) / 3
    common = sorted(shares, key=lambda word: (-shares[word], word))[:_ENGLISH_WORDS]
    return " ".join(f"{word} {-math.log(shares[word]):.1f}" for word in common)


def _twins(words: Words, frequencies: dict[str, float], script: str) -> str:
    """Runs such as 发發髮: a character of the other script, then ours for it, likeliest first."""
    characters = words.texts[MARKS : words.characters]
    pairs = zip(characters, convert("\n".join(characters), "tw2s").split("\n"), strict=True)
    if script == "simplified":
        return " ".join(other + own for other, own in pairs if other != own)
    forms = defaultdict(list)
    for own, other in pairs:
        if ord(own) not in strays(script):
            forms[other].append(own)
    runs = []
    for other, owns in forms.items():
        owns.sort(key=lambda own: -frequencies[own])
        likely = [own for own in owns if frequencies[own] > 0.005 * frequencies[owns[0]]]
        if likely != [other]:
            runs.append(other + "".join(likely))
    return " ".join(runs)
