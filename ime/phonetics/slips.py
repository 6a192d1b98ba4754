"""What a syllable's keys turn into when a finger slips."""

from collections.abc import Iterable
from itertools import permutations

from ime.phonetics.layouts import Layout, slot_of

CLIPPED = {"r": "er", "ng": "en"}
"""Pinyin as it is said: nar for 哪儿, ng for 嗯."""
_ROWS = ("1234567890-", "qwertyuiop", "asdfghjkl;'", "zxcvbnm,./")


def _neighbours() -> dict[str, str]:
    """Each row sits half a key to the right of the one above."""
    at = {(row, place): key for row, keys in enumerate(_ROWS) for place, key in enumerate(keys)}
    around = ((0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0))
    return {
        key: "".join(at.get((row + down, place + right), "") for down, right in around)
        for (row, place), key in at.items()
    }


NEIGHBOURS = _neighbours()


def swapped(keys: str) -> list[str]:
    """Two keys in a row, in the wrong order."""
    return [keys[:i] + keys[i + 1] + keys[i] + keys[i + 2 :] for i in range(len(keys) - 1)]


def mistyped(keys: str) -> list[str]:
    """One key replaced by its neighbour."""
    return [
        keys[:index] + neighbour + keys[index + 1 :]
        for index, key in enumerate(keys)
        for neighbour in NEIGHBOURS.get(key, "")
    ]


def undoubled(keys: str) -> list[str]:
    """Without one of two equal keys in a row."""
    return [keys[:i] + keys[i + 1 :] for i in range(1, len(keys)) if keys[i] == keys[i - 1]]


def unbrushed(keys: str) -> list[str]:
    """Without one of two keys in a row that are neighbours, as one finger may strike both."""
    pairs = [i for i in range(len(keys) - 1) if keys[i + 1] in NEIGHBOURS.get(keys[i], "")]
    return [keys[:extra] + keys[extra + 1 :] for i in pairs for extra in (i, i + 1)]


def lengthened(spellings: Iterable[str]) -> dict[str, list[str]]:
    """Keys -> the spellings that they are with one key dropped. The last key is not yet typed."""
    found: dict[str, list[str]] = {}
    for keys in spellings:
        for index in range(len(keys) - 1):
            found.setdefault(keys[:index] + keys[index + 1 :], []).append(keys)
    return found


def reordered(keys: str) -> list[str]:
    return ["".join(each) for each in permutations(keys)][1:] if len(keys) <= 3 else []


def overwritten(keys: str, layout: Layout) -> str:
    """The zhuyin syllable left when each key replaces the last one of its kind, as in Chewing."""
    slots = ["", "", ""]
    for key in keys:
        symbol = layout.labels.get(key, "")
        if len(symbol) != 1 or key in layout.tones:
            return ""
        slots[slot_of(symbol)] = key
    return "".join(slots)
