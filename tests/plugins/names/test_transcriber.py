import pytest

from ime.errors import ImeError
from ime.plugins.names.exceptions import Exceptions, exception_files
from ime.plugins.names.transcriber import Transcriber

WORDS = {
    "jean": [("жан", 0), ("джин", 1)],
    "paul": [("поль", 0), ("пол", 0.4), ("пауль", 3)],
    "o'neil": [("о'нил", 0), ("онил", 1)],
    "d'arc": [("д'арк", 0)],
    "j": [("дж", 0)],
}


def variants(name, target="ru", limit=1, exceptions=None):
    transcriber = Transcriber(lambda word: WORDS.get(word, []), target, exceptions or Exceptions())
    return transcriber.transcribe(name, limit).variants


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("jean paul", "жан поль"),
        ("Jean-Paul", "Жан-Поль"),
        ("(PAUL, Jean)", "(ПОЛЬ, Жан)"),
        ("J. O’Neil", "Дж. О'Нил"),
        ("Jean d'Arc", "Жан д'Арк"),
        ("Jean Paul II", "Жан Поль II"),
        ("'Jean' 007", "'Жан' 007"),
    ],
)
def test_case_and_punctuation_are_kept(name, written):
    assert variants(name) == [written]


def test_chinese_has_dots_and_keeps_initials():
    assert variants("J. K. jean-paul o'neil", "zh") == ["J·K·жан-поль·о'нил"]


def test_words_combine_in_order_of_cost():
    assert variants("jean paul", limit=3) == ["жан поль", "жан пол", "джин поль"]


def test_many_words_are_not_enumerated():
    assert len(variants("paul " * 39, limit=7)) == 7


def test_an_unread_word_stays_and_is_named():
    transcriber = Transcriber(lambda word: WORDS.get(word, []), "ru", Exceptions())
    assert transcriber.transcribe("Jean 李", 1) == (["Жан 李"], ["李"])


def test_a_long_name_is_refused():
    with pytest.raises(ImeError, match="201 characters, over the limit of 200"):
        variants("a" * 201)


def test_exceptions_come_first_and_the_users_before_ours(home):
    (home / "names").mkdir()
    (home / "names" / "ru.csv").write_text("Paul;Павел\nParis;Парис\n", encoding="utf-16")
    (home / "names" / "fr-ru.tsv").write_text("jean paul\tИоанн Павел\n", encoding="utf-8")
    exceptions = Exceptions()
    assert [exceptions.read(path) for path in exception_files("fr", "ru")] == [[], [], []]
    assert variants("Paul", limit=2, exceptions=exceptions) == ["Павел", "Поль"]
    assert variants("PARIS", limit=2, exceptions=exceptions) == ["ПАРИС", "ПАРИЖ"]
    assert variants("Jean Paul d'Arc", exceptions=exceptions) == ["Иоанн Павел д'Арк"]
    assert len(exception_files("de", "ru")) == 2
