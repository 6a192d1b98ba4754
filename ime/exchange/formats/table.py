"""Word lists, CSV and the like: a phrase, perhaps a reading and perhaps a count, in any order."""

import csv
import re
from collections.abc import Iterator

from ime.exchange.formats import columns
from ime.exchange.formats.fields import is_reading, read_count
from ime.exchange.formats.rows import Collector, TextFile, shown
from ime.model.marks import HAN, is_han

_DELIMITERS = "\t,;，|"
_QUOTED = re.compile(r'"[^"]*"')
_RULE = re.compile(r"[\s\-=_*:|,;\"]*|sep=.")
_BULLET = re.compile(r"^(?:[-*•·]|\d+[.)、．])\s*")
_BETWEEN_WORDS = re.compile(r"[\s、,，;；:：=()（）\[\]\"]+")
_STRAY = re.compile(f"[{HAN}]+[^{HAN}、,，;；][^、,，;；]*[{HAN}]")  # inside a phrase
_PHRASES = re.compile(f"[{HAN}]+(?:[\\s、]+[{HAN}]+)+")
_TITLE_WORD = re.compile(r"詞庫|词库|詞表|词表|詞典|词典|辭典|清單|清单|列表|名單|名单|詞彙|词汇")
_OWN_WORDS = re.compile(
    r"(?:我的|常用|自[訂定]|[個个]人|使用者|用户).*(?:[詞词辭]|[清名][單单]|列表)"
)
_ROW_LIKE = re.compile(f"\\S*[{HAN}]\\S* +[a-zㄅ-ㄩ]")
_SPACED_PINYIN = re.compile(r"\S+ [a-z']+(?: (\S+))?\s*")
_MOST_CELL_LINES = 50


def read(file: TextFile, found: Collector) -> str:
    delimiter = _delimiter(file.sample)
    entries = [entry for entry in file.entries if not _RULE.fullmatch(entry[1])]
    if delimiter:
        records = list(_records(entries, delimiter))
        head = [fields for _, fields in records[:200]]
    else:
        head = [line.split() for _, line in entries[:200]]
    header = columns.find_header(head)
    start = header + 1 if header is not None else _has_title(file, entries, head)
    if delimiter:
        layout = columns.choose(head[start:], [] if header is None else head[header])
        for number, fields in records[start:]:
            _add_fields(found, number, fields, layout, delimiter)
    else:
        for number, line in entries[start:]:
            add_words(found, number, line)
    return _name(file, delimiter)


def _delimiter(sample: list[str]) -> str:
    """Empty where only spaces part the fields."""
    lines = [_QUOTED.sub("", line).strip(" ") for line in sample]
    counts = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] and 3 * counts[best] >= len(lines) else ""


def _records(entries: list[tuple[int, str]], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    index = 0
    while index < len(entries):
        number, line = entries[index]
        index += 1
        if line.count('"') % 2:
            # A cell may hold line ends. A stray quotation mark must not swallow the rows after it.
            for end in range(index, min(index + _MOST_CELL_LINES, len(entries))):
                if '"' in (closing := entries[end][1]):
                    if re.match(f'(?:[^"]|"")*"(?:{re.escape(delimiter)}|$)', closing):
                        line = " ".join(text for _, text in entries[index - 1 : end + 1])
                        index = end + 1
                    break
        if '"' in line and len(line) <= csv.field_size_limit():
            fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        else:
            fields = line.split(delimiter)
        if delimiter == "|" and line.startswith("|"):
            del fields[0]
        if not fields[0].startswith("#"):
            yield number, [field.strip() for field in fields]


def _has_title(file: TextFile, entries: list[tuple[int, str]], head: list[list[str]]) -> bool:
    """In doubt the first line is a row: a stray phrase does less harm than a lost one."""
    if len(head) < 2 or columns.has_reading_or_count(head[0]):
        return False
    if len(" ".join(head[0]).split()) > 1 and _ROW_LIKE.match(" ".join(head[0])):
        return False  # a bad row, to be reported
    number, line = entries[0]
    if _OWN_WORDS.match(line) and len(line) > 3:
        return True
    signs = (
        not re.search(f"[{HAN}]", line) or re.search(r"[\d:：]", line) is not None,
        _TITLE_WORD.search(line) is not None,
        _RULE.fullmatch(file.lines[number]) is not None,
        all(map(columns.has_reading_or_count, head[1:6])),
    )
    return sum(signs) >= 2 and any(signs[:2])


def _add_fields(
    found: Collector, number: int, fields: list[str], layout: columns.Layout, delimiter: str
) -> None:
    if len(fields) == 1 or layout.only_phrases:
        add_words(found, number, " ".join(fields))
        return
    padded = fields + [""] * (max(layout[:3]) + 2 - len(fields)) + [""]
    text, reading, weight = padded[layout.text], padded[layout.reading], padded[layout.weight]
    count = read_count(weight) if weight else 0
    if count is None and is_reading(reading) and is_reading(weight):  # a syllable a cell
        add_words(found, number, " ".join(fields[layout.text :]))
    elif reading.startswith("="):
        found.abbreviation(number, text, reading[1:])
    elif count is not None and is_han(text) and not reading.isdecimal():
        # Between tabs it is Rime's mark of deletion; elsewhere it is a score.
        found.phrase(number, text, reading, count, count < 0 and delimiter == "\t")
    elif fields == layout.header:  # files that were joined repeat it
        return
    elif not text and not any(map(is_han, fields)):
        found.problem(number, "there is no phrase")
    elif count is None and reading:
        found.problem(number, f"{shown(weight)} is not a count")
    else:
        add_words(found, number, f"{text} {reading} {weight}")


def add_words(found: Collector, number: int, line: str, deleted: bool = False) -> None:
    """A row without columns: 天氣 120 ㄊㄧㄢ ㄑㄧˋ, 天气 tian'qi 0, or 1. 天氣 (tiānqì)."""
    words = line.partition(" #")[0].split()
    if not words:
        found.problem(number, "there is no phrase")
        return
    if not is_han(words[0]) and not _STRAY.fullmatch(words[0]):
        bare = _BULLET.sub("", " ".join(words))
        words = [word for word in _BETWEEN_WORDS.split(bare) if word] or words
        first = next((index for index, word in enumerate(words) if is_han(word)), 0)
        if columns.has_reading_or_count([" ".join(words[:first]), words[first]]):
            words.insert(0, words.pop(first))
    text, *rest = words
    if rest and _PHRASES.fullmatch(" ".join(words)) and "".join(rest).strip("一丫"):
        for word in words:
            found.phrase(number, word, "", deleted=deleted)
        return
    count = None
    for place in (-1, 0):
        if rest and count is None and (count := read_count(rest[place])) is not None:
            del rest[place]
    found.phrase(number, text, " ".join(rest), count or 0, deleted)


def _name(file: TextFile, delimiter: str) -> str:
    if "dc:title" in file.comments:
        return "chewing dump"
    if delimiter:
        return "TSV" if delimiter == "\t" else "CSV"
    rows = [row for line in file.sample if (row := _SPACED_PINYIN.fullmatch(line))]
    if file.mostly(len(rows)) and any("'" in row[0] for row in rows):
        scored = all(row[1] and (row[1] == "0" or not row[1].isdecimal()) for row in rows)
        return "libime dictionary" if scored else "ibus-libpinyin"
    return "word list"
