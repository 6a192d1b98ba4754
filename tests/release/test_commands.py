"""Every command and flag of the release, and every value that its settings could name."""

import shlex
import shutil
import subprocess
import sys
import tomllib

import pytest

from tests.release.programs import IME, PATIENCE
from tests.release.support import copy, read, rows

ACTIONS = """type pass ignore commit commit-letters commit-readings commit-and-switch cancel
drop-syllable backspace delete delete-syllable left right previous-syllable next-syllable home end
space open-candidates close pick pick-first-character pick-last-character next-candidate
previous-candidate next-page previous-page cycle cycle-back mark-left mark-right add-marked
add-phrase pin forget undo-lesson symbols plugins toggle-english toggle-scheme toggle-script
toggle-private toggle-width toggle-punctuation"""
STATES = ("idle", "entering", "selecting", "marking", "prompting")
LAYOUTS = {
    "zhuyin": ("dachen", "eten", "ibm", "gin-yieh", "gin-yieh-new", "hsu", "eten26"),
    "pinyin": ("pinyin", "microsoft", "sogou", "ziranma", "xiaohe", "ziguang", "abc", "jiajia"),
}


@pytest.fixture
def sh(run):
    return lambda line, given="", status=0: run(*shlex.split(line), given=given, status=status)


def test_help_and_version(sh):
    assert sh("--version").startswith("ime ")
    assert "convert" in sh("--help")
    assert "--scheme" in sh("help convert")


def test_convert_and_explain(sh, tmp_path):
    (tmp_path / "in").write_text("ㄒㄧㄝˋ ㄒㄧㄝ˙\n", "big5")
    assert sh("convert --scheme zhuyin --script simplified --encoding big5 in") == "谢谢\n"
    assert sh("convert --scheme pinyin --script traditional -", "xie xie\n") == "謝謝\n"
    assert "謝謝" in sh("explain --scheme pinyin --script traditional --context 好， xie xie")


@pytest.mark.parametrize(
    "flags",
    [
        "--script simplified --learn --no-context --encoding utf-8 -",
        *(f"--reference {model}" for model in ("zero-order", "composite", "dynamic")),
    ],
)
def test_evaluate(flags, sh):
    line = sh(f"evaluate --scheme pinyin {flags}", "我们\two men\t\n")
    guess, selections, times = line.splitlines()[0].split("\t")[:3]
    assert (guess, selections) == ("我们", "0")
    assert all(each.isdigit() for each in times.split(","))


@pytest.mark.parametrize("output", ["-o", "--output"])
def test_train_takes_its_flags(output, sh, run):
    """Training takes too long here. A flag that is not known gives status 2."""
    pytest.importorskip("numpy")
    sh(f"train missing.txt --script traditional --encoding big5 {output} model", status=1)
    assert "missing.txt" in run.errors


def test_dict_and_learn(sh, tmp_path):
    def listed(sort=""):
        return [row[0] for row in rows(sh(f"dict list {sort}"))]

    sh("dict add 晴川閣 ㄑㄧㄥˊ ㄔㄨㄢ ㄍㄜˊ --script traditional")
    sh("dict pin 蟻 yi3 --script traditional")
    sh("dict hide 手机 攻擊")
    sh("dict abbreviate hi 'Hello, 世界'")
    (tmp_path / "words").write_text("晴雲齋\n", "big5")
    sh("dict import words --encoding big5 --script traditional --revive")
    (tmp_path / "notes").write_text("我們去散步。\n", "big5")
    sh("learn notes --script traditional --encoding big5")
    assert {sort: listed(sort) for sort in ("added", "pinned", "imported", "abbreviation")} == {
        "added": ["晴川閣"],
        "pinned": ["蟻"],
        "imported": ["晴雲齋"],
        "abbreviation": ["Hello, 世界"],
    }
    assert (listed("hidden"), listed("lessons")) == (["手机", "攻擊"], ["我們去散步"])
    assert listed("learned") == listed("picked") == []
    assert "晴川閣" in sh("dict search 川")
    assert "learned.sqlite3" in sh("dict status")
    assert "learned.sqlite3" in sh("dict")
    sh("dict export exported")
    assert (tmp_path / "exported").read_text("utf-8") == sh("dict export -")

    sh("dict backup saved")
    everything, backup = listed(), sh("dict backup")
    sh("dict wipe --yes")
    assert listed() == []
    sh("dict merge saved -", backup)
    assert listed() == everything

    for line in ("remove 晴川閣", "unpin 蟻", "restore 手机 攻擊", "unabbreviate hi"):
        sh(f"dict {line}")
    sh("learn --undo notes --encoding big5")
    assert (listed(), listed("lessons")) == (["晴雲齋"], [])
    sh("dict wipe -y --keep-deletions")
    sh("dict merge saved")
    assert listed() == []


