import random

import pytest

import ime
from ime.store.messages import STORE_NAME
from tests.store.helpers import NAME, nonsense, write_lines


@pytest.fixture
def store(run, home, tmp_path):
    long = "，".join(nonsense(900)[400:])  # it overflows its page, as a long lesson does
    run("learn", write_lines(tmp_path / "text", [*nonsense(400), "好" * 4000, NAME]))
    run("dict", "abbreviate", "long", long)
    run("dict", "import", write_lines(tmp_path / "list", ["王大明"]))
    run("dict", "remove", NAME)
    return home / STORE_NAME


@pytest.mark.parametrize("lost", [16, 100, 4096])
def test_every_row_outlives_the_header_and_the_schema(run, store, lost):
    before = run("dict", "backup")
    store.write_bytes(bytes(lost) + store.read_bytes()[lost:])
    assert run("dict", "backup") == before
    assert "lessons 401, entries 2\n" in run.errors


def test_the_count_is_true_whatever_is_damaged(run, store):
    whole, before = store.read_bytes(), set(run("dict", "list", "lessons").splitlines())
    chance = random.Random(0)
    for _ in range(5):
        data = bytearray(bytes(100) + whole[100:])
        for page in chance.sample(range(0, len(data), 4096), 6):
            data[page + 8 : page + 4096] = chance.randbytes(4088)
        store.write_bytes(data[:-5000])
        kept = run("dict", "list", "lessons").splitlines()
        assert f"lessons {len(kept)}," in run.errors
        assert len(kept) > 150 and set(kept) <= before


def test_a_store_cut_to_nothing_gets_a_warning(run, store):
    store.write_bytes(b"")
    with ime.Engine() as engine:
        assert "it is empty" in engine.session("zhuyin").press("escape").message
    assert run("dict", "list") == ""
    assert "nothing could be recovered" in run.errors
    run("dict", "add", NAME)
    assert run.errors == ""
