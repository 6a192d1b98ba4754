"""Offering again what the user picked for these very keys, and their English and mixed words."""

from collections.abc import Iterator

from ime.decoder.lattice import typed_arc
from ime.decoder.word import Word, text_of
from ime.dictionary.lesson import Shortcut
from ime.editor.composition import Composition
from ime.editor.menu import Choice
from ime.learning.teacher import LONGEST_SHORTCUT, context_of
from ime.phonetics.segmentation import is_pinyin
from ime.phonetics.sounds import syllable_of

_MOST_OF_A_KIND = 2
_SHORTEST_BEGINNING = 3


def preferred(composition: Composition) -> list[Word]:
    """What was picked for all these keys often enough to come first. The newest wins."""
    if composition.picks:
        return []
    picks = composition.lattice.memory.dynamic.shortcuts.get(composition.keys)
    for pick in (pick for pick in picks if pick.leads):
        times = sum(other.text == pick.text for other in picks)
        is_sure = times >= pick.leads or pick.context == context_of(composition.lattice.context)
        if is_sure and (word := _word(composition, pick, 0)):
            return [word]
    return _habit(composition, picks)


def _habit(composition: Composition, picks: list[Shortcut]) -> list[Word]:
    """Straight after a slip the model expects it doubled, as in 窝窝. The habit stays first."""
    slips = [pick.text for pick in picks if pick.reading and not pick.leads]
    if not slips or slips.count(slips[0]) > 1 or composition.text != slips[0]:
        return []
    if not composition.lattice.context.endswith(slips[0]):
        return []
    others = (word for _, word in composition.lattice.candidates(0, 8) if word.text != slips[0])
    return [word for word in others if word.end == len(composition.keys)][:1]


def placed(composition: Composition, start: int, choices: list[Choice]) -> list[Choice]:
    """With the user's own choices for the keys from `start` on moved up, after the first."""
    if not choices or len(composition.keys) - start > LONGEST_SHORTCUT:
        return choices
    dynamic = composition.lattice.memory.dynamic
    if not (dynamic.shortcuts or dynamic.latin):
        return choices
    own = [*_respelled(composition, choices[0]), *_latin(composition, start)]
    own += reversed([*_picked(composition, start)][:_MOST_OF_A_KIND])
    hidden = composition.lattice.memory.hidden
    for place, words in own:
        text = text_of(words)
        if text not in hidden and all(choice.text != text for choice in choices[: place + 1]):
            rest = (choice for choice in choices[place:] if choice.text != text)
            choices = [*choices[:place], Choice(text, words), *rest]
    return choices


def _word(composition: Composition, pick: Shortcut, start: int) -> Word | None:
    """None if it is hidden, or was picked on a layout where these keys spell something else."""
    word = Word(0, len(pick.keys), pick.text, pick.reading, pick.ends).moved(start)
    columns = composition.lattice.columns
    for first, end, sound in zip((start, *word.ends), word.ends, word.reading, strict=False):
        if not typed_arc(columns[end - 1].syllables, end - first, syllable_of(sound)):
            return None
    return None if pick.text in composition.lattice.memory.hidden else word


def _picked(composition: Composition, start: int) -> Iterator[tuple[int, tuple[Word, ...]]]:
    """For all the keys, and then for those of the sentence's first few characters."""
    shortcuts, keys = composition.lattice.memory.dynamic.shortcuts, composition.keys
    seen = set()
    ends = [end for word in composition.words for end in word.ends] if shortcuts else []
    for end in sorted({len(keys), *(end for end in ends if end > start)}, reverse=True):
        for pick in shortcuts.get(keys[start:end]):
            is_wanted = pick.text not in seen and (end == len(keys) or len(pick.reading) > 1)
            if is_wanted and (word := _word(composition, pick, start)):
                seen.add(pick.text)
                yield 1, (word,)


def _latin(composition: Composition, start: int) -> Iterator[tuple[int, tuple[Word, ...]]]:
    """The least wanted first. Keys that are also pinyin leave more room to the Chinese."""
    keys = composition.keys[start:].rstrip()
    if len(keys) < 2 or not keys.isascii():
        return
    found = composition.lattice.memory.dynamic.latin.starting_with(keys)
    if len(keys) < _SHORTEST_BEGINNING:
        found = [(whole, text) for whole, text in found if len(whole) == len(keys)]
    if found:
        place = 3 if is_pinyin(composition.speller.layout, keys) else 1
        for _, text in reversed(found[:_MOST_OF_A_KIND]):
            yield place, (Word(start, len(composition.keys), text),)


def _respelled(composition: Composition, first: Choice) -> Iterator[tuple[int, tuple[Word, ...]]]:
    """The sentence with its English words in the user's capitals."""
    latin = composition.lattice.memory.dynamic.latin
    words = list(first.words)
    for index, word in enumerate(words if len(words) > 1 else ()):
        if not word.reading and (letters := word.text.rstrip(" '")) in latin.counts:
            forms = (text for _, text in latin.starting_with(letters) if text.lower() == letters)
            words[index] = word._replace(text=next(forms, letters) + word.text[len(letters) :])
    if tuple(words) != first.words:
        yield 1, tuple(words)
