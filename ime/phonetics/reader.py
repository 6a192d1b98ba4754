"""From keys to the columns of the syllable lattice, one position at a time."""

from ime.phonetics.arcs import Column
from ime.phonetics.literals import LiteralFinder, Setting, Tokens
from ime.phonetics.places import NOTHING, START, Place
from ime.phonetics.speller import Speller

_WINDOW = 72
"""How many places back an arc can start, other than a URL's."""


class KeyReader:
    """Its lists have an item for each position, the first included."""

    def __init__(self, speller: Speller, literals: LiteralFinder) -> None:
        self._speller = speller
        self._literals = literals
        self._zhuyin = speller.layout.scheme == "zhuyin"
        self.places: list[Place] = [START]
        self.tokens: list[Tokens] = [{}]
        self.sequels: list[int | None] = [None]
        """What was taken to follow each position, or None if that makes no difference."""

    def truncate(self, position: int) -> None:
        del self.places[position + 1 :], self.tokens[position + 1 :], self.sequels[position + 1 :]

    def skip(self) -> None:
        """Pass something that is not a key."""
        self.places.append(START)
        self.tokens.append({})
        self.sequels.append(None)

    def read(self, run: str, ahead: str, setting: Setting) -> Column:
        """Add the last key of a run. `ahead` has the next few keys, if there are any yet."""
        speller, last = self._speller, run[-1]
        size = min(len(run), _WINDOW)
        places, tokens = self.places[-size:], self.tokens[-size:]
        if size == len(run):
            places[0], tokens[0] = START, {}
        sequel = speller.sequel(run, ahead) if ahead and self._zhuyin else NOTHING
        syllables, place = speller.spell(run, places, sequel)
        places.append(place)
        found = self._literals.tokens(run, places, tokens, setting)
        tokens.append(found)
        literals = self._literals.arcs(run, places, tokens, setting, sequel)
        watchful = self._zhuyin and (
            bool(found) or not last.isalpha()
            if last in speller.layout.keys
            else speller.is_retoning(run)
        )
        self.places.append(place)
        self.tokens.append(found)
        self.sequels.append(sequel if watchful else None)
        return Column(syllables, literals)
