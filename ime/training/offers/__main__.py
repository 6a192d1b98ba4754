"""Fit the costs of the kinds of candidate to a simulated typist. Rewrites lexicon/offers.tsv.

Run it after the models or the penalties change. See docs/candidates.md.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from ime.candidates.merge import FITTED, SCALES
from ime.model.language import LanguageModel, shipped_model
from ime.training.offers.fit import fit
from ime.training.offers.picks import Pick, Picker
from ime.training.typist.generator import Typist, clauses_of
from ime.training.typist.habits import HABITS
from ime.training.typist.text import set_aside_text

_SHARES = {"pinyin": 0.4, "double-pinyin": 0.1, "zhuyin": 0.5}
_SEED = 7
_WHOLE_FIRST = 1.0
"""Added to characters in pinyin's short lists: a character leaves another pick to make."""


def _picks(corpus: Path, size: int) -> Iterator[Pick]:
    picker = Picker(_SEED)
    for family, share in _SHARES.items():
        scheme, script = (
            ("zhuyin", "traditional") if family == "zhuyin" else ("pinyin", "simplified")
        )
        clauses = clauses_of(set_aside_text(corpus, script))
        typist = Typist(LanguageModel(shipped_model(script)), family, clauses, _SEED)
        counts = {
            habit: max(1, round(size * share * rate)) for habit, rate in HABITS[family].items()
        }
        typed = [each for habit, n in counts.items() for each in typist.compositions(habit, n)]
        for each in sorted(typed, key=lambda each: each.layout):
            yield from picker.picks(each, scheme, script)


def main() -> None:
    parser = argparse.ArgumentParser(prog="fit-offers", description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder with the files of sources.tsv")
    parser.add_argument("--size", type=int, default=16_000, help="compositions to type")
    args = parser.parse_args()
    lines = [line for line in FITTED.read_text("utf-8").splitlines() if line[0] in "#*"]
    stated = {line.split("\t")[1] for line in lines if line[0] == "*"}
    fitted = {
        line.split("\t")[1] for line in FITTED.read_text("utf-8").splitlines() if line not in lines
    }
    kinds = sorted(fitted - stated)
    # Rare characters make whole lists long, and take no part in the fit.
    picks = [
        pick._replace(offers=[offer for offer in pick.offers if offer.kind not in stated])
        for pick in _picks(args.corpus, args.size)
    ]
    for name in SCALES:
        scale, counts = fit([pick for pick in picks if pick.scale == name], kinds)
        if name.startswith("short"):
            scale["character"] = scale["character"][0] + _WHOLE_FIRST, scale["character"][1]
        lines += [f"{name}\t{k}\t{a:.2f}\t{b:.2f}\t{counts[k]}" for k, (a, b) in scale.items()]
    FITTED.write_text("\n".join(lines) + "\n", "utf-8")


if __name__ == "__main__":
    main()
