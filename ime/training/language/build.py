"""Building a script's Markov models: one for each genre, mixed to suit the text set aside."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from tqdm import tqdm

from ime.model.marks import MARKS
from ime.model.trie import LexiconEntry
from ime.paths import LEXICON, read_table
from ime.training.arrays import Floats, Ints, sum_by
from ime.training.language import regional
from ime.training.language.affinity import affinity_sections
from ime.training.language.classes import Evidence, class_sections
from ime.training.language.genders import pack_genders
from ime.training.language.material import Material, gather
from ime.training.language.number_names import discount_names, number_names
from ime.training.language.persons import pack_names, with_corpus_names
from ime.training.language.sizes import CHARACTER_NGRAMS, CHARACTER_ORDER, MODEL_BYTES, WORD_ORDER
from ime.training.language.styles import pack_styles
from ime.training.language.word_sections import lexicon_sections, particles
from ime.training.lexicon.ambiguity import ambiguity
from ime.training.lexicon.readings import toneless
from ime.training.ngrams import arpa, mixing
from ime.training.ngrams.backoff import Ngrams, kneser_ney, prune, score, without_context
from ime.training.ngrams.packing import pack
from ime.training.sources.corpus import code_points, script_of_genre

_SMALL_GENRE = 4_000_000
_MOST_WORDS = 4_000_000
"""Of a genre, for the character model, which is pruned too hard to gain from more."""
_SAMPLE = 40_000
_LEAST_WEIGHT = 0.01
_SHARPNESS = 0.3
"""How far a context shifts the weight to the genres that expect it."""
_LIBIME, _LIBIME_AFTER_MARK = 0.42, 0.15
_LISTS = "lists"
"""The word frequencies of others take part in the mixture like a genre."""
_BYTES_PER_NGRAM = 5.3

Weights = dict[str, float]


def _fitted(material: Material, models: dict[str, Ngrams], form: Callable[[Ints], Ints]) -> Weights:
    """The genres' weights under which the text set aside is likeliest."""
    words, samples, importance = material.words, [], []
    for name, source, _, _, weight in read_table(LEXICON / "sources.tsv"):
        if text := material.corpus.set_aside.get(name):
            tokens = words.tokens(code_points(text[:_SAMPLE]))
            samples.append(form(words.segment(tokens, material.segmenter)))
            # Converted text is less like what people type.
            share = float(weight) * (1 if source == material.script else 0.15)
            importance.append(np.full(len(samples[-1]), share / len(samples[-1])))
    rows = np.array([score(model, np.concatenate(samples)) for model in models.values()])
    fitted = np.maximum(mixing.fit_weights(rows, np.concatenate(importance)), _LEAST_WEIGHT)
    weights = dict(zip(models, (fitted / fitted.sum()).tolist(), strict=True))
    tqdm.write(" ".join(f"{genre} {weight:.3f}" for genre, weight in weights.items()))
    return weights


def _frequencies(texts: dict[str, Ints], weights: Weights, listed: Floats) -> Floats:
    frequencies = 1e-3 * listed
    for genre, text in texts.items():
        frequencies += weights[genre] * np.bincount(text, minlength=len(listed)) / len(text)
    return frequencies


def own_words(material: Material) -> tuple[Ngrams, Weights]:
    """The word model of our corpus, and how much each genre is like what people type."""
    models = {_LISTS: without_context(material.counted + 1e-3 * material.listed, WORD_ORDER)}
    tagged = {genre: material.tagged(text) for genre, text in material.texts.items()}
    for genre, text in tqdm(material.texts.items(), "counting words"):
        rare_from = 4 if len(text) < _SMALL_GENRE else 3
        models[genre] = kneser_ney(tagged[genre], WORD_ORDER, material.listed, rare_from)
    genres = _fitted(material, models, material.tagged)
    # A pool has the pairs and triples that are too rare for any one genre to keep.
    for pool, members in _pools(material).items():
        text = np.concatenate([tagged[genre] for genre in members])
        models[pool] = kneser_ney(text, WORD_ORDER, material.listed, WORD_ORDER)
    fitted = _fitted(material, models, material.tagged)
    used = [name for name, weight in fitted.items() if weight > _LEAST_WEIGHT or name == _LISTS]
    parts = [models[name] for name in used]
    return mixing.interpolate(parts, [fitted[name] for name in used], _SHARPNESS), genres


def _pools(material: Material) -> dict[str, list[str]]:
    genres = [genre for genre in material.texts if genre != "titles"]
    taiwan = [genre for genre in genres if script_of_genre(genre) == "traditional"]
    return {"all": genres} | ({"taiwan": taiwan} if material.script == "traditional" else {})


