"""Run Yinzi and every peer on the same cases, and print the comparison as Markdown tables."""

import argparse
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

from chart import write_chart
from scoring import Score, print_table, score

PEERS = {
    "zhuyin": ("chewing", "rime-zhuyin", "libzhuyin-ibus", "libzhuyin-fcitx5"),
    "pinyin": ("libime", "sunpinyin", "libpinyin", "rime-pinyin"),
}
OURS = {"Yinzi": [], "Yinzi, no context": ["--no-context"]}
SLOW_LEARNERS = ("libpinyin",)
TIMED_CLAUSES = 300
ROUNDS = 2

# Runs in a new process: from `import ime` to the first answer, then private memory after typing.
PROBE = """
import sys, time
keys = sys.stdin.read().split("\\n")
started = time.perf_counter()
import ime
engine = ime.Engine()
session = engine.session(sys.argv[1])
session.press("w")
print(1000 * (time.perf_counter() - started))
for clause in keys:
    for key in [*clause, "enter" if sys.argv[1] == "zhuyin" else "space"]:
        session.press(key)
print(*[int(line.split()[1]) / 1024 for line in open("/proc/self/status") if "RssAnon" in line])
"""

# Prints the mean milliseconds a key, with reading each context and committing each clause.
WHOLE = """
import sys, time, ime
from ime.evaluation.cases import parse_cases
scheme = sys.argv[1]
cases = list(parse_cases(sys.stdin.read().splitlines(), scheme))
with ime.Engine() as engine:
    session = engine.session(scheme)
    session.press("w")
    started = time.perf_counter()
    for case in cases:
        session.reset(case.context)
        for key in [*case.keys, "enter" if scheme == "zhuyin" else "space"]:
            session.press(key)
    print(1000 * (time.perf_counter() - started) / sum(len(case.keys) for case in cases))
"""


def _as_new_user(program: str, scheme: str, lines: list[str]) -> list[float]:
    with TemporaryDirectory() as home:
        output = subprocess.check_output(
            [sys.executable, "-c", program, scheme],
            input="\n".join(lines),
            env={**os.environ, "IME_HOME": home},
            text=True,
        )
    return [float(line) for line in output.split()]


class Bench:
    def __init__(self, args: argparse.Namespace) -> None:
        self.drivers: Path = args.drivers
        self.scorer: Path = args.kit / "score.py"
        self.everything: bool = args.everything
        self.jobs: int = args.jobs
        self.cache: Path | None = args.cache

    def command(self, engine: str, scheme: str) -> list[str]:
        if engine in OURS:
            return [sys.executable, "-m", "ime", "evaluate", "--scheme", scheme, *OURS[engine]]
        return [str(self.drivers / engine)]

    def run(self, engine: str, scheme: str, cases: list[str], *flags: str) -> tuple[Score, str]:
        command = [*self.command(engine, scheme), *flags]
        done = subprocess.run(command, input="\n".join(cases), capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"{engine} stopped with status {done.returncode}")
        return score(self.scorer, cases, done.stdout.splitlines()), done.stderr

    def accuracy(self, engine: str, scheme: str, path: Path, learn: bool) -> Score | None:
        """None if the engine fails or is left out."""
        if learn and engine in SLOW_LEARNERS and not self.everything:
            return None
        kept = self.cache and self.cache / f"{engine}-{path.stem}-{int(learn)}.json"
        if kept and kept.exists():
            return Score(*json.loads(kept.read_text()))
        try:
            result = self.run(
                engine, scheme, path.read_text("utf-8").splitlines(), *["--learn"] * learn
            )[0]
        except RuntimeError as error:
            print(f"{path.name}: {error}", file=sys.stderr)
            return None
        if kept:
            kept.write_text(json.dumps(result))
        return result


def _mean(scores: list[Score | None], field: str) -> float | None:
    values = [getattr(each, field) for each in scores if each]
    return mean(values) if len(values) == len(scores) else None


def _cell(*values: float | None, digits: int = 1) -> str:
    return " / ".join("–" if value is None else f"{value:.{digits}f}" for value in values)


