import pytest

import ime
from ime.cli import main
from ime.dictionary.entries import ADDED_COST, MIXED, new_entry
from ime.dictionary.mixed import MixedIndex, MixedPhrases, is_mixed, spellings
from ime.phonetics.arcs import SyllableArc
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import from_pinyin, to_pinyin
from tests.support import press, texts


@pytest.mark.parametrize(
    ("text", "reading", "ways"),
    [
        ("双11", "shuang", "shuang11 shuangyiyi shuangyaoyao shuangshiyi"),
        ("双11", "shuang shi yi", "shuang11 shuangyiyi shuangyaoyao shuangshiyi"),
        ("2号线", "hao xian", "2haoxian erhaoxian lianghaoxian"),
        ("歼305", "jian", "jian305 jiansanlingwu jiansanbailingwu"),
        ("C++", "", "c++"),
        ("A股", "gu", "agu"),
        ("马克·吐温", "ma ke tu wen", "maketuwen"),
    ],
)
def test_the_ways_to_type_a_word(text, reading, ways):
    assert is_mixed(text)
    found = spellings(text, tuple(map(from_pinyin, reading.split())))
    typed = {"".join(to_pinyin(e) if isinstance(e, int) else e for e in way) for way in found}
    assert typed == set(ways.split())


@pytest.mark.parametrize("text", ["天气", "2024", "++", "a", "一\n1", "字1" * 17])
def test_other_text_is_no_mixed_word(text):
    assert not is_mixed(text)


@pytest.mark.parametrize(("tone", "found"), [(0, True), (4, True), (2, False)])
def test_a_word_is_found_from_its_last_key_if_the_tones_agree(tone, found):
    words = MixedPhrases(MixedIndex([new_entry(MIXED, "5号", "hao4", ADDED_COST)]))
    hao = syllable_of(from_pinyin("hao"))
    arcs = words.arcs("x5hao", 5, lambda end: [SyllableArc(3, hao, hao, tone, 0.0)] * (end == 5))
    assert [arc[:2] for arc in arcs] == [(4, "5号")] * found


@pytest.mark.parametrize("word", [["双11", "shuang shi yi"], ["5号线"], ["C++"]])
def test_such_a_word_is_added_listed_and_removed(capsys, word):
    assert main(["dict", "add", *word]) == 0
    capsys.readouterr()
    main(["dict", "list", "added"])
    assert capsys.readouterr().out.startswith(word[0] + "\t")
    assert main(["dict", "remove", word[0]]) == 0
    capsys.readouterr()
    main(["dict", "list"])
    assert not capsys.readouterr().out


@pytest.mark.parametrize(
    ("word", "keys"),
    [("5号线", "wuhaoxian"), ("5号线", "5haoxian"), ("双11", "shuangshiyi"), ("C++", "c++")],
)
def test_such_a_word_is_typed(word, keys):
    main(["dict", "add", word])
    with ime.Engine() as engine:
        view = press(engine.session("pinyin"), keys)
        assert word in [view.commit + text for text in texts(view)[:2]]
