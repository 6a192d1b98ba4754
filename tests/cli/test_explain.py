import io

import pytest
from wcwidth import wcswidth

import ime
from ime.cli import main
from tests.support import REFINED, correct, guess

NAME = "ㄌㄧˇ ㄧˇ ㄑㄧㄥˊ"


@pytest.fixture
def explain(capsys):
    def explain(*words, status=0):
        assert main(["explain", *words]) == status
        out, err = capsys.readouterr()
        return err if status else out

    return explain


def tables(report):
    """For the winner and the runner-up: each row's static, dynamic and total cost."""

    def numbers(line):
        return [float(cell) for cell in line.split() if cell.lstrip("+-")[:1].isdigit()]

    return [[numbers(row) for row in part.split("\n")[2:]] for part in report.split("\n\n")[:2]]


def assert_adds_up(report):
    for *terms, total in tables(report):
        sums = [sum(column) for column in zip(*terms, strict=True)]
        assert sums == pytest.approx(total, abs=0.051 * (len(terms) + 1))


@pytest.mark.parametrize(
    ("words", "winner"),
    [
        (["ㄉㄧㄢˋ", "ㄋㄠˇ"], "電腦"),
        (["diannao"], "电脑"),
        (["--script", "traditional", "diàn nǎo"], "電腦"),
    ],
)
def test_the_scheme_is_detected(explain, words, winner):
    assert explain(*words).startswith(f"Winner: {winner}\n")


def test_without_lessons_all_is_static_and_no_file_appears(explain, home):
    report = explain("shi jian de zhong yao")
    winner, runner_up = tables(report)
    assert winner[-1][2] <= runner_up[-1][2]
    assert {row[1] for row in winner + runner_up} == {0}
    assert_adds_up(report)
    assert not list(home.iterdir())


def test_a_correction_shows_as_a_gain_and_the_store_is_untouched(explain, home):
    with ime.Engine() as engine:
        assert correct(engine.session("zhuyin"), NAME, "李苡晴") > 0
    before = {path: path.read_bytes() for path in home.rglob("*") if path.is_file()}
    report = explain(NAME)
    assert report.startswith("Winner: 李苡晴\n")
    assert "The dynamic dictionary favours the winner" in report
    assert_adds_up(report)
    assert before == {path: path.read_bytes() for path in home.rglob("*") if path.is_file()}


def test_there_is_a_runner_up_even_after_a_strong_lesson(explain):
    syllables = f"{NAME} ㄌㄞˊ ㄌㄜ˙"
    with ime.Engine() as engine:
        correct(engine.session("zhuyin"), syllables, "李苡晴來了")
    report = explain(syllables)
    winner, runner_up = tables(report)
    assert "\nRunner-up: " in report
    assert winner[-1][2] < runner_up[-1][2]


def test_the_gain_of_a_whole_clause_is_not_put_down_to_the_static_model(explain):
    with ime.Engine() as engine:
        correct(engine.session("zhuyin"), "ㄕˋ", "柿", "跑")
    (_, (cost, gain, _), _), _ = tables(explain("--context", "跑", "ㄕˋ"))
    assert gain < 0 <= cost


@pytest.mark.parametrize("context", ["我們明天要去考", "這件"])
def test_it_agrees_with_the_editor_about_context(explain, engine, context):
    typed = guess(engine.session("zhuyin", learn=False), "ㄕˋ", context)
    assert explain("--context", context, "ㄕˋ").startswith(f"Winner: {typed}\n")


def test_a_pin_is_mentioned(explain):
    assert main(["dict", "pin", "柿", "ㄕˋ"]) == 0
    assert "You pinned 柿" in explain("ㄕˋ")
    assert "You pinned" not in explain("ㄕˊ")


def test_columns_line_up_and_control_characters_are_inert(explain):
    report = explain("ㄋㄧˇ ㄏㄠˇ，\x1b[2J ㄓㄨㄥ ㄏㄨㄚˊ ㄇㄧㄣˊ ㄍㄨㄛˊ")
    assert "\x1b" not in report
    assert len({wcswidth(line) for line in report.split("\n") if line.startswith("  ")}) == 1


def test_standard_input(explain, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"dian nao\n")))
    assert explain().startswith("Winner: 电脑\n")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["電腦"], "no zhuyin or pinyin"),
        (["--scheme", "zhuyin", "nihao"], "no zhuyin in"),
        (["ni " * 400], "limit of 1,000"),
    ],
)
def test_bad_input(explain, words, cause):
    assert cause in explain(*words, status=1)


def test_the_rerankers_part_is_shown(explain):
    report = explain(REFINED.keys)
    assert report.startswith(f"Winner: {REFINED.after}")
    assert "(reranker)" in report
    assert "The static model favours the runner-up" in report
    assert "The reranker favours the winner" in report
    *rows, total = tables(report)[0]
    assert sum(row[2] for row in rows) == pytest.approx(total[2], abs=0.3)
