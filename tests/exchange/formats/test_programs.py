"""The text formats of other input methods. Rime's and libime's are as those programs wrote them."""

import csv

import pytest

from ime.dictionary.entries import ABBREVIATION, MIXED, PHRASE, new_entry
from ime.errors import ImeError
from ime.exchange.formats import read_dictionary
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


def test_rime_export(read):
    header = f"# Rime user dictionary export\n{RIME_HEADER}"
    imported = read(f"{header}绿茶\tlv cha\t1\n天气\ttian qi\n删掉\tshan diao\t-1\n")
    assert imported.rows == [
        ("绿茶", "lv cha", 1),
        ("天气", "tian qi"),
        ("删掉", "shan diao", 0, True),
    ]


@pytest.mark.parametrize(
    "header", ["", "# Yinzi phrases, format 1\n", "---\nname: a\n...\n", "# Rime table\n"]
)
def test_only_formats_that_define_deletions_delete(read, header):
    assert read(f"{header}天气\ttian qi\t-1\n").rows == [("天气", "tian qi")]


def test_rime_custom_phrases(read):
    content = "# Rime table\n天气\ttianqi\t2\n天气\ttq\n# no comment\n#1 in town\tno\t1\n"
    assert read(content).rows == [
        ("天气", "tian qi", 2),
        ("天气", None, 0, False, "tq"),
        ("#1 in town", None, 1, False, "no"),
    ]


@pytest.mark.parametrize(
    ("line", "row"),
    [
        ("App Store as  2", ("App Store", None, 2, False, "as")),
        ("App Store\tas 2", ("App Store", None, 2, False, "as")),
        ("App Store as\t2", ("App Store", None, 2, False, "as")),
        ("App Store    as", ("App Store", None, 0, False, "as")),
        ("天气 tq", ("天气", None, 0, False, "tq")),
        ("天气 tian qi 3", ("天气", "tian qi", 3)),
        ("see you soon", None),
    ],
)
def test_rime_rows_whose_tabs_became_spaces(read, line, row):
    for others in ("", "台风\ttf\n下雨\txy\n"):
        imported = read(f"# Rime table\n{line}\n{others}")
        assert imported.rows[: len(imported.rows) - others.count("\n")] == ([row] if row else [])
        assert len(imported.problems) == (row is None)


@pytest.mark.parametrize("row", ['"a,b",yx,2', "a,b;yx;2", '"a,b"\t"yx"\t"2"', "a,b\xa0yx\xa02"])
def test_rime_custom_phrases_saved_by_another_program(read, row):
    imported = read(f"{row}\n", "custom_phrase.txt")
    assert imported[1:] == ([("a,b", None, 2, False, "yx")], [])


@pytest.mark.parametrize("name", ["user_dict.csv", "copy.txt"])
def test_chewings_boosts(read, name):
    content = "天氣,ㄊㄧㄢ ㄑㄧˋ,10\n乘勢,ㄔㄥˊ ㄕˋ,{}\n程式,ㄔㄥˊ ㄕˋ,-10\n西安,ㄒㄧ ㄢ\n"
    kept = [("天氣", "tian1 qi4", 10), ("西安", "xi1 an1")]
    assert read(content.format(-9999999), name) == ("chewing user_dict.csv", kept, [])
    assert len(read.skipped) == 2
    assert read(content.format(-100), name).rows[1] == ("乘勢", "cheng2 shi4", 0, True)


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
        ("舊的", None, 0, True, "old", False, 1),
        ('a\n"b"', None, 0, False, "q"),
        ("敬祝\n# 安康", None, 0, False, "sig"),
    ]
    assert [problem[:7] for problem in imported.problems] == ["line 9:"]
    assert read.skipped == ["line 8: a template with $variables cannot be imported"]


