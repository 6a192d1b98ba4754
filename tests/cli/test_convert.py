from pathlib import Path

import pytest

from ime.cli import main
from tests.support import REFINED


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *arguments):
        path = tmp_path / "input.txt"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        status = main([*arguments, str(path)])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("scheme", "line", "expected"),
    [
        ("pinyin", "ni hao", "你好"),
        ("pinyin", "NIHAO", "你好"),
        ("pinyin", "nǐ\u3000hǎo", "你好"),
        ("pinyin", "mai3", "买"),
        ("pinyin", "mài", "卖"),
        ("pinyin", "lü se lv se lu: se", "绿色绿色绿色"),
        ("pinyin", "xi'an", "西安"),
        ("pinyin", "wo you 3 ge iPhone, ni ne?", "我有3个iPhone,你呢?"),
        ("zhuyin", "ㄨㄛˇ ˙ㄉㄜ ㄕㄨ", "我的書"),
        ("zhuyin", "ㄋ一ˇㄏㄠˇ，2024ㄋㄧㄢˊ", "你好，2024年"),
    ],
)
def test_convert(run, scheme, line, expected):
    assert run(line, "convert", "--scheme", scheme) == (0, expected + "\n", "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "big5", "gbk"])
def test_files_as_people_save_them(run, encoding):
    content = "ㄋㄧˇ\u3000ㄏㄠˇ\r\n\r\nㄒㄧㄝˋ ㄒㄧㄝ˙\r\n".encode(encoding)
    assert run(content, "convert", "--scheme", "zhuyin") == (0, "你好\n\n謝謝\n", "")


def test_a_missing_model_is_one_line(run, home):
    (home / "settings.toml").write_text('simplified_model = "/nowhere/model"')
    assert run("ni", "convert", "--scheme", "pinyin") == (
        1,
        "",
        f"ime: the model {Path('/nowhere/model').absolute()} is missing\n",
    )


def test_evaluate_learns_on_a_scratch_folder(run, home):
    status, output, report = run(
        "请林苡晴来\tqing lin yi qing lai\n" * 2,
        "evaluate",
        "--scheme",
        "pinyin",
        "--learn",
        "--no-context",
    )
    first, second = (line.split("\t") for line in output.splitlines())
    assert status == 0
    assert first[0] != second[0] == "请林苡晴来"
    assert int(first[1]) > int(second[1]) == 0
    assert len(second[2].split(",")) == len("qinglinyiqinglai")
    assert "startup_ms=" in report
    assert not list(home.iterdir())


def test_evaluate_names_a_malformed_line(run):
    status, output, report = run("你\tni\n你好\tni\n", "evaluate", "--scheme", "pinyin")
    assert (status, output) == (2, "")
    assert "line 2" in report


def test_a_model_trained_on_the_users_text_is_selected_by_a_setting(run, home):
    syllables = "yan sheng you qi de ji fang"
    assert run(syllables, "convert", "--scheme", "pinyin")[1] != "砚笙柚柒的机坊\n"
    text = "砚笙柚柒的机坊开门了。\r\n\r\n我们去砚笙柚柒的机坊。\r\n" * 5
    assert run(text.encode("gbk"), "train")[0] == 0
    assert main(["config", "set", "simplified_model", str(home / "simplified.yinzi")]) == 0
    assert run(syllables, "convert", "--scheme", "pinyin")[1].endswith("砚笙柚柒的机坊\n")


def test_training_on_no_chinese_is_refused(run):
    status, _, report = run("hello", "train", "--script", "simplified")
    assert (status, report) == (1, "ime: there are no Chinese characters in the text\n")


def test_syllables_may_stand_in_place_of_a_file(capsys):
    assert main(["convert", "ni", "hao"]) == 0
    assert capsys.readouterr().out == "你好\n"


def test_the_reranker_reaches_all_of_a_long_line_unless_it_is_off(run, home):
    line = f"{REFINED.keys}。" + "jin tian tian qi hen hao。" * 8
    assert run(line, "convert", "--scheme", "pinyin")[1].startswith(REFINED.after)
    (home / "settings.toml").write_text("reranker = false")
    assert run(line, "convert", "--scheme", "pinyin")[1].startswith(REFINED.before)


def test_evaluate_pauses_for_the_reranker_unless_told_not_to(run):
    case = f"{REFINED.after}\two xiang zai shi shi\n"
    assert run(case, "evaluate", "--scheme", "pinyin")[1].startswith(REFINED.after)
    assert run(case, "evaluate", "--scheme=pinyin", "--no-reranker")[1].startswith(REFINED.before)
