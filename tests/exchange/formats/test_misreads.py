"""Ordinary lists that invite a wrong guess."""

import pytest

GLOSSARY = [("改變", "change"), ("狗", "dog"), ("媽媽", "mama"), ("男人", "man"), ("茶", "tea")]


def texts(imported):
    assert imported.problems == []
    return " ".join(row[0] for row in imported.rows)


@pytest.mark.parametrize("header", ["", "Chinese,English\n", "中文,英文\n", "word,code\n"])
@pytest.mark.parametrize("delimiter", [",", "\t", " "])
def test_a_column_that_is_not_how_the_words_are_read_is_no_reading(read, header, delimiter):
    content = header + "".join(f"{text},{english}\n" for text, english in GLOSSARY)
    assert read(content.replace(",", delimiter))[1:] == ([row[:1] for row in GLOSSARY], [])


def test_the_column_of_readings_is_the_one_that_fits(read):
    assert read("改變,change,gai bian\n歌,song,ge\n").rows == [("改變", "gai bian"), ("歌", "ge")]


def test_the_codes_of_another_schema_are_no_readings(read):
    imported = read("wq \t你\tc=2 d=1 t=1\nlA2 \t來\tc=1 d=1 t=1\n")
    assert imported.rows == [("你", None, 2), ("來", None, 1)]
    assert "usual readings" in read.notes


def test_one_impossible_reading_is_reported_or_kept_on_request(read):
    content = "天氣 ㄊㄧㄢ-ㄑㄧˋ\n銀行 ㄧㄣˊ-ㄒㄧㄥˊ\n地址 ㄨㄛˇ-ㄐㄧㄚ\n"
    assert read(content).rows[1:] == [("銀行", "yin2 xing2"), ("地址",)]
    assert read.misread == ["line 3: '地址' is not read 'ㄨㄛˇ-ㄐㄧㄚ'"]
    assert read(content, any_reading=True).rows[2] == ("地址", "wo3 jia1")
    assert "Unusual readings" in read.notes


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("林　森\n高　雄\n張志明\n", "林森 高雄 張志明"),
        ("台　北\n屏　東\n", "台北 屏東"),
        ("林　森　　吳　京　張志明\n", "林森 吳京 張志明"),
        ("林 志玲\n歐陽 娜娜\n王 小 明\n", "林志玲 歐陽娜娜 王小明"),
        ("1. 林 志玲\n2. 吳　京\n", "林志玲 吳京"),
        ("1 林志玲\n2 吳　京\n", "林志玲 吳京"),
        ("座號,姓名\n1,吳　京\n2,林 志玲\n", "吳京 林志玲"),
        ("姓,名,電話\n林,志玲,0912345678\n吳,京,\n", "林志玲 吳京"),
        ("First Name,Last Name\n志玲,林\n", "林志玲"),
        ("林,志玲\n吳,京\n", "林志玲 吳京"),
        ("貓 狗 魚\n小鳥 馬\n", "貓 狗 魚 小鳥 馬"),
        ("高,大,山\n", "高 大 山"),
        ("王、李、張\n", "王 李 張"),
        ("天氣 颱風、下雨\n", "天氣 颱風 下雨"),
    ],
)
def test_gaps_in_names_and_between_words(read, content, expected):
    assert texts(read(content)) == expected


def test_a_spaced_name_keeps_its_reading(read):
    assert read("曾　志 zeng1 zhi4 3\n").rows == [("曾志", "zeng1 zhi4", 3)]


@pytest.mark.parametrize(
    "header",
    ["序號,廠商名稱,縣市", "序号,联系人,城市", "號碼,來賓,住處", "No.,Guest,Town", "ID,Name,City"],
)
def test_a_header_is_no_phrase(read, header):
    assert texts(read(f"{header}\n1,林志玲,台北\n2,吳京,台中\n")) == "林志玲 吳京"
    assert "The phrases are from column" in read.notes


@pytest.mark.parametrize(
    "content",
    [
        "客戶名稱\n林志玲\n吳京\n",
        "姓名,住處\n林志玲,台北\n吳京,台中\n",
        "部門,員工姓名\n業務,林志玲\n會計,吳京\n",
        "English name,中文\nChiling,林志玲\nJacky,吳京\n",
        "姓名 電話\n林志玲 0912345678\n吳京 0223456789\n",
        "編號,姓名\n#N/A,林志玲\n2,吳京\n合計,2\n",
        "會員名單,,\n編號,姓名,備註\n1,林志玲,\n2,吳京,\n",
    ],
)
def test_the_header_says_which_column_holds_the_phrases(read, content):
    assert read(content)[1:] == ([("林志玲",), ("吳京",)], [])


