"""Whether keys spell whole syllables, so that they may be Chinese as they stand."""

from collections.abc import Sequence

from ime.phonetics.arcs import Column
from ime.phonetics.layouts import Layout


def is_syllables(layout: Layout, keys: str) -> bool:
    """Whether the keys are whole syllables, each with its tone in zhuyin: women."""
    return len(keys) in _boundaries(layout, keys)


def is_pinyin(layout: Layout, keys: str) -> bool:
    """Whether the keys are whole pinyin syllables, the last of which may be unfinished: hamas."""
    if layout.scheme != "pinyin":
        return False
    ends = _boundaries(layout, keys)
    return len(keys) in ends or any(keys[start:] in layout.prefixes for start in ends)


def is_initials(layout: Layout, keys: str) -> bool:
    """Whether each key is a pinyin initial: pc."""
    return layout.scheme == "pinyin" and layout.initials.issuperset(keys)


def has_exact_syllables(columns: Sequence[Column], start: int, end: int) -> bool:
    """Whether syllables without a penalty lead from one position of a lattice to another.

    This is `is_syllables` for a caller that has the lattice but not the layout.
    """
    reached = {start}
    for position in range(start + 1, end + 1):
        arcs = columns[position - 1].syllables
        if any(arc.penalty <= 0 and position - arc.length in reached for arc in arcs):
            reached.add(position)
    return end in reached


def _boundaries(layout: Layout, keys: str) -> list[int]:
    """The positions up to which the keys are whole syllables."""
    has_tones = layout.scheme == "zhuyin"
    reached = [0]
    for end in range(1, len(keys) + 1):
        if has_tones and keys[end - 1] not in layout.tones:
            continue
        if any(keys[start : end - has_tones] in layout.spellings for start in reached):
            reached.append(end)
    return reached
