"""What is taught is found again, however it is typed."""

import pytest

import ime
from ime.cli import main
from ime.dictionary.entries import PHRASE, Entry
from ime.dictionary.lesson import Lesson, Shortcut
from ime.dictionary.offering import imported_cost, offer
from ime.dictionary.scripts import Scripts
from ime.phonetics.written import parse_reading
from tests.store.helpers import knowledge
from tests.support import correct, guess, pick, press, texts


def choose(session, keys, *parts):
    """Type, and commit the text of these picks."""
    view = press(session, keys)
    for part in parts:
        if view.preedit == "".join(parts):
            view = session.press("space")
        elif not view.commit:
            view = pick(session, part)
    assert view.commit == "".join(parts)


def first_page(session, keys, context=""):
    session.reset(context)
    listed = texts(press(session, keys))
    session.reset()
    return listed


def is_word(engine, text, syllables):
    phrases = knowledge(engine).memory("simplified").dynamic.phrases
    return phrases.has(text, parse_reading(syllables))


def test_a_name_committed_piece_by_piece_becomes_a_word_the_second_time(engine, pinyin):
    for is_known in (False, True):
        choose(pinyin, "miyun", "蜜", "芸")
        choose(pinyin, "bingcheng", "冰", "橙")
        assert is_word(engine, "蜜芸冰橙", "mi yun bing cheng") == is_known
        pinyin.press(",")
    engine.close()
    with ime.Engine() as later:
        assert "蜜芸冰橙" in first_page(later.session("pinyin"), "mybc")


def test_a_name_picked_in_one_composition_becomes_a_word(pinyin):
    for _ in range(2):
        choose(pinyin, "miyunbingcheng", "蜜", "芸", "冰", "橙")
    assert "蜜芸冰橙" in first_page(pinyin, "mybc")


def test_everyday_words_in_a_row_become_no_word(engine, pinyin):
    press(pinyin, "women jintian ," * 3)
    assert not is_word(engine, "我们今天", "wo men jin tian")


@pytest.mark.parametrize(("keys", "word"), [("sh", "上海"), ("bj", "笔记"), ("zg", "资格")])
def test_a_word_picked_under_initials(pinyin, keys, word):
    usual = first_page(pinyin, keys, "嗯，")[0]
    pinyin.reset("那")
    choose(pinyin, keys, word)
    assert first_page(pinyin, keys, "嗯，")[:2] == [usual, word]
    pinyin.reset("嗯，")
    choose(pinyin, keys, word)
    assert first_page(pinyin, keys, "好")[0] == word


@pytest.mark.parametrize(("word", "beginning"), [("zSyncD", "zsy"), ("QXKP", "qxk")])
def test_english_keeps_its_capitals_completes_and_rises(engine, pinyin, word, beginning):
    assert press(pinyin, f"{word}<enter>").commit == word
    assert word in first_page(pinyin, word.lower())
    assert word in first_page(pinyin, beginning)
    for _ in range(2):
        choose(pinyin, beginning, word)
    assert first_page(pinyin, beginning)[0] == word
    assert knowledge(engine).forget(word.lower(), reading=())
    engine.close()
    with ime.Engine() as later:
        assert word not in first_page(later.session("pinyin"), beginning)


def test_a_mixed_word_is_found_in_lower_case_and_from_its_beginning(pinyin):
    text = press(pinyin, "Jzhan ").commit
    assert text[0] == "J"
    assert text in first_page(pinyin, "jzhan")
    assert text in first_page(pinyin, "jzh")


def test_shortcuts_and_names_are_stored():
    shortcut = Shortcut("sh", "上海", parse_reading("shang hai"), (1, 2), "那", 2)
    lesson = Lesson("simplified", (), ("PPT",), (shortcut, Shortcut("bzhan", "B站")), ("蜜雪冰城",))
    assert Lesson.decode(lesson.encode()) == lesson
    with pytest.raises(ValueError, match="not a lesson"):
        Lesson.decode(lesson.encode().replace("[1,2]", "[1,9]"))


def test_the_words_of_a_short_list_beat_nonsense(tmp_path):
    words = {"止汗劑": "ㄓˇ ㄏㄢˋ ㄐㄧˋ", "束線帶": "ㄕㄨˋ ㄒㄧㄢˋ ㄉㄞˋ", "貓砂": "ㄇㄠ ㄕㄚ"}
    lines = [f"{word} {reading.replace(' ', '-')}\n" for word, reading in words.items()]
    (tmp_path / "data.txt").write_text("".join(lines), "utf-8")
    assert main(["dict", "import", str(tmp_path / "data.txt")]) == 0
    with ime.Engine() as engine:
        zhuyin = engine.session("zhuyin")
        assert [guess(zhuyin, reading) for reading in words.values()] == list(words)


def test_the_counts_of_a_snapshot_reorder_known_words(tmp_path):
    rows = [
        "# Rime user dictionary",
        "shi jian \t实践\tc=145 d=9 t=9",
        "shi jian \t时间\tc=2 d=1 t=9",
    ]
    (tmp_path / "luna.userdb.txt").write_text("\n".join(rows), "utf-8")
    assert main(["dict", "import", str(tmp_path / "luna.userdb.txt")]) == 0
    with ime.Engine() as engine:
        pinyin = engine.session("pinyin")
        assert guess(pinyin, "shi jian") == "实践"
        assert guess(pinyin, "hen chang shi jian") == "很长时间"


def test_a_lexicon_adds_nothing_to_a_word_that_the_model_has(engine):
    scripts = Scripts(engine._resources.model)
    lexicon, own = (imported_cost(900, 900, 50_000, total) for total in (0, 100_000))
    entry = Entry(1, PHRASE, 0, "实践", "shi jian", 900, lexicon, "simplified")
    assert offer(scripts, "simplified", entry) is None
    assert offer(scripts, "simplified", entry._replace(cost=own)).favour > 1


def test_a_name_corrected_in_a_sentence_becomes_a_word_and_the_sentence_does_not(engine, pinyin):
    for _ in range(2):
        correct(pinyin, "wo yao zhao lin yi qing", "我要找林苡晴")
    assert is_word(engine, "林苡晴", "lin yi qing")
    assert not is_word(engine, "我要找林苡晴", "wo yao zhao lin yi qing")


def test_a_learned_word_does_not_take_half_of_its_last_syllable(engine):
    session = engine.session("zhuyin")
    syllables = "ㄧㄡˋ ㄒㄧㄤˊ ㄉㄜ˙ ㄑㄧㄡˊ ㄉㄨㄟˋ ㄇㄣˊ ㄒㄧㄥ ㄍㄜˊ ㄌㄚ ㄉㄜˊ ㄅㄚ ㄏㄜˋ"
    syllables += " ㄑㄧㄢ ㄌㄜ˙ ㄊㄚ"
    assert correct(session, syllables, "宥翔的球隊門興格拉德巴赫簽了他") > 0
    assert guess(session, syllables) == "宥翔的球隊門興格拉德巴赫簽了他"
