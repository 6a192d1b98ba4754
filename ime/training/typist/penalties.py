"""Fit the penalties of numbers, Latin words and slips. Writes lexicon/{letters,penalties}.tsv.

It starts from the present values, and tries each a step up and down on the cases that such steps
can change. That takes about a minute. Run it after the models change, and then the tests.
"""

import argparse
import math
from collections import Counter
from collections.abc import Iterable
from itertools import product
from pathlib import Path

from ime.composition.composition import Composition
from ime.decoder.lattice import Lattice
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.model.language import LanguageModel, shipped_model
from ime.phonetics import letters
from ime.phonetics.layouts import load_layout
from ime.phonetics.literals import LiteralFinder
from ime.phonetics.penalties import FITTED, PENALTIES, Penalties, fitted
from ime.phonetics.speller import Speller
from ime.training.typist.mixed_text import LITERALS, Trial, trials

_SETUPS = {"zhuyin": ("traditional", "dachen"), "pinyin": ("simplified", "pinyin")}
_SIZES = {
    "zhuyin": {"number": 500, "word": 400, "clean": 500, "short": 400, "slip": 120, "less": 150},
    # In pinyin a digit picks a candidate.
    "pinyin": {"number": 0, "word": 700, "clean": 500, "short": 400, "slip": 120, "less": 150},
}
_WEIGHTS = {"number": 1.5, "word": 1.0, "clean": 8.0, "short": 4.0, "slip": 0.7, "less": 0.4}
"""Clean text is far commoner than its share of the cases, and a lost digit is the worst fault."""
_WORDS = ("english", "unknown_word", "also_chinese", "letter")
_NAMES = {
    "zhuyin": (*_WORDS, "number", "split_number", "chinese_number", "hides_number"),
    "pinyin": (*_WORDS, "also_initials", "dropped", "doubled"),
}
_STEPS = (2.0, 1.0)
_LEASH = 3.0
"""A few hundred cases show too little of how people type to move a penalty further."""
_LEAST_GAIN = 1.5
_SMOOTHING = 8.0
_MOST_UNITS = 60


def letter_table(words: Iterable[str]) -> str:
    """The cost of each symbol after each two, interpolated with shorter histories."""
    counts: Counter[str] = Counter()
    for word in words:
        padded = 2 * letters.EDGE + word + letters.EDGE
        for end in range(3, len(padded) + 1):
            counts.update(padded[end - size : end] for size in (1, 2, 3))
    rows = ["# Written by scripts/fit-penalties from the models' Latin words. See letters.py."]
    for first, second in product(letters.SYMBOLS, repeat=2):
        chances = [1 / len(letters.SYMBOLS)] * len(letters.SYMBOLS)
        for history in ("", second, first + second):
            seen = [counts[history + symbol] for symbol in letters.SYMBOLS]
            total = sum(seen) + _SMOOTHING
            chances = [(n + _SMOOTHING * p) / total for n, p in zip(seen, chances, strict=True)]
        units = (min(_MOST_UNITS, round(-math.log(p) / letters.UNIT)) for p in chances)
        rows.append(f"{first}{second}\t{''.join(chr(letters.ZERO + n) for n in units)}")
    return "\n".join(rows) + "\n"


def outcomes(
    model: LanguageModel, layout: str, penalties: Penalties, cases: list[Trial]
) -> list[bool]:
    """Whether each case has its literals whole, no others, and its length. Homophones are the
    language model's affair.
    """
    speller = Speller(load_layout(layout), penalties=penalties)
    lattice = Lattice(model, Memory(DynamicDictionary(1, 1)))
    composition = Composition(lattice, speller, LiteralFinder(speller, model.english))
    composition.clear("")
    found = []
    for case in cases:
        composition.replace(0, len(composition.keys), case.keys)
        text = composition.text.replace(" ", "")
        intact = LITERALS.findall(text) == LITERALS.findall(case.text)
        found.append(
            text == case.text if case.kind == "slip" else intact and len(text) == len(case.text)
        )
    return found


def _score(cases: list[Trial], right: list[bool]) -> float:
    return sum(_WEIGHTS[case.kind] for case, is_right in zip(cases, right, strict=True) if is_right)


def _report(scheme: str, cases: list[Trial], right: list[bool]) -> None:
    totals = Counter(case.kind for case in cases)
    good = Counter(case.kind for case, is_right in zip(cases, right, strict=True) if is_right)
    print(scheme, *(f"{kind} {100 * good[kind] / n:.1f}" for kind, n in sorted(totals.items())))


def fit(corpus: Path, scheme: str) -> Penalties:
    script, layout = _SETUPS[scheme]
    model, names = LanguageModel(shipped_model(script)), _NAMES[scheme]
    cases = trials(corpus, model, scheme, _SIZES[scheme])
    best = fitted(scheme)
    low, high = (
        outcomes(model, layout, _moved(best, names, shift), cases)
        for shift in (-_STEPS[0], _STEPS[0])
    )
    places = [place for place in range(len(cases)) if low[place] != high[place]]
    contested = [cases[place] for place in places]
    right = outcomes(model, layout, best, contested)
    for step, name in product(_STEPS, names):
        for shift in (-step, step):
            tried = _moved(best, [name], shift)
            if abs(getattr(tried, name) - getattr(PENALTIES, name)) <= _LEASH:
                reached = outcomes(model, layout, tried, contested)
                if _score(contested, reached) >= _score(contested, right) + _LEAST_GAIN:
                    best, right = tried, reached
                    break
    for place, is_right in zip(places, right, strict=True):
        low[place] = is_right
    _report(scheme, cases, low)
    return best


def _moved(penalties: Penalties, names: Iterable[str], shift: float) -> Penalties:
    return penalties._replace(**{name: getattr(penalties, name) + shift for name in names})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="with folders simplified and traditional")
    args = parser.parse_args()
    models = [LanguageModel(shipped_model(script)) for script, _ in _SETUPS.values()]
    words = {
        word for model in models for word in model.english if word.isascii() and word.isalpha()
    }
    letters.TABLE.write_text(letter_table(sorted(words)), "utf-8")
    rows = ["# Written by scripts/fit-penalties: scheme, penalty, nats. See penalties.py."]
    for scheme, names in _NAMES.items():
        best = fit(args.corpus, scheme)
        rows += [f"{scheme}\t{name}\t{getattr(best, name):.2f}" for name in names]
    FITTED.write_text("\n".join(rows) + "\n", "utf-8")


if __name__ == "__main__":
    main()
