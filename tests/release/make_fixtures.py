"""How `fixtures/` was made: `python make_fixtures.py NEW_FOLDER`, with release 22ba4e8's Python."""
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

import xxhash
from make_model import make_model
from programs import edit

import ime
from ime.evaluation.cases import Case, pinyin_keys, zhuyin_keys
from ime.evaluation.typist import Typist

# What it is, script, text to the left, what is typed, what is wanted.
CORRECTIONS = [
    ("name", "traditional", "", "ㄌㄧㄣˊ ㄧㄢˋ ㄊㄤˊ", "林硯棠"),
    ("name", "simplified", "", "su yun qiao", "苏筠樵"),
    ("word", "traditional", "", "ㄨㄛˇ ㄇㄣ˙ ㄑㄩˋ ㄎㄢˋ ㄕˊ ㄩˊ", "我們去看鰣魚"),
    ("word", "simplified", "", "ta men zai tan lun shi li", "他们在谈论市立"),
    ("word", "simplified", "", "ㄓㄜˋ ㄕˋ ㄒㄧㄣ ㄉㄜ˙ ㄧˋ ㄕˋ", "这是新的轶事"),
    ("word", "traditional", "", "wo xi huan zhe ge you xiang", "我喜歡這個幽香"),
    ("character", "traditional", "他姓", "ㄐㄧㄤ", "薑"),
    ("character", "simplified", "小名叫", "tong", "桐"),
    ("clause", "traditional", "", "ㄑㄧㄥ ㄓㄡ ㄧㄝˋ ㄅㄛˊ ㄌㄨˊ ㄒㄧ", "青舟葉泊蘆溪"),
    ("clause", "simplified", "", "shan yue zhao shi ji", "杉月照石矶"),
    ("initials", "simplified", "", "h b", "湖滨"),
]
PLAIN = [("zhuyin", "rup wu0 wu0 fu4cp3cl3", "enter"), ("pinyin", "mingtianjian", "space")]
DOCUMENT = [
    f"{who}{when}在{where}{what}。"
    for who, when, where, what in product(
        ["外婆", "舅舅", "房東", "郵差", "園丁", "船長"],
        ["清晨", "中午", "傍晚", "週末"],
        ["陽台", "碼頭", "廚房", "閣樓", "巷口"],
        ["曬棉被", "修雨傘", "餵鴿子", "剝豆子", "擦玻璃"],
    )
]
# Over 500 lines and over 500 phrases, as the release leaves snapshots only then.
IMPORTED = [
    "".join(parts)
    for parts in product(
        "翠霧楓霜螢鷺藤穗", "嵐潭崖渚坡嶺浦岬", "茶莊 書屋 麵館 農場 客棧 畫廊 藥局 牧場".split()
    )
]
WORD_LIST = "霽雲齋\tㄐㄧˋ ㄩㄣˊ ㄓㄞ\t7\n鹿鳴埤\tlu ming pi\t2\n蓼汀渡\n"
COMMANDS = [
    ("add", "陶芷翎", "ㄊㄠˊ ㄓˇ ㄌㄧㄥˊ"),
    ("add", "柠栀苑", "ning zhi yuan"),
    ("add", "莫忘棧", "ㄇㄛˋ ㄨㄤˋ ㄓㄢˋ"),
    ("pin", "蟻", "ㄧˇ"),
    ("pin", "诗笺", "shi1 jian1"),
    ("hide", "攻擊", "手机"),
    ("abbreviate", "addr", "霧嵐路 12 號\n三樓\t後棟"),
    ("abbreviate", "sig", "#1 C:\\notes"),
    ("abbreviate", "old", "舊地址"),
    ("unabbreviate", "old"),
    ("remove", "莫忘棧", "翠嵐茶莊", "紫貂"),
]
# Every setting, none at its default.
SETTINGS = {
    **{"scheme": "pinyin", "zhuyin_script": "simplified", "pinyin_script": "traditional"},
    **{"zhuyin_layout": "hsu", "pinyin_layout": "mine"},
    **{"traditional_model": "traditional.yinzi", "simplified_model": "simplified.yinzi"},
    **{"page_size": "3", "selection_keys": "789", "fuzzy": "z/zh,en/eng"},
    **dict.fromkeys(["abbreviations", "slips", "english", "emoji", "suggestions"], "false"),
    **dict.fromkeys(["chinese_punctuation", "learn", "daemon"], "false"),
    **dict.fromkeys(["predict", "space_opens_candidates", "escape_clears_all"], "true"),
    **{"full_width": "true", "pair_capacity": "4000", "triple_capacity": "8000"},
    **{"desktop_hotkey": "<f9>", "plugin_trigger": "~"},
    **{"disabled_plugins": "translit", "name_targets": "ru"},
    "keys.pinyin.entering.c-j": "commit",
    "keys.pinyin.entering.;": "cancel",
    "keys.pinyin.idle.f7": "toggle-script",
    "keys.zhuyin.entering.a-r": "commit-readings",
    "keys.zhuyin.selecting.c-n": "next-candidate",
    "keys.zhuyin.marking.tab": "add-marked",
    "keys.zhuyin.prompting.c-g": "cancel",
}
RULES = """\
format 1
# Every part of the notation, for a language that does not exist.
letters soft: e i
prefix un
suffix ing
stress 1 from start
sch -> ш
c -> к
c {[soft]} → с
{ai, ei} ll {e} -> й
{<} e -> э
e -> е
e {>} -> ""
l -> л | ль
h -> х (30) | г (4)
{[consonant !voiced]} u -> ю
u -> у
[o stressed] -> о
[o unstressed] -> а
[a open] -> а
[a closed] -> я
i -> и
m -> м
n -> н
t -> т
g -> г
w -> ∅
\\- -> ъ
"""
NAMES = "Schume Cecil Maille Emil Hut Tomo Matman Unating Wim-an Max".split()
SYLLABLES = {"ma": "ма", "ri": "ри", "to": "то", "shu": "шу", "ne": "не", "ka": "ка"}


