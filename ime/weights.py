"""The numbers that `scripts/tune` fits. Costs and penalties are in nats."""

from typing import NamedTuple


class Weights(NamedTuple):
    # The composite model: a weighted sum of costs.
    words: float = 0.75
    characters: float = 0.25
    reading: float = 1.0
    ending: float = 0.7
    """Of the cost of the clause ending here."""
    neutral_tone: float = 3.5
    """For a neutral tone where the word has a full one, or the reverse."""

    network: float = 0.33
    """The recurrent network's share of the whole, for the paths that it rescores."""

    # The search.
    rescored: int = 5
    rescored_width: float = 5.0
    beam: int = 8
    beam_width: float = 10.0
    edges: int = 40
    """Words tried at each position."""
    edge_width: float = 11.5


WEIGHTS = Weights()
