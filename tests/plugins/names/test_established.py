from collections import Counter

import pytest

from ime.plugins.names.exceptions import Exceptions, established
from ime.plugins.names.model import ANY
from ime.plugins.names.training.established.proper_nouns import proper_nouns
from ime.plugins.names.training.established.sounding import distance, syllables_of
from ime.plugins.names.training.established.taiwan import taiwan_forms
from ime.plugins.names.transcriber import Transcriber, lifted, ranking
from ime.training.lookup.sources import Definition, WordCounter


def first(name, target, source=ANY):
    exceptions = Exceptions(established(source, target))
    return Transcriber(ranking(source, target), target, exceptions).transcribe(name, 1).variants[0]


@pytest.mark.parametrize(
    ("name", "simplified", "traditional"),
    [
        ("Biden", "拜登", "拜登"),
        ("Bill Gates", "比尔·盖茨", "比爾·蓋茲"),
        ("seattle", "西雅图", "西雅圖"),
        ("Sydney", "悉尼", "雪梨"),
        ("New Zealand", "新西兰", "紐西蘭"),
        ("Zürich", "苏黎世", "蘇黎世"),
    ],
)
def test_the_usual_form_comes_first(name, simplified, traditional):
    assert (first(name, "zh"), first(name, "zh-Hant")) == (simplified, traditional)


def test_an_english_given_name_is_not_forced_on_another_language():
    assert first("Charles", "zh", "fr") != first("Charles", "zh", "en")
    assert first("Goethe", "zh", "de") == "歌德"


def test_a_known_word_is_lifted():
    def method(word):
        return [("施米忒", 0.0), ("施密特", 1.0), ("史密斯", 9.0)]

    assert [text for text, _ in lifted(method, "simplified", "")] == ["施密特", "施米忒", "史密斯"]


def test_senses_give_names():
    senses = ["(Tw) Joe Biden (1942-), US president", "US state", "Sidney or Sydney (name)"]
    nouns = list(proper_nouns([Definition("拜登", "拜登", "Bai4 deng1", senses)]))
    assert [(noun.name, noun.taiwan, noun.person) for noun in nouns] == [
        ("Joe Biden", True, True),
        ("Sidney", False, False),
        ("Sydney", False, False),
    ]


def test_a_taiwan_equivalent_has_the_other_entrys_names():
    mainland = Definition("莫奈", "莫奈", "Mo4 nai4", ["Claude Monet (1840-1926), painter"])
    taiwan = Definition("莫內", "莫内", "Mo4 nei4", ["Taiwan equivalent of 莫奈[Mo4 nai4]"])
    nouns = [(n.name, n.traditional, n.taiwan) for n in proper_nouns([mainland, taiwan])]
    assert nouns == [("Claude Monet", "莫奈", False), ("Claude Monet", "莫內", True)]


def test_taiwans_form_is_a_homophone_that_the_mainland_does_not_use():
    uses = {
        "simplified": Counter({"伯明翰": 50, "马克思": 50, "马克斯": 40, "巴拿马": 50}),
        "traditional": Counter({"伯明罕": 9, "馬克斯": 9, "巴哈馬": 9}),
    }
    found = taiwan_forms(["伯明翰", "马克思", "巴拿马"], uses["traditional"], uses)
    assert found == {"伯明翰": "伯明罕"}


def test_transcriptions_of_one_name_sound_alike():
    one, other, third = map(syllables_of, ["毕加索", "畢卡索", "比利時"])
    assert distance(one, one) == 0 < distance(one, other) < distance(one, third)


def test_words_are_counted_but_not_inside_latin_ones():
    counts = WordCounter(["拜登", "拜登政府", "B站"]).count("拜登政府和拜登在B站，不在AB站")
    assert counts == {"拜登": 2, "拜登政府": 1, "B站": 1}
