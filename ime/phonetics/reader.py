"""From keys to the columns of the syllable lattice, one position at a time."""

from ime.phonetics.arcs import Column
from ime.phonetics.bare import beside_bare
from ime.phonetics.coverage import NOTHING, START, Coverage, Lookahead, Surroundings
from ime.phonetics.literals import LiteralFinder, Tokens
from ime.phonetics.speller import Speller
from ime.phonetics.spellings import Arcs

_WINDOW = 72
"""How many keys back an arc can start, other than a URL's."""


class KeyReader:
    """Turns each key of a composition into a column, and remembers what later keys need.

    Its lists have an item for each position, the first included.
    """

    def __init__(self, speller: Speller, literals: LiteralFinder) -> None:
        self._speller = speller
        self._literals = literals
        self._zhuyin = speller.layout.scheme == "zhuyin"
        self.coverage: list[Coverage] = [START]
        self.tokens: list[Tokens] = [{}]
        self.lookaheads: list[Lookahead | None] = [None]
        """What was taken to follow each position, or None if that makes no difference."""

    def truncate(self, position: int) -> None:
        del (
            self.coverage[position + 1 :],
            self.tokens[position + 1 :],
            self.lookaheads[position + 1 :],
        )

    def skip(self) -> None:
        """Pass something that is not a key."""
        self.coverage.append(START)
        self.tokens.append({})
        self.lookaheads.append(None)

    def read(self, run: str, ahead: str, around: Surroundings) -> Column:
        """Add the last key of a run. `ahead` has the next few keys, if there are any yet."""
        speller, last = self._speller, run[-1]
        size = min(len(run), _WINDOW)
        coverage, tokens = self.coverage[-size:], self.tokens[-size:]
        if size == len(run):
            coverage[0], tokens[0] = START, {}
        lookahead = speller.lookahead(run, ahead) if ahead else NOTHING
        syllables, here = speller.spell(run, coverage, lookahead)
        coverage.append(here)
        found = self._literals.tokens(run, coverage, tokens, around, lookahead)
        tokens.append(found)
        literals = self._literals.arcs(run, coverage, tokens, around, lookahead)
        bare = next((arc for arc in literals if not arc.text.isascii()), None)
        if bare and last in speller.layout.tones:
            syllables = beside_bare(speller, run[-bare.length :], syllables, around, lookahead)
        if not self._zhuyin or bare or last == "_" or speller.is_retoning(run):
            looks_ahead = True
        elif last in speller.layout.keys:
            looks_ahead = bool(found) or len(literals) > 1 or not last.isalpha()
        else:
            # A tone key that may end a number.
            looks_ahead = any(run[-n].isdigit() and coverage[-n - 1].at_boundary for n in found)
        self.coverage.append(here)
        self.tokens.append(found)
        self.lookaheads.append(lookahead if looks_ahead else None)
        return Column(syllables, literals)

    def respell(self, run: str, ahead: str) -> Arcs:
        """The syllables of the last position again, now that other keys follow it."""
        size = min(len(run), _WINDOW)
        behind = self.coverage[-size - 1 : -1]
        if size == len(run):
            behind[0] = START
        lookahead = self.lookaheads[-1] = self._speller.lookahead(run, ahead)
        return self._speller.spell(run, behind, lookahead)[0]
