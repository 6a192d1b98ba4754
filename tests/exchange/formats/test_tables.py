import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ime.errors import ImeError
from ime.exchange.formats import collector, read_dictionary
from ime.exchange.formats.readings import read_reading
from ime.phonetics.syllables import PINYIN
from ime.phonetics.written import parse_reading

FULL = [("天氣", "tian1 qi4", 1200), ("西安", "xi1 an1", 3)]
READ = [row[:2] for row in FULL]
BARE = [row[:1] for row in FULL]
CSV = "天氣,ㄊㄧㄢ ㄑㄧˋ,1200\n西安,xi1an1,3\n"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (CSV, FULL),
        (CSV.replace(",", ";"), FULL),
        (CSV.replace(",", "\t"), FULL),
        (CSV.replace(",", "，"), FULL),
        (CSV.replace(",", " "), FULL),
        (CSV.replace(",", " , "), FULL),
        (CSV.replace("\n", ",,\n,,,,\n"), FULL),
        (CSV.replace("1200", '"1,200"'), FULL),
        (CSV.replace("1200", "1200.0"), FULL),
        (CSV.replace("1200", "1.200"), FULL),
        (f"sep=,\nphrase,reading,count\n{CSV}", FULL),
        (f"我的詞庫,,\n,,\n詞語,注音,次數\n{CSV}", FULL),
        (f"My word list\nWord,Pinyin,Count\n{CSV}", FULL),
        (f"My words 2024\n{CSV}", FULL),
        (f"常用詞表\n{CSV}", FULL),
        (f"項目,唸法,多少\n{CSV}".replace("多少", "次數"), FULL),
        ("word,reading,count\n" + CSV.replace("\n西", "\nword,reading,count\n西"), FULL),
        ('id,次數,備註,拼音,詞\n1,1200,"a,\nb",tiānqì,天氣\n2,3,地名,Xī’ān,西安\n', FULL),
        ("1,天氣,tian1 qi4,1200\n2,西安,xi1 an1,3\n", FULL),
        ("| 詞 | 拼音 |\n|---|---|\n| 天氣 | tian1 qi4 |\n| 西安 | xi1 an1 |\n", READ),
        ("ㄊㄧㄢ ㄑㄧˋ\t天氣\nㄒㄧ ㄢ\t西安\n", READ),
        ("ㄊㄧㄢ-ㄑㄧˋ 天氣\nㄒㄧ-ㄢ 西安\n", READ),
        ("天氣\tㄊㄧㄢ ㄑㄧˋ\n西安 ㄒㄧ ㄢ\n", READ),
        ("天氣,ㄊㄧㄢ,ㄑㄧˋ\n西安,ㄒㄧ,ㄢ\n", READ),
        ("天氣,tian1 qi4,weather\n西安,xi1 an1,a city\n", READ),
        ("1. 天氣（tiānqì）\n2. 西安：xī ān # a city\n", READ),
        ("天氣\n西安", BARE),
        ("詞 拼音\n天氣 tian1 qi4\n西安 xi1 an1\n", READ),
        (" 天氣\u200b\u3000\n\n\n\xa0西安\t\n", BARE),
        ("word\n天氣\n西安\n", BARE),
        ("詞語\n天氣\n西安\n", BARE),
        ("我的詞庫\n天氣\n西安\n", BARE),
        ("我的詞庫\n\n天氣\n西安\n", BARE),
        ("My words\n========\n- 天氣\n- 西安\n", BARE),
        ("word,meaning\n天氣,weather\n西安,a city\n", BARE),
        ('"天氣"\n"西安"\n', BARE),
        ("天氣、西安\n", BARE),
        ("天氣 西安\n", BARE),
        ("天氣,西安\n", BARE),
        ("天氣,1200\n西安,3\n", [("天氣", None, 1200), ("西安", None, 3)]),
        ("天氣\n西安 xi1 an1 3\n", [BARE[0], FULL[1]]),
        ("天氣,,\n西安,xi1 an1,3\n", [BARE[0], FULL[1]]),
        ("# nothing\n", []),
        ("", []),
    ],
)
def test_lists_as_people_write_them(read, content, expected):
    assert read(content)[1:] == (expected, [])


