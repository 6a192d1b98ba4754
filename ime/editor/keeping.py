"""Remembering that the user chose some keys as typed, over the Chinese that they spell.

The choice holds wherever the same keys come between the same neighbours. It is stored among a
lesson's English words, as entries with a tab in them, which no word has.
"""

from collections.abc import Iterator, Mapping, Sequence

from ime.decoder.word import Word

NEIGHBOURS = 3
"""Keys on each side."""
_LONGEST = 40


def _entry(keys: str, start: int, end: int) -> str:
    before, after = keys[max(0, start - NEIGHBOURS) : start], keys[end : end + NEIGHBOURS]
    return "\t".join((_plain(before), keys[start:end], _plain(after)))


def _gate(keys: str, end: int) -> str:
    """An entry that spares most positions the search for a whole one."""
    return "\t" + _plain(keys[end - 1 : end + NEIGHBOURS])


def _plain(keys: str) -> str:
    """Tokens are not text that can be stored."""
    return keys if keys.isascii() else "".join(key if key.isascii() else "*" for key in keys)


def _lead(entry: str, learned: Mapping[str, int]) -> int:
    """How much more often the keys were kept than converted."""
    return learned.get(entry, 0) - learned.get(entry + "\t", 0)


def kept_length(keys: str, end: int, learned: Mapping[str, int]) -> int:
    """How many of the keys before a position the user keeps as typed."""
    if _gate(keys, end) in learned:
        for start in range(max(0, end - _LONGEST), end):
            if _lead(_entry(keys, start, end), learned) > 0:
                return end - start
    return 0


def entries(keys: str, picks: Sequence[Word], learned: Mapping[str, int]) -> Iterator[str]:
    """What to learn from the picks of a composition. The newest choice wins."""
    for pick in picks:
        typed = keys[pick.start : pick.end]
        if typed.isascii() and pick.text == typed.rstrip() != "" and len(typed) <= _LONGEST:
            entry = _entry(keys, pick.start, pick.end)
            yield _gate(keys, pick.end)
            yield from [entry] * (1 - _lead(entry, learned))
    for end in range(1, len(keys) + 1) if picks and learned else ():
        start = end - kept_length(keys, end, learned)
        if start < end and any(p.reading and p.start < end and start < p.end for p in picks):
            entry = _entry(keys, start, end)
            yield from [entry + "\t"] * _lead(entry, learned)
