"""The table of what each kind of evidence is worth, which `scripts/tune-learning` fits."""

from array import array
from collections.abc import Sequence
from itertools import product

from ime.paths import LEXICON, read_table

TABLE = LEXICON / "gains.tsv"
ORDERS = ("single", "pair", "triple")
EVIDENCE = ("seen", "fresh", "nearby", "again", "frequent", "corrected", "just corrected")
COLUMNS = ("any", "rare", "in word", "rare in word")
ROWS = (*product(ORDERS, EVIDENCE), ("pair", "respelled"), ("triple", "longer"))

_HEADING = """\
# Written by scripts/tune-learning; docs/learning.md says what the rows and columns mean.
# In nats: order, evidence, """


def read_gains() -> "array[float]":
    """Row after row, in the order of ROWS."""
    rows = {(order, evidence): gains for order, evidence, *gains in read_table(TABLE)}
    return array("d", [float(gain) for row in ROWS for gain in rows[row]])


def format_gains(gains: Sequence[float]) -> str:
    lines = [_HEADING + ", ".join(COLUMNS)]
    for index, row in enumerate(ROWS):
        cells = gains[index * len(COLUMNS) : (index + 1) * len(COLUMNS)]
        lines.append("\t".join([*row, *(f"{round(gain, 2):g}" for gain in cells)]))
    return "\n".join(lines) + "\n"
