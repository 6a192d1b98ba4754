import unicodedata

import pytest

from ime.errors import ImeError
from ime.plugins.names.pairs import read_names, read_pairs

PAIRS = [("müller", "мюллер"), ("schmidt", "шмидт"), ("o'brien", "о'брайен")]
TSV = "".join(f"{name}\t{answer}\n" for name, answer in PAIRS)
NAMES = ["Müller", "François Léger", "Schmidt"]


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "file").write_bytes(text.encode(encoding))
        return tmp_path / "file"

    return save


@pytest.mark.parametrize(
    "text",
    [
        TSV,
        TSV.upper(),
        TSV.replace("\t", ","),
        TSV.replace("\t", " ; ").replace("\n", ";;\r\n"),
        "sep=;\n" + TSV.replace("\t", ";"),
        "".join(f'"{name}","{answer}"\n' for name, answer in PAIRS),
        unicodedata.normalize("NFD", TSV),
        "source\ttarget\n" + TSV,
        "Name\tИмя\n" + TSV,
        "Nachname\tRussisch\n" + TSV,
        "Our customers, 2024\n\nname\ttranscription\n" + TSV,
        "Список\t\n" + TSV + "\n\t\n",
        "# a comment\n" + TSV,
        "".join(f"{n}\t{name}\t{answer}\t12\n" for n, (name, answer) in enumerate(PAIRS)),
        "target,source,note\n" + "".join(f"{answer},{name},ok\n" for name, answer in PAIRS),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_pairs_as_people_save_them(saved, text, encoding):
    assert read_pairs(saved(text, encoding)) == (PAIRS, [])


def test_the_row_under_a_header_is_never_taken_for_another(saved):
    assert read_pairs(saved("name\ttarget\nян\tян\n" + TSV)).pairs == [("ян", "ян"), *PAIRS]


def test_a_line_break_in_a_cell_spoils_only_its_row(saved):
    pairs, problems = read_pairs(saved(TSV + '"van\nDam"\tван Дам\n'))
    assert (pairs, len(problems)) == (PAIRS, 2)


def test_windows_code_pages(saved):
    assert read_pairs(saved("Schmidt;Шмидт\nWeber;Вебер\n", "cp1251")).pairs[0] == PAIRS[1]
    assert read_names(saved("\n".join(NAMES), "cp1252")) == (NAMES, [])


def test_bad_rows_are_reported_by_line(saved):
    text = f'a,а\nlonely\n"open,б\n{"x" * 201},в\nb,б,бэ\nc\x1b,ц\nd,д\ne,е\nf,ф\n'
    pairs, problems = read_pairs(saved(text))
    assert [name for name, _ in pairs] == ["a", "d", "e", "f"]
    assert [problem.split("line ")[1][0] for problem in problems] == list("23456")
    assert "limit of 200" in problems[2]


@pytest.mark.parametrize("text", ["", "\n\n", "one\ntwo\n", "name,transcription\n"])
def test_a_file_without_pairs_is_refused(saved, text):
    with pytest.raises(ImeError):
        read_pairs(saved(text))


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(NAMES) + "\n\n",
        "Name\n" + "\n".join(NAMES),
        "Guests\n\nFull name\n" + "\n".join(NAMES),
        "Guests of 2024:\n\n" + "\n".join(NAMES),
        "".join(f'"{name}"\r\n' for name in NAMES),
        "".join(f"{name},,\n" for name in NAMES),
        "id,country,name\n" + "".join(f"1,de,{name}\n" for name in NAMES),
        "".join(f"{n};{name};Berlin\n" for n, name in enumerate(NAMES)),
        unicodedata.normalize("NFD", "\n".join(NAMES)).replace(" ", "\xa0"),
    ],
)
def test_names_as_people_save_them(saved, text):
    assert read_names(saved(text)) == (NAMES, [])


def test_a_comma_can_be_part_of_a_name(saved):
    names = ["Mathieu, Mireille", "Weber", "Smith", "Jones"]
    assert read_names(saved("\n".join(names))).names == names
    assert read_names(saved(names[0])).names == names[:1]
    assert read_names(saved("Name\n" + "\n".join(names))).names == names


def test_rows_stay_in_step(saved):
    names, problems = read_names(saved(f"Anna\n\n{'a' * 201}\n42\nOtto\n"))
    assert names == ["Anna", "", "", "", "Otto"]
    assert [problem.split("line ")[1][0] for problem in problems] == ["3", "4"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("First Name,Last Name\nAnna,Schmidt", "Anna Schmidt"),
        ("id;last_name;first_name\n1;Schmidt;Anna", "Anna Schmidt"),
        ("First\tMiddle\tLast\nAnna\t\tSchmidt", "Anna Schmidt"),
        ("Surname,Name\nSchmidt,Anna", "Anna Schmidt"),
        ("Фамилия,Имя\nSchmidt,Anna", "Anna Schmidt"),
        ("Full name,First name,Last name\nAnna Schmidt,Anna,Schmidt", "Anna Schmidt"),
        ("Name 1,Name 2\nAnna,Otto", "Anna, Otto"),
        ("Name,Russian name\nAnna,Анна", "Anna"),
    ],
)
def test_several_columns_of_names(saved, text, name):
    assert read_names(saved(text)) == ([name], [])
