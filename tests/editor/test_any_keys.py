"""No sequence of keys crashes the editor or loses what was composed."""

import random
import re
import string

import pytest

import ime
from ime.composition.composition import MAX_KEYS
from ime.editor.keymap import keymap
from ime.evaluation.cases import pinyin_keys, zhuyin_keys
from ime.phonetics.syllables import PINYIN, ZHUYIN
from tests.support import press

COMMITS = {"zhuyin": "enter", "pinyin": "space"}
HARMLESS = ["left", "right", "home", "end", "up", "pageup", "pagedown"]


def composed(view):
    """Without a look-up's query or the plugin trigger, which go when their list closes."""
    return re.sub(r"^\[.*\]$|^\|$", "", view.preedit)


def some_keys(chance, scheme):
    named = sorted({key for keys in keymap(scheme, {}).values() for key in keys})
    roll = chance.random()
    if roll < 0.35:
        if scheme == "pinyin":
            return list(pinyin_keys([chance.choice(PINYIN)]))
        return list(zhuyin_keys([chance.choice(ZHUYIN) + chance.choice(["", "ˊ", "ˇ", "ˋ", "˙"])]))
    if roll < 0.6:
        return [
            chance.choice(string.ascii_letters + string.digits * 4 + string.punctuation + "é中😀")
        ]
    return [chance.choice([*named, *HARMLESS, "down", "down", "backspace", "a-x"])]


@pytest.mark.parametrize(
    ("scheme", "setting"),
    [
        ("zhuyin", ""),
        ("pinyin", ""),
        ("zhuyin", 'zhuyin_layout = "hsu"\npinyin_layout = "microsoft"\npredict = true'),
        ("pinyin", 'abbreviations = false\nenglish = false\nfuzzy = ["z/zh", "in/ing"]'),
    ],
)
def test_random_keys(home, scheme, setting, seeds=range(25)):
    (home / "settings.toml").write_text(f'disabled_plugins = ["names"]\n{setting}')
    with ime.Engine() as engine:
        for seed in seeds:
            chance = random.Random(seed)
            session = engine.session(scheme)
            view = session.configure()
            for _ in range(80):
                for key in some_keys(chance, view.scheme):
                    before, view = view, session.press(key)
                    assert 0 <= view.cursor <= len(view.preedit)
                    assert 0 <= view.marked[0] <= view.marked[1] <= len(view.preedit)
                    assert view.highlighted < len(view.candidates)
                    assert all(candidate.text for candidate in view.candidates)
                    (view.preedit + view.commit + view.typed).encode()
                    deletes = key in ("escape", "backspace", "delete", "c-u", "c-w", "c-backspace")
                    # A switch to English drops an unfinished zhuyin syllable.
                    is_stray = re.fullmatch("[ㄅ-ㄩ]+", before.preedit)
                    deletes |= bool(is_stray and view.english)
                    if composed(before).lstrip("|") and not deletes:
                        assert view.preedit or view.commit, (seed, key)
            flushed = session.flush().commit
            assert flushed or not composed(view)
            assert view.preedit or not flushed


@pytest.mark.parametrize("scheme", COMMITS)
def test_moving_about_changes_nothing_and_the_commit_is_what_was_shown(engine, scheme):
    chance = random.Random(1)
    for _ in range(30):
        session = engine.session(scheme, learn=False)
        if scheme == "pinyin":
            keys = pinyin_keys(chance.choices(PINYIN, k=6))
        else:
            keys = zhuyin_keys(
                chance.choices(["ㄕˋ", "ㄧ", "ㄉㄜ˙", "ㄖㄣˊ", "ㄓㄨㄥ", "ㄒㄧㄤˇ"], k=6)
            )
        shown = press(session, keys).preedit
        for key in [*chance.choices(HARMLESS[:4], k=8), "end"]:
            assert session.press(key).preedit == shown
        assert session.press(COMMITS[scheme]).commit == shown


def test_an_endless_composition_is_committed_and_not_lost(engine):
    view = press(engine.session("zhuyin", learn=False), "su3cl3a87" * (MAX_KEYS // 9 + 5))
    assert view.commit
    assert (view.commit + view.preedit) == "你好嗎" * (MAX_KEYS // 9 + 5)
