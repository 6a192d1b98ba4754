"""The typing history of fcitx5. Its dictionary dumps are plain tables."""

import re

from ime.exchange.formats.collector import Collector
from ime.exchange.formats.lines import TextFile
from ime.exchange.formats.names import close_gaps
from ime.i18n import tr_noop
from ime.model.marks import is_han

_VALUE = r'"(?:[^"\\]|\\.)*"|[^ \t]+'
_WORD_AND_CODE = re.compile(f"({_VALUE})(?:\t(?:{_VALUE}))?")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "v": "\v"}
_FUNCTION_WORDS = frozenset("的了是我你他她很不在有也就都吗吧呢啊嗎和要去把这那這没沒")


def read_history(file: TextFile, found: Collector) -> str | None:
    """A sentence a line, the newest first, with spaces between its words."""
    sentences = [_words(line) for line in file.sample]
    several = [words for words in sentences if len(words) > 1]
    chinese = [words for words in several if all(map(is_han, words)) and set(words) - {"一", "丫"}]
    # Unlike names, or a list with several phrases on a line, running text has function words.
    running = any(_FUNCTION_WORDS.intersection(close_gaps(words, "")) for words in chinese)
    likely = "history" in file.name or (running and 5 * len(chinese) >= len(sentences))
    if not likely or 2 * len(chinese) <= len(several):
        return None
    if any("\t" in line and " " not in line.strip() and is_han(line[-1]) for line in file.sample):
        return None
    for number, line in reversed(file.entries):
        found.sentence(number, "".join(_words(line)))
    return tr_noop("libime history")


def _words(line: str) -> list[str]:
    return [unquote(word) for word in _WORD_AND_CODE.findall(line)]


def unquote(value: str) -> str:
    if len(value) < 2 or not value[0] == value[-1] == '"':
        return value
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), value[1:-1])
