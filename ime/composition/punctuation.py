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
    if symbols in brackets().values():
        opened = _open_bracket(before)
        # ] closes any kind. The others close their own, and those that have no key.
        is_mine = key == "]" or opened not in "".join(_table(scheme, script).values())
        if opened and (brackets()[opened] == key if opened.isascii() else is_mine):
            return brackets()[opened]
    if symbols is None or " " not in symbols:
        return symbols
    opening, closing = symbols.split()
    return closing if before.rfind(opening) > before.rfind(closing) else opening


@cache
def brackets() -> dict[str, str]:
    """Each opening bracket, and its closing one."""
    return dict(zip(kin("「"), kin("」"), strict=True))


def _open_bracket(text: str) -> str:
    """The innermost that the text's last line has not closed."""
    opened = [""]
    for character in text.rpartition("\n")[2]:
        if character in brackets():
            opened.append(character)
        elif character == brackets().get(opened[-1]):
            opened.pop()
    return opened[-1]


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
