"""Numbers and Latin words among Chinese, typed with no mode switch."""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path

from scoring import print_table

from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.evaluation.cases import zhuyin_keys
from ime.settings import Settings

# Model-written. The syllables before the number end in each of the five tones.
FRAMES = [
    ("總共", "ㄗㄨㄥˇ ㄍㄨㄥˋ", "元", "ㄩㄢˊ"),
    ("第", "ㄉㄧˋ", "頁", "ㄧㄝˋ"),
    ("我們有", "ㄨㄛˇ ㄇㄣ˙ ㄧㄡˇ", "個人", "ㄍㄜˋ ㄖㄣˊ"),
    ("等了", "ㄉㄥˇ ㄌㄜ˙", "天", "ㄊㄧㄢ"),
    ("請搭", "ㄑㄧㄥˇ ㄉㄚ", "號公車", "ㄏㄠˋ ㄍㄨㄥ ㄔㄜ"),
    ("答案等於", "ㄉㄚˊ ㄢˋ ㄉㄥˇ ㄩˊ", "", ""),
]
COMMIT = {"zhuyin": "enter", "pinyin": "space"}
literals = re.compile("[!-~]+").findall


def typed(session: Session, keys: str, last: str) -> str:
    session.reset()
    text = "".join([session.press(key).commit for key in [*keys, last]])
    return (text + session.flush().commit).replace(" ", "")


def number_rows(resources: Resources, step: int) -> Iterator[tuple[str, ...]]:
    """Wrong is any digit lost or changed; unnoticed, that while the Chinese is all right."""
    session, numbers = Session(resources, "zhuyin", None, False), range(0, 1000, step)
    for before, first, after, second in FRAMES:
        head, tail = zhuyin_keys(first.split()), zhuyin_keys(second.split())
        texts = {n: typed(session, f"{head}{n}{tail}", "enter") for n in numbers}
        wrong = [n for n, text in texts.items() if literals(text) != [str(n)]]
        unnoticed = [n for n in wrong if re.sub("[!-~]", "", texts[n]) == before + after]
        shares = (f"{100 * len(each) / len(numbers):.1f}%" for each in (wrong, unnoticed))
        yield f"{before}…{after}", *shares, " ".join(texts[n] for n in wrong[:12])


def mixed_row(resources: Resources, path: Path) -> tuple[str, str, str]:
    """Intact: the number or word is whole, and the text has the right length."""
    scheme = path.stem.split("-")[0]
    session = Session(resources, scheme, None, False)
    rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()]
    pairs = [(text, typed(session, keys, COMMIT[scheme])) for text, keys in rows]
    intact = sum(literals(a) == literals(b) and len(a) == len(b) for a, b in pairs)
    right = sum(a == b for a, b in pairs)
    return path.stem, f"{100 * intact / len(rows):.1f}%", f"{100 * right / len(rows):.1f}%"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", type=Path, nargs="*", help="SCHEME-mixed.tsv: text, tab, keys")
    parser.add_argument("--step", type=int, default=1, help="only every so many numbers; 0, none")
    args = parser.parse_args()
    resources = Resources(Settings(), None)
    if args.sets:
        print_table(["Set", "Intact", "All right"], (mixed_row(resources, p) for p in args.sets))
    if args.step:
        header = ["0 to 999 in", "Wrong", "… and unnoticed", "Such as"]
        print_table(header, number_rows(resources, args.step))


if __name__ == "__main__":
    main()
