import plistlib
import random
import struct
import tracemalloc
import zlib

import pytest

from ime.errors import ImeError
from ime.exchange.formats.numbered import SYLLABLES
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
    (build.scrambled_sogou_backup, "Sogou backup", COUNTED),
    (build.bdict, "Baidu dictionary", COUNTED),
    (build.bcd, "Baidu dictionary", COUNTED),
    (build.learned_words, "Microsoft Pinyin learned words", READ),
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
    assert [SYLLABLES[n] for n in (0, 61, 191, 345, 412)] == ["a", "de", "ma", "wo", "zuo"]
    word = struct.pack("<2H", 2, 0) + bytes([3, 31, 7, 5]) + build.wide("福建")
    assert read(build.bdict([], [word])).rows == [("福建", "fu jian")]


@pytest.mark.parametrize("make", [build.scel, build.sogou_backup, build.bdict, build.qpyd])
def test_words_with_latin_letters(read, make):
    assert read(make([("卡拉OK", "ka la O K", 1)])).rows[0][:2] == ("卡拉OK", "ka la")


def test_the_phrases_and_blacklist_of_a_cell_dictionary(read):
    blacklist = build.wide("DELTBL") + b"\1\0\2\0" + build.wide("天气")
    imported = read(build.scel(ROWS, [("(^_^)", "xiao")], blacklist, maker=b"ECS"))
    assert imported.rows == [*READ, ("(^_^)", None, 0, False, "xiao")]
    assert "words to block" in read.notes


def test_baidus_english_and_uneven_words(read):
    english = struct.pack("<2H", 6, 0) + b"python"
    coded = [
        struct.pack("<4H", *lengths, 2) + build.wide(text)
        for lengths, text in [((6, 0, 0), "tianqi天气"), ((0, 0, 5), "xi'an西安")]
    ]
    imported = read(build.bdict(ROWS[2:3], english=[english], coded=coded))
    assert [row[0] for row in imported.rows] == ["绿茶", "python", "天气", "西安"]


def test_what_follows_the_declared_words_is_not_read(read):
    assert read(build.bdict(ROWS) + bytes(range(99))).rows == COUNTED
    assert read(build.scel(ROWS, end=bytes(range(99)))).rows == READ
    assert "goes on after" in read.notes


def test_a_cell_dictionary_of_phrases_alone(read):
    shi, hao, digit_5 = SYLLABLES.index("shi"), SYLLABLES.index("hao"), len(SYLLABLES) + 26 + 5
    letters = [len(SYLLABLES) + ord(key) - ord("a") for key in "sam"]
    phrases = [("十#好", [482, shi, 482, hao]), ("5号", [digit_5, hao]), ("山姆", letters)]
    imported = read(build.scel([], phrases))
    assert imported[1:] == ([("5号", "hao"), ("山姆", None, 0, False, "sam", False, 1)], [])
    assert "suggestion" in read.skipped[0]


def test_digits_follow_a_table_that_has_the_letters(read):
    table = [*SYLLABLES, *"ABCDEFGHIJKLMNOPQRSTUVWXYZ"]
    assert read(build.scel([("MP3", "M P 3", 1)], table=table)).rows == [("MP3",)]


def test_baidus_export(read):
    assert read(build.baidu_bin(ROWS), "a.bin") == ("Baidu export", COUNTED, [])
    data = build.baidu_lines(["<cnword>", "?", "<enword>", "sudo\t0\t0\t2\t17", "<new>", "a"])
    imported = read(data)
    assert [row[:3] for row in imported.rows] == [("sudo", None, 2)]
    assert (imported.problems, len(read.skipped)) == (["record 2: the record is damaged"], 1)
    with pytest.raises(ImeError, match="cut short"):
        read(data[:-3])


def test_microsofts_history_is_not_taken_for_its_words(read):
    with pytest.raises(ImeError, match=r"import ChsPinyinUDL\.dat"):
        read(build.learned_words(ROWS).replace(b"\2Z", b"\2\0"))


@pytest.mark.parametrize(
    ("make", "sound", "odd"),
    [
        *(
            (make, build.wide("西安"), b"\0\xd8\0\xd8")
            for make in (build.scel, build.sogou_backup, build.old_sogou_backup, build.bdict)
        ),
        (build.user_defined_phrases, build.wide("西安"), b"\0\xd8\0\xd8"),
        (build.user_defined_phrases, build.wide("西安\0"), build.wide("西安市")),
        (build.learned_words, b"\2Z" + build.wide("西安"), b"\x63Z" + build.wide("西安")),
        (build.bdict, bytes([21, 29, 12, 12]), bytes([21, 99, 12, 12])),
        *(
            (make, build.numbered("xi an"), b"\4\0\xff\xff\2\0")
            for make in (build.sogou_backup, build.old_sogou_backup, build.scrambled_sogou_backup)
        ),
    ],
)
def test_an_odd_record_costs_only_itself(read, make, sound, odd):
    imported = read(make(ROWS).replace(sound, odd))
    assert [row[0] for row in imported.rows] == ["天气", "绿茶", "策略"]
    assert [problem[:9] for problem in imported.problems] == ["record 2:"]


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


def test_a_workbook_as_other_programs_write_it(read):
    strings = "".join(
        f"<si><t>{text}</t></si>"
        for text in ("天氣_x000d_", "_x98B1_風_x000a_", "_xD842__xDFB7_祥")
    )
    header = build.sheet([["ID", "詞語", "備註", "次數"]])
    cells = (f'<row><c/><c t="s"><v>{n}</v></c><c/><c><v>7</v></c></row>' for n in range(3))
    members = {
        "_rels/.rels": build.relationships(("officeDocument", "/Book/main.xml")),
        "book/main.xml": '<workbook xmlns:r="r"><sheet name="a" r:id="r0"/></workbook>',
        "book/_rels/main.xml.rels": build.relationships(
            ("worksheet", "../my%20sheet.xml"), ("sharedStrings", "words.xml")
        ),
        "book/Words.xml": f"<sst>{strings}</sst>",
        "my sheet.xml": f"<worksheet>{header}{''.join(cells)}</worksheet>",
    }
    rows = [(text, None, 7) for text in ("天氣", "颱風", "𠮷祥")]
    assert read(build.zipped(members)) == ("Excel workbook", rows, [])


@pytest.mark.parametrize("make", BUILDERS)
def test_a_file_that_is_cut_short_is_refused(read, make):
    data = make(ROWS)
    for size in sorted({*range(max(8, len(data) - 130), len(data)), *range(40, len(data), 61)}):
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
                imported = read(data[:place] + patch + data[place + len(patch) :])
                assert len(imported.rows) <= 5
                refused += bool(imported.problems)
            except ImeError as error:
                assert "words.txt" in str(error)
                refused += 1
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()
    assert refused > 10


def test_offsets_cannot_make_one_record_into_many(read):
    record = build.sogou_backup([("天" * 30, "tian " * 30, 1)])[0x64:]
    data = build.head(b"SGPU", 0x60, x38=0x60, x40=9000, x44=0x60 + 36000, x4c=len(record))
    data += bytes(36000) + record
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
