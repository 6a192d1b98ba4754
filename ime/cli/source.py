"""A command's FILE argument, in whose place people also write the text: `ime convert ni hao`."""

import io
import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ime.errors import ImeError
from ime.i18n import tr

_PATH = re.compile(r"[/\\]|^[.~]|\.[A-Za-z][A-Za-z0-9]{0,7}$")


class Source(NamedTuple):
    """Where a command's input comes from."""

    file: str
    """What to read: a path, or - for standard input."""
    text: str = ""
    """The words, if they were no file. Standard input then holds them."""

    @property
    def scheme(self) -> str | None:
        """The scheme that the words are written in."""
        if not self.text:
            return None
        return "zhuyin" if any("ㄅ" <= symbol <= "ㄩ" for symbol in self.text) else "pinyin"


def source_of(words: Sequence[str], encoding: str | None = None) -> Source:
    """Words that can hardly be a file's name are the input itself, and a notice says so."""
    if not words:
        return Source("-")
    if any(_means_file(word) for word in words) or encoding:
        if len(words) > 1:
            raise ImeError(tr("give one file, or else text that names no file"))
        return Source(words[0])
    text = " ".join(words)
    if similar := _file_with_stem(text):
        raise ImeError(
            tr("there is no file {text!r}; did you mean {similar!r}?", text=text, similar=similar)
        )
    print(
        tr("ime: there is no file {text!r}, so it is taken as the text", text=text), file=sys.stderr
    )
    sys.stdin = io.TextIOWrapper(io.BytesIO(f"{text}\n".encode("utf-8", "replace")), "utf-8")
    return Source("-", text)


def _means_file(word: str) -> bool:
    # An empty word is a shell variable that was not set.
    return word in ("", "-") or os.path.lexists(word) or bool(_PATH.search(word))


def _file_with_stem(stem: str) -> str | None:
    with suppress(OSError):
        return min((name for name in os.listdir() if name.startswith(f"{stem}.")), default=None)
    return None
