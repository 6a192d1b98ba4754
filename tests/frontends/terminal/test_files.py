import codecs
import errno
import gzip
import os

import pytest

from ime.errors import ImeError
from ime.frontends.terminal.files import MAX_BYTES, TextFile
from tests.on_windows import has_mode

TEXT = "我們今天在這裡說話，\n\n\u3000\u3000他們明天也會來。 \n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "big5"),
        (b"", "gbk"),
    ],
)
def test_only_the_edit_changes_the_bytes(tmp_path, mark, encoding, newline):
    path = tmp_path / "a.txt"
    before = mark + TEXT.replace("\n", newline).encode(encoding)
    path.write_bytes(before)
    file = TextFile(path)
    assert file.text == TEXT
    file.save(TEXT + "好")
    assert path.read_bytes() == before + "好".encode(encoding)


def test_text_that_outgrows_its_encoding_is_saved_as_utf_8(tmp_path):
    path = tmp_path / "a.txt"
    assert "as UTF-8, because big5 has no 简" in TextFile(path, "big5").save("繁简")
    assert path.read_bytes() == "繁简".encode()


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_links_and_permissions_survive(tmp_path, link):
    real, name = tmp_path / "real", tmp_path / "name"
    real.write_text("old text")
    real.chmod(0o750)
    link(real, name)
    TextFile(name).save("new")
    assert real.read_text() == "new"
    assert name.samefile(real)
    assert has_mode(real, 0o750)


def test_a_full_disk_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "a.txt"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(ImeError, match="No space left"):
        TextFile(path).save("new")
    assert [child.read_text() for child in tmp_path.iterdir()] == ["old"]


def test_notices_another_programs_change(tmp_path):
    file = TextFile(tmp_path / "a.txt")
    file.save("mine")
    assert not file.changed_on_disk()
    file.path.write_text("someone else's")
    assert file.changed_on_disk()


@pytest.mark.parametrize(
    ("name", "encoding", "cause"),
    [
        (".", None, "not an ordinary file"),
        ("missing/a.txt", None, "no folder"),
        ("new.txt", "big6", "unknown encoding"),
        ("a.gz", None, "compressed"),
        ("huge", None, "over 10 MB"),
    ],
)
def test_refuses_before_anything_is_typed(tmp_path, name, encoding, cause):
    with (tmp_path / "huge").open("wb") as huge:
        huge.truncate(MAX_BYTES + 1)
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"text"))
    with pytest.raises(ImeError, match=cause):
        TextFile(tmp_path / name, encoding)
