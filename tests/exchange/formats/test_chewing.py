import sqlite3
import struct
import sys
from contextlib import closing, suppress

import pytest

from ime.errors import ImeError

# The syllables are those that libchewing 0.5.1 stored for these phrases.
PHRASES = [
    ("天氣", 1700, (3272, 6788)),
    ("我的貓", 1, (275, 2585, 1592)),
    ("魚兒", 365, (386, 106)),
]
ROWS = [("天氣", "tian1 qi4", 1700), ("我的貓", "wo3 de5 mao1", 1), ("魚兒", "yu2 er2", 365)]


def fill_old_table(database):
    phones = ", ".join(f"phone_{index}" for index in range(11))
    database.execute(f"CREATE TABLE userphrase_v1 (user_freq, length, {phones}, phrase)")
    for text, count, codes in PHRASES:
        values = [count, len(codes), *codes, *[0] * (11 - len(codes)), text]
        database.execute(f"INSERT INTO userphrase_v1 VALUES ({','.join('?' * 14)})", values)
    database.commit()


def test_old_sqlite_while_chewing_has_it_open(read, tmp_path):
    name = "a%b#.sqlite3" if sys.platform == "win32" else "a?b#.sqlite3"
    with closing(sqlite3.connect(tmp_path / name)) as database:
        database.execute("PRAGMA locking_mode = EXCLUSIVE")
        database.execute("PRAGMA journal_mode = WAL")
        fill_old_table(database)
        before = sorted(tmp_path.iterdir())
        assert read(None, name) == ("chewing SQLite", ROWS, [])
        assert sorted(tmp_path.iterdir()) == before


def test_new_sqlite_takes_the_larger_frequency_and_not_the_old_table(read, tmp_path):
    with closing(sqlite3.connect(tmp_path / "db")) as database:
        fill_old_table(database)
        database.executescript("""
            CREATE TABLE dictionary_v1 (syllables, phrase, freq, sort_id, userphrase_id);
            CREATE TABLE userphrase_v2 (id, user_freq, time);
            INSERT INTO userphrase_v2 VALUES (1, 1700, 0);
            INSERT INTO dictionary_v1 VALUES (x'c80c841a', '天氣', 3, 0, 1),
                (x'ffff841a', '壞掉', 3, 0, NULL), (x'82016a00', '魚兒', 365, 0, NULL);
        """)
    problem = "record 2: '壞掉' has a syllable that Mandarin lacks"
    assert read(None, "db") == ("chewing SQLite", [ROWS[0], ROWS[2]], [problem])


def test_other_and_damaged_databases(read, tmp_path):
    with closing(sqlite3.connect(tmp_path / "db")) as database:
        database.execute("CREATE TABLE other (x)")
    with pytest.raises(ImeError, match="not a chewing dictionary"):
        read(None, "db")
    with pytest.raises(ImeError, match="cannot read the database"):
        read(b"SQLite format 3\0" + b"x" * 200)


def test_text_hash(read):
    lines = [f"{text} {' '.join(map(str, codes))} {n} 9 8 7\n" for text, n, codes in PHRASES]
    assert read("42\n" + "".join(lines)) == ("chewing uhash.dat", ROWS, [])


def test_binary_hash(read):
    def record(text, count, codes):
        layout = f"<4iB{len(codes)}HB"
        return (struct.pack(layout, count, 9, 8, 7, len(codes), *codes, len(text)) + text).ljust(
            125, b"\0"
        )

    records = [record(text.encode(), count, codes) for text, count, codes in PHRASES]
    data = b"CBiH\0\0\0\0" + record(b"\0\0\0", 1, (386,)) + b"".join(records)
    assert read(data) == ("chewing uhash.dat", ROWS, [])
    assert read(data[:-9])[1:] == (ROWS[:2], ["record 3: the file is cut short"])


def der(tag, content):
    size = len(content)
    return bytes([tag, size] if size < 128 else [tag, 0x82, *divmod(size, 256)]) + content


def trie(usage=b"", version=b"\0"):
    weather, fish = (
        der(0x30, der(0x0C, text.encode()) + der(2, count.to_bytes(2, "big")) + der(0x80, b"\1"))
        for text, count, _ in PHRASES[::2]
    )
    nodes = [(1, 2, 0), (3, 1, 3272), (4, 1, 386), (5, 1, 6788), (6, 1, 106)]
    nodes += [(0, len(weather), 0), (len(weather), len(fish), 0)]
    index = b"".join(struct.pack(">IHH", *node) for node in nodes)
    info = der(0x30, der(0x0C, b"unknown") * 5 + usage)
    parts = der(0x0C, b"CHEW") + der(2, version) + info + der(4, index) + der(0x30, weather + fish)
    return der(0x30, parts)


def test_trie(read):
    assert read(trie()) == ("chewing.dat", ROWS[::2], [])


def test_trie_of_exclusions(read):
    deleted = [(*row, True) for row in ROWS[::2]]
    assert read(trie(), "chewing-deleted.dat").rows == deleted
    assert read(trie(usage=der(0xA0, der(2, b"\5")))).rows == deleted


def test_newer_trie(read):
    with pytest.raises(ImeError, match="newer chewing"):
        read(trie(version=b"\1"))


def test_damage_never_crashes_or_hangs(read):
    data = trie()
    for place in range(12, len(data)):
        with pytest.raises(ImeError, match="damaged"):
            read(data[:place])
        for byte in (b"\0", b"\1", b"\xff"):
            with suppress(ImeError):
                assert len(read(data[:place] + byte + data[place + 1 :]).rows) <= 2