@pytest.mark.parametrize(
    "content",
    [
        "拼音\n注音\n",
        "天氣\n詞語\n",
        "電子詞典\n天氣\n",
        "拼音,pin yin\n詞語,ci yu\n",
        "一 一\n丫 丫\n",
    ],
)
def test_phrases_that_look_like_headers_or_zhuyin_are_kept(read, content):
    assert len(read(content).rows) == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "big5", "gbk"])
def test_encodings(read, encoding):
    content = f"詞語,注音,次數\n{CSV}".replace("\n", "\r\n")
    assert read(content.encode(encoding)).rows == FULL


@pytest.mark.parametrize("delimiter", [",", "\t", " "])
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("天氣,tian1", "1 syllable for 2 characters"),
        ("天氣,ㄊㄧㄢ ㄑㄧˋ ㄚ", "3 syllables for 2 characters"),
        ("天氣,tian qx", "'qx' is not pinyin"),
        ("天氣,tian qi,many", "'many'"),
        ("天\x1b[2J氣,tian qi", r"'天\x1b[2J氣' is not a phrase"),
        ("天" * 33, "limit of 32 characters"),
        ('天"氣,tian qi', "not a phrase"),
    ],
)
def test_a_bad_row_is_reported_and_the_rest_are_kept(read, delimiter, row, cause):
    first, last = CSV.splitlines()
    for content, line in (f"{first}\n\n{row}\n{last}\n", 3), (f"{row}\n{first}\n{last}\n", 1):
        imported = read(content.replace(",", delimiter))
        assert imported.rows == FULL
        (problem,) = imported.problems
        assert problem.startswith(f"line {line}: ")
        assert cause in problem


def test_what_is_no_list_does_not_pass_in_silence(read):
    with pytest.raises(ImeError, match="JSON of an unknown kind"):
        read('{"words":["天氣","颱風"]}\n')
    assert read(f"{CSV},xia yu,\n").problems == ["line 3: there is no phrase"]


def test_readings_that_start_far_down_a_list_are_read(read):
    assert read("天氣,\n" * 300 + "西安,xi1 an1,3\n").rows[-1] == FULL[1]
    assert read("天氣\n" * 300 + "西安,xi1 an1,3\n").rows[-1] == FULL[1]


def test_the_limit_on_rows(read, monkeypatch):
    monkeypatch.setattr(collector, "MAX_ROWS", 3)
    assert len(read("word\n" + "天氣\n" * 3).rows) == 3
    with pytest.raises(ImeError, match="limit of 3 rows"):
        read("天氣\n" * 4)


def test_standard_input_and_missing_files(monkeypatch, tmp_path):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(CSV.encode())))
    assert [row.text for row in read_dictionary("-").rows] == ["天氣", "西安"]
    with pytest.raises(ImeError, match=r"cannot read .*missing"):
        read_dictionary(tmp_path / "missing")


@given(
    st.lists(st.tuples(st.sampled_from(PINYIN), st.sampled_from(["", "1", "5"])), min_size=1),
    st.sampled_from([" ", "'", "-"]),
)
def test_the_quick_way_to_a_reading_agrees_with_the_full_one(syllables, joiner):
    written = joiner.join(map("".join, syllables))
    assert read_reading(written, "字" * len(syllables)) == parse_reading(written, len(syllables))


def test_the_characters_split_pinyin_that_is_run_together(read):
    expected = [("西安", "xi an"), ("方案", "fang an"), ("反感", "fan gan"), ("戀愛", "lian ai")]
    expected += [("濟南", "ji nan"), ("苡晴", "yi qing"), ("女兒", "nv3 er2")]
    content = "".join(f"{text} {reading.replace(' ', '')}\n" for text, reading in expected)
    assert read(content).rows == expected


PIECES = ["天氣", "一", "詞", "拼音", "ㄑㄧˋ", "qi", "3", "c=1", "a,1=", "name:", "---", "...", "²"]


@given(st.lists(st.sampled_from([*PIECES, *'\n\n\n\t ,;"#=_-\\、']), max_size=30))
def test_any_text_gives_rows_or_a_clear_error(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "any.txt"
    path.write_text("".join(pieces), encoding="utf-8")
    try:
        imported = read_dictionary(path, "utf-8")
    except ImeError as error:
        assert "any.txt" in str(error)
    else:
        assert all(r.text and len(r.reading or r.text) == len(r.text) for r in imported.rows)
