"""What learning mends, what it spoils, and how long its keys take."""

import argparse
import gc
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from scoring import print_table

from ime.dictionary.lesson import Clause, Lesson
from ime.dictionary.table import SplitTable
from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.evaluation.cases import Case, parse_cases
from ime.evaluation.typist import Typist
from ime.learning.knowledge import Knowledge
from ime.phonetics.syllables import from_pinyin, from_zhuyin
from ime.settings import SCHEMES, Settings

Rows = Iterator[tuple[str, ...]]


@cache
def shared_resources() -> Resources:
    return Resources(Settings(), None)


def new_user(scheme: str) -> Session:
    resources = shared_resources()
    resources.knowledge = Knowledge(None, resources.settings, resources.model, print)
    return Session(resources, scheme, None, True)


def guess(session: Session, case: Case) -> str:
    return Typist(session, learn=False, context=False).type(case).first_guess


def go_on(session: Session, keys: str) -> str:
    """With no `reset`, after a new line."""
    session.press("enter")
    return [session.press(key) for key in keys][-1].preedit


def pair_rows(args: argparse.Namespace) -> Rows:
    for scheme in SCHEMES:
        lines = (args.sets / "everyday" / f"{scheme}-pairs.tsv").read_text("utf-8").splitlines()
        counts: Counter[tuple[bool, str]] = Counter()
        for fields in (line.split("\t") for line in lines[: args.clauses]):
            lesson, probe = parse_cases(["\t".join(fields[:2]), "\t".join(fields[2:])], scheme)
            session = new_user(scheme)
            if guess(session, probe) != probe.expected:
                continue
            if (picks := Typist(session, learn=True).type(lesson).selections) >= 0:
                counts[bool(picks), "tried"] += 1
                counts[bool(picks), "next line"] += go_on(session, probe.keys) != probe.expected
                counts[bool(picks), "elsewhere"] += guess(session, probe) != probe.expected
        for corrected in (False, True):
            tried = counts[corrected, "tried"]
            spoiled = (counts[corrected, where] for where in ("elsewhere", "next line"))
            shares = (f"{count / max(tried, 1):.1%} ({count})" for count in spoiled)
            yield scheme, "corrected" if corrected else "accepted", str(tried), *shares


def cases_of(path: Path, scheme: str, limit: int | None) -> list[Case]:
    return list(parse_cases(path.read_text("utf-8").splitlines(), scheme))[:limit]


def errors(text: str, case: Case) -> int:
    return sum(map(str.__ne__, text, case.expected)) + abs(len(text) - len(case.expected))


def set_rows(args: argparse.Namespace, context: bool) -> Rows:
    for scheme in SCHEMES:
        untaught = taught = 0
        for path in sorted(args.sets.glob(f"{scheme}-*.tsv")):
            cases = cases_of(path, scheme, args.clauses)
            typist = Typist(new_user(scheme), learn=False, context=context)
            before = sum(errors(typist.type(case).first_guess, case) for case in cases)
            session, after, retyped = new_user(scheme), 0, []
            for case in cases:
                result = Typist(session, learn=True, context=context).type(case)
                after += errors(result.first_guess, case)
                if result.selections > 0:
                    again = Typist(session, learn=False, context=context).type(case)
                    retyped.append(again.first_guess == case.expected)
            size = sum(len(case.expected) for case in cases)
            right = (f"{100 - 100 * wrong / size:.2f}" for wrong in (before, after))
            change = f"{100 * (before - after) / size:+.2f}"
            yield path.stem, *right, change, f"{sum(retyped)} of {len(retyped)}"
            untaught, taught = untaught + before, taught + after
        yield f"{scheme}, errors removed", "", "", f"{1 - taught / untaught:.1%}", ""


def reconvert(session: Session, text: str) -> None:
    session.reset()
    session.reconvert(text, 1)


def fill(table: SplitTable) -> None:
    """So far that its parts have to make room all the time."""
    chance = random.Random(0)
    for stamp in range(table.capacity):
        table.update(chance.getrandbits(62), stamp % 1000, 1, 0, 0)


def slowest(press: Callable[[str], object], keys: list[str]) -> str:
    """On the clock, and in this thread's processor time."""
    times = []
    for key in keys:
        started = time.perf_counter(), time.thread_time()
        press(key)
        times.append((time.perf_counter() - started[0], time.thread_time() - started[1]))
    return " / ".join(f"{1000 * max(column):.1f}" for column in zip(*times, strict=True))


def key_rows(args: argparse.Namespace) -> Rows:
    """With a store that has learned all the sets of the scheme."""
    for scheme, opening, initials in (
        ("pinyin", [*"yi", "pagedown"], [*"zhshj", "pagedown"]),
        ("zhuyin", [*"u4g4ru4", "down"], [*"urg", "down"]),
    ):
        paths = sorted(args.sets.glob(f"{scheme}-*.tsv"))
        cases = [case for path in paths for case in cases_of(path, scheme, None)]
        parse = from_pinyin if scheme == "pinyin" else from_zhuyin
        with TemporaryDirectory() as folder:
            resources = Resources(Settings(), Path(folder))
            session = Session(resources, scheme, None, True)
            for case in cases:
                if not any(s[:2] in ("jv", "qv", "xv", "yv") for s in case.syllables):
                    clause = Clause(case.expected, tuple(map(parse, case.syllables)))
                    resources.knowledge.learn(Lesson(Settings().script_of(scheme), (clause,)))
            resources.knowledge.close()
            commit = "space" if scheme == "pinyin" else "enter"
            typing = [key for case in cases[:100] for key in (*case.keys, commit)]
            forgetting = [*("women" if scheme == "pinyin" else [*"ji3ap7", "down"]), "c-d", commit]
            gc.freeze()  # as the daemon does
            for name, keys in (
                ("Typing and committing", typing),
                ("Opening a long list 100 times", [*opening, commit, commit] * 100),
                ("The same under three initials, 20 times", [*initials, commit, commit] * 20),
                ("Forgetting a common word, and typing on", forgetting + typing[:300]),
            ):
                yield scheme, name, slowest(session.press, keys)
            texts = [case.expected for case in cases[-20:]]
            yield scheme, "Reconverting", slowest(partial(reconvert, session), texts)
            resources.knowledge.close()
            fill(resources.knowledge.memory(Settings().script_of(scheme)).dynamic.triples)
            yield scheme, "Typing with a million triples", slowest(session.press, typing)
            resources.close()


def main() -> None:
    sets = ["Without learning", "With", "Change", "Corrected clauses right again"]
    tables: dict[str, tuple[list[str], Callable[[argparse.Namespace], Rows]]] = {
        "pairs": (["Scheme", "First clause", "Pairs", "Elsewhere", "On the next line"], pair_rows),
        "no-context": (["No context", *sets], partial(set_rows, context=False)),
        "context": (["With context", *sets], partial(set_rows, context=True)),
        "keys": (["Scheme", "Slowest key", "Clock / processor ms"], key_rows),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", type=Path, help="a folder with SCHEME-GENRE.tsv and everyday/")
    parser.add_argument("--clauses", type=int, help="only the first so many of each file")
    parser.add_argument("--only", choices=tables, nargs="+", default=list(tables))
    args = parser.parse_args()
    for name in args.only:
        heading, rows = tables[name]
        print_table(heading, rows(args))


if __name__ == "__main__":
    main()
