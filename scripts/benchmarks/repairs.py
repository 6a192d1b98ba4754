"""How many lines of mixed text are right after at most three more keys.

Usage: python scripts/benchmarks/repairs.py SETS/everyday/pinyin-mixed.tsv ...

A line is its text, a tab and its keys; the file's name starts with the scheme. "Intact" asks only
that the numbers and Latin words are whole and the length is right.
"""

import os
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import ime

KEYS = 3
Form = Callable[[str], str]
FORMS: dict[str, Form] = {
    "intact": lambda text: re.sub("[^!-~]", "字", text.replace(" ", "")),
    "all right": lambda text: text.replace(" ", ""),
}
OPENINGS = [["down"], ["down", "down"], ["left", "down"], ["home", "down"]]
"""The ways to a page of a zhuyin list that leave one key for the pick."""


def typed(session: ime.Session, keys: list[str]) -> tuple[str, ime.View]:
    session.reset()
    views = [session.press(key) for key in keys]
    return "".join(view.commit for view in views), views[-1]


def mends_zhuyin(session: ime.Session, keys: str, wanted: str, form: Form) -> bool:
    def is_right(more: list[str]) -> bool:
        return form(typed(session, [*keys, *more])[0] + session.flush().commit) == wanted

    return is_right([]) or any(
        is_right([*opening, candidate.label])
        for opening in OPENINGS
        for candidate in typed(session, [*keys, *opening])[1].candidates
    )


def mends_pinyin(session: ime.Session, keys: str, wanted: str, form: Form) -> bool:
    """Takes the longest candidate that fits, or turns the page. The last pick is the commit."""
    committed, view = typed(session, list(keys))
    rest = wanted[len(form(committed)) :]
    for _ in range(KEYS + 1):
        page = [form(candidate.text) for candidate in view.candidates]
        if fitting := [text for text in page if text and rest.startswith(text)]:
            longest = max(fitting, key=len)
            view, rest = session.select(page.index(longest)), rest[len(longest) :]
        elif view.more:
            view = session.press("pagedown")
        else:
            break
        committed += view.commit
    return form(committed) == wanted


def main() -> None:
    for path in map(Path, sys.argv[1:]):
        scheme = path.stem.split("-")[0]
        rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()]
        mends = mends_zhuyin if scheme == "zhuyin" else mends_pinyin
        with tempfile.TemporaryDirectory() as os.environ["IME_HOME"], ime.Engine() as engine:
            session = engine.session(scheme, learn=False)
            for name, form in FORMS.items():
                right = sum(mends(session, keys, form(text), form) for text, keys in rows)
                print(path.stem, name, f"{100 * right / len(rows):.1f}", sep="\t", flush=True)


if __name__ == "__main__":
    main()
