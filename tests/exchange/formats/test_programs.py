"""The text formats of other input methods. Rime's and libime's are as those programs wrote them."""

import pytest

from ime.dictionary.entries import ABBREVIATION, PHRASE, new_entry
from ime.errors import ImeError
from ime.exchange.listing import export_lines

RIME_HEADER = "#@/db_name\tluna_pinyin\n#@/db_type\tuserdb\n#@/rime_version\t1.8.5\n"
WEATHER = ("天氣", "tian1 qi4", 120)


@pytest.mark.parametrize(
    "content",
    [
        "# dc:title 我的詞庫\n# 詞(phrase) 詞頻(freq) 注音(bopomofo)\n天氣 120 ㄊㄧㄢ ㄑㄧˋ\n",
        "# dc:title,我的詞庫,\n# 詞(phrase),詞頻(freq),注音(bopomofo)\n天氣,120,ㄊㄧㄢ　ㄑㄧˋ\n",
    ],
)
def test_chewing_dump(read, content):
    assert read(content) == ("chewing dump", [WEATHER], [])


def test_mcbopomofo_skips_punctuation_keys(read):
    content = "# 註解\n天氣 ㄊ一ㄢ-ㄑㄧˋ\n， _punctuation_<\n我的 ㄨㄛˇ-ㄉㄜ˙\n一 一\n"
    rows = [("天氣", "tian1 qi4"), ("我的", "wo3 de5"), ("一", "yi1")]
    assert read(content) == ("McBopomofo phrases", rows, [])


@pytest.mark.parametrize(
    ("name", "comment"),
    [
        ("exclude-phrases.txt", ""),
        ("a.txt", "# Custom Excluded Phrases or Characters.\n"),
        ("a.txt", "# 手動刪詞資料檔\n"),
    ],
)
def test_mcbopomofo_exclusions(read, name, comment):
    assert read(f"{comment}家祠 ㄐㄧㄚ-ㄘˊ\n", name).rows == [("家祠", "jia1 ci2", 0, True)]


def test_a_replacement_hides_the_old_text_and_adds_the_new(read):
    imported = read("台灣 臺灣\n哈 ha\n", "phrases-replacement.txt")
    assert imported.rows == [("台灣", None, 0, True), ("臺灣",)]
    assert imported.problems[0].startswith("line 2: ")


def test_rime_snapshot(read):
    content = (
        f"# Rime user dictionary\n{RIME_HEADER}lv cha \t绿茶\tc=1 d=2e-08 t=0\n"
        "shan diao \t删掉\tc=-1 d=0 t=0\ntian1 qi4 \t天氣\tc=120 d=4e-08 t=0\nbroken\n"
    )
    imported = read(content)
    assert imported.format == "Rime snapshot"
    assert imported.rows == [("绿茶", "lv cha", 1), ("删掉", "shan diao", 0, True), WEATHER]
    assert [problem[:7] for problem in imported.problems] == ["line 8:"]


@pytest.mark.parametrize("header", [f"# Rime user dictionary export\n{RIME_HEADER}", ""])
def test_rime_export(read, header):
    imported = read(f"{header}绿茶\tlv cha\t1\n天气\ttian qi\n删掉\tshan diao\t-1\n")
    assert imported.rows == [
        ("绿茶", "lv cha", 1),
        ("天气", "tian qi"),
        ("删掉", "shan diao", 0, True),
    ]


def test_rime_custom_phrases(read):
    content = "# Rime table\n天气\ttianqi\t2\n天气\ttq\n# no comment\n#1 in town\tno\t1\n"
    assert read(content).rows == [
        ("天气", "tian qi", 2),
        ("天气", None, 0, False, "tq"),
        ("#1 in town", None, 0, False, "no"),
    ]


def test_rime_custom_phrases_without_a_header(read):
    imported = read("me@example.com\tyx\t1\n中华人民共和国\tzhrm\n")
    assert [row[-1] for row in imported.rows] == ["yx", "zhrm"]


