import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.errors import ModelError
from ime.lookup import tables
from ime.lookup.tables import Rows, Sequences, Shape, open_table, pack_rows

SHAPE = Shape(digits=3, depth=4, values=10)
SEQUENCES = st.lists(st.integers(0, 2), max_size=6)
KEYS = st.text("ab 字", max_size=3)


@given(st.lists(st.tuples(SEQUENCES, st.integers(0, 9))), SEQUENCES)
def test_sequences_agree_with_a_scan(rows, query):
    index = Sequences(SHAPE, memoryview(SHAPE.pack(rows)))
    cut = query[: SHAPE.depth]
    assert index.exactly(query) == sorted({v for s, v in rows if s[: SHAPE.depth] == cut})
    assert set(index.starting(query)) == {v for s, v in rows if s[: len(cut)] == cut}
    assert index.has_start(query) == bool(index.starting(query))


@given(st.dictionaries(KEYS, st.lists(KEYS, max_size=2)), KEYS)
def test_rows_agree_with_a_dictionary(fields, key):
    rows = Rows({name: memoryview(data) for name, data in pack_rows("x", fields).items()}, "x")
    assert rows.get(key) == fields.get(key, [])
    assert [rows.row(n)[0] for n in rows.starting(key)] == sorted(
        each for each in fields if each.startswith(key)
    )


def test_the_tables_stay_under_six_megabytes():
    sizes = [path.stat().st_size for path in tables.FOLDER.glob("*.table")]
    assert len(sizes) == 4
    assert sum(sizes) < 6_000_000


def test_one_table_does_not_pass_for_another(tmp_path, monkeypatch):
    (tmp_path / "english.table").write_bytes((tables.FOLDER / "symbols.table").read_bytes())
    monkeypatch.setattr(tables, "FOLDER", tmp_path)
    with pytest.raises(ModelError, match="not the table of english"):
        open_table("english")
