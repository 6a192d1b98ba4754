"""One script's model, opened from its file."""

from functools import cached_property
from pathlib import Path

import xxhash

from ime.errors import ModelError
from ime.i18n import tr
from ime.model.container import read_sections
from ime.model.markov import MarkovModel
from ime.model.marks import normalise
from ime.model.network import Network
from ime.model.network_file import Sections, read_network
from ime.model.pronunciation import Pronunciation
from ime.model.steps import cost_of, state_of
from ime.model.vocabulary import PRIOR_UNIT, Vocabulary
from ime.paths import MODELS
from ime.phonetics.syllables import PINYIN

NETWORK_FILE = "network.yinzi"


def syllables_checksum() -> bytes:
    return xxhash.xxh3_64_digest(" ".join(PINYIN).encode())


def shipped_model(script: str) -> Path:
    return MODELS / f"{script}.yinzi"


def _with_network(path: Path, sections: Sections) -> Sections:
    """The two shipped models share a network, which lies beside them. Others hold their own."""
    if "network.outputs" in sections:
        return sections
    beside = path.with_name(NETWORK_FILE)
    return read_sections(beside if beside.exists() else MODELS / NETWORK_FILE)


class LanguageModel:
    """One script's vocabulary, lexicon, n-gram models and network, mapped from a model file."""

    def __init__(self, path: Path) -> None:
        self.sections = sections = read_sections(path)
        try:
            if sections["syllables"] != syllables_checksum():
                raise ModelError(
                    tr("the model {path} was built for another list of syllables", path=path)
                )
            self.script = str(sections["script"], "ascii")
            self.vocabulary = Vocabulary(
                sections["code_points"], sections["offsets"], sections["pool"], sections["priors"]
            )
            self.trie = sections["trie"].cast("I")
            self.network_sections = _with_network(path, sections)
            self.network = Network(
                read_network(self.network_sections, self.script, self.vocabulary)
            )
            self.words = self._markov_model("words")
            self.characters = self._markov_model("characters")
        except KeyError as error:
            raise ModelError(
                tr("the model {path} is damaged: it lacks section {error}", path=path, error=error)
            ) from None

    def _markov_model(self, name: str) -> MarkovModel:
        return MarkovModel(*(self.sections[f"{name}.{p}"] for p in ("entries", "states", "bases")))

    @cached_property
    def english(self) -> dict[str, float]:
        """The cost of each lower-case word, given that something in Latin letters comes."""
        fields = str(self.sections["english"], "utf-8").split()
        return dict(zip(fields[::2], map(float, fields[1::2]), strict=True))

    @cached_property
    def pronunciation(self) -> Pronunciation:
        return Pronunciation(self.vocabulary, self.trie)

    @cached_property
    def _twins(self) -> dict[str, str]:
        return {run[0]: run[1:] for run in str(self.sections["twins"], "utf-8").split()}

    def count_foreign(self, text: str) -> int:
        """How many of the characters belong to the other script alone."""
        return sum(character not in self._twins.get(character, character) for character in text)

    def adopt(self, text: str) -> str:
        """Text in the other script, character for character in this one."""
        twins = self._twins
        result = [twins.get(character, character)[0] for character in text]
        for index, character in enumerate(text):
            if len(forms := twins.get(character, "")) > 1:
                before = "".join(result[max(0, index - 2) : index])
                after = "".join(result[index + 1 : index + 3])
                result[index] = min((self._cost(before + form + after), form) for form in forms)[1]
        return "".join(result)

    def cost_as_words(self, text: str) -> float:
        """In nats, for the likeliest split into words, each taken with no context."""
        vocabulary = self.vocabulary
        words = vocabulary.segment(vocabulary.tokens(normalise(text)))
        return PRIOR_UNIT * sum([vocabulary.priors[word] for word in words])

    def _cost(self, text: str) -> int:
        total = state = 0
        for token in self.vocabulary.tokens(normalise(text)):
            step = self.characters.step(state, token)
            state = state_of(step)
            total += cost_of(step)
        return total
