"""The three kinds of model in the paper's Table 1."""

from collections.abc import Iterator

from ime.model.language import LanguageModel
from ime.phonetics.syllables import Reading
from ime.reference.bigrams import Bigrams, shipped_counts
from ime.reference.dynamic import DynamicDictionary
from ime.reference.search import BEAM, Search
from ime.reference.static import StaticDictionary


class ReferenceModel:
    """One of the paper's models, ready to convert syllables.

    `kind` is zero-order, composite, or dynamic: composite with the dynamic dictionary.
    """

    def __init__(self, kind: str, lexicon: LanguageModel) -> None:
        bigrams = Bigrams.load(shipped_counts(lexicon.script))
        self.static = StaticDictionary(lexicon, bigrams.singles)
        self.transition = (lambda x, y: 0.0) if kind == "zero-order" else bigrams.transition
        self.dynamic = DynamicDictionary()
        self._learns = kind == "dynamic"
        # Without learned phrases to grow, only the best hypothesis into a state can ever win.
        self.beam = BEAM if self._learns else 1

    def guesses(self, reading: Reading) -> Iterator[str]:
        """The best sentence after each syllable."""
        return map(Search(self.static, self.transition, self.dynamic, self.beam).advance, reading)

    def commit(self, text: str, reading: Reading) -> None:
        if self._learns:
            self.dynamic.learn(text, reading)