def compare_accuracy(bench: Bench, scheme: str, sets: list[Path], engines: list[str]) -> dict:
    jobs = [(engine, path, learn) for engine in engines for path in sets for learn in (False, True)]
    with ThreadPoolExecutor(bench.jobs) as pool:
        found = pool.map(lambda job: bench.accuracy(job[0], scheme, *job[1:]), jobs)
        results = dict(zip(jobs, found, strict=True))

    def figures(engine: str, paths: list[Path], field: str) -> list[float | None]:
        return [_mean([results[engine, p, learn] for p in paths], field) for learn in (False, True)]

    def unreachable(engine: str) -> float | None:
        average = figures(engine, sets, "unreachable")[1]
        return None if average is None else average * len(sets)

    def cell(engine: str, paths: list[Path]) -> str:
        selections = figures(engine, paths, "selections")[1]
        return _cell(*figures(engine, paths, "characters"), selections, digits=1 + (paths is sets))

    header = [scheme.capitalize(), *(path.stem.partition("-")[2] for path in sets), "Mean"]
    print_table(
        [*header, "Clauses right", "Unreachable"],
        [
            [
                engine,
                *(cell(engine, [path]) for path in sets),
                cell(engine, sets),
                _cell(*figures(engine, sets, "clauses")),
                _cell(unreachable(engine), digits=0),
            ]
            for engine in engines
        ],
    )
    return {engine: figures(engine, sets, "characters") for engine in engines}


def compare_speed(bench: Bench, scheme: str, path: Path) -> None:
    """One engine at a time, in turns. The accuracy runs have warmed the file cache."""
    cases = path.read_text("utf-8").splitlines()[:TIMED_CLAUSES]
    runs: dict[str, list[list[float]]] = {engine: [] for engine in ("Yinzi", *PEERS[scheme])}
    whole = []
    for _ in range(ROUNDS):
        whole += _as_new_user(WHOLE, scheme, cases)
        for engine, rows in runs.items():
            result, report = bench.run(engine, scheme, cases, *["--no-reranker"] * (engine in OURS))
            startup, peak = map(float, re.findall(r"(?:startup_ms|peak_rss_mib)=(\S+)", report))
            rows.append([result.mean / 1000, result.p50 / 1000, result.p99 / 1000, startup, peak])
    print_table(
        [scheme.capitalize(), "Mean ms", "p50", "p99", "Start-up ms", "Peak MiB"],
        [
            [
                engine,
                *(f"{median(c):.{2 * (i < 3)}f}" for i, c in enumerate(zip(*rows, strict=True))),
            ]
            for engine, rows in runs.items()
        ],
    )
    print(f"Yinzi, {scheme}: {median(whole):.2f} ms a key with contexts and commits.\n")


def probe(scheme: str, path: Path) -> None:
    from ime.evaluation.cases import parse_cases

    cases = list(parse_cases(path.read_text("utf-8").splitlines(), scheme))
    keys = [case.keys for case in cases]
    figures = [_as_new_user(PROBE, scheme, typed) for typed in (keys, *[keys[:1]] * 8)]
    print(
        f"Yinzi, {scheme}: {median(each[0] for each in figures):.0f} ms from `import ime` to the "
        f"first answer; {figures[0][1]:.0f} MiB private after {len(cases)} committed clauses.\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", type=Path, help="a folder of cases, named SCHEME-GENRE.tsv")
    parser.add_argument("kit", type=Path, help="the folder with the peers' build.sh and score.py")
    parser.add_argument(
        "--drivers", type=Path, default=Path("build/peers"), help="built if missing"
    )
    parser.add_argument("--only", choices=("yinzi", "peers", "speed"), help="a part of the run")
    parser.add_argument("--cache", type=Path, help="keeps accuracy runs; delete one to redo it")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="for the accuracy runs")
    parser.add_argument("--everything", action="store_true", help="libpinyin learning too: slow")
    parser.add_argument("--chart", type=Path, help="write an SVG chart of the error rates")
    args = parser.parse_args()
    if not (args.drivers / "sunpinyin").exists():
        subprocess.run([args.kit / "build.sh", args.drivers], check=True, stdout=sys.stderr)
    if args.cache:
        args.cache.mkdir(parents=True, exist_ok=True)

    bench, accuracy = Bench(args), {}
    for scheme, peers in PEERS.items():
        if args.only != "speed":
            engines = [*OURS] * (args.only != "peers") + [*peers] * (args.only != "yinzi")
            sets = sorted(args.sets.glob(f"{scheme}-*.tsv"))
            accuracy[scheme] = compare_accuracy(bench, scheme, sets, engines)
        if args.only in (None, "speed"):
            compare_speed(bench, scheme, args.sets / f"{scheme}-news.tsv")
            probe(scheme, args.sets / f"{scheme}-news.tsv")
    if args.chart:
        write_chart(args.chart, accuracy)


if __name__ == "__main__":
    main()
