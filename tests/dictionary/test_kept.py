import json

import pytest

from ime.decoder.word import Word
from ime.dictionary.kept import Kept, KeptKeys
from ime.dictionary.lesson import Lesson


def stored(english):
    fields = {"script": "simplified", "clauses": [], "english": english}
    return json.dumps(fields, separators=(",", ":"))


@pytest.mark.parametrize(
    ("english", "kept"),
    [
        (["\tnle", "wo\tcan\tle"], [Kept("wo", "can", "le")]),
        (["\tn", "\tcan\t", "\tcan\t"], [Kept("", "can", "", 2)]),
        (["wo\tcan\tle\t"], [Kept("wo", "can", "le", -1)]),
        (["\tnle", "\te", "\tme\t"], [Kept("", "n", "le", 0), Kept("", "me", "")]),
    ],
)
def test_the_stored_form_stays(english, kept):
    body = stored(["git", *english])
    lesson = Lesson.decode(body)
    assert (lesson.english, list(lesson.kept)) == (("git",), kept)
    assert (lesson.encode(), lesson.size) == (body, 1 + len(english))


def test_keys_are_kept_between_the_same_neighbours_until_they_are_converted():
    keys = KeptKeys()
    (vote,) = keys.changes("wocanle", [Word(2, 5, "can", (), ())])
    keys.count(vote)
    assert (keys.length_before("wocanle", 5), keys.length_before("nicanle", 5)) == (3, 0)
    loaded = KeptKeys()
    loaded.load(keys.dump())
    assert loaded.length_before("wocanle", 5) == 3
    (against,) = keys.changes("wocanle", [Word(2, 5, "惨", (1,), (5,))])
    keys.count(against)
    assert not keys
