import re
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from pathlib import Path
from types import SimpleNamespace

import pytest

from ime.cli import main
from ime.editor.configuration import load_settings
from ime.editor.keymap import keymap as default_keymap
from ime.model.language import shipped_model
from ime.settings import Settings, settings_path
from ime.settings.checks import NAMES, to_toml
from ime.settings.keys import key_named, spelled
from ime.settings.writing import TEMPLATE, store


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("IME_HOME", str(tmp_path))


def load(text, encoding="utf-8"):
    settings_path().write_text(text, encoding)
    return load_settings()


def test_no_file_imports_no_parser():
    code = "import sys, ime.editor.configuration as c; c.load_settings();"
    code += "assert not {'tomllib', 'difflib'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("written", ["zh-Hant", "zh-hant", " ZH-HANT"])
def test_a_choice_in_any_case(written):
    assert load(f'language = "{written}"') == Settings(language="zh-Hant")


def test_the_template_gives_every_default():
    text = re.sub("(?m)^# ", "", TEMPLATE.read_text("utf-8"))
    assert set(tomllib.loads(text)) == set(NAMES)
    assert load(text) == Settings()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "big5"])
def test_values(encoding):
    text = '# 我的設定\r\nscheme\u3000= "pinyin"\nfuzzy = [\n  "z/zh", # x\n  "n/l",\n]\n'
    assert load(text, encoding) == Settings(scheme="pinyin", fuzzy=frozenset({"z/zh", "n/l"}))


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ('sheme = "pinyin"', 'did you mean "scheme"'),
        ('scheme = "pinying"', 'did you mean "pinyin"'),
        ("scheme = pinyin", 'did you mean scheme = "pinyin"'),
        ("scheme = “pinyin”", "Chinese punctuation"),
        ("learn = False", "did you mean learn = false"),
        ("learn = 1", "true or false"),
        ("page_size = true", "whole number"),
        ("page_size = 12", "nearest is 10"),
        ('zhuyin_layout = "xiaohe"', "not a zhuyin layout"),
        ('pinyin_layout = "xiaohee"', 'did you mean "xiaohe"'),
        ('fuzzy = ["z-zh"]', 'did you mean "z/zh"'),
        ('fuzzy = "z/zh"', '["z/zh"]'),
        ('fuzzy = ["z/zh"', "brackets"),
        ('selection_keys = "aab"', "different keys"),
        ('plugin_trigger = "\\"', "backslash"),
        ("emoji = true", "already set on line 1"),
        ("problems = []", "not a setting"),
    ],
)
def test_a_mistake_names_its_line_and_spoils_no_other(line, advice):
    settings = load(f"emoji = false\n{line}\npredict = true\n")
    (problem,) = settings.problems
    assert "line 2: " in problem and advice in problem
    assert settings._replace(problems=()) == Settings(emoji=False, predict=True)


def test_a_stray_byte_costs_no_setting():
    settings_path().write_bytes(b'# \xff\nscheme = "Pinyin"\n')
    settings = load_settings()
    assert settings.scheme == "pinyin" and "save it as UTF-8" in settings.problems[0]


def test_an_unreadable_file_gives_the_defaults():
    settings_path().mkdir()
    settings = load_settings()
    assert len(settings.problems) == 1 and settings._replace(problems=()) == Settings()


def test_set_starts_from_the_template(capsys):
    assert main(["config", "set", "fuzzy", "z/zh,n/l"]) == 0
    assert '# fuzzy = []\nfuzzy = ["n/l", "z/zh"]\n' in settings_path().read_text("utf-8")
    assert main(["config", "show", "fuzzy"]) == 0
    assert capsys.readouterr().out == '["n/l", "z/zh"]\n'


def test_set_mends_a_line_and_keeps_comments():
    load("# mine\nscheme = pinyn  # why\nlearn = false\n")
    assert main(["config", "check"]) == 1
    assert main(["config", "set", "scheme", "pinyin"]) == 0
    assert settings_path().read_text() == '# mine\nscheme = "pinyin"  # why\nlearn = false\n'
    assert main(["config", "check"]) == 0


def test_set_refuses_a_wrong_value(capsys):
    assert main(["config", "set", "page_size", "many"]) == 1
    assert "whole number" in capsys.readouterr().err and not settings_path().exists()


def test_what_show_prints_can_be_read_back(capsys):
    before = load('plugin_trigger = "\\""\nname_targets = ["ru"]\n')
    main(["config", "show"])
    assert load(capsys.readouterr().out) == before != Settings()


