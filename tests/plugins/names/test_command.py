import pytest

from ime.cli import main


@pytest.fixture
def names(tmp_path, capsys):
    def run(text, *options):
        (tmp_path / "input").write_text(text, encoding="utf-8")
        words = [str(tmp_path / "input") if word == "FILE" else str(word) for word in options]
        status = main(["names", *words])
        out, err = capsys.readouterr()
        return status, [line.split("\t") for line in out.splitlines()], err

    return run


def test_a_line_of_variants_for_each_name(names):
    status, rows, _ = names("Schmidt\n\nKARL WEBER\n", "--from", "de", "--to", "ru", "FILE")
    assert (status, [row[0] for row in rows]) == (0, ["Шмидт", "", "КАРЛ ВЕБЕР"])
    assert 1 < len(rows[0]) <= 5


def test_options_may_follow_the_file(names):
    assert names("Schmidt", "FILE", "--to", "zh_hant", "--limit", "1") == (0, [["施密特"]], "")


def test_a_bad_row_does_not_stop_the_rest(names):
    status, rows, err = names(f"Anna\n{'a' * 300}\nOtto\n", "--to", "ru", "--limit", "1", "FILE")
    assert (status, rows) == (1, [["Анна"], [""], ["Отто"]])
    assert "line 2: the name has 300 characters, over the limit of 200" in err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "--to ru"),
        ("--to el", "only into ru, zh, zh-Hant"),
        ("--from sv --to zh", "only from de, en"),
        ("--to ru --limit 0", "from 1 to"),
        ("--to ru --trace", "needs --rules"),
        ("--to ru --rules", "needs a rule file"),
    ],
)
def test_mistakes(names, options, message):
    status, rows, err = names("Anna", "FILE", *options.split())
    assert (status, rows) == (1, [])
    assert message in err


def test_rules_exceptions_and_a_trace(names, tmp_path):
    (tmp_path / "own").write_text("Otto,Оттон\n", encoding="utf-8")
    options = ["--from", "de", "--to", "ru", "--exceptions", tmp_path / "own", "--rules", "--trace"]
    status, rows, _ = names("Otto Bach", "FILE", *options)
    assert (status, rows[0][0]) == (0, "Оттон Бах")
    assert rows[1] == ["  Otto  Оттон  exception"]
    assert "line " in rows[2][0]


@pytest.mark.parametrize("method", [[], ["--rules"]])
def test_evaluate(names, method):
    pairs = "Bach;Бах\nBach;Бак\nWeber;Ткач\n"
    status, rows, _ = names(pairs, "evaluate", "FILE", "--from", "de", *method)
    scores = dict(rows)
    assert list(scores) == ["names", "CT", "UCT", "ATV", "ANL", "AE", "top-1", "top-3"]
    assert (status, scores["names"], scores["CT"], scores["top-1"]) == (0, "2", "50.0%", "50.0%")


def test_the_commands_for_rules_are_reached(names):
    status, rows, _ = names("Bach", "coverage", "--from", "de", "FILE")
    assert (status, rows) == (0, [["every letter is covered"]])


def test_a_name_can_stand_in_place_of_the_file(names):
    status, rows, err = names("", "--to", "zh", "--limit", "1", "Bill", "Gates")
    assert (status, rows) == (0, [["比尔·盖茨"]])
    assert "taken as the text" in err


def test_both_columns_of_a_name_are_read(names):
    text = "First Name,Last Name\nAnna,Schmidt\n"
    assert names(text, "--to", "zh", "--limit", "1", "FILE") == (0, [["安娜·施密特"]], "")


def test_a_column_that_is_not_read_is_mentioned(names):
    status, rows, err = names("Name,City\nAnna,Berlin\n", "--to", "ru", "--limit", "1", "FILE")
    assert (status, rows) == (0, [["Анна"]])
    assert "column 2 is not read" in err
