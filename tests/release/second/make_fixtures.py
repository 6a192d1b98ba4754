"""How `fixtures/` was made, with release 1f4d3a8's Python and from the project's root:

python -m tests.release.second.make_fixtures NEW_FOLDER
"""
# ruff: noqa: SIM905

import json
import lzma
import os
import shutil
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

import ime
from tests.release.second.addon import connected
from tests.release.second.make_model import make_model
from tests.release.second.support import LEARNED_FROM, split_keys, take

# Each is typed in a new session. A step is keys, or "=" and the candidate to pick.
BEFORE_SNAPSHOTS = [
    ("pinyin", "women", "=women"),
    ("zhuyin", "284<down>", "=284", "<enter>"),
    ("pinyin", "dangan", "=dangan"),
    ("pinyin", "QwErk<enter>"),
    ("pinyin", "qwerk", "=QwErk"),
    ("pinyin", "hb", "=湖滨"),
    ("pinyin", "yj", "=渔具"),
    ("pinyin", "yun", "=筠", "xi", "=溪", "shuyuan", "=书院", "nihao "),
    ("pinyin", "heng", "=蘅", "wu", "=坞"),
    *[("pinyin", "wo ")] * 21,
]
AFTER_SNAPSHOTS = [
    ("pinyin", "shanghai", "=shanghai"),
    ("pinyin", "dangan", "=单干"),
    ("pinyin", "yj", "=渔具"),
    ("pinyin", "wo", "=窝"),
    ("pinyin", "yun", "=筠", "xi", "=溪", "shuyuan", "=书院"),
    ("pinyin", "VeLmo<enter>"),
    ("zhuyin", "Q2u/3<home><right><down>", "=鼎", "<enter>"),
    ("zhuyin", "ru3m3<home><down>", "=給與", "<enter>"),
]
# Over 500 lines and over 500 phrases, as the release leaves snapshots only then.
DOCUMENT = [
    f"{who}在{where}{what}。"
    for who, where, what in product(
        "阿姨 木匠 琴師 漁夫 裁縫 牧童 畫家 鐵匠".split(),
        "山腰 渡口 柴房 橋頭 後院 井邊 廟埕 田埂".split(),
        "編竹籃 醃蘿蔔 補漁網 磨鐮刀 放風箏 烤地瓜 摺紙船 晾衣裳".split(),
    )
]
IMPORTED = [
    "".join(each) for each in product("蒼碧丹皓玄緋黛素", "杉樟櫸楠榆槐柏桐", "軒閣齋亭榭廬舫塢")
]
# In this order, so that the last import overwrites a count and a position.
IMPORTS = {
    "words.txt": "\n".join(["棲霞圃\tㄑㄧ ㄒㄧㄚˊ ㄆㄨˇ\t2", *IMPORTED, ""]),
    "customphrase": "ni,5=泥灣路 3 號\nzq,1=周全敬上\nzq,2=周全\ngone,-1=已停用\n",
    "latin.dict.yaml": "---\nname: latin\n...\n维C泡腾\twei C pao teng\nZephyrQL\tZephyrQL\n",
    "last.txt": "棲霞圃\tㄑㄧ ㄒㄧㄚˊ ㄆㄨˇ\t9\n聽濤榭\tㄊㄧㄥ ㄊㄠˊ ㄒㄧㄝˋ\t1\n"
    "泥灣路 3 號\t=ni\t3\n",
}
# Texts that a spreadsheet would take for formulas, or for guarded ones.
ABBREVIATIONS = {
    "sum": "=SUM(A1:A3)",
    "tel": "+886 2 5550",
    "quo": "'=1",
    "at": "@小組",
    "mi": "-_-",
}
SETTINGS = {
    **{"language": "zh-Hant", "zhuyin_keymap": "microsoft"},
    **{"candidates_before_cursor": "true", "comma_pages": "true"},
    "keys.pinyin.idle.f9": "look-up",
    "keys.pinyin.entering.kp0": "cancel",
    "keys.pinyin.entering.f5": "narrow",
    "keys.pinyin.entering.f6": "next-page-or-type",
    "keys.pinyin.entering.f7": "previous-page-or-type",
    "keys.zhuyin.entering.f6": "toggle-english-inline",
    "keys.zhuyin.entering.c-]": "type-mark",
}
# By name: the scheme, and the steps that lead to the state.
STATES = {
    "idle": ("pinyin",),
    "modes": ("zhuyin", "<f3><f4><s-space><c-space>"),
    "entering": ("pinyin", "xiexieni"),
    "unfinished": ("zhuyin", "su3cl"),
    "picked": ("pinyin", "yunxiexie", "=筠"),
    "cursor": ("zhuyin", "su3cl3<left>"),
    "selecting": ("zhuyin", "u4<down><right><right>"),
    "paged": ("pinyin", "yi<pagedown><down>"),
    "symbols": ("zhuyin", "`"),
    "marking": ("zhuyin", "su3cl3<s-left><s-left>"),
    "prompting": ("pinyin", "|ru:zhurnal"),
    "look-up": ("pinyin", "<f8>mumumu"),
    "narrowed": ("pinyin", "yi`hs"),
    "committed": ("pinyin", "xiexie "),
}


