"""A rule file at work: words in, variants out."""

from collections.abc import Iterator
from itertools import groupby
from math import log
from pathlib import Path

from ime.errors import ImeError
from ime.files.text import read_document
from ime.i18n import tr
from ime.plugins.names.rules.automaton import Automaton, Symbol
from ime.plugins.names.rules.features import FOLDER, is_letter, normalise
from ime.plugins.names.rules.notation import SILENT, format_rule
from ime.plugins.names.rules.parser import parse_rules
from ime.plugins.names.rules.rule import END, START, Step
from ime.plugins.names.rules.unification import default_rules

MAX_LENGTH = 1000  # characters of one name

Choices = tuple[tuple[str, float], ...]


class RuleSet:
    """Transcribes words by the rules of one file."""

    def __init__(self, text: str, name: str = "the rule text") -> None:
        rules, self.prosody, self.declared = parse_rules(text, name)
        self.rules = [*rules, *default_rules(rules)]
        self.automaton = Automaton(self.rules)
        self.patterns = {p for rule in rules for chain in rule.chains() for p in chain}
        self.uses_syllables = any(pattern.syllable_tests for pattern in self.patterns)
        # An apostrophe is a letter to rules that mention it, and punctuation to the rest.
        self.alphabet = frozenset().union(*(p.symbols for p in self.patterns)) - {START, END}

    def transcribe(self, word: str, limit: int) -> list[str]:
        """Up to `limit` variants, the best supported first. A letter without a rule is `_x_`."""
        # The best variants have the best beginnings, so `limit` of those are enough.
        variants = {"": 0.0}
        for _, choices, _ in self._derive(word):
            longer: dict[str, float] = {}
            for beginning, cost in variants.items():
                for output, share in choices:
                    text, total = beginning + output, cost - log(share)
                    longer[text] = min(total, longer.get(text, total))
            variants = dict(sorted(longer.items(), key=lambda item: item[1])[: max(limit, 0)])
        return list(variants)[: max(limit, 0)]

    def trace(self, word: str) -> list[str]:
        """A line for each step: the letters, the best output so far, and the rules used."""
        rows, written = [], ""
        for letters, choices, step in self._derive(word):
            written += choices[0][0]
            if step is None:
                reasons = ["punctuation, kept"]
            else:
                reasons = [
                    f"{f'line {rule.line}' if rule.line else 'by default'}: {format_rule(rule)}"
                    for rule in step.rules
                ] or ["no rule"]
            rows.append((letters, written or SILENT, "; ".join(reasons)))
        first, second = (max((len(row[n]) for row in rows), default=0) for n in (0, 1))
        lines = [f"{a:<{first}}  {b:<{second}}  {c}" for a, b, c in rows]
        if self.uses_syllables:
            words = [text for text, is_word in self._split(word) if is_word]
            lines.insert(0, f"syllables: {' '.join(map(self._show_syllables, words))}")
        return ["".join(c if c.isprintable() else "\ufffd" for c in line) for line in lines]

    def untranslatable(self, word: str) -> list[str]:
        return [letters for letters, _, step in self._derive(word) if step and not step.rules]

    def _derive(self, name: str) -> Iterator[tuple[str, Choices, Step | None]]:
        for text, is_word in self._split(name):
            if not is_word:
                yield text, ((text, 1.0),), None
                continue
            tape: str | list[Symbol] = (
                [*self.prosody.letters(text)] if self.uses_syllables else text
            )
            position = 0
            for step in self.automaton.run(tape):
                letters = text[position : position + step.length]
                yield letters, step.outputs or ((f"_{letters}_", 1.0),), step
                position += step.length

    def _split(self, name: str) -> list[tuple[str, bool]]:
        if len(name) > MAX_LENGTH:
            raise ImeError(
                tr(
                    "a name of {count:,} characters is over the limit of {limit:,}",
                    count=len(name),
                    limit=MAX_LENGTH,
                )
            )
        runs = groupby(normalise(name), lambda c: c in self.alphabet or is_letter(c))
        return [("".join(run), is_word) for is_word, run in runs]

    def _show_syllables(self, word: str) -> str:
        syllables = self.prosody.syllables(word)
        stressed = self.prosody.stressed_syllable(len(syllables))
        return "-".join(f"ˈ{text}" if n == stressed else text for n, text in enumerate(syllables))


def load_rules(path: str | Path, encoding: str | None = None) -> RuleSet:
    document = read_document(path, encoding, legacy=("cp1251", "cp1252"))
    return RuleSet(document.text, tr("standard input") if str(path) == "-" else str(path))


def shipped_rules(source: str, target: str) -> Path | None:
    name = f"{source}-{target}".lower()
    return next((path for path in FOLDER.glob("*.rules") if path.stem == name), None)
