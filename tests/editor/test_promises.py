"""Seeded properties of any keys, for a user who has random lessons, pins and abbreviations."""

import random
import re

import pytest

import ime
from ime.cli import main
from ime.daemon import snapshot
from ime.editor.actions import BY_NAME
from ime.editor.keymap import ACTIONS
from tests.support import keys_for, pick, press, texts, whole_list

WORDS = {
    "zhuyin": [
        "ㄕˋ",
        "ㄋㄧˇ ㄏㄠˇ",
        "ㄍㄨㄥ ㄕˋ",
        "ㄨㄛˇ",
        "ㄗㄞˋ",
        "ㄉㄚˋ",
        "ㄐㄧㄣ ㄊㄧㄢ",
        "ㄧˋ ㄧˋ",
    ],
    "pinyin": ["shi", "ni hao", "gong shi", "wo", "zai", "xian", "jin tian", "yi yi"],
}
PIECES = [
    "sj",
    "g",
    "vu",
    "git",
    "OK",
    "dz",
    ";dz",
    "3",
    "3.",
    "1,0",
    "v12",
    "umumu",
    "[",
    "]",
    ",",
    "?",
]
NAMED = (
    "down down down down up left left right home end tab tab s-tab s-left backspace backspace"
    " delete space enter escape pagedown 1 2 3 9 ` f8 h f2 f3 shift c-space kp3 c-backspace c-s c-k"
)
SETTINGS = ["", "predict = true\nsuggestions = false\ncomma_pages = true\npage_size = 5"]
FIXED = {"泥": 4, "鲵": 2}


@pytest.fixture(params=SETTINGS)
def taught(request, home):
    """An engine after pins, abbreviations, and picks that were made at random."""
    (home / "settings.toml").write_text(f'disabled_plugins = ["names"]\n{request.param}')
    (home / "own.txt").write_text("".join(f"ni,{n}={text}\n" for text, n in FIXED.items()), "utf-8")
    for command in ("pin 攻势", "pin 市", "abbreviate dz 中山路", "abbreviate ;dz 中山路1号"):
        assert main(["dict", *command.split()]) == 0
    assert main(["dict", "import", str(home / "own.txt")]) == 0
    chance = random.Random(0)
    with ime.Engine() as engine:
        for scheme in list(WORDS) * 25:
            session = engine.session(scheme)
            keys = chance.choice([*map(keys_for, WORDS[scheme]), "sj", "ni", "git"])
            view = press(session, keys + "<down>" * (scheme == "zhuyin"))
            session.select(chance.randrange(len(view.candidates)))
            session.flush()
        yield engine


def some_keys(chance, scheme, count):
    for _ in range(count):
        roll = chance.random()
        if roll < 0.5:
            yield from (
                keys_for(chance.choice(WORDS[scheme])) if roll < 0.35 else chance.choice(PIECES)
            )
        else:
            yield chance.choice(NAMED.split())


def test_every_action_is_described():
    assert BY_NAME.keys() == ACTIONS.keys()


@pytest.mark.parametrize("scheme", WORDS)
def test_saving_and_restoring_after_any_key_changes_no_later_view(taught, scheme):
    for seed in range(25):
        chance = random.Random(seed)
        original, copy = (taught.session(scheme, learn=False) for _ in range(2))
        keys = []
        for key in some_keys(chance, scheme, 12):
            keys.append(key)
            if chance.random() < 0.03:
                keys.append("reconvert")
                assert copy.reconvert("公式", 1) == original.reconvert("公式", 1), keys
            copy = snapshot.restore(taught._resources, snapshot.save(copy))
            assert copy.configure() == original.configure(), keys
            assert copy.press(key) == original.press(key), keys