def run(*words, given=""):
    command = [sys.executable, "-m", "ime", *map(str, words)]
    done = subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True)
    return done.stdout


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def move_to(home):
    os.environ["IME_HOME"] = str(home)
    return home


def type_lessons(corrections):
    with ime.Engine() as engine:
        for kind, script, context, typed, text in corrections:
            scheme = "pinyin" if typed.isascii() else "zhuyin"
            keys = (pinyin_keys if typed.isascii() else zhuyin_keys)(typed.split())
            case = Case(text, tuple(typed.split()), keys, context)
            result = Typist(engine.session(scheme, script), learn=True).type(case)
            assert result.selections > 0, (text, result)
            yield dict(  # noqa: C408
                kind=kind, scheme=scheme, script=script, context=context, keys=keys,
                guess=result.first_guess, text=text,
            )  # fmt: skip


def make_user_folder(scratch, output):
    home = move_to(scratch / "user")
    # Half of the corrections are in the snapshots, and half come after them.
    taught = list(type_lessons(CORRECTIONS[::2]))
    write(output / "document.txt", "\n".join([*DOCUMENT, "獵人追著紫貂跑過雪地。", ""]))
    run("learn", output / "document.txt")
    write(output / "words.txt", WORD_LIST + "\n".join([*IMPORTED, ""]))
    run("dict", "import", output / "words.txt")
    for words in COMMANDS:
        run("dict", *words)
    taught += type_lessons(CORRECTIONS[1::2])
    with ime.Engine() as engine:
        for scheme, keys, commit in PLAIN:
            session = engine.session(scheme)
            for key in [*keys, commit]:
                session.press("space" if key == " " else key)
        for key in "|ru:zhurnal":
            view = session.press(key)
        session.select([each.text for each in view.candidates].index("журнал"))
    write(output / "corrections.json", json.dumps(taught, ensure_ascii=False, indent=1) + "\n")
    write(output / "entries.txt", run("dict", "list"))
    write(output / "lessons.txt", run("dict", "list", "lessons"))
    run("dict", "export", output / "export.txt")
    run("dict", "backup", scratch / "backup")
    (output / "backup.xz").write_bytes(lzma.compress((scratch / "backup").read_bytes()))
    (output / "user").mkdir()
    for file in home.iterdir():
        (output / "user" / f"{file.name}.xz").write_bytes(lzma.compress(file.read_bytes()))


