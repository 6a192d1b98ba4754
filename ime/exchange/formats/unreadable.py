"""Files that people will try and we cannot read, with the way to a form that we can."""

import re
from pathlib import PurePath

from ime.errors import ImeError
from ime.i18n import tr, tr_noop

_UNPACK = tr_noop("{name} is an archive; unpack it, and import the dictionary in it")
_DOCUMENT = tr_noop("{name} is a document, not a list of words; 'ime learn' learns from documents")
_BY_START = {
    b"\x00\x0f\xc6\x13": (
        tr_noop("{name} is libime's binary dictionary; import what `libime_pinyindict -d` writes")
    ),
    b"\x00\x0f\xc3\x15": tr_noop(
        "{name} is libime's binary history; import what `libime_history` writes"
    ),
    b"\xd0\xcf\x11\xe0": tr_noop(
        "{name} is an old or locked Office file; save it as .xlsx, CSV or plain text"
    ),
    b"Rime::": tr_noop("{name} was compiled by Rime; import the *.dict.yaml that it was made from"),
    b"imscwubi": tr_noop("{name} is a table of Microsoft Wubi, whose codes are not readings"),
    b"%PDF-": _DOCUMENT,
    b"{\\rtf": _DOCUMENT,
    b"7z\xbc\xaf": _UNPACK,
    b"Rar!\x1a": _UNPACK,
}
_BY_SUFFIX = {
    ".bin": tr_noop(
        "{name} may be an encrypted backup of Sogou or Baidu; back up again with a current Sogou, "
        "or convert it to text with a tool such as imewlconverter"
    ),
    ".uwl": tr_noop(
        "{name} is a dictionary of Ziguang Pinyin; convert it to text with a tool such as "
        "imewlconverter"
    ),
    ".ld2": tr_noop(
        "{name} is a dictionary of Lingoes; convert it to text with a tool such as imewlconverter"
    ),
    **dict.fromkeys(
        (".mb", ".def"),
        tr_noop("{name} is a compiled table of codes; import the text that it was made from"),
    ),
    ".ldb": tr_noop(
        "{name} is part of Rime's live store; import its snapshot, sync/*/*.userdb.txt"
    ),
    **dict.fromkeys(
        (".scel", ".qcel", ".qpyd", ".bdict", ".bcd", ".xlsx"),
        tr_noop(
            "{name} does not start as such a file does; it is damaged, so fetch or save it again"
        ),
    ),
}
_BY_TEXT = {
    r'\{"format":"yinzi-backup"': tr_noop("{name} is a backup; use 'ime dict merge'"),
    r"(?is)(?:<\?xml.*?>\s*)?<(?:!doctype html|html)\b": (
        tr_noop("{name} is a web page, not a list of words; 'ime learn' learns from pages")
    ),
    r"<\?xml": tr_noop("{name} is XML of an unknown kind; save the words as CSV"),
    r'\{\s*["}]|\[\s*[\[{"\]]': tr_noop("{name} is JSON of an unknown kind; save the words as CSV"),
    r"(?:#.*\s+)*%(?:gen_inp|ename)": tr_noop(
        "{name} is a .cin table of keys for characters, not of phrases"
    ),
}
_BY_MEMBER = {
    "content.xml": tr_noop(
        "{name} is an OpenDocument file; save it as .xlsx or CSV, or use 'ime learn'"
    ),
    "xl/workbook.bin": tr_noop("{name} is a binary workbook; save it as .xlsx or CSV"),
    "Index/Document.iwa": tr_noop(
        "{name} is a file of Numbers or Pages; export it as .xlsx or CSV"
    ),
}


def refuse_by_start(data: bytes, name: str) -> None:
    for start, message in _BY_START.items():
        if data.startswith(start):
            raise ImeError(tr(message, name=name))


def refuse_by_suffix(data: bytes, name: str) -> None:
    """Refuses an unknown binary file by its name. Text is read whatever it is called."""
    message = _BY_SUFFIX.get(PurePath(name).suffix.lower())
    if message and b"\0\0" in data[:4096]:
        raise ImeError(tr(message, name=name))


def refuse_by_text(text: str, name: str) -> None:
    for pattern, message in _BY_TEXT.items():
        if re.match(pattern, text[:2000].lstrip()):
            raise ImeError(tr(message, name=name))


def refuse_archive(members: list[str], name: str, is_document: bool) -> ImeError:
    if is_document:
        return ImeError(tr(_DOCUMENT, name=name))
    known = (message for member, message in _BY_MEMBER.items() if member in members)
    return ImeError(tr(next(known, _UNPACK), name=name))
