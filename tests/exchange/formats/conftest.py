from typing import NamedTuple

import pytest

from ime.exchange.formats import read_dictionary
from ime.phonetics.syllables import to_pinyin


class Result(NamedTuple):
    format: str
    rows: list
    problems: list


@pytest.fixture
def read(tmp_path):
    """Imports text or bytes. Readings come back in pinyin, and rows without their defaults."""

    def brief(row):
        fields = [row.text, row.reading and " ".join(map(to_pinyin, row.reading)), *row[2:]]
        while not fields[-1]:
            fields.pop()
        return tuple(fields)

    def read(content, name="words.txt", encoding=None, any_reading=False):
        path = tmp_path / name
        if content is not None:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        imported = read_dictionary(path, encoding, any_reading)
        read.notes, read.skipped = "\n".join(imported.notes), imported.skipped
        read.misread = imported.misread
        return Result(imported.format, [brief(row) for row in imported.rows], imported.problems)

    return read
