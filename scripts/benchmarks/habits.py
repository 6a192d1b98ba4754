"""Accuracy and speed when people abbreviate, leave out tones, slip, or never commit."""

import argparse
import random
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean, quantiles

from scoring import print_table, score

from ime.editor.resources import Resources
from ime.editor.session import Session
from ime.evaluation.cases import Case, parse_cases, pinyin_keys, zhuyin_keys
from ime.evaluation.typist import Result, Typist
from ime.phonetics import slips
from ime.phonetics.layouts import split_initial
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import PINYIN, from_zhuyin
from ime.settings import SCHEMES, Settings

STRICT = Settings(abbreviations=False, slips=False, english=False, emoji=False)


class Bench:
    def __init__(self, args: argparse.Namespace) -> None:
        self.scorer = args.kit / "score.py"
        self.sets = {
            scheme: [
                list(parse_cases(path.read_text("utf-8").splitlines(), scheme))[: args.clauses]
                for path in sorted(args.sets.glob(f"{scheme}-*.tsv"))
            ]
            for scheme in SCHEMES
        }

    def type(
        self,
        source: str,
        scheme: str,
        keys: Callable[[Case], str] = lambda case: case.keys,
        settings: Settings | None = None,
        context: bool = True,
    ) -> list[list[Result]]:
        """Type the sets of one scheme, in their own script, with other keys."""
        session = Session(
            Resources(settings or Settings(), None), scheme, Settings().script_of(source), False
        )
        typist = Typist(session, learn=False, context=context)

        def committed(case: Case) -> Result:
            result = typist.type(case._replace(keys=keys(case)))
            return result._replace(first_guess=session.flush().commit)

        return [[committed(case) for case in cases] for cases in self.sets[source]]

    def accuracy(self, source: str, results: list[list[Result]] | list[list[str]]) -> str:
        scores = (
            score(self.scorer, (case.expected for case in cases), map(str, each)).characters
            for cases, each in zip(self.sets[source], results, strict=True)
        )
        return f"{mean(scores):.2f}%"


def toneless_zhuyin(case: Case, separate: bool) -> str:
    """`separate` puts an apostrophe where pinyin has one, or has y or w to the same effect."""
    keys = ""
    for syllable in case.syllables:
        keys += (
            "'" * (separate and bool(keys) and syllable[0] >= "ㄚ") + zhuyin_keys([syllable])[:-1]
        )
    return keys


def initials(case: Case) -> list[str]:
    return [split_initial(syllable)[0][:1] or syllable[0] for syllable in case.syllables]


def with_slip(case: Case, scheme: str) -> str:
    """In one syllable: two keys swapped or, as often, one key replaced by a neighbour."""
    chance = random.Random(case.keys)
    spell = zhuyin_keys if scheme == "zhuyin" else pinyin_keys
    index = chance.randrange(len(case.syllables))
    end = len(spell(case.syllables[: index + 1])) - (scheme == "zhuyin")
    start = end - len(spell([case.syllables[index]])) + (scheme == "zhuyin")
    typed = case.keys[start:end]
    layout_keys = "1qaz2wsxedcrfv5tgbyhnujm8ik,9ol.0p;/-" if scheme == "zhuyin" else "".join(PINYIN)
    mistyped = [each for each in slips.mistyped(typed) if all(key in layout_keys for key in each)]
    variants = (chance.random() < 0.5 and slips.swapped(typed)) or mistyped
    return case.keys[:start] + chance.choice(variants) + case.keys[end:]


