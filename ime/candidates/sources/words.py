"""The words and characters of the lexicons."""

from collections.abc import Iterator

from ime.candidates.offer import Offer, of_text, offer
from ime.candidates.request import Request
from ime.candidates.variants import variants
from ime.composition.cells import cells_of
from ime.composition.composition import Composition
from ime.decoder.candidates import DEMOTION
from ime.decoder.word import Word
from ime.lookup.characters import characters
from ime.model.vocabulary import PRIOR_UNIT
from ime.phonetics.arcs import LONGEST_SYLLABLE
from ime.phonetics.sounds import pack_sound

_LONGEST_COMPLETED = 6
_RAREST_COMPLETION = 16.0


def offers(request: Request) -> Iterator[Offer]:
    cell, unusual = (
        request.cell,
        variants(request.lattice, [word.text for _, word in request.words]),
    )
    cells = set(request.composition.cells) if cell else set()
    for regret, word in request.words:
        if regret > DEMOTION / 2:
            kind = "other syllables"
        elif word.text in unusual:
            kind = "variant"
        elif cell and cells.issuperset(cells_of([word])):
            kind = "same character" if len(word.text) == 1 else "same word"
        elif not cell and word.end == request.end:
            # Two syllables may be shown for keys that are one, as 低啊 is for dia.
            kind = "syllable" if len(word.text) == 1 < len(request.text) else "whole"
        elif not cell and word == request.shown[0]:
            kind = "first word"
        else:
            kind = "word" if len(word.text) > 1 else "character"
        yield offer(word.text, (word,), kind, regret)


def completions(request: Request) -> Iterator[Offer]:
    """Long words of which at least half is typed."""
    text, composition = request.text, request.composition
    if not 1 < len(text) <= _LONGEST_COMPLETED or request.end < len(composition.keys):
        return
    vocabulary = request.lattice.model.vocabulary
    found = []
    for word in vocabulary.starting_with(text):
        if (prior := PRIOR_UNIT * vocabulary.priors[word]) < _RAREST_COMPLETION:
            whole = vocabulary.text(word)
            if max(4, len(text) + 1) <= len(whole) <= 2 * len(text) + 1:
                found.append((prior, whole))
    # After initials the text is a guess itself, and its completion a guess too many.
    if found and not any(map(composition.is_loose, list(cells_of(request.shown))[:-1])):
        cost = request.rarity(text, request.start, request.end)
        for prior, whole in sorted(found)[:2]:
            yield of_text(whole, request.start, request.end, "completion", prior - cost)


def rare_characters(request: Request) -> Iterator[Offer]:
    """Every character that is read so, though the model has never met it."""
    if request.limit:
        return
    composition, cell, start = request.composition, request.cell, request.start
    if cell:
        spans = [(at, cell.end) for at in range(max(0, cell.end - LONGEST_SYLLABLE), cell.end)]
    else:
        spans = [(start, at) for at in range(min(request.end, start + LONGEST_SYLLABLE), start, -1)]
        cell = next(cells_of(request.shown))
    longest = [span for span in spans if _sounds(composition, *span)][:1]
    sounds = [(*span, s) for span in [*longest, cell[:2]] for s in _sounds(composition, *span)]
    if request.cell and cell.sound >= 0:
        sounds.append((cell.start, cell.end, cell.sound))
    for first, end, sound in dict.fromkeys(sounds):
        for text in characters().homophones(sound):
            yield offer(text, (Word(first, end, text, (sound,), (end,)),), "rare", 0.0)


def _sounds(composition: Composition, start: int, end: int) -> list[int]:
    """What the keys between two positions spell as they stand."""
    arcs = composition.lattice.columns[end - 1].syllables
    exact = (a for a in arcs if a.length == end - start and a.first == a.last and a.penalty <= 0)
    return [pack_sound(arc.first, arc.tone) for arc in exact]
