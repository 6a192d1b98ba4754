"""Files that people will try and we cannot read, with the way to a form that we can."""

import re
from pathlib import PurePath

from ime.errors import ImeError

_CONVERT = "convert it to text with a tool such as imewlconverter"
_UNPACK = "{} is an archive; unpack it, and import the dictionary in it"
_DOCUMENT = "{} is a document, not a list of words; 'ime learn' learns from documents"
_BY_START = {
    b"\x00\x0f\xc6\x13": (
        "{} is libime's binary dictionary; import what `libime_pinyindict -d` writes"
    ),
    b"\x00\x0f\xc3\x15": "{} is libime's binary history; import what `libime_history` writes",
    b"\xd0\xcf\x11\xe0": "{} is an old or locked Office file; save it as .xlsx, CSV or plain text",
    b"Rime::": "{} was compiled by Rime; import the *.dict.yaml that it was made from",
    b"\x55\xaa\x88\x81": f"{{}} holds the words that Microsoft Pinyin learned; {_CONVERT}",
    b"imscwubi": "{} is a table of Microsoft Wubi, whose codes are not readings",
    b"%PDF-": _DOCUMENT,
    b"{\\rtf": _DOCUMENT,
    b"7z\xbc\xaf": _UNPACK,
    b"Rar!\x1a": _UNPACK,
}
_BY_SUFFIX = {
    ".bin": "{} may be an encrypted backup of Sogou or Baidu; back up again with a current Sogou, "
    f"or {_CONVERT}",
    ".uwl": f"{{}} is a dictionary of Ziguang Pinyin; {_CONVERT}",
    ".bcd": f"{{}} is a dictionary of Baidu for phones; {_CONVERT}",
    ".ld2": f"{{}} is a dictionary of Lingoes; {_CONVERT}",
    ".mb": "{} is a compiled table of codes; import the text that it was made from",
    ".ldb": "{} is part of Rime's live store; import its snapshot, sync/*/*.userdb.txt",
    **dict.fromkeys(
        (".scel", ".qcel", ".qpyd", ".bdict", ".xlsx"),
        "{} does not start as such a file does; it is damaged, so fetch or save it again",
    ),
}
_BY_TEXT = {
    r'\{"format":"yinzi-backup"': "{} is a backup; use 'ime dict merge'",
    r"(?is)(?:<\?xml.*?>\s*)?<(?:!doctype html|html)\b": (
        "{} is a web page, not a list of words; 'ime learn' learns from pages"
    ),
    r"<\?xml": "{} is XML of an unknown kind; save the words as CSV",
    r'\{\s*["}]|\[\s*[\[{"\]]': "{} is JSON of an unknown kind; save the words as CSV",
    r"(?:#.*\s+)*%(?:gen_inp|ename)": "{} is a .cin table of keys for characters, not of phrases",
}
_BY_MEMBER = {
    "word/document.xml": _DOCUMENT,
    "content.xml": "{} is an OpenDocument file; save it as .xlsx or CSV, or use 'ime learn'",
    "Index/Document.iwa": "{} is a file of Numbers or Pages; export it as .xlsx or CSV",
}


def refuse_by_start(data: bytes, name: str) -> None:
    for start, message in _BY_START.items():
        if data.startswith(start):
            raise ImeError(message.format(name))


def refuse_by_suffix(data: bytes, name: str) -> None:
    """For a file that no reader knows. Text is read whatever it is called."""
    message = _BY_SUFFIX.get(PurePath(name).suffix.lower())
    if message and b"\0\0" in data[:4096]:
        raise ImeError(message.format(name))


def refuse_by_text(text: str, name: str) -> None:
    for pattern, message in _BY_TEXT.items():
        if re.match(pattern, text[:2000].lstrip()):
            raise ImeError(message.format(name))


def refuse_archive(members: list[str], name: str) -> ImeError:
    known = (message for member, message in _BY_MEMBER.items() if member in members)
    return ImeError(next(known, _UNPACK).format(name))
