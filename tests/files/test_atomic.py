import os
import stat
import threading

import pytest

from ime.files.atomic import ORDINARY, PRIVATE, replacing


@pytest.fixture
def umask():
    before = os.umask(0o022)
    yield
    os.umask(before)


def permissions(path):
    return stat.S_IMODE(os.stat(path).st_mode)


def test_the_old_content_stands_until_the_new_is_whole(tmp_path):
    path = tmp_path / ("a" * 255)
    path.write_bytes(b"old")
    with replacing(path) as file:
        file.write(b"new")
        file.flush()
        assert path.read_bytes() == b"old"
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"new"]


def test_an_interruption_leaves_only_the_old_file(tmp_path):
    path = tmp_path / "a"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as file:
        file.write(b"ne")
        raise KeyboardInterrupt
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize(("mode", "expected"), [(PRIVATE, 0o600), (ORDINARY, 0o644)])
def test_the_mode_holds_from_the_first_byte(tmp_path, umask, mode, expected):
    with replacing(tmp_path / "a", mode=mode) as file:
        assert permissions(file.name) == expected
    assert permissions(tmp_path / "a") == expected


def test_a_reader_only_delays_the_replacement(tmp_path):
    (path := tmp_path / "a").write_bytes(b"old")
    with path.open("rb") as reader, replacing(path) as file:
        file.write(b"new")
        threading.Timer(0.1, reader.close).start()
    assert path.read_bytes() == b"new"


def test_like_gives_the_permissions_but_not_the_date(tmp_path):
    path = tmp_path / "a"
    path.touch()
    path.chmod(0o750)
    os.utime(path, (0, 0))
    with replacing(path, like=path) as file:
        file.write(b"new")
    assert permissions(path) == 0o750
    assert path.stat().st_mtime > 0


@pytest.mark.parametrize(("sync", "sizes"), [(True, [3]), (False, [])])
def test_sync_sends_all_of_it_to_the_disk(tmp_path, monkeypatch, sync, sizes):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append(os.fstat(descriptor).st_size))
    with replacing(tmp_path / "a", sync=sync) as file:
        file.write(b"new")
    assert synced == sizes
