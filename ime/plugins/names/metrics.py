"""Logacheva's measures of transcription, and the accuracy of a ranking."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

__all__ = ["Scores", "answers_by_name", "evaluate", "levenshtein"]


class Scores(NamedTuple):
    """How well a method transcribed a set of names.

    Shares are percentages of the names.
    """

    names: int
    ct: float
    """Correct Transliteration: some variant is right."""
    uct: float
    """Unique Correct Transliteration: there is one variant, and it is right."""
    atv: float
    """The average number of variants."""
    anl: float
    """Edit distance over the length of the answer, averaged over all variants."""
    ae: float
    """The edit distance of the nearest variant, averaged over names with no right variant."""
    top1: float
    top3: float

    def rows(self) -> list[tuple[str, str]]:
        return [
            ("names", str(self.names)),
            ("CT", f"{self.ct:.1f}%"),
            ("UCT", f"{self.uct:.1f}%"),
            ("ATV", f"{self.atv:.2f}"),
            ("ANL", f"{self.anl:.3f}"),
            ("AE", f"{self.ae:.2f}"),
            ("top-1", f"{self.top1:.1f}%"),
            ("top-3", f"{self.top3:.1f}%"),
        ]


def answers_by_name(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    """Several pairs for one name mean several accepted answers."""
    answers: dict[str, list[str]] = {}
    for name, answer in pairs:
        answers.setdefault(name, []).append(answer)
    return answers


def evaluate(
    pairs: Iterable[tuple[str, str]], transcribe: Callable[[str], Sequence[str]]
) -> Scores:
    """`transcribe` gives the variants of a name, the best first."""
    answers = answers_by_name(pairs)
    correct = unique = first = third = variant_count = errors = 0
    distances = 0.0
    for name, accepted in answers.items():
        variants = transcribe(name)
        hits = [variant in accepted for variant in variants]
        correct += any(hits)
        unique += hits == [True]
        first += any(hits[:1])
        third += any(hits[:3])
        variant_count += len(variants)
        edits = [[levenshtein(variant, answer) for answer in accepted] for variant in variants]
        for row in edits:
            distances += min(edit / len(answer) for edit, answer in zip(row, accepted, strict=True))
        if not any(hits):
            errors += min(map(min, edits), default=min(map(len, accepted)))
    count = max(len(answers), 1)
    return Scores(
        names=len(answers),
        ct=100 * correct / count,
        uct=100 * unique / count,
        atv=variant_count / count,
        anl=distances / max(variant_count, 1),
        ae=errors / max(len(answers) - correct, 1),
        top1=100 * first / count,
        top3=100 * third / count,
    )


def levenshtein(a: str, b: str) -> int:
    if a == b:
        return 0
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        diagonal, row[0] = row[0], i
        for j, y in enumerate(b, 1):
            diagonal, row[j] = row[j], min(row[j] + 1, row[j - 1] + 1, diagonal + (x != y))
    return row[-1]
