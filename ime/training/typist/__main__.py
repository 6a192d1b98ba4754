"""Fit all the penalties to a simulated typist. Writes lexicon/{letters,numbers,penalties}.tsv.

Run it after the models or the speller change, and then the tests. See docs/typist.md.
"""

import argparse
from collections.abc import Mapping
from pathlib import Path

from ime.model.language import LanguageModel, shipped_model
from ime.phonetics import letters, numbers
from ime.phonetics.penalties import FITTED, PENALTIES, Penalties, fitted
from ime.training.typist.fit import fit
from ime.training.typist.generator import Typed, Typist, clauses_of
from ime.training.typist.habits import HABITS
from ime.training.typist.letter_counts import letter_table
from ime.training.typist.number_counts import number_table
from ime.training.typist.readings import Decoder
from ime.training.typist.text import set_aside_text

_SCRIPTS = {"zhuyin": "traditional", "pinyin": "simplified", "double-pinyin": "simplified"}
_FITTING, _CHECKING = range(2)
"""Seeds, so that the report is on other compositions than the fit."""


def compositions(
    corpus: Path, model: LanguageModel, family: str, size: int, seed: int
) -> list[Typed]:
    """About `size` in all. A habit's share goes with the root of its rate, to see the rare ones."""
    typist = Typist(model, family, clauses_of(set_aside_text(corpus, model.script)), seed)
    shares = {habit: rate**0.5 for habit, rate in HABITS[family].items()}
    counts = {habit: round(size * share / sum(shares.values())) for habit, share in shares.items()}
    return [typed for habit, n in counts.items() for typed in typist.compositions(habit, n)]


def _report(model: LanguageModel, family: str, typed: list[Typed], penalties: Penalties) -> None:
    decoder, shares = Decoder(model, penalties), {}
    for habit in HABITS[family]:
        right = [decoder.first_guess(each) == each.text for each in typed if each.habit == habit]
        shares[habit] = 100 * sum(right) / max(1, len(right))
    mean = sum(HABITS[family][habit] * share for habit, share in shares.items())
    listed = ", ".join(f"{habit} {share:.1f}" for habit, share in shares.items())
    print(f"{family}: {mean:.1f}% right at the first guess ({listed})", flush=True)


def _write(penalties: Mapping[str, Penalties]) -> None:
    rows = [
        "# Written by scripts/fit-penalties: family of layouts, penalty, nats. See penalties.py."
    ]
    for family, values in penalties.items():
        changed = zip(PENALTIES._fields, values, PENALTIES, strict=True)
        rows += [f"{family}\t{name}\t{new:.2f}" for name, new, old in changed if new != old]
    FITTED.write_text("\n".join(rows) + "\n", "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="fit-penalties", description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder with the files of sources.tsv")
    parser.add_argument(
        "--only", choices=["tables", *HABITS], nargs="+", help="the counted tables, or a family"
    )
    parser.add_argument("--size", type=int, default=2400, help="compositions for each family")
    parser.add_argument("--rounds", type=int, default=2, help="with 0, only report")
    args = parser.parse_args()
    parts = args.only or ["tables", *HABITS]
    models = {script: LanguageModel(shipped_model(script)) for script in set(_SCRIPTS.values())}
    if "tables" in parts:
        words = {word for model in models.values() for word in model.english}
        table = letter_table(sorted(word for word in words if word.isascii() and word.isalpha()))
        letters.TABLE.write_text(table, "utf-8")
        numbers.TABLE.write_text(number_table(args.corpus, models), "utf-8")
    penalties = {family: fitted(family) for family in HABITS}
    for family in (family for family in HABITS if family in parts):
        model = models[_SCRIPTS[family]]
        if args.rounds:
            typed = compositions(args.corpus, model, family, args.size, _FITTING)
            penalties[family] = fit(model, typed, HABITS[family], penalties[family], args.rounds)
            _write(penalties)
        typed = compositions(args.corpus, model, family, args.size // 2, _CHECKING)
        _report(model, family, typed, penalties[family])


if __name__ == "__main__":
    main()
