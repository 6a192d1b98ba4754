"""A model from the user's own text, mixed with a base model that lends it words and readings."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from tqdm import tqdm

from ime.errors import ImeError
from ime.i18n import tr
from ime.model.container import write_sections
from ime.model.language import LanguageModel
from ime.model.marks import MARKS
from ime.model.trie import READING_UNIT, LexiconEntry, build_trie, read_node
from ime.model.trie_cells import (
    child_offset,
    child_syllable,
    entry_word,
    reading_cost,
    reading_tones,
    tone_at,
)
from ime.phonetics.sounds import pack_sound
from ime.phonetics.syllables import Reading
from ime.training.arrays import Floats, Ints
from ime.training.lexicon.words import Words, pack_priors, search_frequencies, unpack_priors
from ime.training.ngrams.backoff import kneser_ney, prune
from ime.training.ngrams.mixing import interpolate
from ime.training.ngrams.packing import pack, unpack
from ime.training.sources.corpus import code_points
from ime.training.sources.scripts import convert

MAX_CHARACTERS = 60_000_000
_HIGHEST_ORDER = 5
_ROOM = 2_000_000
"""Each model keeps as many n-grams as it had, and at least so many."""
_MOST_WEIGHT = 0.5
_HALF_TRUSTED = 20_000
"""A text of so many characters gets half of the most weight."""


def script_of(text: str) -> str | None:
    """The script that most of a text is in, or None if it shows neither."""
    sample = text[:: max(1, len(text) // 100_000)]
    changes = [
        sum(map(str.__ne__, sample, convert(sample, configuration)))
        for configuration in ("t2s", "s2t")
    ]
    if changes[0] == changes[1]:
        return None
    return "traditional" if changes[0] > changes[1] else "simplified"


def adapt(base: LanguageModel, text: str, output: Path) -> None:
    if len(text) > MAX_CHARACTERS:
        raise ImeError(
            tr("the text is over the limit of {limit:,} characters", limit=MAX_CHARACTERS)
        )
    vocabulary = base.vocabulary
    words = Words(vocabulary.text(token) for token in range(MARKS, vocabulary.size))
    characters = words.tokens(code_points("\n" + text + "\n"))
    size = int(np.sum(characters >= MARKS))
    if not size:
        raise ImeError(tr("there are no Chinese characters in the text"))
    weight = _MOST_WEIGHT * size / (size + _HALF_TRUSTED)
    known = unpack_priors(base.sections["priors"])
    # With its own copy of the network, the file stays whole when the shipped one changes.
    sections = {n: bytes(data) for n, data in {**base.sections, **base.network_sections}.items()}

    def mix(name: str, tokens: Ints, before: Floats) -> Floats:
        old = [level for level in unpack(base.sections, name, _HIGHEST_ORDER) if len(level.keys)]
        order, limit = len(old), max(_ROOM, sum(len(level.keys) for level in old[1:]))
        own = kneser_ney(
            tokens, order, old[0].probabilities, order if size > 4_000_000 else order + 1
        )
        counts = np.bincount(tokens, minlength=len(before))
        frequencies: Floats = (1 - weight) * before / before.sum() + weight * counts / len(tokens)
        mixed = interpolate([old, own], [1 - weight, weight], sharpness=0.3)
        sections.update(pack(prune(mixed, frequencies, limit), name))
        return frequencies

    with tqdm(total=3, desc="training", disable=None) as progress:
        text_words = words.segment(characters, known)
        frequencies = mix("words", text_words, known)
        progress.update()
        in_words = words.character_frequencies(known)
        mix("characters", characters, in_words)
        progress.update()
        tried = frequencies
        if "alone" in sections:
            alone = unpack_priors(sections["alone"])
            alone += weight * (
                np.bincount(text_words, minlength=len(alone)) / len(text_words) - alone
            )
            sections["alone"], tried = pack_priors(alone), search_frequencies(frequencies, alone)
        entries = _entries(base.trie, base.trie[0], (), (-np.log(tried)).tolist())
        sections |= {"trie": build_trie(entries).tobytes(), **words.sections(frequencies)}
        progress.update()
    write_sections(output, sections)


def _entries(
    trie: memoryview, node: int, syllables: Reading, priors: list[float]
) -> Iterator[LexiconEntry]:
    children, entries = read_node(trie, node)
    for entry, listed in zip(entries[::2], entries[1::2], strict=True):
        word, tones = entry_word(entry), reading_tones(listed)
        reading = tuple(pack_sound(s, tone_at(tones, i)) for i, s in enumerate(syllables))
        yield LexiconEntry(word, reading, priors[word], READING_UNIT * reading_cost(listed))
    for child in children:
        yield from _entries(trie, child_offset(child), (*syllables, child_syllable(child)), priors)
