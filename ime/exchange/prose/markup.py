"""The visible prose of HTML and Markdown."""

import re
from contextlib import suppress
from html.parser import HTMLParser

from ime.errors import ImeError
from ime.files.text import decode
from ime.model.marks import HAN

_PAGE = re.compile(
    r"(?is)\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(?:!doctype html|html|head|body|meta|div|p)\b"
)
_CHARSET = re.compile(rb"""(?i)<meta[^>]{0,200}charset\s*=\s*["']?([\w-]+)""")
_MARKDOWN = re.compile(r"(?m)^```|\]\(\S+\)")
_FRONT_MATTER = re.compile(r"\A(---|\+\+\+)\n(?:[\w-]+ *[:=].*\n)(?:.*\n){0,100}?\1\n")
_NOT_PROSE = frozenset(
    {"script", "style", "title", "template", "noscript", "svg", "iframe", "nav", "button"}
    | {"select", "code", "kbd", "samp", "rt", "rp", "time"}
)
_INLINE = frozenset(
    {"a", "abbr", "b", "big", "cite", "del", "em", "font", "i", "ins", "mark", "q", "rb", "rp"}
    | {"rt", "ruby", "s", "small", "span", "strike", "strong", "sub", "sup", "u", "wbr"}
)
_VOID = frozenset(
    {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "wbr"}
)
_HIDING_STYLE = re.compile(r"(?i)display\s*:\s*none|visibility\s*:\s*hidden")
# In Telegram's export, these hold the sender, the time and the notices.
_CHAT_CLASSES = re.compile(r"\b(?:from_name|date details|message service|media_wrap)\b")
_WRAPPED = re.compile(f"(?<=[{HAN}])[ \t]*\n[ \t]*(?=[{HAN}])")
_LINE_END = "\0"  # which no text file holds


class _Page(HTMLParser):
    """Collects the text that a browser would show."""

    def __init__(self, joins_lines: bool) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._joins_lines = joins_lines
        self._hidden = ""
        """The tag of the outermost element that is being passed over."""
        self._depth = 0
        self._preformatted = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._hidden == tag and tag in ("p", "li", "rt", "rp", "td", "tr"):
            self._hidden = ""  # their end tags may be left out
        if self._hidden:
            self._depth += tag == self._hidden
            return
        if tag not in _INLINE:
            self.pieces.append(_LINE_END)
        self._preformatted |= tag == "pre"
        if tag not in _VOID and (tag in _NOT_PROSE or _is_hidden(dict(attrs))):
            self._hidden, self._depth = tag, 1

    def handle_endtag(self, tag: str) -> None:
        if tag == self._hidden:
            self._depth -= 1
        if not self._depth or (tag == "ruby" and self._hidden in ("rt", "rp")):
            self._hidden = ""
        if tag not in _INLINE and not self._hidden:
            self.pieces.append(_LINE_END)
        self._preformatted &= tag != "pre"

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            keeps_lines = self._preformatted or not self._joins_lines
            self.pieces.append(data.replace("\n", _LINE_END) if keeps_lines else data)


def _is_hidden(attributes: dict[str, str | None]) -> bool:
    return bool(
        "hidden" in attributes
        or _HIDING_STYLE.search(attributes.get("style") or "")
        or _CHAT_CLASSES.search(attributes.get("class") or "")
    )


def is_page(text: str) -> bool:
    return _PAGE.match(text[:2000]) is not None


def is_markdown(text: str) -> bool:
    return _MARKDOWN.search(text[:5000]) is not None


def decode_page(data: bytes, name: str, encoding: str | None) -> str | None:
    """The text of a page that declares its encoding. None if it does not, or is wrong.

    UTF-8 is tried first, as editors convert a page and leave its declaration.
    """
    if encoding or not (declared := _CHARSET.search(data[:4096])):
        return None
    with suppress(ImeError):
        return decode(data, name, "utf-8").text
    with suppress(ImeError):
        if re.fullmatch(rb"(?i)big5.*|gb.*", declared[1]):
            return decode(data, name, declared[1].decode()).text
    return None


def read_page(text: str, joins_lines: bool = True) -> list[str]:
    """A line for each block. A word stays whole across <b>, and across a line end in the source."""
    page = _Page(joins_lines)
    # What is left over is a tag or comment that never ends, which close() would give as text.
    page.feed(text.replace("<![", "<!-[") + "\n<br>")
    lines = _WRAPPED.sub("", "".join(page.pieces)).split(_LINE_END)
    return [line.strip() for line in lines if line.strip()]


def read_markdown(text: str) -> list[str]:
    """The lines of a paragraph are not joined, as notes are written a thought to a line."""
    from markdown_it import MarkdownIt

    # Chinese is often indented as prose, so only fences mark code.
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"]).disable("code")
    return read_page(parser.render(_FRONT_MATTER.sub("", text)), joins_lines=False)