def test_a_telephone_number_is_no_count(read):
    assert read("林志玲,0912345678\n吳京,13812345678\n").rows == [("林志玲",), ("吳京",)]


def test_words_with_letters_digits_or_signs(read):
    words = ["双11", "5号线", "3.15晚会", "C++", "卡拉OK", "马克·吐温", "100%纯棉", ".NET", "天氣"]
    for start in range(len(words)):
        listed = words[start:] + words[:start]
        assert read("\n".join(listed))[1:] == ([(word,) for word in listed], [])
    assert read("GitHub\n天氣\n").rows[0] == ("GitHub", None, 0, False, "github", False, 1)


@pytest.mark.parametrize("delimiter", [",", "\t", " "])
def test_the_readings_of_such_words(read, delimiter):
    content = "双11,shuang shi yi,3\n5号线,5 hao xian,2\nT恤,ㄒㄩˋ,1\n重A,zhong4a,1\nX光,ray,1\n"
    assert read(content.replace(",", delimiter)).rows == [
        *(("双11", "shuang shi yi", 3), ("5号线", "hao xian", 2), ("T恤", "xu4", 1)),
        *(("重A", "zhong", 1), ("X光", None, 1)),
    ]


@pytest.mark.parametrize("row", ["天氣-tianqi", "天氣/weather", "天氣.", "Total"])
def test_a_word_with_something_stuck_to_it_is_reported(read, row):
    imported = read(f"西安\n{row}\n颱風\n")
    assert (len(imported.rows), len(imported.problems)) == (2, 1)


def test_numbered_labels_are_not_the_words(read):
    assert texts(read("第1課,天氣\n第1課,西安\n第2課,颱風\n")) == "天氣 西安 颱風"


def test_pinyin_among_the_characters(read):
    assert read("天氣tianqi\n西xi安an\n银行hang家\n长zhang江\n芭比q\n").rows == [
        *(("天氣", "tian qi"), ("西安", "xi an"), ("银行家", "yin hang jia")),
        *(("长江", "zhang jiang"), ("芭比q",)),
    ]


@pytest.mark.parametrize(
    ("text", "written", "reading"),
    [
        ("哪兒", "nǎr", "na3 er"),
        ("哪儿", "nar3", "na3 er"),
        ("哪儿", "na3 r5", "na3 er"),
        ("哪儿", "na3r", "na3 er"),
        ("这儿", "zhèr", "zhe4 er"),
        ("一會兒", "yīhuìr", "yi1 hui4 er"),
        ("小孩兒", "xiǎo hái r", "xiao3 hai2 er"),
        ("玩儿命", "wánrmìng", "wan2 er ming4"),
        ("女儿", "nǚ'ér", "nv3 er2"),
        ("婴儿", "yīngér", "ying1 er2"),
        ("幼儿园", "you4er2yuan2", "you4 er2 yuan2"),
        ("耳朵眼儿", "ěrduo yǎnr", "er3 duo yan3 er"),
    ],
)
def test_erhua(read, text, written, reading):
    assert read(f"{text},{written}\n")[1:] == ([(text, reading)], [])


@pytest.mark.parametrize(
    "content",
    [
        "// Lesson 1\n天气[天氣]\ttian1qi4\tweather, climate\n西安\txi1an1\tXi'an\n",
        "天气[-氣]\ttiānqì\n西安[--]\txī'ān\n",
        "word,pinyin\n天气（天氣）,tian1 qi4\n西安,xi1 an1\n",
        "天气/天氣 tian1 qi4\n西安/西安 xi1 an1\n",
        "# CC-CEDICT\n天氣 天气 [tian1 qi4] /weather/\n西安 西安 [Xi1 an1] /Xi'an, a city/\n",
    ],
)
def test_a_word_in_both_scripts(read, content):
    imported = read(content)
    rows = [("天气", "tian1 qi4"), ("天氣", "tian1 qi4"), ("西安", "xi1 an1")]
    assert (sorted(imported.rows), imported.problems) == (rows, [])
