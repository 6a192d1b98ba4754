"""What the editor does with a reranker's opinion. A stand-in gives it, so that it is known."""

from threading import Event

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ime
from ime.cli import main
from ime.composition.conversion import Converter
from ime.composition.refinement import REACH
from ime.daemon import snapshot
from ime.reranker import Reranker
from ime.reranker.graph import BEFORE
from tests.support import correct, keys_for, pick, press, texts, with_reranker

BOTH = pytest.mark.parametrize(
    ("scheme", "ta", "rest", "wanted"),
    [
        ("pinyin", "ta shuo", "jin tian hen mang", "她说今天很忙"),
        ("zhuyin", "ㄊㄚ ㄕㄨㄛ", "ㄐㄧㄣ ㄊㄧㄢ ㄏㄣˇ ㄇㄤˊ", "她說今天很忙"),
    ],
)


def liking(engine, *liked, by=8.0):
    """Returns the lists of texts that the stand-in is asked about."""
    asked = []

    def costs(texts):
        asked.append(list(texts))
        return [-by * sum(text.count(each) for each in liked) for text in texts]

    with_reranker(engine, costs)
    return asked


def refined(session, syllables, context=""):
    session.reset(context)
    press(session, keys_for(syllables))
    return session.refine()


@BOTH
def test_the_verdict_is_shown_and_committed(engine, scheme, ta, rest, wanted):
    asked, session = liking(engine, "她"), engine.session(scheme)
    view = press(session, keys_for(ta))
    assert (view.preedit[0], view.refinable, asked) == ("他", True, [])
    view = session.refine()
    assert (view.preedit, view.refinable, view.commit) == (wanted[:2], False, "")
    assert texts(view)[:1] in ([], [wanted[:2]])
    assert (session.refine(), len(asked)) == (view, 1)
    assert session.flush().commit == wanted[:2]
    assert press(session, "<f4>").refinable is False


@BOTH
def test_a_verdict_holds_as_typing_goes_on(engine, scheme, ta, rest, wanted):
    liking(engine, "她", by=3.0)
    session = engine.session(scheme)
    refined(session, ta)
    views = [session.press(key) for key in keys_for(rest)]
    assert {view.preedit[0] for view in views} == {"她"}
    assert views[-1].preedit == session.refine().preedit == wanted
    assert session.press("backspace").preedit[0] == "她"


def test_a_verdict_moves_with_its_keys_and_goes_with_them(engine):
    liking(engine, "她")
    session = engine.session("zhuyin")
    refined(session, "ㄊㄚ ㄕㄨㄛ")
    assert press(session, "<home>" + keys_for("ㄎㄜˇ ㄕˋ")).preedit == "可是她說"
    session.reset()
    refined(session, "ㄊㄚ")
    assert press(session, "<backspace>" + keys_for("ㄊㄚ")).preedit == "他"


def test_later_keys_can_outweigh_a_verdict(engine):
    liking(engine, "她", by=3.0)
    session = engine.session("pinyin")
    assert refined(session, "ta").preedit == "她"
    assert press(session, "ren").preedit == "他人"


def test_a_new_verdict_replaces_the_old(engine):
    liking(engine, "她")
    session = engine.session("pinyin")
    refined(session, "ta shuo")
    liking(engine, by=0.0)
    press(session, "hao")
    assert session.refine().preedit == "他说好"


def test_several_places_are_mended_at_once(engine):
    liking(engine, "她", by=5.0)
    view = refined(engine.session("pinyin"), "ta jin tian zao shang mei you kan dao ta")
    assert view.preedit == "她今天早上没有看到她"


def test_it_reads_the_text_before_the_composition(engine):
    asked = liking(engine, "她")
    refined(engine.session("pinyin"), "ta shuo", "一" * 50 + "好，")
    assert "一" * 14 + "好，她说" in asked[0]


def test_long_text_between_two_doubts_is_not_read(engine):
    asked = liking(engine, "她")
    model = engine._resources.model("simplified")
    converter = Converter(model, "pinyin", reranker=engine._resources.reranker)
    between = "0123456789" * 30
    assert converter.convert(f"ta shuo，{between}，ta shuo").endswith(f"{between}，她说")
    assert max(len(texts[0]) for texts in asked) <= BEFORE + REACH


def test_it_is_offered_only_homophones(engine):
    asked = liking(engine)
    session = engine.session("pinyin")
    for keys, other in (("xian", "西安"), ("fangan", "反感"), ("tayongmac", "他用马车")):
        session.reset()
        press(session, keys)
        assert other in [each.text for each in session._editor.composition.lattice.sentences(24)]
        session.refine()
        assert asked
        assert not any(other in texts for texts in asked)


@BOTH
def test_a_pick_stands(engine, scheme, ta, rest, wanted):
    liking(engine, "她", "它")
    session = engine.session(scheme)
    press(session, keys_for(ta) + ("<home><down>" if scheme == "zhuyin" else ""))
    pick(session, "他")
    assert session.refine().preedit[0] == "他"


def test_nothing_moves_under_a_highlight_or_an_open_list(engine):
    liking(engine, "她")
    for scheme, keys in (
        ("pinyin", "tashuo<down>"),
        ("zhuyin", "w8 gji <down>"),
        ("zhuyin", "w8 g"),
    ):
        session = engine.session(scheme)
        view = press(session, keys)
        assert not view.refinable
        assert session.refine() == view


