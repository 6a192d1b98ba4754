"""What was typed is never lost or changed: a seeded property for each rule of docs/typing.md."""

import random
import re
import string

import pytest

from ime.composition.conversion import Converter
from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.syllables import BY_PINYIN, BY_ZHUYIN, PINYIN, ZHUYIN
from ime.settings import Settings
from tests.support import keys_for, pick, press, texts, whole_list

PHRASES = {
    "zhuyin": [
        "ㄨㄛˇ ㄧㄠˋ",
        "ㄐㄧㄣ ㄊㄧㄢ",
        "ㄎㄜˇ ㄧˇ",
        "ㄏㄣˇ ㄌㄟˋ",
        "ㄨㄣˋ ㄊㄧˊ",
        "ㄇㄟˊ ㄧㄡˇ",
    ],
    "pinyin": ["wo men", "jin tian", "ke yi", "xi huan", "wen ti", "mei you", "zhe ge", "yi jing"],
}
SCHEMES = list(PHRASES)
BEFORE = [
    "ㄗㄨㄥˇ ㄍㄨㄥˋ",
    "ㄨㄛˇ ㄧㄠˋ",
    "ㄓˇ ㄧㄡˇ",
    "ㄉㄚˋ ㄩㄝ",
    "ㄏㄨㄚ ㄌㄜ˙",
    "ㄔㄠ ㄍㄨㄛˋ",
]
UNITS = ["ㄩㄢˊ", "ㄍㄜˋ", "ㄊㄧㄢ", "ㄋㄧㄢˊ", "ㄖㄣˊ", "ㄈㄣ ㄓㄨㄥ"]
WORDS = ["git", "email", "google", "video", "python", "linux", "server", "iphone"]
CAPITALS = ["OK", "WIFI", "PPT", "LINE", "Word", "Python", "USB", "Google", "XYZQ"]
literals = re.compile("[!-~]+").findall


@pytest.fixture(scope="module")
def resources():
    return Resources(Settings(), None)


def typing(resources, scheme, keys, learn=False):
    session = Session(resources, scheme, None, learn)
    return session, press(session, keys)


def cells(session):
    return session._editor.composition.cells


def phrase(chance, scheme, count=1):
    return keys_for(" ".join(chance.choices(PHRASES[scheme], k=count)))


# 1. Every key is accounted for.


def test_a_number_among_syllables_keeps_every_digit(resources):
    chance, wrong = random.Random(1), []
    for _ in range(200):
        number = str(chance.randrange(1, 10 ** chance.randint(1, 4)))
        keys = keys_for(chance.choice(BEFORE)) + number + keys_for(chance.choice(UNITS))
        if literals(typing(resources, "zhuyin", keys)[0].flush().commit) != [number]:
            wrong.append(keys)
    # A few numbers are whole syllables, such as 284 for 大, and only the model can choose.
    assert len(wrong) <= 2, wrong


def test_a_word_is_not_taken_for_replaced_initials(resources):
    chance = random.Random(2)
    for word in [*WORDS, "ok", "app", "po"]:
        keys = phrase(chance, "zhuyin") + word + phrase(chance, "zhuyin")
        assert literals(typing(resources, "zhuyin", keys)[1].preedit) == [word]


@pytest.mark.parametrize("scheme", SCHEMES)
def test_each_key_is_in_one_character_and_literal_text_is_its_keys(resources, scheme):
    chance = random.Random(3)
    alphabet = string.ascii_lowercase * 2 + "ABC" + "1234567890,./;-" * (scheme == "zhuyin")
    for _ in range(40):
        keys = "".join(chance.choices(alphabet, k=8))
        found = cells(typing(resources, scheme, keys)[0])
        assert [c.start for c in found] + [len(keys)] == [0] + [c.end for c in found], keys
        for cell in found:
            assert not cell.text.isascii() or cell.text == keys[cell.start : cell.end], keys


def test_a_second_tone_key_changes_the_tone_or_is_a_digit(resources):
    chance = random.Random(4)
    for syllable in ["ㄨㄟˊ", "ㄏㄠˇ", "ㄓㄨㄥˇ", "ㄅㄨˋ", "ㄧ", "ㄉㄨˋ", "ㄇㄞˇ"]:
        for key, tone in zip("6347", (2, 3, 4, 5), strict=True):
            keys = phrase(chance, "zhuyin") + keys_for(syllable) + key
            last = cells(typing(resources, "zhuyin", keys)[0])[-1]
            assert last.text == key or tone_of(last.sound) == tone, keys


@pytest.mark.parametrize("scheme", SCHEMES)
def test_keys_read_one_by_one_are_read_as_all_at_once(resources, scheme):
    chance = random.Random(18)
    pieces = ["28", "5", "43", "ok", "A", ".", "<backspace>", "git"]
    for _ in range(25):
        keys = [chance.choice([*pieces, phrase(chance, scheme)]) for _ in range(6)]
        composition = typing(resources, scheme, "".join(keys))[0]._editor.composition
        columns = list(composition.lattice.columns)
        composition.redecode()
        assert composition.lattice.columns == columns, keys


