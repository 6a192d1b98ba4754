"""Word lists, CSV and the like: a phrase, perhaps a reading and perhaps a count, in any order."""

import re
from collections.abc import Iterable
from itertools import chain, islice

from ime.exchange.escapes import keys_in, unescaped
from ime.exchange.formats import columns
from ime.exchange.formats.collector import Collector
from ime.exchange.formats.counts import read_count
from ime.exchange.formats.headers import has_reading_or_count, header_of
from ime.exchange.formats.latin import is_term, is_word
from ime.exchange.formats.lines import TextFile, split_cells
from ime.exchange.formats.readings import is_reading
from ime.exchange.formats.rows import shown
from ime.exchange.formats.words import add_words
from ime.files.tables import DECLARATION, SAMPLE_ROWS
from ime.i18n import tr, tr_noop
from ime.model.marks import HAN, is_han

_RULE = re.compile(rf"[\s\-=_*:|,;\"]*|{DECLARATION.pattern}[\",;]*")
_TITLE_WORD = re.compile(r"詞庫|词库|詞表|词表|詞典|词典|辭典|清單|清单|列表|名單|名单|詞彙|词汇")
_OWN_WORDS = re.compile(
    r"(?:我的|常用|自[訂定]|[個个]人|使用者|用户).*(?:[詞词辭]|[清名][單单]|列表)"
)
_ROW_LIKE = re.compile(f"\\S*[{HAN}]\\S* +[a-zㄅ-ㄩ]")
_SPACED_PINYIN = re.compile(r"\S+ [a-z']+(?: (\S+))?\s*")
_TOTALS = frozenset({"合計", "合计", "總計", "总计", "小計", "小计", "Total"})


def read(file: TextFile, found: Collector) -> str:
    delimiter = file.delimiter()
    entries = [entry for entry in file.entries if not _RULE.fullmatch(entry[1])]
    if delimiter:
        records = split_cells(entries, delimiter)
        first = list(islice(records, SAMPLE_ROWS))
    else:
        first = [(number, line.split()) for number, line in entries[:SAMPLE_ROWS]]
    head = [fields for _, fields in first]
    header = header_of(head, bool(delimiter))
    start = header + 1 if header is not None else int(_has_title(file, first))
    if start and any(map(is_word, head[start - 1])):
        found.note(
            tr_noop("{text} was taken for a heading"), text=shown(" ".join(head[start - 1]).strip())
        )
    if delimiter:
        layout = columns.choose(head[start:], [] if header is None else head[header])
        _note_unused(found, layout)
        _add_rows(found, chain(first[start:], records), layout)
    else:
        for number, line in entries[start:]:
            add_words(found, number, line)
    return _name(file, delimiter)


def _has_title(file: TextFile, first: list[tuple[int, list[str]]]) -> bool:
    """Whether the first line is a title. In doubt it is not, as a lost phrase does more harm."""
    if len(first) < 2 or has_reading_or_count(first[0][1]):
        return False
    number, line = first[0][0], " ".join(first[0][1]).strip()
    if _ROW_LIKE.match(line):
        return False  # a bad row, to be reported
    if _OWN_WORDS.match(line) and len(line) > 3:
        return True
    signs = (
        re.search(r"\d{4}" if is_word(line) else r"[\d:：]", line) is not None
        or not (re.search(f"[{HAN}]", line) or (is_term(line, "") and not line.isalpha())),
        _TITLE_WORD.search(line) is not None,
        _RULE.fullmatch(file.lines[number]) is not None,
        all(has_reading_or_count(fields) for _, fields in first[1:6]),
    )
    return sum(signs) >= 2 and any(signs[:2])


def _note_unused(found: Collector, layout: columns.Layout) -> None:
    def label(column: int) -> str:
        title = "".join(layout.header[column : column + 1])
        return shown(title) if title else str(column + 1)

    if layout.unused:
        unused = ", ".join(map(label, layout.unused))
        found.note(
            tr_noop("The phrases are from column {used}, and not from {unused}"),
            used=label(layout.text),
            unused=unused,
        )


def _add_rows(
    found: Collector, records: Iterable[tuple[int, list[str]]], layout: columns.Layout
) -> None:
    # An absent column is the last cell, which this makes an empty one.
    padding = [""] * (max(*layout[:3], layout.surname) + 2)
    for number, fields in records:
        if layout.only_phrases and all(is_word(word) for word in " ".join(fields).split()):
            for field in filter(None, fields):
                add_words(found, number, field)
        elif layout.only_phrases or len(fields) == 1:
            add_words(found, number, " ".join(fields))
        elif layout.header and fields[0] in _TOTALS and not any(map(is_reading, fields)):
            found.skip(number, tr("a row of totals is no phrase"))
        elif fields != layout.header:  # files that were joined repeat it
            _add_fields(found, number, fields + padding, layout)


def _add_fields(found: Collector, number: int, fields: list[str], layout: columns.Layout) -> None:
    text = fields[layout.surname] + fields[layout.text]
    text = unescaped(text) if found.is_export else text
    reading, weight = fields[layout.reading], fields[layout.weight]
    count = read_count(weight) if weight else 0
    if count is None and is_reading(reading) and is_reading(weight):  # a syllable a cell
        add_words(found, number, " ".join(fields[layout.text :]))
    elif (keys := keys_in(reading)) is not None:
        found.abbreviation(number, text, keys, position=(count or 1) - 1)
    elif (
        count is not None
        and (is_word(text) or (text and found.is_export))
        and not reading.isdecimal()
    ):
        found.phrase(number, text, reading, count)
    elif not text:
        if strays := [field for field in fields if is_han(field)]:
            found.problem(
                number, tr("{text} is not in the column of the phrases", text=shown(strays[0]))
            )
        else:
            found.problem(number, tr("there is no phrase"))
    elif count is None and reading:
        found.problem(number, tr("{weight} is not a count", weight=shown(weight)))
    else:
        add_words(found, number, f"{text} {reading} {weight}")


def _name(file: TextFile, delimiter: str) -> str:
    if delimiter:
        return "TSV" if delimiter == "\t" else "CSV"
    rows = [row for line in file.sample if (row := _SPACED_PINYIN.fullmatch(line))]
    if file.mostly(len(rows)) and any("'" in row[0] for row in rows):
        scored = all(row[1] and (row[1] == "0" or not row[1].isdecimal()) for row in rows)
        return tr_noop("libime dictionary") if scored else "ibus-libpinyin"
    return tr_noop("word list")
