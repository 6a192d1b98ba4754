import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ime.errors import ImeError
from ime.plugins.names.rules import RuleSet, load_rules, shipped_rules
from ime.plugins.names.rules.coverage import gaps_in_alphabet


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a = а", "expected a rule with an arrow"),
        ("a -> а -> б", "two arrows"),
        ("a ->", "write outputs"),
        ("a -> а |", "write outputs"),
        ("a -> а б", "write outputs"),
        ("a -> а (x)", "write outputs"),
        ("-> а", "one run of letters"),
        ("a b -> а", "one run of letters"),
        ("{a b -> а", "braces"),
        ("a {} -> а", "context is empty"),
        ("a[b -> а", "no partner"),
        ("a {*} -> а", "not a letter"),
        ("<a -> а", "may only begin a left context"),
        ("{a<} a -> а", "may only begin a left context"),
        ("a {>a} -> а", "may only begin a left context"),
        ("{>} a -> а", "may only begin a left context"),
        ("[vowl] -> а", "'vowl' is not a class"),
        ("[vowel consonant] -> а", "no letter can match"),
        ("[a open closed] -> а", "no letter can match"),
        ("[a stressed] -> а", "needs a line such as"),
        ("letters soft: ei", "'ei' is not one letter"),
        ("letters open: a", "cannot be declared"),
        ("stress last", "write the stress as"),
        ("prefix", "name the affixes"),
        ("format 2", "this version reads format 1"),
        ("a -> \x1b", "control character"),
        ("a" * 17 + " -> а", "over the limit of 16"),
        ("{" + "a " * 400 + "} b {" + "a " * 400 + "} -> б", "over the limit of 100,000"),
    ],
    ids=lambda text: text[:24],
)
def test_a_mistake_names_its_line(line, message):
    with pytest.raises(ImeError, match=r"^my\.rules, line 3: ") as error:
        RuleSet(f"# a comment -> here\nb -> б\n{line}\n", "my.rules")
    assert message in str(error.value)


def test_a_file_without_rules_is_refused():
    with pytest.raises(ImeError, match="has no rules"):
        RuleSet("format 1\n")


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.text('ab{}[]<>|\\"(1) ,!#', max_size=8), st.text('аб|"(1) \\', max_size=4))
def test_any_line_is_a_rule_or_a_clear_mistake(sides, outputs):
    try:
        system = RuleSet(f"c -> к\n{sides}->{outputs}")
    except ImeError as error:
        assert "line 2: " in str(error)
    else:
        assert system.transcribe("c", 1) == ["к"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_files_as_editors_save_them(tmp_path, encoding):
    text = "# Немецкие имена\r\nSCH\t->\u00a0Ш \r\nei -> ай  # дифтонг\r\nn->н\r\n"
    if encoding != "cp1251":
        text = unicodedata.normalize("NFD", text)
    path = tmp_path / "my.rules"
    path.write_bytes(text.encode(encoding))
    assert load_rules(path).transcribe("schein", 3) == ["шайн"]


@pytest.mark.parametrize(
    ("language", "name", "answer"),
    [
        ("ar", "karim", "карим"),
        ("de", "schmidt", "шмидт"),
        ("en", "johnson", "джонсон"),
        ("es", "jiménez", "хименес"),
        ("fr", "mireille mathieu", "мирей матье"),
        ("hi", "rajesh", "раджеш"),
        ("it", "giuseppe", "джузеппе"),
        ("ja", "yamashita", "ямасита"),
        ("mn", "baatar", "баатар"),
        ("pl", "szewczyk", "шевчик"),
        ("ro", "popescu", "попеску"),
        ("sl", "kovač", "ковач"),
        ("sv", "lindström", "линдстрём"),
        ("tl", "santos", "сантос"),
        ("zh", "xiaoming", "сяомин"),
    ],
)
def test_shipped_rules(language, name, answer):
    system = load_rules(shipped_rules(language, "ru"))
    assert answer in system.transcribe(name, 10)
    assert gaps_in_alphabet(system, "abdegimnorstu") == {}


def test_no_shipped_rules():
    assert shipped_rules("xx", "ru") is None
    assert shipped_rules("../names/de", "ru") is None