# 2. The keys as typed are within reach.


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_keys_as_typed_are_listed(resources, scheme):
    chance = random.Random(5)
    for _ in range(40):
        noise = "".join(chance.choices(string.ascii_lowercase, k=chance.randint(0, 4)))
        keys = (phrase(chance, scheme, chance.randint(0, 3)) + noise) or "a"
        session, view = typing(resources, scheme, keys)
        view = session.press("down") if scheme == "zhuyin" else view
        assert keys.rstrip() in whole_list(session), keys
        view = pick(session, keys.rstrip())
        assert view.commit + session.flush().commit == keys.rstrip()


def test_so_is_the_stretch_with_only_its_number_literal(resources):
    chance = random.Random(6)
    for number in ["284", "54", "104", "94", "204", "56"]:
        before, after = chance.choice(BEFORE), chance.choice(PHRASES["zhuyin"])
        keys = keys_for(before) + number + keys_for(after) + "<down>"
        session, view = typing(resources, "zhuyin", keys)
        listed = [view.preedit, *whole_list(session)]
        shown = [text for text in listed if len(text) == 4 + len(number)]
        assert [number] in map(literals, shown), number


def test_so_is_the_sentence_with_only_its_word_literal(resources):
    chance = random.Random(7)
    for word in ["pc", "js", "dc", "md", "css", "ls"]:
        view = typing(resources, "pinyin", phrase(chance, "pinyin") + word + "shenme")[1]
        assert [word] in map(literals, texts(view)), word


@pytest.mark.parametrize(
    ("scheme", "keys", "literal", "other"),
    [
        ("pinyin", "ls", "ls", "lsr"),
        ("pinyin", "women", "women", "womenqu"),
        ("pinyin", "woyongpcwan", "pc", ""),
        ("zhuyin", "cp3284", "284", "t/ 284"),
        ("zhuyin", "su3cl3", "su3cl3", "su3cl3a87"),
    ],
)
def test_choosing_them_is_learned_for_the_same_neighbours(engine, scheme, keys, literal, other):
    def choose(is_wanted):
        press(session, keys + "<down>" * (scheme == "zhuyin"))
        text = next(text for text in whole_list(session) if is_wanted(text))
        pick(session, text)
        session.flush()

    def guess(typed):
        session.reset()
        shown = press(session, typed).preedit
        session.reset()
        return literals(shown)

    session = engine.session(scheme)
    choose(lambda text: literals(text) == [literal])
    assert guess(keys) == [literal]
    if len(literal) > 2:
        assert guess(other) == []
        choose(lambda text: not literals(text) and len(text) == (2 if scheme == "pinyin" else 1))
        assert guess(keys) != [literal]


# 3. A label that is shown picks.


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_label_picks_and_a_digit_without_one_is_text(resources, scheme):
    chance = random.Random(8)
    pieces = [*WORDS[:3], *CAPITALS[:4], "v", "v12", "8", "www.", "a@", "git-", "<left>", "<down>"]
    for _ in range(60):
        keys = "".join(
            chance.choice(pieces) if chance.random() < 0.6 else phrase(chance, scheme)
            for _ in range(chance.randint(1, 3))
        )
        session, view = typing(resources, scheme, keys)
        labelled = [(index, c.label) for index, c in enumerate(view.candidates) if c.label]
        if labelled:
            index, label = chance.choice(labelled)
            assert session.press(label) == typing(resources, scheme, keys)[0].select(index), keys
        elif scheme == "pinyin":
            after = session.press("2")
            assert (after.commit + after.preedit).count("2") == view.preedit.count("2") + 1, keys


# 4. Clean typing beats loose typing.


def test_every_pinyin_syllable_is_itself(resources):
    converter = Converter(resources.model("simplified"), "pinyin")
    for spelling in PINYIN:
        if spelling != "eh" and len(converter.cells(spelling)) == 1:
            session, view = typing(resources, "pinyin", spelling)
            assert [syllable_of(c.sound) for c in cells(session)] == [BY_PINYIN[spelling]], spelling
            assert view.preedit == converter.convert(spelling) == texts(view)[0]


def test_no_pinyin_syllable_is_read_as_initials_or_a_slip(resources):
    converter = Converter(resources.model("simplified"), "pinyin")
    for spelling in PINYIN:
        if spelling != "eh" and len(converter.cells(spelling)) > 1:
            session = typing(resources, "pinyin", spelling)[0]
            read = "".join(PINYIN[syllable_of(cell.sound)] for cell in cells(session))
            # din is no character's syllable, so its n may begin the next one.
            lattice = session._editor.composition.lattice
            assert read.startswith(spelling) or not lattice.candidates(0, 1)


