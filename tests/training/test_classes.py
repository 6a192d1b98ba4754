"""What the classes, genders and spellings learn from a few sentences."""

import numpy as np
import pytest

from ime.model import classes
from ime.model.classes import WordClasses
from ime.model.marks import NUMBER
from ime.training.language.classes import Evidence, class_sections
from ime.training.language.genders import pack_genders
from ime.training.language.number_names import discount_names, number_names
from ime.training.language.persons import with_corpus_names
from ime.training.language.spelling import Speller
from ime.training.lexicon.words import Words
from ime.training.ngrams.backoff import kneser_ney, score, without_context
from ime.training.sources.corpus import code_points
from tests.training.sources import write_sources

SURNAMES = "刘陈赵吴郑孙冯韩"
OTHER_SURNAMES = "高白方金石江田于"
FILLER = "我来了。" * 4000


def split(words, text):
    return words.segment(words.tokens(code_points(text)), np.full(len(words), 1e-3))


@pytest.fixture(scope="module")
def learned():
    sentences = [
        "三把伞。五把伞。两件衣服。三个人。2克。30克。",
        "一起走。" * 50,
        "好啦。" * 5,
        "来了我。" * 5,
        *(f"{surname}经理。{surname}伟。" for surname in SURNAMES),
        "刘翔。" * 50,
        OTHER_SURNAMES * 50,
        FILLER,
    ]
    compounds = ["经理", "衣服", "两件", "一起", *(f"小{surname}" for surname in SURNAMES)]
    words = Words({*filter(str.isalpha, "".join(sentences)), *"他她兩七刀小", *compounds})
    text = split(words, "".join(sentences))
    frequencies = (np.bincount(text, minlength=len(words)) + 0.1) / len(text)
    names = np.zeros((3, words.characters))
    names[0, [words.index[surname] for surname in SURNAMES + OTHER_SURNAMES]] = 1 / 16
    names[1, words.index["伟"]] = 1
    evidence = Evidence([text], without_context(frequencies, 3), frequencies)
    nouns = {"把": {"刀"}, "件": set(), "起": set()}
    sections = class_sections(words, evidence, nouns, names, {"啦", "了"})
    return words, WordClasses({name: memoryview(part) for name, part in sections.items()}), sections


def members(learned, table):
    words, tables, _ = learned
    return {text for text in words.without_marks if tables.find(table, words.index[text]) >= 0}


def test_a_measure_word_has_the_nouns_of_the_corpus_and_the_dictionary(learned):
    words, tables, sections = learned
    assert tables.of(words.index["七"]) == classes.NUMERALS
    assert tables.of(words.index["把"]) == 0, "it is a measure word only after a number"
    measure = sections["classes.nexts"][tables.find(classes.AFTER_NUMBER, words.index["把"])]
    assert members(learned, measure) == {"伞", "刀"}


def test_a_numeral_and_measure_word_may_be_one_word_but_no_idiom(learned):
    words, tables, _ = learned
    assert members(learned, tables.of(words.index["两件"])) == {"衣服"}
    assert tables.of(words.index["一起"]) == 0


def test_digits_are_a_number_too(learned):
    assert learned[1].of(NUMBER) == classes.DIGITS
    assert {"把", "件", "个"} <= members(learned, classes.AFTER_NUMBER)


def test_a_name_that_starts_with_digits_is_no_unit(tmp_path):
    text = "36氪。36氪说。" * 5 + "2克。30克。108课纲。"
    names = number_names(write_sources(tmp_path, text))
    assert set(names) == {"氪"}
    words = Words("氪克")
    model = kneser_ney(split(words, text), 3, np.full(len(words), 1 / len(words)), 4)
    before = [score(model, split(words, f"。5{unit}"))[-1] for unit in "氪克"]
    discount_names(model, words, names)
    after = [score(model, split(words, f"。5{unit}"))[-1] for unit in "氪克"]
    assert before[0] > before[1] == after[1] > after[0]


def test_a_title_follows_many_surnames_and_is_no_given_name(learned):
    assert members(learned, classes.TITLES) == {"经理"}
    assert members(learned, classes.PREFIXES) == {"小"}


def test_a_particle_mostly_ends_its_clause():
    words = Words([*"他她一两兩好来了我啦"])
    text = split(words, "好啦。来了我。来了。" * 9)
    frequencies = np.full(len(words), 1 / len(words))
    evidence = Evidence([text], without_context(frequencies, 3), frequencies)
    names = np.zeros((3, words.characters))
    names[0, -1] = 1
    of = class_sections(words, evidence, {}, names, {"啦", "了"})["classes.of"]
    assert (of[words.index["啦"]], of[words.index["了"]]) == (classes.PARTICLES, 0)


def test_a_model_without_classes_has_empty_tables():
    tables = WordClasses({})
    assert (tables.of(99), tables.find(classes.TITLES, 99)) == (0, -1)


def test_a_person_speaks_for_a_pronoun_and_a_topic_does_not():
    words = Words([*"他她姐哥说来了我饭"])
    pause = "我来了。" * 12
    text = split(words, f"{pause}饭姐说她来了。{pause}哥说他来了。{pause}饭说他来了。" * 100)
    genders = np.frombuffer(pack_genders(words, [text]), "i1")
    assert genders[words.index["姐"]] > 40
    assert genders[words.index["哥"]] < 0
    assert abs(genders[words.index["饭"]]) < 10


def test_a_name_in_the_corpus_counts_once():
    words = Words([*"王梓涵明"])
    names = np.zeros((3, words.characters))
    names[0, words.index["王"]] = names[2, words.index["涵"]] = 1
    names[1, [words.index["梓"], words.index["明"]]] = 0.5
    frequencies = np.full(len(words), 1e-6)
    once, often = (
        with_corpus_names(names, [split(words, "王梓涵。" * n)], words, frequencies) for n in (1, 9)
    )
    assert once[1, words.index["梓"]] > once[1, words.index["明"]]
    assert np.array_equal(once, often)


def test_the_table_of_spellings_outweighs_official_text():
    words = Words([*"了瞭解", "了解", "瞭解"])
    speller = Speller(words, {"taiwan-news": split(words, "。瞭解" * 99 + "。")})
    text = split(words, "。了解。")
    assert np.array_equal(speller.respell(text), text)


def test_converted_text_is_respelled_by_its_neighbours():
    words = Words([*"三七只隻貓我有請回覆復原狀", "回覆", "回復"])
    native = "。" + "三隻貓。我只有。請回覆。回復原狀。" * 9
    speller = Speller(words, {"taiwan-everyday": split(words, native)})
    respelled = speller.respell(split(words, "。七只。我只有。請回復。回復原狀。"))
    assert np.array_equal(respelled, split(words, "。七隻。我只有。請回覆。回復原狀。"))
    shared = speller.share_out(words.vector({"回復": 1, "貓": 1}))
    assert shared == pytest.approx(words.vector({"回覆": 0.5, "回復": 0.5, "貓": 1}))