@pytest.mark.parametrize(
    ("start", "advice"),
    [
        (b"\x00\x0f\xc6\x13", "libime_pinyindict -d"),
        (b"\x00\x0f\xc3\x15", "libime_history"),
        (b"\xd0\xcf\x11\xe0", "save it as .xlsx"),
        (b"Rime::Table/4.0", r"\*.dict.yaml"),
        (b"%PDF-1.7", "ime learn"),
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
        new_entry(ABBREVIATION, "泥", "ni").at(4),
        new_entry(PHRASE, "來", "la2"),
    ]
    rows = [WEATHER, ("西安", "xi an1"), (text, None, 0, False, "sig")]
    rows += [("泥", None, 0, False, "ni", False, 4), ("來", "la2")]
    assert read("\n".join(export_lines(entries))) == ("Yinzi export", rows, [])


HAZARDS = ["=1+1", "+1", "-A1", "@SUM(A1)", " =1", '"=1"', "a,=1", "a; +1", "＝1", "'=1", "\\=1"]


@pytest.mark.parametrize("delimiter", ["\t", ",", ";"])
def test_an_export_holds_no_formula_and_imports_as_it_was(read, delimiter):
    entries = [new_entry(ABBREVIATION, text, "b") for text in HAZARDS]
    entries += [new_entry(ABBREVIATION, "a", keys) for keys in (";dz", "@@", "\\lnot", "a,=1")]
    entries += [new_entry(ABBREVIATION, "a", 'WEBSERVICE("x")')]
    words = [("+1秒", "miao3"), ("#话题", "hua4 ti2"), ("双11", "shuang shi yi"), ("GitHub", "")]
    entries += [new_entry(MIXED, *word) for word in words]
    lines = list(export_lines(entries))
    cells = [cell.strip() for row in csv.reader(lines[1:], delimiter=delimiter) for cell in row]
    assert {cell for cell in cells if cell.startswith(tuple("=+-@＝"))} <= {"=b"}
    rows = [keyed(entry.text, entry.detail) for entry in entries[: -len(words)]]
    rows += [tuple(filter(None, word)) for word in words]
    assert read("\n".join(lines)) == ("Yinzi export", rows, [])


def test_a_newer_export_is_refused(read):
    with pytest.raises(ImeError, match="newer Yinzi"):
        read("# Yinzi phrases, format 2\n天氣\ttian qi\n")


def keyed(text, keys, place=0):
    return (text, None, 0, False, keys, False, place)[: 7 if place else 5]


@pytest.mark.parametrize(
    ("content", "format", "rows"),
    [
        (
            "; 搜狗输入法--自定义短语\n\nhao,3=郝\nqm,1=\n此致\n敬礼\n; 注释\nrq,1=#$year\n",
            "Sogou custom phrases",
            [keyed("郝", "hao", 2), keyed("此致\n敬礼", "qm")],
        ),
        ("a,1=甲 \nb,1=乙 \n", "custom phrases", [keyed("甲", "a"), keyed("乙", "b")]),
        ("dz=2,幸福路,8号\n", "QQ custom phrases", [keyed("幸福路,8号", "dz", 1)]),
        (
            "tian'qi 天气 12, t'q 3, tian'q 1\nxi'an 西安 2\n",
            "QQ Pinyin export",
            [("天气", "tian qi", 12), ("西安", "xi an", 2)],
        ),
        ("'tian'qi 天气\n'a 啊\n", "word list", [("天气", "tian qi"), ("啊", "a")]),
        ("天气(tian|qi) 3\n", "word list", [("天气", "tian qi", 3)]),
        (
            "天氣  ㄊㄧㄢˉㄑㄧˋ\n西安  ㄒㄧˉㄢˉ\n我的  ㄨㄛˇㄉㄜ˙\n",
            "Microsoft Bopomofo export",
            [WEATHER[:2], ("西安", "xi1 an1"), ("我的", "wo3 de5")],
        ),
        (
            "# Gboard Dictionary version:1\ntianqi\t天气\tzh-CN\ndizhi\t幸福\tzh-CN\n\t西安\t\n",
            "Gboard dictionary",
            [("天气", "tian qi"), keyed("幸福", "dizhi"), ("西安",)],
        ),
        (
            "# Gboard Dictionary version:2\n"
            "# Gboard Dictionary format:shortcut\tword\tlanguage_tag\tpos_tag\n"
            "ㄊㄧㄢㄑㄧˋ\t天氣\tzh-TW\t\nomw\tOn my way\ten-US\t\n\tGitHub\t\t\n",
            "Gboard dictionary",
            [WEATHER[:2], keyed("On my way", "omw"), keyed("GitHub", "github", 1)],
        ),
        (
            '{"userphrase": [{"bopomofo": "ㄊㄧㄢ ㄑㄧˋ", "phrase": "天氣"}]}',
            "chewing-editor export",
            [WEATHER[:2]],
        ),
        (
            "MJSR version 1.0.0\n天氣\tㄊㄧㄢ,ㄑㄧˋ\t-1.0\t0.0\n\n<database>\n0a1b\n</database>\n",
            "Yahoo KeyKey export",
            [WEATHER[:2]],
        ),
        (
            "# dc:title 不要的\n# dc:type exclude-list\n天氣 120 ㄊㄧㄢ ㄑㄧˋ\n",
            "chewing exclusions",
            [(*WEATHER, True)],
        ),
        (
            "# dc:type,exclude-list,\n天氣,120,ㄊㄧㄢ　ㄑㄧˋ\n",
            "chewing exclusions",
            [(*WEATHER, True)],
        ),
        (
            "---\nname: a\n...\n天氣\ttiān;ab qì;cd;e;\t120\n西安\txi[aa an[bb\n",
            "Rime dictionary",
            [WEATHER, ("西安", "xi an")],
        ),
        ("tiān;ab qì;cd \t天氣\tc=120 d=1 t=1\n", "Rime snapshot", [WEATHER]),
        (
            "---\nname: en\n...\nGitHub\tGitHub\nhe\the\t5\nNew York\tNewYork\n",
            "Rime dictionary",
            [
                keyed("GitHub", "github", 1),
                ("he", None, 5, False, "he", False, 4),
                keyed("New York", "newyork", 1),
            ],
        ),
        (
            "Apple\tApple\nchange\tchange\n",
            "Rime custom phrases",
            [keyed("Apple", "apple", 1), keyed("change", "change", 4)],
        ),
        (
            "---\nname: a\n...\n卡拉OK\tka3 la1 O K\nX光\tai ke si guang\nT恤\n",
            "Rime dictionary",
            [("卡拉OK", "ka la"), ("X光", "ai ke si guang"), ("T恤",)],
        ),
        ("（ _punctuation_Standard_(\n", "McBopomofo phrases", []),
        (
            "天氣 ㄊㄧㄢ ㄑㄧˋ\n西安\n我的\n再見\\n小明\t=sig\n",
            "word list",
            [WEATHER[:2], ("西安",), ("我的",), keyed("再見\n小明", "sig")],
        ),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_text_formats(read, content, format, rows, encoding):
    assert read(content.replace("\n", "\r\n").encode(encoding)) == (format, rows, [])


@pytest.mark.parametrize(
    ("content", "name", "advice"),
    [
        ("<!DOCTYPE html><p>天氣", "a", "web page.*ime learn"),
        ('<?xml version="1.0"?><words/>', "a", "XML of an unknown kind"),
        ('{"userphrase": [\n{"phrase"', "a", "line 2: the JSON is damaged"),
        ("# 行列\n%gen_inp\n%ename array\n", "a", r"\.cin table"),
        (b"\x01\x02\0\0\0\x07" * 9, "backup.bin", "encrypted backup"),
        (bytes(99), "words.scel", "damaged"),
    ],
)
def test_what_cannot_be_read_is_named(read, content, name, advice):
    with pytest.raises(ImeError, match=advice):
        read(content, name)


def test_a_language_is_no_shortcut_of_gboards(read):
    imported = read("# Gboard Dictionary version:1\nzh-CN\t天气\ttq\n天气\tzh-CN\n")
    assert imported.rows == [] and len(imported.problems) == 2


@pytest.mark.parametrize(
    ("content", "total"),
    [("tian qi \t天气\tc=5 d=1 t=1\nxi an \t西安\tc=2 d=1 t=1\n", 7), ("天气\ttian qi\t5\n", 0)],
)
def test_only_a_users_own_counts_are_uses(tmp_path, content, total):
    (tmp_path / "a").write_text(content, "utf-8")
    assert read_dictionary(tmp_path / "a").total_uses == total