def test_a_restored_session_reconverts_with_the_keys_and_takes_lessons_back(engine):
    def restored():
        return snapshot.restore(engine._resources, snapshot.save(session))

    session = engine.session("pinyin")
    press(session, "sj")
    text = pick(session, "数据").commit
    press(session, "nihao ")
    again = restored()
    again.reconvert(text, 0)
    assert "世界" in whole_list(again)
    assert engine._resources.knowledge.memory("simplified").dynamic.shortcuts.get("sj")
    press(restored(), "<backspace>" * 4)
    assert not engine._resources.knowledge.memory("simplified").dynamic.shortcuts.get("sj")


def was_shown(view, key, commit):
    """Whether the view before a key accounts for what that key committed."""
    shown = re.sub(r"^\||\[[^]]*\]", "", view.preedit)  # without a query's signs
    # The key may add its own punctuation, but no characters.
    if commit.startswith(shown) and not re.search("[一-鿿]", commit[len(shown) :]):
        return True
    if key in ("shift", "c-space") and view.scheme == "zhuyin":
        head, tail = shown[: view.cursor], shown[view.cursor :]
        return head.startswith(commit.removesuffix(tail)) and commit.endswith(tail)
    if key in ("enter", "shift", "c-space") and view.scheme == "pinyin" and view.marked == (0, 0):
        picked, letters = re.sub("[ -~]", "", commit), re.sub("[^a-zA-Z]", "", commit)
        return set(picked) <= set(shown) and set(letters) <= set(view.typed)
    if key in "[]" and view.highlighted >= 0:
        return commit[-1] in view.candidates[view.highlighted].text
    if commit[0] in "。,;；" and shown[0] in ".，;；":  # a mark that waited for this key
        return commit[1:].rstrip("0123456789，？「【】") == "" or shown[0] == ";"
    heads = [commit.removesuffix(text) for text in texts(view) if commit.endswith(text)]
    return any(map(shown.startswith, heads))


@pytest.mark.parametrize("scheme", WORDS)
def test_what_is_committed_is_what_was_shown(taught, scheme):
    commits = 0
    for seed in range(80):
        chance = random.Random(seed)
        session = taught.session(scheme, learn=False)
        view, keys = session.configure(), []
        for key in [*some_keys(chance, scheme, 10), "flush"]:
            keys.append(key)
            before, view = view, session.flush() if key == "flush" else session.press(key)
            if view.commit and before.preedit and key != "c-k":
                commits += 1
                assert was_shown(before, key, view.commit), (keys, before, view.commit)
    assert commits > 80


@pytest.mark.parametrize("scheme", WORDS)
def test_the_promises_of_a_list(taught, scheme):
    for seed in range(40):
        chance = random.Random(seed)
        keys = "".join(
            keys_for(word) for word in chance.choices(WORDS[scheme], k=chance.randint(1, 3))
        )
        session = taught.session(scheme, learn=False)
        view = press(session, keys + "<down>" * (scheme == "zhuyin"))
        listed = whole_list(session)
        assert len(listed) == len(set(listed)), keys
        assert keys.rstrip() in listed, keys
        assert scheme == "zhuyin" or listed[0] == view.preedit, keys
        index = chance.randrange(len(view.candidates))
        twin = snapshot.restore(taught._resources, snapshot.save(session))
        assert session.press(view.candidates[index].label) == twin.select(index), keys
        session.reset()
        assert press(session, keys + "<c-k>").commit == keys


def test_what_the_user_fixed_keeps_its_place_after_any_lesson(taught):
    session = taught.session("pinyin")
    for context in ("", "我们", "他说，"):
        session.reset(context)
        listed = texts(press(session, "ni"))
        assert {text: listed.index(text) + 1 for text in FIXED} == FIXED
        for keys, first in [("gongshi", "攻势"), ("shi", "市"), ("dz", "中山路")]:
            session.reset(context)
            assert texts(press(session, keys))[0] == first
        session.reset(context)
        press(session, "sj")
        pick(session, "数据")
        session.reset("我们")
        assert "数据" in texts(press(session, "sj"))[:2]
