"""Fit the decoder's weights on the text that is set aside from the corpus, and print them.

`cases` writes that text as clauses, pieces, words and constructions;
 `measure` gives the accuracies, with any
weights changed; `errors` sorts the errors by cause; `weights` searches around ime/weights.py.
"""

import argparse
from collections import defaultdict
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from statistics import fmean
from typing import Any

from ime.evaluation.cases import Case, parse_cases
from ime.model.language import LanguageModel
from ime.settings import SCHEMES, Settings
from ime.training.sources.corpus import read_corpus
from ime.training.sources.wordlists import read_rows, read_word_lists
from ime.training.tuning.constructions import KINDS, constructions
from ime.training.tuning.held_out import case_lines, construction_lines, cut, word_splitter
from ime.training.tuning.trial import MEASURES, Trial
from ime.weights import WEIGHTS, Weights

_CHARACTERS = 5000
"""Of each source; an encyclopedia has twice as many, being the only one of its kind."""
_STEP = 1.4
_LEAST_GAIN = 0.02
"""In points of accuracy; less is noise."""

Judge = Callable[[Weights, str], list[float]]
"""Gives a figure for each source, by one of MEASURES."""


def write_cases(args: argparse.Namespace) -> None:
    args.cases.mkdir(parents=True, exist_ok=True)
    script = Settings().script_of(args.scheme)
    taiwan = read_word_lists(args.lists, script).chewing if args.scheme == "zhuyin" else {}
    split = word_splitter(args.lists)
    nouns = {word for word, _, kind in read_rows(args.lists, "jieba") if kind == "n"}
    for name, text in read_corpus(args.corpus, script, args.work).set_aside.items():
        if not name.startswith(script):
            continue
        size = _CHARACTERS * (2 if "wiki" in name or "cmrc" in name else 1)
        clauses = list(case_lines(text, size, args.scheme, taiwan))
        pieces = list(cut(clauses[: len(clauses) // 2], split, pieces=True))
        words = [line for line in cut(clauses, split, pieces=False) if line[1] != "\t"]
        kinds = {"clauses": clauses, "pieces": pieces, "words": words}
        found = list(constructions(text, split, nouns))
        for kind in KINDS:
            spans = [(start, end) for each, start, end in found if each == kind]
            kinds[kind] = list(construction_lines(text, spans, args.scheme, taiwan))
        for kind, lines in kinds.items():
            path = args.cases / f"{args.scheme}-{kind}-{Path(name).name}.tsv"
            path.write_text("".join(f"{line}\n" for line in lines), "utf-8")


def search(judge: Judge, weights: Weights, names: list[str], measures: list[str]) -> Weights:
    """One weight at a time. Weights joined by + are scaled together."""

    def accuracy(weights: Weights) -> float:
        return fmean(fmean(judge(weights, measure)) for measure in measures)

    best = accuracy(weights)
    print(f"start {best:.3f}", flush=True)
    for group in names:
        for factor in (_STEP, 1 / _STEP):
            moved = False
            while True:
                values: dict[str, Any] = {name: getattr(weights, name) for name in group.split("+")}
                scaled = {name: type(v)(round(v * factor, 3)) for name, v in values.items()}
                reached = accuracy(weights._replace(**scaled))
                print(f"{scaled} {reached:.3f}", flush=True)
                if reached < best + _LEAST_GAIN:
                    break
                best, weights, moved = reached, weights._replace(**scaled), True
            if moved:
                break
    return weights


def _trial(args: argparse.Namespace) -> Trial:
    sets: dict[str, list[list[Case]]] = defaultdict(list)
    for path in sorted(args.cases.glob(f"{args.scheme}-*.tsv")):
        lines = path.read_text("utf-8").split("\n")
        if cases := list(parse_cases(lines, args.scheme)):
            sets[path.name.split("-")[1]].append(cases)
    # Some sources have few of a construction, so its cases count as one source's.
    sets |= {kind: [list(chain.from_iterable(sets[kind]))] for kind in KINDS if sets[kind]}
    return Trial(LanguageModel(args.model), sets)


def _judge(args: argparse.Namespace) -> Judge:
    trial = _trial(args)
    return trial.confidences if args.confidence else trial.accuracies


def print_measures(args: argparse.Namespace) -> None:
    judge = _judge(args)
    for changes in args.changes or [""]:
        pairs = (change.split("=") for change in changes.split(",") if change)
        weights = WEIGHTS._replace(**{n: type(getattr(WEIGHTS, n))(v) for n, v in pairs})
        for measure in args.by:
            each = judge(weights, measure)
            print(f"{fmean(each):.2f}", measure, changes, *(f"{a:.1f}" for a in each), flush=True)


def print_errors(args: argparse.Namespace) -> None:
    kinds = _trial(args).sort_errors(WEIGHTS)
    for kind, count in kinds.most_common():
        print(f"{100 * count / kinds.total():.0f}%\t{kind}")


def print_weights(args: argparse.Namespace) -> None:
    print(search(_judge(args), WEIGHTS, args.names, args.by))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/tune", description=__doc__)
    parser.add_argument("scheme", choices=SCHEMES)
    jobs, options = parser.add_subparsers(required=True), {}
    for name, job, paths in (
        ("cases", write_cases, ("corpus", "lists", "cases")),
        ("measure", print_measures, ("model", "cases")),
        ("errors", print_errors, ("model", "cases")),
        ("weights", print_weights, ("model", "cases")),
    ):
        options[name] = jobs.add_parser(name)
        options[name].set_defaults(job=job)
        for path in paths:
            options[name].add_argument(path, type=Path)
    options["cases"].add_argument("--work", type=Path, help="that of scripts/build-models")
    options["measure"].add_argument("changes", nargs="*", metavar="WEIGHT=VALUE[,...]")
    options["weights"].add_argument("names", nargs="+", metavar="WEIGHT[+WEIGHT]")
    for name in ("measure", "weights"):
        options[name].add_argument("--by", nargs="+", choices=MEASURES, default=list(MEASURES))
        options[name].add_argument(
            "--confidence", action="store_true", help="by the chance given to the right text"
        )
    args = parser.parse_args()
    args.job(args)


if __name__ == "__main__":
    main()