def test_every_zhuyin_syllable_is_itself(resources):
    chance, model = random.Random(9), resources.model("traditional")
    converter = Converter(model, "zhuyin")
    for spelling in ZHUYIN:
        written = spelling + chance.choice(["", "ˊ", "ˇ", "ˋ"])
        if converter.load(written).candidates(0, 1)[:1] and converter.lattice.cost_until(1) < 20:
            found = cells(typing(resources, "zhuyin", keys_for(written))[0])
            assert [syllable_of(cell.sound) for cell in found] == [BY_ZHUYIN[spelling]], written


def test_a_list_has_the_syllable_before_its_parts(resources):
    for spelling in ["liao", "xian", "jiang", "zhuan", "shou", "tiao", "kuai", "guang"]:
        session = typing(resources, "pinyin", spelling)[0]
        ranked = session._editor.composition.lattice.candidates(0)
        words = [word for _, word in ranked]
        whole = [BY_PINYIN[spelling]]
        last = max(
            i for i, word in enumerate(words) if whole == list(map(syllable_of, word.reading))
        )
        assert {word.end for word in words[: last + 1]} == {len(spelling)}, spelling


def test_tab_keeps_to_the_syllables_typed(engine):
    chance, teacher = random.Random(10), engine.session("pinyin")
    press(teacher, "zhangwei")
    pick(teacher, "张伟")
    for keys in ["ji3", *(phrase(chance, "zhuyin") for _ in range(8))]:
        session = engine.session("zhuyin", learn=False)
        press(session, keys)
        sounds = [cell.sound for cell in cells(session)]
        for _ in range(8):
            session.press("tab")
            assert [cell.sound for cell in cells(session)] == sounds


@pytest.mark.parametrize("scheme", SCHEMES)
def test_typing_and_converting_agree(resources, scheme):
    chance = random.Random(11)
    converter = Converter(resources.model(Settings().script_of(scheme)), scheme)
    for _ in range(25):
        written = " ".join(chance.choices(PHRASES[scheme], k=2))
        assert typing(resources, scheme, keys_for(written))[1].preedit == converter.convert(written)


# 5. Latin text ends where Chinese begins.


@pytest.mark.parametrize("scheme", SCHEMES)
def test_chinese_resumes_after_latin_text(resources, scheme):
    chance = random.Random(12)
    for word in [*CAPITALS, *WORDS]:
        keys = phrase(chance, scheme) + word + phrase(chance, scheme)
        text = typing(resources, scheme, keys)[1].preedit
        assert (literals(text), len(text)) == ([word], len(word) + 4), keys


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_later_mark_leaves_chinese_as_it_is(resources, scheme):
    chance = random.Random(13)
    for mark in ["@", "@@", ":", "_", "%", "#", "+", "@ABC"] * 2:
        keys = phrase(chance, scheme, 2)
        view = typing(resources, scheme, keys + mark)[1]
        assert not literals((view.commit + view.preedit)[:4]), keys + mark


# 6. Addresses and identifiers stay whole.


@pytest.mark.parametrize(("scheme", "last"), [("zhuyin", "<enter>"), ("pinyin", " ")])
def test_addresses_and_identifiers_stay_whole(resources, scheme, last):
    chance = random.Random(14)
    shapes = [
        "{0}_{1}",
        "{0}-{1}",
        "{0}.{2}",
        "{3}@{1}.{2}",
        "www.{3}.{2}",
        "https://{3}.{2}/{0}?a=1",
    ]
    shapes += ["{4}.com", "{4}.com.cn/{0}"]
    for shape in shapes * 4:
        name = chance.choice(["zhangsan", "lihua", "wangxm", "mary"])
        site = chance.choice(["baidu", "taobao", "qq", "zhihu"])
        typed = shape.format(*chance.sample(WORDS, 2), chance.choice(["com", "org"]), name, site)
        assert typing(resources, scheme, typed + last)[1].commit == typed


def test_a_mark_after_plain_pinyin_commits_at_once(resources):
    chance = random.Random(15)
    for mark, chinese in zip(",.?!:;", "，。？！：；", strict=True):
        for keys in (phrase(chance, "pinyin"), phrase(chance, "pinyin", 2), "nh"):
            view = typing(resources, "pinyin", keys + mark)[1]
            assert (view.preedit, view.commit[-1:], literals(view.commit)) == ("", chinese, [])


# 7. Undoing a pick undoes all of it.


def test_backspace_after_any_pick_brings_back_the_same_view(resources):
    chance, undone = random.Random(16), 0
    for _ in range(30):
        session, view = typing(resources, "pinyin", phrase(chance, "pinyin", 4))
        for _ in range(2):
            label = chance.choice(view.candidates).label
            if session.press(label).commit:
                break
            assert session.press("backspace") == view
            undone += 1
            view = session.press(label)
    assert undone > 10


def test_the_list_has_the_sentences_own_opening(resources):
    chance = random.Random(17)
    for _ in range(20):
        session, view = typing(resources, "pinyin", phrase(chance, "pinyin", 4))
        words = session._editor.composition.words
        assert words[0].text + words[1].text in texts(view)
