"""The backslash escapes of an export, which keep a text in one cell and harmless there."""

import re

_ESCAPES = {"\t": "t", "\n": "n", "\\": "\\", "#": "#"}
# A spreadsheet takes a cell that starts with a sign for a formula, also behind a quotation mark.
# One that splits at commas or semicolons starts a cell after each.
_SIGNS = '=+-@"＝＋－＠'
_FORMULA = re.compile(rf"(?:^|(?<=[,;]))(\s*)(?=[{re.escape(_SIGNS)}])")
_MEANINGS = {"r": "\r"} | {letter: plain for plain, letter in _ESCAPES.items()}
_MEANINGS |= {sign: sign for sign in _SIGNS}


def escaped(text: str) -> str:
    text = re.sub(r"[\t\n\\]|^#", lambda found: "\\" + _ESCAPES[found[0]], text)
    return _FORMULA.sub(r"\1\\", text)


def unescaped(cell: str) -> str:
    return re.sub(r"\\(.)", lambda found: _MEANINGS.get(found[1], found[0]), cell)


def keys_cell(keys: str, for_spreadsheet: bool) -> str:
    """An abbreviation's keys follow an equals sign.

    Letters and digits cannot make that a call, so plain text keeps the form that programs read.
    """
    return f"={keys}" if keys.isalnum() and not for_spreadsheet else escaped(f"={keys}")


def keys_in(cell: str) -> str | None:
    """The keys in a cell, or None if it holds something else, such as a reading."""
    if cell.startswith("\\="):
        return unescaped(cell)[1:]
    return cell[1:] if cell.startswith("=") else None
