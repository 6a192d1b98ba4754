import unicodedata

import pytest

from ime.cli import main


@pytest.fixture
def translit(tmp_path, capsys):
    def run(data, *options):
        path = tmp_path / "text"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return main(["translit", *options, str(path)]), *capsys.readouterr()

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_encodings_and_line_ends(translit, encoding):
    data = "Привет, мир!\r\n\r\nЩука".encode(encoding)
    assert translit(data, "--to", "latin") == (0, "Privet, mir!\r\n\r\nShchouka", "")


def test_decomposed_letters_and_stress_marks(translit):
    assert translit(unicodedata.normalize("NFD", "Ёж мой"), "--to", "latin")[1] == "Yoj moy"
    latin = translit("за\u0301мок", "--to", "latin")[1]
    assert translit(latin, "--to", "cyrillic")[1] == "за\u0301мок"


def test_mixed_text(translit):
    text = "да\nи yes\n"
    status, out, err = translit(text, "--to", "latin")
    assert (status, out) == (0, "da\ni yes\n")
    assert "line 2 already has Latin letters" in err
    assert translit(text, "--to", "latin", "--mixed", "refuse")[:2] == (1, "")
    assert translit(text, "--to", "latin", "--mixed", "swap") == (0, "da\ni йес\n", "")


def test_own_rules_are_checked_first(translit, tmp_path):
    rules = tmp_path / "greek"
    rules.write_text("α a\nβ b\n", encoding="utf-8")
    assert translit("Αβ", "--to", "latin", "--rules", str(rules))[1] == "Ab"
    rules.write_text("α a\nβ a\n", encoding="utf-8")
    status, out, err = translit("Αβ", "--to", "latin", "--rules", str(rules))
    assert (status, out) == (1, "")
    assert "a → α (line 1) and a → β (line 2) both match a" in err


def test_check(translit, capsys):
    assert translit("к k\nкс x\n", "--check")[0] == 1
    assert main(["translit", "--check"]) == 0
    assert capsys.readouterr().out == "83 rules, correct in both directions\n"
