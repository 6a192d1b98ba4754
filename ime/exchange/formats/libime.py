"""The typing history and custom phrases of fcitx5. Its dictionary dumps are plain tables."""

import re

from ime.exchange.formats.rows import Collector, TextFile
from ime.model.marks import is_han

_CUSTOM_PHRASE = re.compile(r"([A-Za-z]+),(-?)0*[1-9]\d*=(.*)")
_VALUE = r'"(?:[^"\\]|\\.)*"|[^ \t]+'
_WORD_AND_CODE = re.compile(f"({_VALUE})(?:\t(?:{_VALUE}))?")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "v": "\v"}


def read_custom_phrases(file: TextFile, found: Collector) -> str | None:
    """letters,position=text. With no text, the lines up to the next entry are the text."""
    sample = [line for line in file.sample if not line.startswith(";")]
    matches = [_CUSTOM_PHRASE.match(line) for line in sample]
    if not (any(matches[:1]) or file.mostly(sum(map(bool, matches)))):
        return None
    entries: list[tuple[int, re.Match[str] | None, list[str]]] = []
    multiline = False
    for number, line in enumerate(file.lines, 1):
        if entry := _CUSTOM_PHRASE.match(line):
            multiline = not entry[3].strip()
            entries.append((number, entry, [] if multiline else [_unquote(entry[3])]))
        elif multiline:
            entries[-1][2].append(line)
        elif line.strip() and not line.startswith((";", "#")):
            entries.append((number, None, []))
    for number, entry, lines in entries:
        text = "\n".join(lines).rstrip("\n")
        if entry is None:
            found.problem(number, "expected letters,position=text")
        elif text.startswith("#") and "$" in text:
            found.problem(number, "a template with $variables cannot be imported")
        else:
            found.abbreviation(number, text.removeprefix("#"), entry[1], deleted=bool(entry[2]))
    return "fcitx5 custom phrases"


def read_history(file: TextFile, found: Collector) -> str | None:
    """A sentence a line, the newest first, with spaces between its words."""
    sentences = [_words(line) for line in file.sample]
    several = [words for words in sentences if len(words) > 1]
    chinese = [words for words in several if all(map(is_han, words)) and set(words) - {"一", "丫"}]
    # Unlike a list with several phrases on a line, running text has words of one character.
    running = any(len(word) == 1 for words in chinese for word in words)
    likely = "history" in file.name or (running and 5 * len(chinese) >= len(sentences))
    if not likely or 2 * len(chinese) <= len(several):
        return None
    if any("\t" in line and " " not in line.strip() and is_han(line[-1]) for line in file.sample):
        return None
    for number, line in reversed(file.entries):
        found.sentence(number, "".join(_words(line)))
    return "libime history"


def _words(line: str) -> list[str]:
    return [_unquote(word) for word in _WORD_AND_CODE.findall(line)]


def _unquote(value: str) -> str:
    if len(value) < 2 or not value[0] == value[-1] == '"':
        return value
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), value[1:-1])
