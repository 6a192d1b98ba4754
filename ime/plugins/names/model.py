"""A ranking model into one language, and the beam search for a word's best few variants.

Each letter writes a *piece* of the result, often empty. A network and an n-gram model of
(letter, piece) tokens judge it together: the network generalises; the n-grams recall examples.
"""

import json
from collections.abc import Sequence
from math import exp, log
from pathlib import Path

from ime.errors import ModelError
from ime.i18n import tr
from ime.model.container import read_sections
from ime.model.markov import UNIT, MarkovModel
from ime.model.steps import cost_of, state_of
from ime.plugins.names.letters import NO_HISTORY, Alphabet, History, after
from ime.plugins.names.network import Network

VERSION = 1
ANY = "any"
BOUNDARY = 0  # the token between words
UNSEEN = 1  # an accented letter with a piece that only its plain form was seen to write

_BEAM = 8
_MARGIN = 7.0  # nats behind the best, past which a label or a hypothesis is dropped
_LABELS = 6  # tried for one letter on one hypothesis

# Cost, text, history, state of the pooled n-grams, state of the source language's n-grams.
_Hypothesis = tuple[float, str, History, int, int]


class Model:
    """Ranks the transcriptions of a word into one language."""

    def __init__(self, path: Path) -> None:
        sections = read_sections(path)
        header = json.loads(bytes(sections["names"])) if "names" in sections else {}
        if header.get("version") != VERSION:
            raise ModelError(
                tr("{path} is not a model of names in format {version}", path=path, version=VERSION)
            )
        self.languages: list[str] = header["languages"]
        self._alphabet = Alphabet(header["letters"], self.languages, header["targets"])
        self._pieces: list[str] = header["pieces"]
        self._labels: list[list[int]] = header["labels"]
        self._tokens = {key: token for token, key in enumerate(header["tokens"], UNSEEN + 1)}
        self._scripts = {name: str.maketrans(*pair) for name, pair in header["scripts"].items()}
        self._weights: Sequence[float] = header["weights"]
        self._network = Network(
            {name[4:]: data for name, data in sections.items() if name.startswith("net.")},
            header["layers"],
        )
        self._ngrams = {
            name: MarkovModel(*(sections[f"{name}.{p}"] for p in ("entries", "states", "bases")))
            for name in header["ngrams"]
        }

    def rank(self, word: str, language: str, target: str) -> list[tuple[str, float]]:
        """Variants of a lower-case word with their costs in nats, the best first at cost 0.

        Empty if the word has letters of another alphabet.
        """
        letters = self._alphabet.spell(word)
        if letters is None:
            return []
        chances: dict[str, float] = {}
        hypotheses = self._search(letters, language, target)
        best = min(hypotheses)[0]
        for cost, text in hypotheses:
            if text := text.translate(self._scripts.get(target, {})):
                chances[text] = chances.get(text, 0) + exp(best - cost)
        ranked = sorted(chances.items(), key=lambda item: -item[1])
        return [(text, log(ranked[0][1] / chance)) for text, chance in ranked]

    def _search(self, word: list[int], language: str, target: str) -> list[tuple[float, str]]:
        alphabet, network, pieces = self._alphabet, self._network, self._pieces
        pooled = self._ngrams["all"]
        names = (f"{language}-{target}", *(n for n in self._ngrams if n.startswith(f"{language}-")))
        own = next((self._ngrams[name] for name in names if name in self._ngrams), pooled)
        network_weight, ngram_weight, share = self._weights

        def ngram_step(state: int, own_state: int, token: int) -> tuple[float, int, int]:
            step = pooled.step(state, token)
            if own is pooled:
                return ngram_weight * UNIT * cost_of(step), state_of(step), 0
            own_step = own.step(own_state, token)
            chance = (1 - share) * exp(-UNIT * cost_of(step)) + share * exp(
                -UNIT * cost_of(own_step)
            )
            return -ngram_weight * log(chance), state_of(step), state_of(own_step)

        whole = network.word(alphabet.word_features(word, language, target), alphabet.bag(word))
        hypotheses: list[_Hypothesis] = [(0.0, "", NO_HISTORY, *ngram_step(0, 0, BOUNDARY)[1:])]
        for letter, features in zip(word, alphabet.letter_features(word), strict=True):
            base = alphabet.base_of[letter]
            vector, labels = network.letter(whole, features), self._labels[base]
            choices: dict[History, list[tuple[float, int]]] = {}
            longer: list[_Hypothesis] = []
            for cost, text, history, state, own_state in hypotheses[:_BEAM]:
                if cost > hypotheses[0][0] + _MARGIN:
                    break
                if history not in choices:
                    choices[history] = network.choices(vector, history, base, _MARGIN + 2)
                for network_cost, index in choices[history][:_LABELS]:
                    piece = labels[index]
                    token = self._tokens.get(letter * len(pieces) + piece, UNSEEN)
                    step, next_state, next_own = ngram_step(state, own_state, token)
                    total = cost + network_weight * network_cost + step
                    written = text + pieces[piece]
                    longer.append((total, written, after(history, piece), next_state, next_own))
            hypotheses = sorted(longer)
        return [
            (cost + ngram_step(state, own_state, BOUNDARY)[0], text)
            for cost, text, _, state, own_state in hypotheses[: 2 * _BEAM]
        ]
