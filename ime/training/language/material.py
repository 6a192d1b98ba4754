"""The vocabulary, and the corpus split into its words."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from tqdm import tqdm

from ime.model.marks import MARKS
from ime.training.arrays import Floats, Ints, sum_by
from ime.training.language import persons, regional
from ime.training.language.spelling import Speller
from ime.training.lexicon.discovery import TRIAL_FREQUENCY, discover
from ime.training.lexicon.variants import without_strays
from ime.training.lexicon.words import Words, choose_words, listed_frequencies
from ime.training.ngrams import arpa
from ime.training.sources.corpus import Corpus, code_points, read_corpus, script_of_genre
from ime.training.sources.scripts import convert, rewrite_words, strays
from ime.training.sources.usage import read_usage
from ime.training.sources.wordlists import LONGEST_WORD, WordLists, read_word_lists

_LEFT_OUT = {
    "simplified": ("taiwan-speech", "taiwan-news"),
    "traditional": ("official", "headlines"),
}
"""The other region's official text and headlines are mostly its own affairs and wording."""


@dataclass
class Material:
    """One script's vocabulary, corpus and lists, ready for counting. Vectors are by token."""

    script: str
    lists: WordLists
    corpus: Corpus
    """Only the text set aside and the Latin words. The training text is in `texts`."""
    words: Words
    listed: Floats
    """Each word's frequency by the lists alone, for words that the corpus lacks."""
    general: Floats
    """wordfreq's frequencies."""
    regional: Floats
    """Those of the region's own list."""
    counted: Floats
    """The mean of those two, with each word split as the corpus has it."""
    home: Floats
    """Each word's highest frequency in the region's own text or list."""
    segmenter: Floats
    """The word frequencies by which text is split."""
    names: Floats
    """The lists' model of personal names."""
    texts: dict[str, Ints]
    """Each genre, in words."""
    libime: arpa.Arpa
    classes: Ints
    """The word of libime's model for each of ours, or -1."""

    def tagged(self, text: Ints) -> Ints:
        return persons.tag(text, self.words, self.names, self.segmenter)


def gather(corpus_folder: Path, lists_folder: Path, script: str, work: Path | None) -> Material:
    corpus = read_corpus(corpus_folder, script, work)
    genres = {g: text for g, text in corpus.genres.items() if g not in _LEFT_OUT[script]}
    corpus.genres = {}
    lists = read_word_lists(lists_folder, script)
    usage = read_usage(lists_folder, lists, script)
    libime = arpa.read_arpa(lists_folder / "libime-lm_sc.arpa.tar.xz")
    size = len(libime.words)
    outside = arpa.word_frequencies(arpa.to_ngrams(libime, np.arange(size), np.ones(size)))

    def splitting(words: Words) -> tuple[Ints, Floats]:
        # Splitting as libime does lets the two word models be mixed. Another word is used only
        # where its parts are improbable together: 立委 is one word, whereas 一個 stays two.
        classes = _classes(words, libime, script)
        in_dictionary = words.vector(dict.fromkeys(lists.cedict, 1))
        segmenter = np.where(classes >= 0, outside[classes], 0) + 1e-8 + 9e-8 * in_dictionary
        listed = np.minimum(words.vector(usage.general), TRIAL_FREQUENCY)
        return classes, np.where(classes >= 0, segmenter, np.maximum(segmenter, listed))

    common = rewrite_words(libime.words, "simplified", script)
    seen = np.flatnonzero(sum(np.bincount(t, minlength=0x110000) for t in genres.values()))
    wanted = usage.wanted.union(word for word in common if len(word) <= LONGEST_WORD)
    standard = without_strays(wanted | usage.confirmed, lists, script)
    words = choose_words(lists, wanted & standard, map(chr, seen))
    found = discover(words, splitting(words)[1], usage.confirmed & standard, genres.values())
    words = Words([*words.without_marks, *found])
    classes, segmenter = splitting(words)
    segmenter = np.maximum(segmenter, np.minimum(words.vector(found), TRIAL_FREQUENCY))
    tqdm.write(f"{len(words):,} words, of which {len(found):,} were found in the corpus")

    genres["titles"] = code_points("，".join(usage.titles) + "\n")
    texts = {
        genre: words.segment(words.tokens(genres.pop(genre)), segmenter)
        for genre in tqdm(list(genres), "splitting")
    }
    general, local = words.vector(usage.general), words.vector(usage.regional)
    converted = [genre for genre in texts if script_of_genre(genre) != script]
    native = {genre: text for genre, text in texts.items() if genre not in (*converted, "titles")}
    if script == "traditional":
        speller = Speller(words, native)
        texts |= {genre: speller.respell(texts[genre]) for genre in converted}
        general = speller.share_out(general)
    home = regional.home_frequencies(list(native.values()), local)
    for genre in converted:
        texts[genre] = regional.thin(texts[genre], home)
    general *= regional.tolerated(general, home)
    listed = listed_frequencies(words, lists, (general + local) / 2)
    listed *= np.where(_foreign(words, script), 0.01, 1)
    names = persons.name_model(lists_folder, words, script)
    return Material(
        script,
        lists,
        corpus,
        words,
        listed,
        general,
        local,
        _split(words, (general + local) / 2, segmenter),
        home,
        segmenter,
        names,
        texts,
        libime,
        classes,
    )


def _split(words: Words, frequencies: Floats, segmenter: Floats) -> Floats:
    parts, owners = words.split(words.without_marks, segmenter)
    return sum_by(parts, frequencies[MARKS + owners], len(words))


def _foreign(words: Words, script: str) -> list[bool]:
    others = set(map(chr, strays(script)))
    return [not others.isdisjoint(word) for word in words.texts]


def _classes(words: Words, libime: arpa.Arpa, script: str) -> Ints:
    index = {word: number for number, word in enumerate(libime.words)}
    simplified = words.without_marks
    if script == "traditional":
        simplified = convert("\n".join(simplified), "tw2s").split("\n")
    classes = np.array([-1] * MARKS + [index.get(word, -1) for word in simplified])
    classes[_foreign(words, script)] = -1
    return classes
