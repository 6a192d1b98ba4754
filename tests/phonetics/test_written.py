import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ime.phonetics.syllables import PINYIN, to_pinyin, to_zhuyin
from ime.phonetics.written import Run, parse_reading, split_line


def shown(line, scheme):
    def show(piece):
        if isinstance(piece, Run):
            return "".join(
                f"{c}{'^' * piece.marks.get(i, 0)}{piece.tones.get(i + 1, '')}"
                for i, c in enumerate(piece.letters)
            )
        return to_pinyin(piece) if isinstance(piece, int) else f"[{piece}]"

    return " ".join(map(show, split_line(line, scheme)))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (" \u3000", ""),
        ("NiHao\u3000SHIJIE", "nihao shijie"),
        ("ｎｉ３ｈａｏ３", "ni3hao3"),
        ("ni3hao3ma0", "ni3hao3ma5"),
        ("Xī'ān", "xi^ a^n"),
        (unicodedata.normalize("NFD", "lǜsè"), "lv^^^^se^^^^"),
        ("lü lv lu: nu:e4", "lv lv lv nve4"),
        ("ta shuo du: hao", "ta shuo du [:] hao"),
        ("ni-hao - ma", "ni hao [-] ma"),
        ("2024nian pi 3.14 you60ge", "[2024] nian pi [3.14] you [60] ge"),
        ("wo yong iPhone 15, hello world", "wo yong [iPhone 15, hello world]"),
        ("she's e-mail h2o mp3 café car", "[she's e-mail h2o mp3 café car]"),
        ("yong4iPhone", "yong4 [iPhone]"),
        ("kan https://ni.cn/hao ma@li.cn baidu.com", "kan [https://ni.cn/hao ma@li.cn baidu.com]"),
        ("\x1b[32mni\x1b[0m", "[\x1b[32m] ni [\x1b[0m]"),
        ("中文nihao。", "[中文] nihao [。]"),
        ("yìdiǎnr", "yi^^^^dia^^^ner"),
    ],
)
def test_pinyin_lines(line, expected):
    assert shown(line, "pinyin") == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("ㄊㄧㄢㄑㄧˋ\u3000ㄊㄧㄢˉ-ㄑㄧˋ", "tian1 qi4 tian1 qi4"),
        ("ㄨㄛˇ ˙ㄉㄜ ㄕㄨ", "wo3 de5 shu1"),
        ("ㄨㄛˇ˙ㄉㄜㄕㄨ", "wo3 de5 shu1"),
        ("ㄨㄛˇㄉㄜ˙ㄕㄨ", "wo3 de5 shu1"),
        ("ㄊㄚ˙ㄉㄜㄕㄨ", "ta1 de5 shu1"),
        ("ㄇㄚ˙ㄇㄚ", "ma1 ma5"),
        ("ㄊㄚㄇㄣ˙ㄉㄜ˙", "ta1 men5 de5"),
        ("ㄋ一ˇ ㄇ丫 一 ㄑ一ˇ", "ni3 ma1 yi1 qi3"),
        ("一ㄑㄧˇ", "yi1 qi3"),
        ("統一ㄉㄜ˙一個丫頭", "[統一] de5 [一個丫頭]"),
        ("我一ㄠˋ", "[我] yao4"),
        ("一 一", "[一 一]"),
        ("ㄩㄥˋ git log 3.14，ㄅ", "yong4 [git log 3.14，ㄅ]"),
    ],
)
def test_zhuyin_lines(line, expected):
    assert shown(line, "zhuyin") == expected


def test_every_sound_reads_back():
    for sound in (s << 3 | tone for s in range(len(PINYIN)) for tone in range(1, 6)):
        assert split_line(to_zhuyin(sound), "zhuyin") == [sound]
        assert parse_reading(to_pinyin(sound), 1) == (sound,)


@pytest.mark.parametrize(
    ("text", "length", "expected"),
    [
        ("ㄊㄧㄢ-ㄑㄧˋ", 2, "tian1 qi4"),
        ("一,˙ㄍㄜ", 2, "yi1 ge5"),
        ("tian'qi", None, "tian qi"),
        ("Tiānqì", 2, "tian1 qi4"),
        ("xian", None, "xian"),
        ("xian", 2, "xi an"),
        ("xīān", None, "xi1 an1"),
        ("fangan", 2, "fan gan"),
        ("na3 r5", 2, "na3 er5"),
    ],
)
def test_readings(text, length, expected):
    assert " ".join(map(to_pinyin, parse_reading(text, length))) == expected


@pytest.mark.parametrize(
    ("text", "length", "cause"),
    [
        (" ", None, "empty"),
        ("tian qx", 2, "'qx' is not pinyin"),
        ("ㄊㄧㄢ ㄅ", 2, "'ㄅ' in .* is not a zhuyin syllable"),
        ("xian shi", 3, "2 syllables for 3 characters"),
        ("a" * 501, None, "longer than"),
    ],
)
def test_bad_readings(text, length, cause):
    with pytest.raises(ValueError, match=cause):
        parse_reading(text, length)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.text("anirgluü:ǎ\u0301İ3.'- ㄅㄧㄢ一丫˙ˇ中7，", max_size=14))
def test_no_other_text_is_lost(line):
    for scheme in ("pinyin", "zhuyin"):
        kept = "".join(piece for piece in split_line(line, scheme) if isinstance(piece, str))
        assert [c for c in kept if c in "中7，."] == [c for c in line if c in "中7，."]


@pytest.mark.parametrize("name", ["mama.txt", "mama.jpg", "baba.docx", "shuju.json", "nihao.dev"])
def test_a_file_or_host_name_is_not_pinyin(name):
    assert "".join(piece for piece in split_line(name, "pinyin") if isinstance(piece, str)) == name
