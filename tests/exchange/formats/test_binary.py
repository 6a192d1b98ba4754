import plistlib
import random
import struct
import tracemalloc
import zlib

import pytest

from ime.errors import ImeError
from ime.exchange.formats import sogou
from tests.exchange.formats import builders as build

ROWS = [("天气", "tian qi", 3), ("西安", "xi an", 1), ("绿茶", "lv cha", 2), ("策略", "ce lue", 9)]
COUNTED = [*ROWS[:3], ("策略", "ce lve", 9)]
READ = [row[:2] for row in COUNTED]
KEYED = [(text, None, 0, False, code.replace(" ", "")) for text, code, _ in ROWS]
PLACED = [(*row, False, n - 1) if n > 1 else row for row, (*_, n) in zip(KEYED, ROWS, strict=True)]
FORMATS = [
    (build.scel, "Sogou or QQ cell dictionary", READ),
    (build.sogou_backup, "Sogou backup", COUNTED),
    (build.old_sogou_backup, "Sogou backup", COUNTED),
    (build.bdict, "Baidu dictionary", COUNTED),
    (build.qpyd, "QQ Pinyin dictionary", READ),
    (build.user_defined_phrases, "Microsoft Pinyin phrases", PLACED),
    (build.plist, "macOS text replacements", KEYED),
    (build.xlsx, "Excel workbook", COUNTED),
]
BUILDERS = [each[0] for each in FORMATS]


@pytest.mark.parametrize(("make", "format", "rows"), FORMATS)
def test_a_file_is_known_by_its_content(read, make, format, rows):
    assert read(make(ROWS)) == (format, rows, [])


def test_the_numbers_of_syllables_are_those_of_real_files(read):
    assert [sogou.SYLLABLES[n] for n in (0, 61, 191, 345, 412)] == ["a", "de", "ma", "wo", "zuo"]
    word = struct.pack("<2H", 2, 0) + bytes([3, 31, 7, 5]) + build.wide("福建")
    assert read(build.bdict([], [word])).rows == [("福建", "fu jian")]


@pytest.mark.parametrize("make", [build.scel, build.sogou_backup, build.bdict, build.qpyd])
def test_words_with_latin_letters(read, make):
    assert read(make([("卡拉OK", "ka la O K", 1)])).rows == [("卡拉OK", None, 0, False, "kalaok")]


def test_the_phrases_and_blacklist_of_a_cell_dictionary(read):
    blacklist = build.wide("DELTBL") + b"\1\0\2\0" + build.wide("天气")
    imported = read(build.scel(ROWS, [("(^_^)", "xiao")], blacklist, maker=b"ECS"))
    assert imported.rows == [*READ, ("(^_^)", None, 0, False, "xiao")]
    assert "words to block" in read.notes


def test_baidus_english_and_uneven_words(read):
    english = struct.pack("<2H", 6, 0) + b"python"
    uneven = struct.pack("<4H", 8, 0, 0, 2) + build.wide("tianqi  天气")
    assert [row[0] for row in read(build.bdict([], [english, uneven])).rows] == ["python", "天气"]


def test_a_date_template_is_skipped(read):
    assert read(build.user_defined_phrases([("%yyyy%年", "rq", 1), ROWS[1]])).rows == [KEYED[1]]
    assert "template" in read.skipped[0]


def test_a_property_list_in_xml_however_it_was_saved(read):
    text = build.plist(ROWS, plistlib.FMT_XML).decode()
    assert read(text).rows == read(text.encode("utf-16")).rows == KEYED
    with pytest.raises(ImeError, match="no text replacements"):
        read(plistlib.dumps({"volume": 3}))


def test_gboards_zip(read):
    text = "# Gboard Dictionary version:1\ntianqi\t天气\tzh-CN\n"
    assert read(build.zipped({"dictionary.txt": text})) == ("Gboard dictionary", READ[:1], [])
    with pytest.raises(ImeError, match="unpack it"):
        read(build.zipped({"a.txt": text, "b.txt": text}))
    with pytest.raises(ImeError, match="ime learn"):
        read(build.zipped({"word/document.xml": "", "word/styles.xml": ""}))


def test_a_workbook_as_excel_writes_it(read):
    strings = (
        "<si><t>詞語</t></si><si><t>次數</t></si><si><t>?</t></si>"
        "<si><r><t>天</t></r><r><rPr><b/></rPr><t>气</t></r><rPh><t>てんき</t></rPh></si>"
    )
    first = (
        '<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row>'
        '<row r="3"><c r="A3" s="1"/><c r="B3" t="s"><v>3</v></c><c r="D3"><v>7</v></c></row>'
        '<row r="9"><c r="B9" t="s"><v>2</v></c></row>'
    )
    sheets = {"甲": first, "hidden": build.sheet([["秘密"]]), "乙": build.sheet(ROWS[1:2])}
    imported = read(build.workbook(sheets | {"About": build.sheet([["Notes"]])}, strings))
    assert imported.rows == [("天气", None, 7), ROWS[1]]
    assert [problem[:18] for problem in imported.problems] == ["sheet '甲', row 9: "]
    assert "'About'" in read.notes


@pytest.mark.parametrize("make", BUILDERS)
def test_a_file_that_is_cut_short_is_refused(read, make):
    data = make(ROWS)
    for size in sorted({*range(max(8, len(data) - 130), len(data)), *range(8, len(data), 61)}):
        with pytest.raises(ImeError, match="damaged"):
            read(data[:size])


@pytest.mark.parametrize("make", BUILDERS)
def test_an_altered_file_gives_rows_or_a_clear_error_in_little_memory(read, make):
    data, chance, refused = make(ROWS), random.Random(0), 0
    places = [n for n in range(8, len(data)) if any(data[n - 3 : n + 1])]
    read(data)
    tracemalloc.start()
    try:
        for _ in range(100):
            place = chance.choice(places)
            patch = chance.choice([b"\0", b"\xff" * 4, b"\xff\xff\xff\x7f", chance.randbytes(2)])
            try:
                assert len(read(data[:place] + patch + data[place + len(patch) :]).rows) <= 5
            except ImeError as error:
                assert "words.txt" in str(error)
                refused += 1
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()
    assert refused > 10


def test_offsets_cannot_make_one_record_into_many(read):
    record = build.sogou_backup([("天" * 30, "tian " * 30, 1)])[0x64:]
    data = build.head(b"SGPU", 0x60, x38=0x60, x40=9000, x44=0x60 + 36000) + bytes(36000) + record
    with pytest.raises(ImeError, match="damaged"):
        read(data)


def test_what_unpacks_to_too_much_is_refused(read):
    huge = bytes(40_000_000)
    shared = build.workbook(
        {"a": '<row><c t="s"><v>0</v></c></row>' * 2000}, f"<si><t>{'a' * 30_000}</t></si>"
    )
    for data in build.qpyd([])[:0x80] + zlib.compress(huge), build.zipped({"a": huge}), shared:
        with pytest.raises(ImeError, match="over the limit of 32 MB"):
            read(data)
