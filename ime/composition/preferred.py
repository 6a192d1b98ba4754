"""What stands in for the decoder's sentence, because of what all the keys together are."""

from contextlib import suppress
from itertools import islice

from ime.composition import shapes
from ime.composition.cells import cells_of, word_of
from ime.composition.composition import Composition
from ime.decoder.lattice import typed_arc
from ime.decoder.word import Word
from ime.dictionary.lesson import Shortcut
from ime.errors import ModelError
from ime.learning.correction import context_of
from ime.phonetics.arcs import LONGEST_SYLLABLE
from ime.phonetics.sounds import sounds_agree, syllable_of

_MOST_KEYS = 64


def preferred(composition: Composition) -> list[Word]:
    """Nothing, if the decoder's sentence stands."""
    if composition.picks or len(composition.keys) > _MOST_KEYS:
        return []
    for find in (_abbreviation, _pinned, _whole_syllable, _looked_up, _picked_before):
        if words := find(composition):
            return words
    return []


def _abbreviation(composition: Composition) -> list[Word]:
    keys, memory = composition.keys, composition.lattice.memory
    for text in memory.abbreviations.get(keys, ()):
        if not memory.positions.get((keys, text)):
            return [Word(0, len(keys), text)]
    return []


def _pinned(composition: Composition) -> list[Word]:
    if composition.lattice.memory.pinned:
        cells = composition.cells
        # No lexicon need have the pinned text, so the sentence's own syllables count too.
        spoken = [word_of(cells)] if all(cell.sound >= 0 for cell in cells) else []
        for word in [*(word for _, word in composition.lattice.candidates(0, 12)), *spoken]:
            if word.end == len(composition.keys) and (pinned := pin_for(composition, word)):
                return [pinned]
    return []


def pin_for(composition: Composition, word: Word) -> Word | None:
    """The word that the user pinned for this one's reading."""
    pins = composition.lattice.memory.pinned.get(tuple(map(syllable_of, word.reading)), ())
    for text, reading in pins:
        if all(map(sounds_agree, reading, word.reading)):
            return word._replace(text=text)
    return None


def _whole_syllable(composition: Composition) -> list[Word]:
    """One syllable by itself is that syllable, however rare: not initials, a slip or English."""
    keys, layout = composition.keys, composition.speller.layout
    if len(keys) > LONGEST_SYLLABLE or (layout.tones and keys[-1] not in layout.tones):
        return []
    if (keys[:-1] if layout.tones else keys) not in layout.spellings:
        return []
    cells = composition.cells
    is_clean = all(cell.sound >= 0 and not composition.is_loose(cell) for cell in cells)
    if is_clean and (len(cells) == 1 or layout.scheme == "pinyin"):
        return []
    if composition.lattice.memory.dynamic.kept.length_before(keys, len(keys)):
        return []
    # After other text a row of digits may well be a number, and the language model can tell.
    if keys.strip().isdigit() and composition.lattice.context.strip():
        return []
    for _, word in composition.lattice.candidates(0):
        if word.ends == (len(keys),) and not composition.is_loose(next(cells_of([word]))):
            return [word]
    return []


def _looked_up(composition: Composition) -> list[Word]:
    if composition.keys[0] == shapes.LOOK_UP:
        with suppress(ModelError):  # `ime doctor` reports a damaged table
            if shapes.is_query(composition, 0):
                return list(islice(shapes.after_u(composition, 0), 1))
    return []


def _picked_before(composition: Composition) -> list[Word]:
    """What was picked for these keys often enough to come first. The newest wins."""
    picks = composition.lattice.memory.dynamic.shortcuts.get(composition.keys)
    for pick in (pick for pick in picks if pick.leads):
        times = sum(other.text == pick.text for other in picks)
        is_sure = times >= pick.leads or pick.context == context_of(composition.lattice.context)
        if is_sure and (word := word_picked(composition, pick, 0)):
            return [word]
    return _habit(composition, picks) if picks else []


def _habit(composition: Composition, picks: list[Shortcut]) -> list[Word]:
    """Straight after a slip the model expects it doubled, as in 窝窝. The habit stays first."""
    slips = [pick.text for pick in picks if pick.reading and not pick.leads]
    if not slips or slips.count(slips[0]) > 1 or composition.text != slips[0]:
        return []
    if not composition.lattice.context.endswith(slips[0]):
        return []
    others = (word for _, word in composition.lattice.candidates(0, 8) if word.text != slips[0])
    return [word for word in others if word.end == len(composition.keys)][:1]


def word_picked(composition: Composition, pick: Shortcut, start: int) -> Word | None:
    """None if it is hidden, or was picked on a layout where these keys spell something else."""
    word = Word(0, len(pick.keys), pick.text, pick.reading, pick.ends).moved(start)
    columns = composition.lattice.columns
    for first, end, sound in zip((start, *word.ends), word.ends, word.reading, strict=False):
        if not typed_arc(columns[end - 1].syllables, end - first, syllable_of(sound)):
            return None
    return None if pick.text in composition.lattice.memory.hidden else word
