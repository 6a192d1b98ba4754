import random
from itertools import pairwise

import xxhash
from hypothesis import given
from hypothesis import strategies as st

from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.lesson import Clause, Lesson
from ime.dictionary.table import SplitTable, StampedTable, xxh64
from ime.dictionary.values import count_of
from ime.phonetics.written import parse_reading


@given(st.integers(0, 2**63 - 1))
def test_the_hash_is_xxh64(key):
    assert xxh64(key) == xxhash.xxh64_intdigest(key.to_bytes(8, "little"))


def test_the_table_agrees_with_a_dict():
    chance, table, counts = random.Random(0), StampedTable(10_000), {}
    for stamp in range(20_000):
        key, change = chance.randrange(1, 1500), chance.choice([1, -1])
        table.update(key, stamp, change, 0, 0)
        counts[key] = max(0, counts.get(key, 0) + change)
    assert {key: count_of(table.get(key)) for key in counts} == counts
    assert table.size == sum(map(bool, counts.values()))


def test_the_oldest_leave_first():
    table = StampedTable(100)
    for stamp in range(1, 1001):
        table.update(stamp + 1, 1000 * stamp, 1, 0, 0)
        table.update(1, 1000 * stamp + 1, 1, 0, 0)
        assert table.size <= 100
    kept = [key for key in range(2, 1002) if table.get(key)]
    assert kept == list(range(1002 - len(kept), 1002))
    assert len(kept) > 90
    assert count_of(table.get(1)) == 1000


def test_a_large_table_makes_room_a_little_at_a_time():
    table, sizes = SplitTable(64_000), []
    for stamp in range(1, 72_001):
        table.update(stamp, stamp, 1, 0, 0)
        if stamp > 60_000:
            sizes.append(table.size)
    assert 60_000 <= min(sizes) <= max(sizes) <= 64_000
    assert max(before - after for before, after in pairwise(sizes)) < 200
    loaded = SplitTable(64_000, table.dump())
    assert loaded.size == table.size
    assert not any(map(loaded.get, range(1, 3_000)))
    assert all(map(loaded.get, range(20_000, 72_001)))


LESSON = Lesson(
    "traditional",
    (
        Clause(
            "林苡晴", parse_reading("lin2 yi3 qing"), 1, ((0, 3, 40),), 60, "，", False, ((0, 3),)
        ),
    ),
    ("git",),
)


def test_a_lesson_taken_away_leaves_nothing():
    dynamic = DynamicDictionary(100, 100)
    dynamic.learn(LESSON)
    assert (dynamic.pairs.size, dynamic.total, dynamic.english) == (2, 3, {"git": 1})
    dynamic.learn(LESSON, -1)
    assert (dynamic.pairs.size, dynamic.triples.size, dynamic.total) == (0, 0, 0)
    assert not dynamic.english


def test_the_stored_form_of_a_lesson_stays_readable():
    stored = (
        '{"script":"traditional","clauses":[{"text":"林苡晴","reading":"lin2 yi3 qing",'
        '"boosts":[[0,3,40]],"whole":60,"context":"，","phrases":[[0,3]]}],"english":["git"]}'
    )
    assert Lesson.decode(stored) == LESSON
    assert Lesson.decode(LESSON.encode()) == LESSON
