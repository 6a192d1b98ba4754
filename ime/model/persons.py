"""The model of personal names that the lexicon lacks.

Its section has three costs for each character: as a surname, and as the first and the second
character of a given name.
"""

PARTS = 3
NAME_UNIT = 0.1
"""Nats in a unit of those costs."""
NO_NAME = 255
ONE_CHARACTER = 0.25
"""The share of given names that have no second character."""