def test_config(sh, home, monkeypatch):
    assert sh("config path").strip() == str(home / "settings.toml")
    assert tomllib.loads(sh("config")).keys() >= tomllib.loads(
        read("settings-shown.toml")
    ).keys() - {"keys"}
    sh("config set fuzzy z/zh,c/ch,s/sh,n/l,r/l,f/h,an/ang,en/eng,in/ing,ian/iang,uan/uang")
    sh("config set keys.pinyin.idle.f7 symbols")
    for scheme, layouts in LAYOUTS.items():
        for layout in layouts:
            sh(f"config set {scheme}_layout {layout}")
            assert layout in sh(f"config show {scheme}_layout")
    monkeypatch.setenv("VISUAL", "true")
    sh("config edit")
    (home / "settings.toml").write_text('scheme = "pinyn"\n')
    sh("config check", status=1)


def test_every_action_can_be_bound_in_every_state(sh, home):
    keys = [prefix + letter for prefix in ("a-", "c-a-") for letter in "abcdefghijklmnopqrstuvw"]
    bindings = dict(zip(keys, ACTIONS.split(), strict=False))
    table = "".join(f'"{key}" = "{action}"\n' for key, action in bindings.items())
    tables = [f"[keys.{scheme}.{state}]\n{table}" for scheme in LAYOUTS for state in STATES]
    (home / "settings.toml").write_text("".join(tables))
    sh("config check")
    wanted = dict.fromkeys(LAYOUTS, dict.fromkeys(STATES, bindings))
    assert tomllib.loads(sh("config show"))["keys"] == wanted


def test_names(sh, tmp_path):
    copy("pairs.tsv", tmp_path)
    (tmp_path / "names").write_text("Marito\n")
    (tmp_path / "own.tsv").write_text("Marito\tМарьито\n", "utf-8")
    assert sh("names --from de --to ru --limit 1 --encoding utf-8", "Berlin\n") == "Берлин\n"
    assert sh("names --to zh --limit 1", "London\n") == "伦敦\n"
    assert sh("names --to zh-Hant --limit 1 -", "London\n") == "倫敦\n"
    assert sh("names --to ru --limit 1 --exceptions own.tsv names") == "Марьито\n"
    assert "Марито" in sh("names --from it --to ru names --rules")

    options = "--encoding utf-8 --vowels aeiouаеиоу --min-uses 2 --context 1 --variants 1"
    sh(f"names learn pairs.tsv -o my.rules {options}")
    sh("names learn pairs.tsv --output my.rules --force")
    traced = sh("names --rules my.rules --trace names")
    assert traced.startswith("Марито\n") and "->" in traced
    scores = sh(
        "names evaluate pairs.tsv --from it --to ru --rules my.rules --limit 2 --encoding utf-8"
    )
    assert float(dict(rows(scores))["CT"].rstrip("%")) == 100
    assert sh("names coverage --rules my.rules --alphabet maz").startswith("z\t")
    assert sh("names coverage --from it --to ru --encoding utf-8 names")
    assert "digraph" in sh("names graph --rules my.rules --letters m")
    assert "digraph" in sh("names graph --from it --to ru --letters z")


def test_translit(sh, tmp_path):
    (tmp_path / "in").write_text("Щука и ёж\n", "cp1251")
    assert sh("translit --to latin --encoding cp1251 --mixed keep in") == "Shchouka i yoj\n"
    assert sh("translit --to cyrillic --mixed refuse", "Shchouka i yoj\n") == "Щука и ёж\n"
    assert sh("translit --to latin --mixed swap -", "да da\n") == "da да\n"
    sh(f"translit --check {copy('translit.rules', tmp_path).name}")


def test_run():
    flags = ["--scheme", "pinyin", "--script", "traditional", "--english", "--private"]
    command = [*IME, "run", *flags, "--", "sh", "-c", "echo ran; exit 7"]
    done = subprocess.run(command, input=b"", capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stdout) == (7, b"ran\n")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_desktop_takes_its_flags(sh, run):
    """There is no display, which gives status 1. A flag that is not known gives 2."""
    sh("desktop --scheme pinyin --script traditional --private", status=1)
    assert run.errors.startswith("ime: ")


def test_doctor_and_unit(sh, home):
    assert "ExecStart=" in sh("daemon unit")
    assert "FAIL" not in sh("doctor")
    (home / "settings.toml").write_text('scheme = "pinyn"\n')
    assert "FAIL" in sh("doctor", status=1)


@pytest.mark.skipif(not shutil.which("ibus"), reason="needs ibus")
def test_ibus_install_and_uninstall(sh, tmp_path):
    component = tmp_path / ".local/share/ibus/component/yinzi.xml"
    sh("ibus install")
    assert "yinzi-zhuyin" in component.read_text("utf-8")
    sh("ibus uninstall")
    assert not component.exists()
