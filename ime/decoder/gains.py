"""The weights of `ime.decoder.estimate`, which `scripts/tune-learning` fits."""

from collections.abc import Sequence

from ime.paths import LEXICON, read_table

TABLE = LEXICON / "gains.tsv"
ORDERS = ("single", "pair", "triple", "stretch")
WEIGHTS = (
    *("trust", "trust in word"),
    *("prior", "prior in word", "slope", "slope in word", "least prior", "everyday"),
    *("once", "repeat", "correction", "expected", "rival"),
    *("fresh", "burst", "just corrected", "half-life"),
    *("nearby", "nearby repeat", "reach", "longer"),
)

_HEADING = """\
# Written by scripts/tune-learning; docs/learning.md says what the rows mean.
# weight, """


def read_gains() -> list[float]:
    """Row after row, in the order of WEIGHTS."""
    rows = {name: cells for name, *cells in read_table(TABLE)}
    return [float(cell) for name in WEIGHTS for cell in rows[name]]


def format_gains(table: Sequence[float]) -> str:
    lines = [_HEADING + ", ".join(ORDERS)]
    for index, name in enumerate(WEIGHTS):
        cells = table[index * len(ORDERS) : (index + 1) * len(ORDERS)]
        lines.append("\t".join([name, *(f"{float(f'{cell:.3g}'):g}" for cell in cells)]))
    return "\n".join(lines) + "\n"
