"""What one commit teaches. The dynamic dictionary is the sum of its lessons."""

from typing import NamedTuple

from ime.phonetics.syllables import Reading, from_pinyin, to_pinyin

BOOST_UNIT = 0.1
"""Nats in a unit of boost."""


class Clause(NamedTuple):
    """A run of Chinese characters."""

    text: str
    reading: Reading
    times: int = 1
    """0 for a guess that the user rejected, which is here only to lose its boosts."""
    boosts: tuple[tuple[int, int, int], ...] = ()
    """Start, end and change of boost, for pairs and triples."""
    whole: int = 0
    """The change of boost for the clause typed again as a whole."""
    context: str = ""
    """If given, `whole` holds only after this character or mark."""
    abbreviated: bool = False
    phrases: tuple[tuple[int, int], ...] = ()
    """Start and end of each stretch that is from now on offered as a word."""


class Lesson(NamedTuple):
    script: str
    clauses: tuple[Clause, ...] = ()
    english: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return " ".join([*(clause.text for clause in self.clauses if clause.times), *self.english])

    def encode(self) -> str:
        """One line of JSON, with readings in pinyin. This is a stored format."""
        import json

        clauses = [
            {
                name: " ".join(map(to_pinyin, value)) if name == "reading" else value
                for name, value in clause._asdict().items()
                if value != Clause._field_defaults.get(name)
            }
            for clause in self.clauses
        ]
        fields = {"script": self.script, "clauses": clauses, "english": self.english}
        return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def decode(cls, encoded: str) -> "Lesson":
        """Raises ValueError for anything that `encode` could not have written."""
        import json

        try:
            fields = json.loads(encoded)
            clauses = tuple(_decode_clause(Clause(**each)) for each in fields["clauses"])
            lesson = cls(fields["script"], clauses, tuple(fields["english"]))
            if lesson.script in ("traditional", "simplified") and isinstance(lesson.text, str):
                return lesson
        except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
            pass
        raise ValueError("not a lesson")


def _decode_clause(raw: Clause) -> Clause:
    clause = Clause(
        text=raw.text,
        reading=tuple(map(from_pinyin, str(raw.reading).split())),
        times=int(raw.times),
        boosts=tuple((int(start), int(end), int(change)) for start, end, change in raw.boosts),
        whole=int(raw.whole),
        context=raw.context,
        abbreviated=bool(raw.abbreviated),
        phrases=tuple((int(start), int(end)) for start, end in raw.phrases),
    )
    size = len(clause.text)
    valid = (
        size == len(clause.reading)
        and max(clause.text + clause.context) < "\U00040000"
        and len(clause.context) <= 1
        and all(
            abs(n) < 1 << 20
            for n in (clause.times, clause.whole, *(change for _, _, change in clause.boosts))
        )
        and all(
            start >= 0 and end <= size and end - start in (2, 3) for start, end, _ in clause.boosts
        )
        and all(0 <= start < end <= min(size, start + 32) for start, end in clause.phrases)
    )
    if not valid:
        raise ValueError
    return clause