def test_reconverted_text_stands(engine):
    liking(engine, "她")
    session = engine.session("zhuyin")
    session.reconvert("他說", 0)
    session.press("escape")
    assert session.refine().preedit == "他說"


def test_a_pin_stands(home):
    assert main(["dict", "pin", "事件", "shi jian"]) == 0
    with ime.Engine() as engine:
        liking(engine, "时间")
        assert refined(engine.session("pinyin"), "shi jian").preedit == "事件"


@BOTH
def test_correcting_the_reranker_is_a_lesson_that_it_cannot_undo(engine, scheme, ta, rest, wanted):
    liking(engine, "她")
    session, right = engine.session(scheme), wanted.replace("她", "他")
    assert correct(session, f"{ta} {rest}", right) == 1
    assert refined(session, f"{ta} {rest}").preedit == right
    assert refined(session, ta, "我知道，").preedit == right[:2]
    assert refined(session, ta.split()[0], "我知道，").preedit == "她", (
        "it says nothing of every 他"
    )


def test_a_taught_name_stands_in_other_sentences(engine):
    session = engine.session("pinyin")
    liking(engine)
    correct(session, "jun xi", "筠溪")
    liking(engine, "军", "君", "俊", "西", by=20.0)
    session.reset()
    assert press(session, "wozhaojunxi").preedit == "我找筠溪"
    assert session.refine().preedit == "我找筠溪"


def test_the_setting_turns_it_off(home):
    assert main(["config", "set", "reranker", "false"]) == 0
    with ime.Engine() as engine:
        asked, session = liking(engine, "她"), engine.session("pinyin")
        assert not press(session, "tashuo").refinable
        assert (session.refine().preedit, asked) == ("他说", [])


def test_typing_goes_on_if_it_fails(engine):
    def fail(texts):
        raise RuntimeError(texts)

    with_reranker(engine, fail)
    session = engine.session("pinyin")
    assert refined(session, "ta shuo").preedit == "他说"
    view = press(session, "hao")
    assert (view.preedit, view.refinable, view.message) == ("他说好", False, "")
    assert engine._resources.reranker.problem == "the reranker met a RuntimeError"


def test_without_waiting_the_view_stays_until_it_has_loaded(engine):
    go = Event()
    engine._resources.reranker = reranker = Reranker(
        lambda: go.wait(30) and (lambda texts: [-8.0 * ("她" in text) for text in texts])
    )
    session = engine.session("pinyin")
    view = press(session, "tashuo")
    assert session.refine(wait=False) == view
    go.set()
    assert reranker.is_ready()
    assert session.refine(wait=False).preedit == "她说"


def test_a_message_outlasts_the_pause(engine):
    liking(engine, "她")
    session = engine.session("pinyin")
    message = press(session, "tashuo9").message
    assert message
    assert session.refine().message == message
    assert session.press("h").message == ""


def test_a_saved_session_keeps_its_verdict(engine):
    liking(engine, "她")
    session = engine.session("pinyin")
    refined(session, "ta shuo")
    again = snapshot.restore(engine._resources, snapshot.save(session))
    assert press(again, "hao") == press(session, "hao")
    assert again.flush().commit == "她说好"


@pytest.mark.parametrize("scheme", ["pinyin", "zhuyin"])
def test_whatever_the_verdicts_a_commit_is_what_was_shown(engine, scheme):
    with_reranker(engine, lambda texts: [sum(map(ord, text)) % 11 for text in texts])
    session = engine.session(scheme, learn=False)
    sounds = "ta shi zai de x" if scheme == "pinyin" else "w8<space> g4 y94 2k7 v"
    edits = "<left> <right> <home> <backspace> <delete> <tab> 2"

    @settings(max_examples=60)
    @given(st.lists(st.sampled_from([*sounds.split() * 3, *edits.split(), *[""] * 8]), max_size=25))
    def check(steps):
        view = session.reset()
        for step in steps:
            before, view = view, press(session, step) if step else session.refine()
            if not step:
                assert (len(view.preedit), view.cursor) == (len(before.preedit), before.cursor)
                assert (view.commit, view.refinable) == ("", False)
                assert before.refinable or view.preedit == before.preedit
        if not any("ㄅ" <= each <= "ㄩ" for each in view.preedit):
            assert session.flush().commit == view.preedit

    check()


def test_zhuyin_without_tones_is_refined_too(engine):
    liking(engine, "她")
    session = engine.session("zhuyin")
    assert press(session, "w8rupwu0cpa;").preedit.startswith("他今天")
    assert session.refine().preedit.startswith("她今天")


@BOTH
def test_a_verdict_from_an_earlier_pause_gives_way_to_a_lesson(engine, scheme, ta, rest, wanted):
    liking(engine, "她")
    session, right = engine.session(scheme), wanted.replace("她", "他")
    correct(session, f"{ta} {rest}", right)
    first, second = ta.split()
    assert refined(session, first, "我知道，").preedit == "她"
    press(session, keys_for(second))
    assert session.refine().preedit == right[:2]