@pytest.fixture
def keymap(monkeypatch):
    small = SimpleNamespace(
        STATES=("entering", "selecting"),
        ACTIONS={"commit": "", "cancel": ""},
        is_key=lambda key: len(key) == 1 or key in ("enter", "c-g"),
    )
    monkeypatch.setitem(sys.modules, "ime.editor.keymap", small)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ('[keys.zhuyin.entring]\nenter = "commit"', 'did you mean "entering"'),
        ('[keys.zhuyin.entering]\n"Ctrl+G" = "cancel"', 'did you mean "c-g"'),
        ('[keys.zhuyin.entering]\nenter = "comit"', 'did you mean "commit"'),
        ("[keys.zhuyin.entering]\nlearn = false", "move it above"),
    ],
)
def test_mistakes_in_bindings(keymap, text, advice):
    (problem,) = load(text).problems
    assert "line 2: " in problem and advice in problem


def test_set_bindings_and_then_a_setting(keymap):
    for key, action in ((".", "commit"), ("c-g", "cancel"), (".", "cancel")):
        assert main(["config", "set", f"keys.pinyin.entering.{key}", action]) == 0
    assert main(["config", "set", "learn", "off"]) == 0
    keys = {("pinyin", "entering"): {".": "cancel", "c-g": "cancel"}}
    assert load_settings() == Settings(learn=False, keys=keys)


def test_edit_checks_the_result(monkeypatch, capsys):
    script = "import sys; open(sys.argv[1], 'a').write('lern = true')"
    monkeypatch.setenv("VISUAL", f'"{sys.executable}" -c "{script}"')
    assert main(["config", "edit"]) == 1
    assert 'did you mean "learn"' in capsys.readouterr().err


SWITCHES = [name for name in NAMES if Settings._field_defaults[name] is True]


def test_commands_at_once_lose_no_change():
    command = [sys.executable, "-m", "ime", "config", "set"]
    running = [subprocess.Popen([*command, name, "false"]) for name in SWITCHES[:4]]
    assert [process.wait() for process in running] == [0] * 4
    assert load_settings() == Settings(**dict.fromkeys(SWITCHES[:4], False))


def test_threads_at_once_lose_no_change():
    with ThreadPoolExecutor(len(SWITCHES)) as pool:
        list(pool.map(store, [{(name,): False} for name in SWITCHES]))
    assert load_settings() == Settings(**dict.fromkeys(SWITCHES, False))


def test_a_value_is_taken_out_and_its_comments_stay():
    load('fuzzy = [  # mine\n  "n/l",\n]\nlearn = false\n[keys.pinyin.idle]\nf9 = "pass"\n')
    store({("fuzzy",): None, ("emoji",): None, ("keys", "pinyin", "idle", "f9"): None})
    assert settings_path().read_text() == "# mine\nlearn = false\n[keys.pinyin.idle]\n"


@pytest.mark.parametrize("fault", ["missing", "cut short", "a folder", "the other script", None])
def test_check_opens_a_model_of_ones_own(fault, tmp_path, capsys):
    model = tmp_path / "own.model"
    shipped = shipped_model("simplified" if fault == "the other script" else "traditional")
    if fault == "cut short":
        model.write_bytes(shipped.read_bytes()[:100_000])
    elif fault == "a folder":
        model.mkdir()
    elif fault != "missing":
        model.write_bytes(shipped.read_bytes())
    load('traditional_model = "own.model"')
    assert main(["config", "check"]) == bool(fault)
    error = capsys.readouterr().err
    assert (error.startswith("traditional_model: ") and "own.model" in error) == bool(fault)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("Ctrl+J", "c-j"),
        ("shift + ctrl + left", "c-s-left"),
        ("Ctrl+Shift+j", "c-J"),
        ("Ctrl++", "c-+"),
        ("ESC", "escape"),
        ("c-J", "c-J"),
        ("J", "j"),
        ("Shift", "shift"),
    ],
)
def test_keys_as_people_write_them(written, name):
    assert key_named(written) == name


def test_every_bound_key_reads_back_as_it_is_spelled():
    keys = {
        key
        for scheme in ("zhuyin", "pinyin")
        for state in default_keymap(scheme, {}).values()
        for key in state
    }
    assert {key: key_named(spelled(key)) for key in keys} == {key: key for key in keys}


def test_the_manual_gives_every_default():
    manual = (Path(__file__).parents[2] / "docs/settings.md").read_text("utf-8")
    rows = re.findall(r"(?m)^\| `(.+?)` \| `(.+?)` \|.*\|$", manual.replace("\\|", "|"))
    given = {}
    for names, defaults in rows:
        given |= zip(names.split("`, `"), cycle(defaults.split("`, `")), strict=False)
    assert given == {name: to_toml(getattr(Settings(), name)) for name in NAMES}
