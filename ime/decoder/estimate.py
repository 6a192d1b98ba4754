# cython: boundscheck=False
"""What the user's evidence for a text is worth against the model's.

The model's knowledge counts as so many earlier sightings of the text: many for an everyday one,
and a fraction of one for a rare name. The user's own sightings are added to those, and

    gain = trust * log(1 + the user's sightings / the model's)

So one correction to 再 changes next to nothing, one to 苡晴 a great deal, and a spelling such as
計畫 gains with each use. docs/learning.md explains each weight.
"""

import math
from array import array
from collections.abc import Sequence

from ime.decoder.gains import ORDERS, WEIGHTS

MOST_GAIN = 40.0
_TYPICAL_COSTS = (8.0, 13.0, 18.0, 13.0)
"""For each of `ORDERS`, the cost of a text whose prior is the weight `prior`."""
_EVERYDAY_COST = 7.0


class Evidence:
    """What is known of one text: a character, a pair, a triple or a corrected stretch."""

    order: int
    """Its index in `ORDERS`."""
    cost: float
    """The model's, with nothing before it."""
    rarest: float
    """The cost of its rarest character, as a word."""
    in_word: bool
    commits: float
    age: float
    """How many characters were committed after the last of those."""
    corrections: float
    """Since it was last corrected to something else."""
    rivals: float
    """Commits of other text with the same syllables."""
    committed: float
    """All the characters that the user has committed."""
    nearby: float
    """How often it stands in the nearby text."""
    distance: float
    """From the last of those to the cursor."""
    nearby_size: float
    longer: float
    """For a triple, how many learned triples lead up to it: 0, 1 or 2."""

    def row(self) -> tuple[float, ...]:
        return (
            self.order, self.cost, self.in_word, self.commits, self.age, self.corrections,
            self.rivals, self.committed, self.nearby, self.distance, self.nearby_size, self.longer,
            self.rarest,
        )  # fmt: skip


class Weights:
    """One column of the table of gains, in the order of `WEIGHTS`."""

    def __init__(self, column: Sequence[float], typical_cost: float) -> None:
        self.typical_cost = typical_cost
        self.trust, self.trust_in_word, self.prior, self.prior_in_word = column[:4]
        self.slope, self.slope_in_word, self.least_prior, self.everyday = column[4:8]
        self.once, self.repeat, self.correction, self.expected, self.rival = column[8:13]
        self.fresh, self.burst, self.just_corrected, self.half_life = column[13:17]
        self.nearby, self.nearby_repeat, self.reach, self.longer = column[17:]


class Estimate:
    """Turns evidence into a gain, in nats."""

    def __init__(self, table: Sequence[float]) -> None:
        """`table` has a row for each of `WEIGHTS`, and a column for each of `ORDERS`."""
        assert len(table) == len(WEIGHTS) * len(ORDERS)
        self.columns = [
            Weights(table[order :: len(ORDERS)], cost) for order, cost in enumerate(_TYPICAL_COSTS)
        ]
        self.most = MOST_GAIN

    def gain(self, evidence: Evidence) -> float:
        weights = self.columns[evidence.order]
        chance = math.exp(-evidence.cost)
        prior = weights.prior_in_word if evidence.in_word else weights.prior
        slope = weights.slope_in_word if evidence.in_word else weights.slope
        prior *= math.exp(slope * (weights.typical_cost - evidence.cost))
        prior += weights.least_prior
        if weights.everyday and not evidence.in_word:
            # Everyday words in a row, such as 她是我, are rare together only by chance.
            prior += weights.everyday * math.exp(2 * (_EVERYDAY_COST - evidence.rarest))

        # What was said a moment ago is likely to be said again, whatever the user's habits.
        recent = ratio = 0.0
        if evidence.nearby:
            repeats = max(0.0, evidence.nearby - 1 - evidence.nearby_size * chance)
            closeness = weights.reach / (weights.reach + evidence.distance)
            recent = closeness * (weights.nearby + weights.nearby_repeat * repeats)
        if evidence.commits:
            # A habit shows in the commits beyond those that the model expects of so much text.
            expected = evidence.committed * chance
            repeats = max(0.0, evidence.commits - 1 - expected)
            fresh = weights.fresh + weights.burst * repeats / (1 + repeats + expected)
            if evidence.corrections:
                fresh += weights.just_corrected
            recent += fresh * weights.half_life / (weights.half_life + evidence.age)
            # Each correction counts for more than the last, as none between went the other way.
            insisted = evidence.corrections * evidence.corrections
            own = weights.once + weights.repeat * repeats + weights.correction * insisted
            ratio = own / (prior + weights.expected * expected + weights.rival * evidence.rivals)
        ratio += recent / prior
        trust = weights.trust_in_word if evidence.in_word else weights.trust
        return min(trust * math.log(1 + ratio) + weights.longer * evidence.longer, self.most)

    def gains(self, rows: "array[float]") -> "array[float]":
        """For many results of `Evidence.row`, one after another."""
        evidence = Evidence()
        width = 13
        cells = rows
        found = array("d", [0.0]) * (len(rows) // width)
        gains = found
        for index in range(len(found)):
            at = width * index
            evidence.order, evidence.cost = int(cells[at]), cells[at + 1]
            evidence.in_word, evidence.commits = cells[at + 2] != 0, cells[at + 3]
            evidence.age, evidence.corrections = cells[at + 4], cells[at + 5]
            evidence.rivals, evidence.committed = cells[at + 6], cells[at + 7]
            evidence.nearby, evidence.distance = cells[at + 8], cells[at + 9]
            evidence.nearby_size, evidence.longer = cells[at + 10], cells[at + 11]
            evidence.rarest = cells[at + 12]
            gains[index] = self.gain(evidence)
        return found
