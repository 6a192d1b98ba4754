"""Accuracy by where the typist pauses, and the time and memory that `refine` takes."""

import argparse
import os
import time
from itertools import accumulate
from pathlib import Path
from statistics import quantiles
from tempfile import TemporaryDirectory

from scoring import print_table

import ime
from ime.evaluation.cases import Case, parse_cases, pinyin_keys, zhuyin_keys


def _pauses(case: Case, scheme: str, habit: str) -> set[int]:
    """After how many keys."""
    if habit == "every syllable":
        keys = pinyin_keys if scheme == "pinyin" else zhuyin_keys
        starts = accumulate((syllable,) for syllable in case.syllables)
        return {len(keys(start)) for start in starts}
    return {"never": set(), "the end": {len(case.keys)}}.get(habit, set(range(len(case.keys) + 1)))


def _measure(session: ime.Session, scheme: str, cases: list[Case], habit: str) -> list[str]:
    right, times = 0, []
    for case in cases:
        view, pauses = session.reset(case.context), _pauses(case, scheme, habit)
        for count, key in enumerate(case.keys, 1):
            view = session.press(key)
            if count in pauses and view.refinable:
                started = time.process_time()
                view = session.refine()
                times.append(1000 * (time.process_time() - started))
        right += sum(map(str.__eq__, view.preedit, case.expected))
    cuts = quantiles(times or [0, 0], n=100)
    accuracy = 100 * right / sum(len(case.expected) for case in cases)
    return [habit, f"{accuracy:.2f}", *(f"{t:.1f}" for t in (cuts[49], cuts[98]))]


def _private_memory() -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("RssAnon")) * 1024 / 1e6


def main() -> None:
    habits = ("never", "the end", "every syllable", "every key")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", type=Path, help="a folder of cases, named SCHEME-GENRE.tsv")
    parser.add_argument("--scheme", choices=("zhuyin", "pinyin"), default="pinyin")
    parser.add_argument("--clauses", type=int, default=200, help="of each set")
    parser.add_argument("--pauses", nargs="+", choices=habits, default=habits)
    args = parser.parse_args()
    cases = [
        case
        for path in sorted(args.sets.glob(f"{args.scheme}-*.tsv"))
        for case in parse_cases(path.read_text("utf-8").splitlines()[: args.clauses], args.scheme)
    ]
    with TemporaryDirectory() as os.environ["IME_HOME"], ime.Engine() as engine:
        session = engine.session(args.scheme, learn=False)
        session.feed("ni hao")
        before, started = _private_memory(), time.perf_counter()
        session.refine()
        print(f"Loading takes {time.perf_counter() - started:.2f} s.\n")
        rows = [_measure(session, args.scheme, cases, habit) for habit in args.pauses]
        print_table(["Pauses after", "Characters right", "Median ms", "99%"], rows)
        print(
            f"Private memory: {before:.0f} MB before loading, {_private_memory():.0f} at the end."
        )


if __name__ == "__main__":
    main()
