"""The numbers that `scripts/tune` fits. Costs and penalties are in nats."""

from typing import NamedTuple


class Weights(NamedTuple):
    """How much each part of the decoder counts, and how widely it searches."""

    # The composite model: a weighted sum of costs.
    words: float = 0.95
    characters: float = 0.05
    reading: float = 1.0
    neutral_tone: float = 3.5
    """For a neutral tone where the word has a full one, or the reverse."""

    network: float = 0.25
    """The recurrent network's share of the whole, for the paths that it rescores."""
    network_context: int = 18
    """How many characters of the text before the composition it reads."""

    # The word model: see `ime.decoder.history`.
    affinity: float = 0.7
    """Of the words' vectors, for a pair that the word model lacks; and for one that it has."""
    affinity_seen: float = 0.1
    style: float = 0.6
    style_power: float = 0.7
    """Under 1, as a text's words are no independent signs of its style."""
    style_leak: float = 0.03
    name: float = 0.0
    """Added to the cost of a personal name that the lexicon lacks."""
    lone_surname: float = 3.0
    title: float = 0.5
    """The cost of a surname's being followed by a title, as in 孙经理."""
    prefix: float = 1.0
    """The cost of a name's being like 小李."""

    # Classes of words: see `ime.decoder.classes`.
    after_numeral: float = 1.0
    """The next word's chance is at least this many times that in the class's table."""
    after_digits: float = 0.1
    after_measure: float = 0.6
    as_numeral: float = 1.0
    """How often a member of the class stands in a place, for each time that its proxy does."""
    as_particle: float = 0.3
    as_name: float = 1.2
    gender: float = 1.4
    """Of what the earlier words say about 他 or 她."""

    # Where a composition starts and ends.
    after_stop: float = 0.3
    """With no context, the chance that a sentence starts here."""
    anywhere: float = 0.4
    """The chance that not even a clause does."""
    ending: float = 0.9
    """Of the cost of committing here."""
    early_commit: float = 0.5
    early_decay: float = 0.65
    """The chance of a commit in mid-clause, and what each character leaves of it."""
    alone: float = 0.85
    """How much of the cost of a word typed alone is its frequency, rather than its context."""
    alone_after_pause: float = 0.2
    alone_ending: float = -1.5
    """What such a word pays in place of an ending: a gain, as people type words more than pairs."""
    reply: float = 0.5
    """The weight of a stock reply's frequency, beside the chance of its words."""
    reply_after_pause: float = 0.1

    # The search.
    rescored: int = 4
    rescored_width: float = 3.0
    beam: int = 8
    beam_width: float = 10.0
    edges: int = 30
    """Words tried at each position."""
    edge_width: float = 10.5


WEIGHTS = Weights()
