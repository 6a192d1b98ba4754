"""Custom phrases with a position: Sogou's PhraseEdit.txt, fcitx5's customphrase, and QQ's."""

import re

from ime.exchange.formats.collector import Collector
from ime.exchange.formats.libime import unquote
from ime.exchange.formats.lines import TextFile
from ime.i18n import tr, tr_noop

_KEYS = "(?P<keys>[A-Za-z][A-Za-z0-9]*)"
_POSITION = r"(?P<disabled>-?)0*(?P<position>[1-9]\d{0,5})"
_ENTRY = re.compile(f"{_KEYS} *, *{_POSITION} *=(?P<text>.*)")
_QQ_ENTRY = re.compile(f"{_KEYS}={_POSITION},(?P<text>.*)")


def read(file: TextFile, found: Collector) -> str | None:
    """An entry is keys,position=text. With no text, the lines up to the next entry are the text."""
    sample = [line for line in file.sample if not line.startswith(";")]
    for pattern in (_ENTRY, _QQ_ENTRY):
        matches = [pattern.match(line) is not None for line in sample]
        if any(matches[:1]) or file.mostly(sum(matches)):
            break
    else:
        return None
    is_sogou = "phraseedit" in file.name or "搜狗" in "".join(file.lines[:3])
    # A space that ends one phrase is meant. One that ends every line is not.
    is_padded = len(sample) > 1 and all(line.endswith(" ") for line in sample)
    entries: list[tuple[int, re.Match[str], list[str]]] = []
    multiline = False
    for number, line in enumerate(map(str.rstrip, file.lines) if is_padded else file.lines, 1):
        if entry := pattern.match(line):
            multiline = not entry["text"].strip()
            text = entry["text"] if is_sogou else unquote(entry["text"])
            entries.append((number, entry, [] if multiline else [text]))
        elif multiline and not (is_sogou and line.startswith(";")):
            entries[-1][2].append(line)
        elif line.strip() and not line.startswith((";", "#")):
            found.problem(number, tr("expected letters,position=text"))
    for number, entry, lines in entries:
        text = "\n".join(lines).rstrip("\n")
        if text.startswith("#") and "$" in text:
            found.skip(number, tr("a template with $variables cannot be imported"))
        else:
            disabled, position = bool(entry["disabled"]), int(entry["position"]) - 1
            found.abbreviation(number, text.removeprefix("#"), entry["keys"], disabled, position)
    if pattern is _QQ_ENTRY:
        return tr_noop("QQ custom phrases")
    return tr_noop("Sogou custom phrases") if is_sogou else tr_noop("custom phrases")
