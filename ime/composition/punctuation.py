"""The text for keys that are not part of a syllable."""

from functools import cache

from ime.paths import LEXICON, read_table


@cache
def _table(scheme: str, script: str) -> dict[str, str]:
    column = 1 if scheme == "zhuyin" else 2 if script == "simplified" else 3
    return {row[0]: row[column] for row in read_table(LEXICON / "punctuation.tsv")}


def punctuate(key: str, before: str, scheme: str, script: str) -> str | None:
    """The Chinese punctuation for a key after some text, if it has any."""
    if key in (".", ":") and before[-1:].isascii() and before[-1:].isdigit():
        return key  # 3.14, 12:30
    symbols = _table(scheme, script).get(key)
    if symbols is None or " " not in symbols:
        return symbols
    opening, closing = symbols.split()
    return closing if before.rfind(opening) > before.rfind(closing) else opening


def kin(mark: str) -> list[str]:
    """The punctuation that may be wanted in a mark's place."""
    rows = [row.split() for (row,) in read_table(LEXICON / "kin.tsv")]
    # Brackets have rows of their own, though the keys for ， and 。 type some too.
    having = [row for row in rows if mark in row]
    return max(having, key=lambda row: (row[0] == mark, len(row)), default=[])


def full_width(text: str) -> str:
    return "".join(
        "\u3000" if c == " " else chr(ord(c) + 0xFEE0) if "!" <= c <= "~" else c for c in text
    )