def with_libime(material: Material, own: Ngrams, weights: Weights) -> tuple[Ngrams, Floats, bytes]:
    """The whole word model, the frequency of each word in it, and the section of its styles."""
    classes, counted = material.classes, material.counted / material.counted.sum()
    texts = {genre: material.tagged(text) for genre, text in material.texts.items()}
    ours = _frequencies(texts, weights, material.listed) + weights[_LISTS] * counted
    shares = ours / sum_by(classes + 1, ours, len(material.libime.words) + 1)[classes + 1]
    outside = arpa.to_ngrams(material.libime, classes, shares)
    if material.script == "traditional":
        welcome = regional.tolerated(arpa.word_frequencies(outside), material.home)
        outside = arpa.to_ngrams(material.libime, classes, shares * welcome)
    mixed = mixing.add_outside(own, outside, classes, shares, _LIBIME, _LIBIME_AFTER_MARK)
    theirs = np.where(classes >= 0, arpa.word_frequencies(outside) * ours[classes >= 0].sum(), ours)
    frequencies = (1 - _LIBIME) * ours + _LIBIME * theirs
    others = np.where(np.arange(len(ours)) < MARKS, theirs, (theirs + counted) / 2)
    return mixed, frequencies, pack_styles(texts, weights, others, frequencies)


def character_sections(material: Material) -> dict[str, bytes]:
    words = material.words
    base = words.character_frequencies(material.listed) ** 0.5
    models = {}
    for genre, text in tqdm(material.texts.items(), "counting characters"):
        rare_from = 4 if len(text) < _SMALL_GENRE // 2 else 3
        characters = words.spell(text[:_MOST_WORDS])
        models[genre] = kneser_ney(characters, CHARACTER_ORDER, base / base.sum(), rare_from)
    weights = _fitted(material, models, words.spell)
    mixed = mixing.interpolate(list(models.values()), list(weights.values()), _SHARPNESS)
    frequencies = words.character_frequencies(
        _frequencies(material.texts, weights, material.listed)
    )
    return pack(prune(mixed, frequencies, CHARACTER_NGRAMS), "characters")


def class_model_sections(
    material: Material, model: Ngrams, frequencies: Floats
) -> dict[str, bytes]:
    """What the decoder falls back on: the classes of words, personal names, and 他 or 她."""
    words, lists = material.words, material.lists
    prose = [text for genre, text in material.texts.items() if genre != "titles"]
    names = with_corpus_names(material.names, prose, words, material.segmenter)
    evidence = Evidence(map(material.tagged, prose), model, frequencies)
    candidates = particles(material) | lists.interjections
    return {
        **class_sections(words, evidence, lists.measure_words, names, candidates),
        "persons": pack_names(names),
        "genders": pack_genders(words, prose),
    }


def _size(sections: dict[str, bytes]) -> int:
    return sum(map(len, sections.values()))


def model_sections(material: Material, corpus: Path, lists: Path) -> dict[str, bytes]:
    sections = character_sections(material)
    own, weights = own_words(material)
    sections |= affinity_sections(own[1], material.words)
    model, frequencies, sections["styles"] = with_libime(material, own, weights)
    discount_names(model, material.words, number_names(corpus))
    lexicon, entries = lexicon_sections(material, frequencies, lists)
    sections = lexicon | sections | class_model_sections(material, model, frequencies)
    stakes = _stakes(entries, frequencies, material.script)
    return sections | _pruned(model, frequencies, stakes, MODEL_BYTES - _size(sections))


def _stakes(entries: list[LexiconEntry], frequencies: Floats, script: str) -> Floats:
    stakes = ambiguity(entries, frequencies, toneless)
    if script == "traditional":  # mostly typed in zhuyin, with tones
        return 0.3 * stakes + 0.7 * ambiguity(entries, frequencies, tuple)
    return stakes


def _pruned(model: Ngrams, frequencies: Floats, stakes: Floats, room: int) -> dict[str, bytes]:
    """As much of the word model as fits in so many bytes."""
    count = int(room / _BYTES_PER_NGRAM)
    while _size(packed := pack(prune(model, frequencies, count, stakes), "words")) > room:
        count = int(0.997 * count * room / _size(packed))
    return packed


def markov_sections(corpus: Path, lists: Path, script: str, work: Path | None) -> dict[str, bytes]:
    return model_sections(gather(corpus, lists, script, work), corpus, lists)