@pytest.mark.parametrize(
    ("columns", "rows"),
    [
        ("", "天氣\ttian1 qi4\t120\n行\txing2\t95%\n颱風\n"),
        (
            "columns:\n  - text\n  - weight # n\n  - code\n",
            "天氣\t120\ttian1 qi4\n行\t\txing2\n颱風\n",
        ),
        ("columns: [code, text, weight]\n", "tian1 qi4\t天氣\t120\nxing2\t行\n\t颱風\n"),
    ],
)
def test_rime_dictionary(read, columns, rows):
    content = f'# Rime\n---\nname: mine\n{columns}version: "1"\n...\n\n{rows}'
    assert read(content) == ("Rime dictionary", [WEATHER, ("行", "xing2"), ("颱風",)], [])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("---\nname: mine\n天氣\ttian qi\n", "lacks the line"),
        ("---\nname: mine\nimport_tables:\n  - other\n...\n", "only lists other"),
    ],
)
def test_rime_dictionary_without_rows(read, content, cause):
    with pytest.raises(ImeError, match=cause):
        read(content)


def test_libime_scores_are_neither_counts_nor_deletions(read):
    imported = read("天气 tian'qi 0\n绿茶 lv'cha -1.5\n略过 lve'guo -1\n\"西安\" xi'an 0\n")
    rows = [("天气", "tian qi"), ("绿茶", "lv cha"), ("略过", "lve guo"), ("西安", "xi an")]
    assert imported.rows == rows


def test_libpinyin(read):
    rows = [("天气", "tian qi", 5), ("西安", "xi an"), ("绿茶", "lv cha", 2)]
    assert read("天气 tian'qi 5\n西安 xi'an\n绿茶\tlv'cha\t2\n").rows == rows


@pytest.mark.parametrize(
    "content", ["你好\n今天 天气 很 好\n", '你好\tGMKF\n今天\tLPFS 天气\tFSMN 很\t"" 好\tKF\n']
)
def test_libime_history_comes_oldest_first(read, content):
    rows = [(text, None, 0, False, "", True) for text in ("今天天气很好", "你好")]
    assert read(content) == ("libime history", rows, [])


def test_fcitx_custom_phrases(read):
    imported = read(
        '; comment\nyx,1=me@example.com\nold,-2=舊的\nq,1="a\\n\\"b\\""\n'
        "sig,1=\n敬祝\n# 安康\nrq,1=#$year\nnonsense\n"
    )
    assert imported.rows == [
        ("me@example.com", None, 0, False, "yx"),
        ("舊的", None, 0, True, "old"),
        ('a\n"b"', None, 0, False, "q"),
        ("敬祝\n# 安康", None, 0, False, "sig"),
    ]
    assert [problem[:7] for problem in imported.problems] == ["line 8:", "line 9:"]


@pytest.mark.parametrize(
    ("start", "advice"),
    [
        (b"\x00\x0f\xc6\x13", "libime_pinyindict -d"),
        (b"\x00\x0f\xc3\x15", "libime_history"),
        (b"PK\x03\x04", "save it as CSV"),
    ],
)
def test_binary_files_get_advice(read, start, advice):
    with pytest.raises(ImeError, match=advice):
        read(start + bytes(20))


def test_rimes_live_store_gets_advice(read, tmp_path):
    (tmp_path / "luna.userdb").mkdir()
    (tmp_path / "luna.userdb" / "CURRENT").touch()
    with pytest.raises(ImeError, match="snapshot"):
        read(None, "luna.userdb")


def test_a_snapshot_saved_by_a_spreadsheet_keeps_its_deletions(read):
    assert read('"shan diao ","删掉","c=-1 d=0 t=0"\n').rows == [("删掉", "shan diao", 0, True)]


def test_our_own_export(read):
    text = '#1\t"C:\\new"\n 敬祝 '
    entries = [
        new_entry(PHRASE, "天氣", "tian1 qi4")._replace(uses=120),
        new_entry(PHRASE, "西安", "xi an1"),
        new_entry(ABBREVIATION, text, "sig"),
    ]
    rows = [WEATHER, ("西安", "xi an1"), (text, None, 0, False, "sig")]
    assert read("\n".join(export_lines(entries))) == ("Yinzi export", rows, [])


def test_a_newer_export_is_refused(read):
    with pytest.raises(ImeError, match="newer Yinzi"):
        read("# Yinzi phrases, format 2\n天氣\ttian qi\n")