def accuracy_rows(bench: Bench, libime: Path) -> Iterator[tuple[str, str]]:
    for scheme in SCHEMES:
        clean = bench.type(scheme, scheme)
        yield f"Clean {scheme}, default settings", bench.accuracy(scheme, clean)
        strict = bench.type(scheme, scheme, settings=STRICT)
        yield "… without abbreviations, slips and English", bench.accuracy(scheme, strict)
        slipped = bench.type(scheme, scheme, lambda case, s=scheme: with_slip(case, s))
        kept = [
            after.first_guess == case.expected
            for rows in zip(bench.sets[scheme], clean, slipped, strict=True)
            for case, before, after in zip(*rows, strict=True)
            if before.first_guess == case.expected
        ]
        yield "… right clauses that stay right with one slip", f"{100 * mean(kept):.1f}%"

    for name, scheme, keys in (
        (
            "toneless pinyin",
            "pinyin",
            lambda c: pinyin_keys(PINYIN[syllable_of(from_zhuyin(s))] for s in c.syllables),
        ),
        ("toneless zhuyin", "zhuyin", lambda case: toneless_zhuyin(case, False)),
        ("toneless zhuyin with separators", "zhuyin", lambda case: toneless_zhuyin(case, True)),
    ):
        yield (
            f"The zhuyin sets as {name}",
            bench.accuracy("zhuyin", bench.type("zhuyin", scheme, keys)),
        )

    for name, context in (("Yinzi", True), ("Yinzi, no context", False)):
        results = bench.type(
            "pinyin", "pinyin", lambda c: pinyin_keys(initials(c)), context=context
        )
        yield f"Pinyin initials only: {name}", bench.accuracy("pinyin", results)
    theirs = [
        subprocess.run(
            [libime],
            input="\n".join(f"{case.expected}\t{' '.join(initials(case))}" for case in cases),
            capture_output=True,
            text=True,
            check=True,
        ).stdout.splitlines()
        for cases in bench.sets["pinyin"]
    ]
    yield "Pinyin initials only: libime", bench.accuracy("pinyin", theirs)


def speed_rows(bench: Bench) -> Iterator[tuple[str, ...]]:
    for scheme in SCHEMES:
        spell = zhuyin_keys if scheme == "zhuyin" else pinyin_keys
        cases = [case for each in bench.sets[scheme] for case in each[:150]]
        syllables = [syllable for case in cases for syllable in case.syllables]
        first_keys = "".join(spell([syllable])[0] for syllable in syllables)
        conditions = (
            [case.keys for case in cases],
            [first_keys[start : start + 20] for start in range(0, len(first_keys), 20)],
            [spell(syllables[start : start + 200]) for start in range(0, len(syllables), 200)],
        )
        typist = Typist(Session(Resources(Settings(), None), scheme, None, False), learn=False)
        p99 = [
            quantiles(
                [t for k in keys for t in typist.type(Case("", (), k, "")).microseconds], n=100
            )[98]
            for keys in conditions
        ]
        yield scheme, *(f"{each / 1000:.2f} ms ({each / p99[0]:.1f}×)" for each in p99)


def retyping_rows(bench: Bench) -> Iterator[tuple[str, str]]:
    for scheme in SCHEMES:
        right = []
        for cases in bench.sets[scheme]:
            session = Session(Resources(Settings(), None), scheme, None, True)
            for case in cases:
                if Typist(session, learn=True).type(case).selections > 0:
                    right.append(
                        Typist(session, learn=False).type(case).first_guess == case.expected
                    )
        yield scheme, f"{100 * mean(right):.2f}% of {len(right)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", type=Path, help="a folder of cases, named SCHEME-GENRE.tsv")
    parser.add_argument("kit", type=Path, help="the folder with the peers' score.py")
    parser.add_argument("--drivers", type=Path, default=Path("build/peers"), help="see peers.py")
    parser.add_argument("--clauses", type=int, help="only the first so many of each set")
    parser.add_argument("--only", choices=("accuracy", "retyping", "speed"))
    args = parser.parse_args()
    bench = Bench(args)
    if args.only in (None, "accuracy"):
        print_table(["Condition", "Result"], accuracy_rows(bench, args.drivers / "libime"))
    if args.only in (None, "retyping"):
        print_table(["Scheme", "Corrected clauses right when typed again"], retyping_rows(bench))
    if args.only in (None, "speed"):
        print_table(["p99 per key", "Clauses", "20 initials", "200 syllables"], speed_rows(bench))


if __name__ == "__main__":
    main()
