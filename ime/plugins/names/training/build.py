"""Aligned words -> the sections of a model file."""

import json
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ime.plugins.names.letters import NO_HISTORY, Alphabet, after
from ime.plugins.names.model import ANY, BOUNDARY, UNSEEN, VERSION
from ime.plugins.names.training.descent import Data, Schedule, Trainer
from ime.plugins.names.training.examples import Example, Pair, make_alphabet, make_examples
from ime.training.ngrams import backoff
from ime.training.ngrams.packing import pack

_BAG = 18


class Recipe(NamedTuple):
    """The settings with which one model of names is built."""

    longest: int
    """Sounds that one letter can write."""
    rare: int
    schedule: Schedule
    order: int
    pooled_size: int
    """N-grams kept of all the sets together."""
    set_size: float
    """N-grams kept of each set, for each of its pairs."""
    weights: tuple[float, float, float]
    """The network's weight, the n-grams' weight, and the source language's share in those."""


def build(
    pairs: list[Pair],
    recipe: Recipe,
    sound: Callable[[str], str] = str,
    scripts: dict[str, tuple[str, str]] | None = None,
) -> dict[str, bytes]:
    """`scripts` gives, for a target, characters of the pairs and those to write instead."""
    alphabet = make_alphabet(pairs)
    examples = make_examples(pairs, alphabet, sound, recipe.longest, recipe.rare)
    pieces = sorted(
        {"", *chain.from_iterable(example.pieces for example in examples)},
        key=lambda piece: (list(map(sound, piece)), piece),
    )
    numbers = {piece: number for number, piece in enumerate(pieces)}
    written = [[numbers[piece] for piece in example.pieces] for example in examples]
    keys = [
        [letter * len(pieces) + piece for letter, piece in zip(e.letters, each, strict=True)]
        for e, each in zip(examples, written, strict=True)
    ]
    tokens = sorted(set(chain.from_iterable(keys)))
    # A letter may write nothing, so that even one whose pairs were all dropped has a label.
    choices: list[set[int]] = [{0} for _ in range(len(alphabet.bases) + 1)]
    for key in tokens:
        choices[alphabet.base_of[key // len(pieces)]].add(key % len(pieces))
    labels = [sorted(each) for each in choices]

    sounds = [_number_runs([list(map(sound, pieces[p])) for p in each]) for each in labels]
    trainer = Trainer(alphabet.size, len(pieces), sounds, recipe.schedule)
    data = _tabulate(examples, written, alphabet, labels)
    trainer.train(data, np.arange(len(data.words)), alphabet.tags[ANY])
    models = _ngram_models(examples, keys, tokens, recipe)
    header = {
        "version": VERSION,
        "languages": sorted({pair.language for pair in pairs}),
        "targets": sorted({pair.target for pair in pairs}),
        "letters": alphabet.letters,
        "pieces": pieces,
        "labels": labels,
        "tokens": tokens,
        "scripts": scripts or {},
        "weights": recipe.weights,
        "layers": recipe.schedule.layers,
        "ngrams": list(models),
    }
    sections = {"names": json.dumps(header, ensure_ascii=False, separators=(",", ":")).encode()}
    for name, model in models.items():
        sections |= pack(model, name)
    return sections | trainer.sections()


def _number_runs(values: Sequence[object]) -> list[int]:
    numbers = [0]
    for index in range(1, len(values)):
        numbers.append(numbers[-1] + (values[index] != values[index - 1]))
    return numbers


def _tabulate(
    examples: list[Example], written: list[list[int]], alphabet: Alphabet, labels: list[list[int]]
) -> Data:
    label_numbers = [{piece: number for number, piece in enumerate(each)} for each in labels]
    features, rows, word_features = [], [], []
    bags, weights = np.zeros((len(examples), _BAG), int), np.zeros((len(examples), _BAG), "f")
    for word, ((language, target, letters, _), pieces) in enumerate(
        zip(examples, written, strict=True)
    ):
        features.append(np.array(alphabet.letter_features(letters), np.int16))
        word_features.append(alphabet.word_features(letters, language, target))
        bag = alphabet.bag(letters)[-_BAG:]
        bags[word, : len(bag)], weights[word, : len(bag)] = bag, len(bag) ** -0.5
        history = NO_HISTORY
        for letter, piece in zip(letters, pieces, strict=True):
            base = alphabet.base_of[letter]
            rows.append((word, base, label_numbers[base][piece], *history))
            history = after(history, piece)
    table = np.array(rows, np.int32)
    return Data(
        words=table[:, 0],
        letter_features=np.concatenate(features),
        histories=table[:, 3:],
        bases=table[:, 1],
        labels=table[:, 2],
        word_features=np.array(word_features),
        bags=bags,
        bag_weights=weights,
    )


def _ngram_models(
    examples: list[Example], keys: list[list[int]], tokens: list[int], recipe: Recipe
) -> dict[str, backoff.Ngrams]:
    numbers = {key: token for token, key in enumerate(tokens, UNSEEN + 1)}
    sets = defaultdict(list)
    for example, word in zip(examples, keys, strict=True):
        spelt = [*map(numbers.__getitem__, word), BOUNDARY]
        sets["all"].append(spelt)
        sets[f"{example.language}-{example.target}"].append(spelt)
    models = {}
    for name, words in sorted(sets.items()):
        if name == "all" or 2 * len(words) < len(examples):  # or it is much like the pooled one
            size = recipe.pooled_size if name == "all" else int(recipe.set_size * len(words))
            models[name] = _estimate(words, len(tokens) + UNSEEN + 1, recipe.order, size)
    return models


def _estimate(words: list[list[int]], tokens: int, order: int, size: int) -> backoff.Ngrams:
    text = np.array([BOUNDARY, *chain.from_iterable(words)])
    model = backoff.kneser_ney(text, order, np.full(tokens, 1 / tokens), order + 1)
    # One word says nothing of the next, so no n-gram may run through a boundary.
    within = [np.ones(len(level.keys), bool) for level in model]
    for index in range(2, order):
        contexts = model[index].contexts
        within[index] = within[index - 1][contexts] & (
            model[index - 1].tokens[contexts] != BOUNDARY
        )
    frequencies = np.bincount(text, minlength=tokens) / len(text)
    return backoff.prune(backoff.keep(model, within), frequencies, size)
