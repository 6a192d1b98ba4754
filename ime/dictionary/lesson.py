"""What one commit teaches. The dynamic dictionary is the sum of its lessons."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import lt
from typing import NamedTuple

from ime.dictionary.kept import Kept
from ime.model.marks import is_han
from ime.phonetics.syllables import Reading, from_pinyin, to_pinyin

BOOST_UNIT = 0.1
"""Nats in a unit of boost."""


class Clause(NamedTuple):
    """A run of Chinese characters, or all those of a corrected stretch that has `literals`."""

    text: str
    reading: Reading
    times: int = 1
    """0 for a guess that the user rejected, which is here only to lose its boosts."""
    boosts: tuple[tuple[int, int, int], ...] = ()
    """Start, end and change in the count of corrections, for up to three characters."""
    whole: int = 0
    """If it was corrected as a whole, the change in its boost: what it lacked to come first."""
    context: str = ""
    """Earlier releases corrected a short clause also for after one character or mark: this one."""
    abbreviated: bool = False
    phrases: tuple[tuple[int, int], ...] = ()
    """Start and end of each part that is from now on offered as a word."""
    situations: tuple[int, ...] = ()
    """Where it now comes first or, with no gain in `whole`, no longer does: `situation_code`s."""
    literals: tuple[tuple[int, int], ...] = ()
    """For each number or Latin word in it: the characters before, and its `literal_code`."""

    @property
    def corrects(self) -> bool:
        """Whether it does more than count its text."""
        return bool(self.boosts or self.whole or self.phrases or self.situations)


class Shortcut(NamedTuple):
    """Text that was picked for some keys, as they were typed."""

    keys: str
    text: str
    reading: Reading = ()
    ends: tuple[int, ...] = ()
    """Where each syllable's keys end. Text with Latin letters has neither."""
    context: str = ""
    """After this character or mark, one pick is enough to put it first."""
    leads: int = 0
    """So many picks put it first anywhere; with 0, none do."""

    @property
    def is_mixed(self) -> bool:
        """Like B站."""
        return not self.reading and any(map(is_han, self.text))


class Lesson(NamedTuple):
    """All that one commit teaches, in one script."""

    script: str
    clauses: tuple[Clause, ...] = ()
    english: tuple[str, ...] = ()
    """As they were written."""
    shortcuts: tuple[Shortcut, ...] = ()
    names: tuple[str, ...] = ()
    """Put together from pieces. One that comes again becomes a phrase."""
    kept: tuple[Kept, ...] = ()

    @property
    def text(self) -> str:
        chinese = (clause.text for clause in self.clauses if clause.times)
        return " ".join([*chinese, *self.english])

    @property
    def is_empty(self) -> bool:
        return not (self.clauses or self.english or self.shortcuts or self.names or self.kept)

    @property
    def size(self) -> int:
        """The room that it takes in the log: its characters, and one for each other item."""
        items = (self.english, self.shortcuts, self.names, list(_encode_kept(self.kept)))
        return sum(len(clause.text) for clause in self.clauses) + sum(map(len, items))

    def encode(self) -> str:
        """One line of JSON, with readings in pinyin. This is a stored format."""
        import json

        clauses = list(map(_encode_fields, self.clauses))
        english = (*self.english, *_encode_kept(self.kept))
        fields = {"script": self.script, "clauses": clauses, "english": english}
        if self.shortcuts:
            fields["shortcuts"] = list(map(_encode_fields, self.shortcuts))
        if self.names:
            fields["names"] = self.names
        return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def decode(cls, encoded: str) -> "Lesson":
        """Raises ValueError for anything that `encode` could not have written."""
        import json

        try:
            fields = json.loads(encoded)
            clauses = tuple(_decode_clause(Clause(**each)) for each in fields["clauses"])
            shortcuts = (_decode_shortcut(Shortcut(**each)) for each in fields.get("shortcuts", ()))
            english, names = tuple(fields["english"]), tuple(fields.get("names", ()))
            words = tuple(word for word in english if "\t" not in word)
            kept = tuple(_decode_kept(word for word in english if "\t" in word))
            lesson = cls(fields["script"], clauses, words, tuple(shortcuts), names, kept)
            is_plain = "".join(english + names).replace("\t", "").isprintable()
            if lesson.script in ("traditional", "simplified") and is_plain:
                return lesson
        except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
            pass
        raise ValueError("not a lesson")


def _encode_fields(record: Clause | Shortcut) -> dict[str, object]:
    return {
        name: " ".join(map(to_pinyin, value)) if name == "reading" else value
        for name, value in record._asdict().items()
        if value != record._field_defaults.get(name)
    }


def _encode_kept(choices: Iterable[Kept]) -> Iterator[str]:
    """They are stored among the English words, told apart by their tabs (→).

    A vote for is `before→keys→after`, and one against has one more tab at its end. The votes for
    follow `→ending`, which is how the release that made this format finds them.
    """
    for kept in choices:
        if kept.votes >= 0:
            yield "\t" + kept.ending
        yield from ["\t".join(kept[:3]) + "\t" * (kept.votes < 0)] * abs(kept.votes)


def _decode_kept(stored: Iterable[str]) -> list[Kept]:
    choices: list[Kept] = []
    for row, copies in groupby(stored):
        count = len(list(copies))
        match row.split("\t"):
            case ["", ending]:
                choices += [Kept("", ending[:1], ending[1:], 0)] * count
            case [before, keys, after]:
                kept = Kept(before, keys, after, count)
                if choices and not choices[-1].votes and choices[-1].ending == kept.ending:
                    choices.pop()
                choices.append(kept)
            case [before, keys, after, ""]:
                choices.append(Kept(before, keys, after, -count))
            case _:
                raise ValueError
    return choices


def _decode_shortcut(raw: Shortcut) -> Shortcut:
    reading = tuple(map(from_pinyin, str(raw.reading or "").split()))
    ends = tuple(map(int, raw.ends))
    valid = (
        raw.keys.isascii()
        and raw.keys.isprintable()
        and len(raw.context) <= 1
        and not any(character in "\t\n\r" for character in raw.text + raw.context)
        and bool(raw.keys and raw.text.encode() + raw.context.encode())
        and len(ends) == len(reading) in (0, len(raw.text))
        and (not ends or (ends[-1] == len(raw.keys) and all(map(lt, (0, *ends), ends))))
        and max(raw.text) < "\U00040000"
    )
    if not valid:
        raise ValueError
    return raw._replace(reading=reading, ends=ends, leads=int(raw.leads))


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
        situations=tuple(map(int, raw.situations)),
        literals=tuple((int(index), int(code)) for index, code in raw.literals),
    )
    size = len(clause.text)
    valid = (
        size == len(clause.reading)
        and max(clause.text + clause.context) < "\U00040000"
        and len(clause.context) <= 1
        and all(0 <= code < 1 << 20 for code in clause.situations)
        and all(0 <= index <= size and 0 < code < 1 << 20 for index, code in clause.literals)
        and all(
            abs(n) < 1 << 20
            for n in (clause.times, clause.whole, *(change for _, _, change in clause.boosts))
        )
        and all(
            start >= 0 and end <= size and 1 <= end - start <= 3 for start, end, _ in clause.boosts
        )
        and all(0 <= start < end <= min(size, start + 32) for start, end in clause.phrases)
    )
    if not valid:
        raise ValueError
    return clause
