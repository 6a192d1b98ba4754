import gzip
import io
import itertools
import lzma
import random
import tracemalloc

import pytest

from ime.errors import ImeError
from ime.files.text import decode, read_document, read_lines

UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
TEXTS = ["ㄋㄧˇ ㄏㄠˇ", "ㄕˋ", "ㄊㄚ\n", "nǐ hǎo", "天氣 ㄊㄧㄢ-ㄑㄧˋ\n", "今天天氣很好。\n"]


@pytest.mark.parametrize("encoding", [*UNICODE, "big5hkscs", "gbk"])
@pytest.mark.parametrize("text", TEXTS)
def test_encodings_are_told_apart(text, encoding):
    data = text.encode(encoding)
    document = decode(data, "f")
    assert document.text == text
    assert text.encode(document.encoding) == data


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Иванов\n", "cp1251"), ("Müller\nJosé\n", "cp1252"), ("张伟\n王芳\n", "gbk")],
)
def test_name_lists(text, encoding):
    legacy = ("big5", "gbk", "cp1251", "cp1252")
    assert decode(text.encode(encoding), "f", legacy=legacy).text == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("摇头", "gbk"), ("12小时", "gbk"), ("Әли", "utf-8"), ("Ștefan", "utf-8")],
)
def test_short_text_that_is_valid_both_as_utf8_and_as_gbk(text, encoding):
    assert decode(text.encode(encoding), "f").text == text


def test_legacy_text_after_much_ascii():
    text = "ni hao\n" * 5000 + "ㄋㄧˇ ㄏㄠˇ\n"
    assert decode(text.encode("big5"), "f").text == text


def test_ambiguity_is_reported_and_can_be_settled():
    data = "稿".encode("gbk")
    with pytest.raises(ImeError, match=r"f is ambiguous.*--encoding"):
        decode(data, "f")
    assert decode(data, "f", "GBK").text == "稿"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_line_ends(newline):
    assert decode(f"a{newline}{newline}b".encode(), "f") == ("a\n\nb", "utf-8", newline)


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (random.Random(0).randbytes(4000), None, "not a text file"),
        (b"SQLite format 3\0\x10\0\1\1\0@  \0\0\0\2", None, "not a text file"),
        (bytes(64), None, "not a text file"),
        ("你好，世界\n今天天氣".encode()[:-1], None, "line 2: not valid utf-8"),
        ("Müller".encode("cp1252"), None, "--encoding"),
        (gzip.compress(b"ni hao")[:-5], None, "damaged archive"),
        (b"ni", "klingon", "unknown encoding"),
        (b"ni", "base64", "unknown encoding"),
    ],
    ids=range(8),
)
def test_refusals(data, encoding, message):
    with pytest.raises(ImeError, match=message):
        decode(data, "f", encoding)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress])
def test_archives_and_the_size_limit(pack, monkeypatch):
    monkeypatch.setattr("ime.files.reading.MAX_BYTES", 100)
    assert decode(pack("你好".encode()), "f").text == "你好"
    with pytest.raises(ImeError, match="over the limit"):
        decode(pack(b"a" * 101), "f")


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("a\u2028b\n\nc\n".encode())))
    assert read_lines("-") == ["a\u2028b", "", "c"]


def test_unreadable_files(tmp_path):
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(ImeError, match=f"cannot read .*{path.name}"):
            read_document(path)


ALPHABETS = ("cp1251", "cp1252", "big5", "gbk")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Добрый вечер, друзья.\n", "koi8-r"),
        ("москва\nказань\nсамара\n", "koi8-r"),
        ("МОСКВА\nКАЗАНЬ\nСАМАРА\n", "cp1251"),
        ("Добрый вечер, друзья.\n", "cp866"),
        ("Zieliński\nMichał\nZając\n", "cp1250"),
        ("Dvořák\nPetrović\n", "cp1250"),
        ("Wiśniewski\nZając\nMichał\n", "iso8859-2"),
        ("Núñez\nMolière\nSøren\nJoão\n", "cp1252"),
    ],
)
def test_other_code_pages_of_an_alphabet_are_read(text, encoding):
    assert decode(text.encode(encoding), "f", legacy=ALPHABETS).text == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Добрый вечер, друзья.", "koi8-r"),
        ("Καλημέρα κόσμε", "cp1253"),
        ("明日は雨が降ります。", "cp932"),
        ("明日は雨が降ります。", "euc-jp"),
        ("오늘 날씨가 좋습니다", "euc-kr"),
    ],
)
def test_other_languages_are_not_taken_for_chinese(text, encoding):
    with pytest.raises(ImeError, match="--encoding"):
        decode(text.encode(encoding), "f")


@pytest.mark.parametrize(
    ("encoding", "surnames", "given"),
    [("big5", "陳林黃楊鄭莊", "豪志俊怡婷翰"), ("gbk", "王李张杨郑韩", "伟芳静涛轩婷")],
)
def test_one_name_is_read_rightly_or_asked_about(encoding, surnames, given):
    read = 0
    for name in map("".join, itertools.product(surnames, given, given)):
        try:
            assert decode(name.encode(encoding), "f").text == name
            read += 1
        except ImeError as error:
            assert "--encoding" in str(error)
    assert read > 100


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_memory_follows_the_size_of_the_file(tmp_path, pack):
    (tmp_path / "f").write_bytes(pack(b"a\nb\nc\n"))
    tracemalloc.start()
    lines = read_lines(tmp_path / "f")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert lines == ["a", "b", "c"] and peak < 10_000_000


def test_an_archive_that_grows_beyond_any_text_is_refused():
    with pytest.raises(ImeError, match="limit of 38 MB for an archive"):
        decode(gzip.compress(b"a" * 1_000_000) * 400, "f")
