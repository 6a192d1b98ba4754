"""What a person wrote in a document, without its markup, times and stickers."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path, PurePath

from ime.errors import ImeError
from ime.exchange.prose import chats, markup, office, pdf, structured, subtitles
from ime.files.archive import ZIP_START, Archive
from ime.files.package import DOCUMENT, PRESENTATION, main_part
from ime.files.reading import name_of, read_bytes, unpack
from ime.files.text import decode
from ime.i18n import reason, tr, tr_noop

__all__ = ["documents_in", "read_prose"]

_PAGES = (".html", ".htm", ".xhtml")
_MARKDOWN = (".md", ".markdown", ".mdx")
_JSON = (".json", ".jsonl")
_SUBTITLES = (".srt", ".ass", ".ssa", ".vtt")
_TEXTS = (".txt", ".text", ".rst", ".org", *_SUBTITLES, *_PAGES, *_MARKDOWN, *_JSON)
_DOCUMENTS = (*_TEXTS, ".docx", ".pptx", ".odt", ".odp", ".epub", ".pdf")
_OTHERS_FOLDERS = ("node_modules", "site-packages", "__pycache__")
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": tr_noop(
        "{name} is an old or locked Office file; save it as .docx or plain text"
    ),
    b"{\\rtf": tr_noop("{name} is in RTF; save it as .docx or plain text"),
    b"7z\xbc\xaf": tr_noop("{name} is an archive; unpack it, and name its folder"),
    b"Rar!\x1a": tr_noop("{name} is an archive; unpack it, and name its folder"),
}


def documents_in(folder: Path, warn: Callable[[str], None]) -> Iterator[Path]:
    """The documents at any depth, but no hidden or lock files, and none behind a linked folder."""
    for root, folders, names in os.walk(
        folder,
        onerror=lambda error: warn(
            tr("cannot read {name}: {cause}", name=error.filename, cause=reason(error))
        ),
    ):
        folders[:] = sorted(f for f in folders if f[0] != "." and f not in _OTHERS_FOLDERS)
        for name in sorted(names):
            is_document = name.lower().endswith(_DOCUMENTS) and not name.startswith((".", "~$"))
            if is_document and os.path.isfile(path := Path(root, name)):
                yield path


def read_prose(path: str | Path, encoding: str | None = None) -> list[str]:
    """The paragraphs or messages of a file, or of standard input for "-"."""
    name = name_of(path)
    data = unpack(read_bytes(path), name)
    for start, message in _UNREADABLE.items():
        if data.startswith(start):
            raise ImeError(tr(message, name=name))
    if data.startswith(pdf.START):
        return pdf.read_pdf(data, name)
    if data.startswith(ZIP_START):
        return _read_archive(Archive(data, name), encoding)
    return _read_text(data, name, encoding)


def _read_archive(archive: Archive, encoding: str | None) -> list[str]:
    kind, part = main_part(archive)
    if kind == DOCUMENT:
        return office.read_word(archive, part)
    if kind == PRESENTATION:
        return office.read_slides(archive, part)
    if office.OPEN_BODY in archive.names:
        return office.read_open_document(archive)
    members = [member for member in archive.names if member.lower().endswith(_TEXTS)]
    if not members:
        raise ImeError(
            tr("{name} holds no text that Yinzi can read; save it as plain text", name=archive.name)
        )
    return [
        line
        for member in members
        for line in _read_text(archive.read(member), f"{archive.name}/{member}", encoding)
    ]


def _read_text(data: bytes, name: str, encoding: str | None) -> list[str]:
    suffix = PurePath(name.lower().removesuffix(".gz").removesuffix(".xz")).suffix
    text = markup.decode_page(data, name, encoding) if suffix in _PAGES else None
    text = text or decode(data, name, encoding).text
    if suffix in _MARKDOWN:
        return markup.read_markdown(text)
    if suffix in _PAGES or markup.is_page(text):
        return markup.read_page(text)
    if (said := subtitles.read_subtitles(text)) is not None:
        return said
    if text.rstrip("\n").endswith(pdf.PAGE_END):
        return pdf.paragraphs(text.split(pdf.PAGE_END))
    if suffix in _JSON or text.lstrip().startswith(("{", "[")):
        try:
            return structured.read_json(text)
        except ValueError as error:
            if suffix in _JSON:
                raise ImeError(
                    tr("{name} is not valid JSON: {error}", name=name, error=error)
                ) from None
    lines = text.removesuffix("\n").split("\n")
    if (messages := chats.read_chat(lines)) is not None:
        return messages
    return markup.read_markdown(text) if suffix != ".txt" and markup.is_markdown(text) else lines
