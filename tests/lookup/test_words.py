import pytest

from ime.lookup.english import english
from ime.lookup.symbols import symbols
from ime.paths import LEXICON, read_table


@pytest.mark.parametrize("form", ["GitHub", "API", "iPhone", "macOS", "London", "beautiful"])
def test_capitals(form):
    assert english().entry(form.upper()).forms == [form]


def test_completions_are_longer_words_and_never_obscene():
    assert english().completions("googl", 1)[0].forms == ["Google"]
    assert english().entry("fuck")
    assert english().completions("fuc", 1) != [english().entry("fuck")]
    assert english().completions("motherfu", 3) == english().completions("qqqq", 3) == []


def test_words_at_the_end_of_keys():
    assert [word for word, _ in english().at_end_of("woyongserendipity")] == ["serendipity"]
    assert [word for word, _ in english().at_end_of("xunhappy")] == ["happy", "unhappy"]


def test_the_table_is_built_from_our_lists_as_they_are():
    rows = read_table(LEXICON / "emoji.tsv") + read_table(LEXICON / "lookup" / "symbol-names.tsv")
    for listed, names in rows:
        for name in names.replace("~", "").split():
            if not any(character.isascii() for character in name):
                found = " ".join(symbols().named(name).apt).replace("\ufe0f", "").split()
                assert set(listed.replace("\ufe0f", "").split()) <= set(found), name
