"""Time per key and start-up with an empty store, and with a large one made by the commands."""

import argparse
import os
import random
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import ime
from ime.evaluation.cases import parse_cases
from ime.evaluation.typist import Typist
from ime.files.text import read_lines
from ime.model.language import LanguageModel, shipped_model
from ime.model.marks import is_han
from ime.phonetics.syllables import to_zhuyin

CHARACTERS = 1_000_000
PHRASES = 500_000
CLAUSES = 200
ROUNDS = 3
START = "import ime; ime.Engine().session().press('s')"


def write_text(sources: list[Path], path: Path) -> None:
    size, kept = 0, []
    for line in (line for source in sources for line in read_lines(source)):
        kept.append(line)
        size += sum(map(is_han, line))
        if size >= CHARACTERS:
            path.write_text("\n".join(kept), encoding="utf-8")
            return
    sys.exit(f"the text has only {size:,} Chinese characters")


def write_phrases(path: Path) -> None:
    """Compounds of common words, so that the model lacks them and typing keeps meeting them."""
    model, chance = LanguageModel(shipped_model("traditional")), random.Random(0)
    vocabulary = model.vocabulary
    common = sorted(range(vocabulary.size), key=vocabulary.priors.__getitem__)[:20_000]
    words = [
        (text, " ".join(map(to_zhuyin, reading)))
        for text in map(vocabulary.text, common)
        if is_han(text) and (reading := model.pronunciation.reading(text))
    ]
    rows: dict[str, str] = {}
    while len(rows) < PHRASES:
        (first, first_reading), (second, second_reading) = chance.choices(words, k=2)
        count = int(chance.paretovariate(1))
        rows[first + second] = f"{first}{second}\t{first_reading} {second_reading}\t{count}\n"
    path.write_text("".join(rows.values()), encoding="utf-8")


def processor_time(*words: str | Path) -> float:
    """Of a Python process. Unlike the clock, it does not depend on what else is running."""
    process = subprocess.Popen([sys.executable, *words])
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("a command failed")
    return usage.ru_utime + usage.ru_stime


def time_per_key(path: Path) -> float:
    """In microseconds of the processor."""
    scheme = path.name.partition("-")[0]
    cases = list(parse_cases(read_lines(path), scheme))[:CLAUSES]
    with ime.Engine() as engine:
        typist = Typist(engine.session(scheme), learn=False)
        started = time.thread_time()
        keys = sum(len(typist.type(case).microseconds) for case in cases)
        return 1e6 * (time.thread_time() - started) / keys


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--text", nargs="+", type=Path, required=True, help="to learn from")
    parser.add_argument("--cases", nargs="+", type=Path, required=True, help="SCHEME-GENRE.tsv")
    parser.add_argument(
        "--keep", type=Path, help="a folder that keeps the large store between runs"
    )
    args = parser.parse_args()
    with TemporaryDirectory() as folder:
        empty, large = Path(folder, "empty"), args.keep or Path(folder, "large")
        os.environ["IME_HOME"] = str(large)
        if not large.exists():
            write_text(args.text, text := Path(folder, "text.txt"))
            write_phrases(phrases := Path(folder, "phrases.txt"))
            print(f"ime learn: {processor_time('-m', 'ime', 'learn', text):.0f} s")
            print(
                f"ime dict import: {processor_time('-m', 'ime', 'dict', 'import', phrases):.0f} s"
            )
        print(f"store: {sum(path.stat().st_size for path in large.iterdir()) / 1e6:.0f} MB")

        figures: dict[str, dict[Path, list[float]]] = {}
        for home in [empty, large] * ROUNDS:
            os.environ["IME_HOME"] = str(home)
            found = {"start-up, ms": 1000 * processor_time("-c", START)}
            found |= {f"{path.stem}, µs a key": time_per_key(path) for path in args.cases}
            for name, figure in found.items():
                figures.setdefault(name, {empty: [], large: []})[home].append(figure)
    for name, both in figures.items():
        before, after = median(both[empty]), median(both[large])
        print(f"{name:<28} empty {before:6.0f}   large {after:6.0f}   ratio {after / before:.2f}")


if __name__ == "__main__":
    main()