def run(*words):
    command = [sys.executable, "-m", "ime", *map(str, words)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def move_to(home):
    os.environ["IME_HOME"] = str(home)
    return home


def type_lessons(scripts):
    with ime.Engine() as engine:
        for scheme, *steps in scripts:
            session = engine.session(scheme)
            for step in steps:
                take(session, step)


def make_user_folder(scratch, output):
    home = move_to(scratch / "user")
    type_lessons(BEFORE_SNAPSHOTS)
    # The store knows a file by the hash of its path, so the path is one that any machine can name.
    document = write(Path(LEARNED_FROM), "\n".join([*DOCUMENT, ""]))
    run("learn", document)
    shutil.rmtree(document.parent)
    for keys, text in ABBREVIATIONS.items():
        run("dict", "abbreviate", "--", keys, text)
    run("dict", "pin", "什么", "shen2 me5")
    run("dict", "add", "乾隆御茶", "qian2 long2 yu4 cha2")
    for name, text in IMPORTS.items():
        print(run("dict", "import", write(scratch / name, text)))
    type_lessons(AFTER_SNAPSHOTS)
    write(output / "entries.txt", run("dict", "list"))
    write(output / "lessons.txt", run("dict", "list", "lessons"))
    run("dict", "export", output / "export.txt")
    run("dict", "backup", scratch / "backup")
    (output / "backup.xz").write_bytes(lzma.compress((scratch / "backup").read_bytes()))
    (output / "user").mkdir()
    for file in home.iterdir():
        (output / "user" / f"{file.name}.xz").write_bytes(lzma.compress(file.read_bytes()))


def make_settings(scratch, output):
    home = move_to(scratch / "settings")
    for name, value in SETTINGS.items():
        run("config", "set", name, value)
    write(output / "settings-shown.toml", run("config", "show"))
    shutil.copy(home / "settings.toml", output)


def make_models(scratch, output):
    move_to(scratch / "models")
    for script in ("traditional", "simplified"):
        make_model(script, scratch, output / f"{script}.yinzi.xz")


def make_states(scratch, output):
    move_to(scratch / "states")
    saved = {}
    with connected(run("daemon", "start")) as peer:
        for name, (scheme, *steps) in STATES.items():
            session = peer.call("open", scheme=scheme, resumable=True)["session"]
            view = peer.call("configure", session=session)
            for step in steps:
                if step.startswith("="):
                    while step[1:] not in (page := [each["text"] for each in view["candidates"]]):
                        view = peer.call("press", session=session, key="pagedown")
                    view = peer.call("select", session=session, index=page.index(step[1:]))
                    continue
                for key in split_keys(step):
                    view = peer.call("press", session=session, key=key)
            saved[name] = view
    run("daemon", "stop")
    lines = (f' "{name}": {json.dumps(view, ensure_ascii=False)}' for name, view in saved.items())
    write(output / "states.json", "{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    output = Path(sys.argv[1]).absolute()
    output.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        for name in [name for name in os.environ if name.startswith(("XDG_", "IBUS_"))]:
            del os.environ[name]
        os.environ |= {"HOME": scratch, "TZ": "UTC"}
        os.chdir(scratch)
        for make in (make_user_folder, make_settings, make_models, make_states):
            make(Path(scratch), output)
