"""Other sentences for the same keys."""

from ime.composition.cells import cells_of
from ime.composition.composition import Composition
from ime.decoder.word import Word
from ime.phonetics.sounds import tone_of

_SENTENCES = 8


def alternatives(composition: Composition) -> list[list[Word]]:
    """The sentence shown, then others that respect what was typed cleanly."""
    shown = composition.words
    others = [
        each.words
        for each in composition.lattice.sentences(2 * _SENTENCES)
        if each.text != composition.text and not _contradicts(composition, each.words, shown)
    ]
    others.sort(key=lambda words: any(map(composition.is_loose, cells_of(words))))
    return [shown, *others[: _SENTENCES - 1]]


def _contradicts(composition: Composition, other: list[Word], shown: list[Word]) -> bool:
    """Whether other words read as something else the keys of a syllable that was typed cleanly."""
    theirs = list(cells_of(word for word in other if word not in shown))
    suspects = [cell for cell in theirs if cell.sound < 0 or composition.is_loose(cell)]
    if composition.speller.layout.scheme == "zhuyin":
        suspects += [cell for cell in theirs if cell.sound >= 0 and not tone_of(cell.sound)]
    return bool(suspects) and any(
        suspect.start < cell.end and cell.start < suspect.end
        for cell in cells_of(shown)
        if cell.sound >= 0 and not composition.is_loose(cell)
        for suspect in suspects
        if tone_of(cell.sound) or suspect.sound < 0 or composition.is_loose(suspect)
    )