def make_drafts(scratch, output):
    home = move_to(scratch / "drafts")
    write(home / "settings.toml", "daemon = false\n")
    letter = scratch / "letter.txt"
    (output / "drafts").mkdir()
    for words, text in ([], "還沒寄出的信\rline 2：𠮷"), ([letter], "給房東的信"):
        edit(words, f"\x1b[200~{text}\x1b[201~su3cl3\x03")
    for draft in (home / "drafts").iterdir():
        name, started, _ = draft.stem.split("-")
        assert name in ("untitled", xxhash.xxh64_hexdigest(bytes(letter.resolve())))
        # No process has this id, so the draft is never taken for that of a running editor.
        name = f"{name if name == 'untitled' else 'HASH'}-{started}-99999999.txt"
        shutil.copyfile(draft, output / "drafts" / name)


def make_settings(scratch, output):
    home = move_to(scratch / "settings")
    write(
        home / "layouts/mine.txt", "# Full pinyin, and a short cut.\nscheme pinyin\nspell hao hh\n"
    )
    write(home / "names/ru.tsv", "Quillon\tКийон\n")
    for script in ("traditional", "simplified"):
        make_model(script, scratch, output / f"{script}.yinzi.xz")
        shutil.copy(scratch / "model", home / f"{script}.yinzi")
    os.chdir(home)
    for name, value in SETTINGS.items():
        run("config", "set", name, value)
    # `set` makes a model's path absolute; one from the file's folder names no machine.
    file = home / "settings.toml"
    write(file, file.read_text("utf-8").replace(f"{home}/", ""))
    write(output / "settings-shown.toml", run("config", "show").replace(f"{home}/", ""))
    shutil.copytree(home, output / "settings", ignore=shutil.ignore_patterns("*.yinzi"))


def make_rules(scratch, output):
    move_to(scratch / "rules")
    write(output / "written.rules", RULES)
    write(output / "translit.rules", "# Three letters.\nс s\nк k\nх x\n")
    pairs = [
        "".join(w) + "\t" + "".join(map(SYLLABLES.get, w)) for w in product(SYLLABLES, repeat=3)
    ]
    write(output / "pairs.tsv", "\n".join([*pairs, ""]))
    run("names", "learn", output / "pairs.tsv", "-o", output / "learned.rules")
    variants = run("names", "--rules", output / "written.rules", given="\n".join(NAMES))
    rows = zip(NAMES, variants.splitlines(), strict=True)
    write(output / "written.tsv", "".join(f"{name}\t{row}\n" for name, row in rows))


def make_services(scratch, output):
    home = move_to(scratch / "services")
    run("ibus", "install")
    component = (scratch / ".local/share/ibus/component/yinzi.xml").read_text("utf-8")
    paths = {"@PYTHON@": sys.executable, "@HOME@": home, "@ROOT@": Path(ime.__file__).parents[1]}
    for name, text in ("yinzi.service", run("daemon", "unit")), ("yinzi.xml", component):
        for placeholder, path in paths.items():
            text = text.replace(str(path), placeholder)
        write(output / name, text)


if __name__ == "__main__":
    output = Path(sys.argv[1]).absolute()
    output.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        for name in [name for name in os.environ if name.startswith(("XDG_", "IBUS_"))]:
            del os.environ[name]
        os.environ |= {"HOME": scratch, "TZ": "UTC"}
        os.chdir(scratch)
        for make in (make_user_folder, make_drafts, make_settings, make_rules, make_services):
            make(Path(scratch), output)
