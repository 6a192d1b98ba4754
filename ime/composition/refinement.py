"""Letting the reranker choose among the sentences that are close to the best one.

Its verdict is a gain for some characters, which the search then counts like any other cost. So it
holds as typing goes on, and yet gives way to later keys that speak clearly against it.
"""

from itertools import accumulate
from typing import NamedTuple

from ime.composition.cells import Cell, cells_of, words_between
from ime.decoder.lattice import Lattice, Sentence, typed_arc
from ime.decoder.word import text_of
from ime.learning.correction import changed, clause_of, runs_of
from ime.phonetics.sounds import syllable_of, tone_of
from ime.reranker import Reranker
from ime.reranker.graph import ALTERNATIVES, BEFORE, MARGIN, disputed

REACH = 32
"""Only so many of the last characters can change."""
_LEARNED = 1.0
"""Text that has gained so much more from learning than its rival is left alone."""
_MOST_LEAD = 2.5
"""That a verdict gives. With more, the loser would leave the beam and could never come back."""


class _Option(NamedTuple):
    """A sentence that the reranker may choose, as far as it is in reach."""

    cost: float
    """The decoder's, without any verdict."""
    cells: list[Cell]
    places: list[int]
    """The indexes of the cells in which it differs from the sentence shown."""
    sentence: Sentence


def refine(lattice: Lattice, reranker: Reranker) -> bool:
    """Whether the verdict has changed."""
    before, options = lattice.verdict, _options(lattice)
    if _undoes_lesson(lattice, options[0], min(options)):
        # The verdict is from a pause before the user's text was whole.
        ends = {options[0].cells[place].end for place in min(options).places}
        lattice.set_verdict({key: gain for key, gain in before.items() if key[0] not in ends})
        options = _options(lattice)
    shown, favourite = options[0], min(options)
    rivals = [
        option
        for option in sorted(options[1:])
        if option.cost <= favourite.cost + MARGIN and not _undoes_lesson(lattice, option, favourite)
    ]
    if rivals:
        _judge(lattice, reranker, shown, rivals[: ALTERNATIVES - 1])
    lattice.is_refined = True
    return lattice.verdict != before


def _options(lattice: Lattice) -> list[_Option]:
    """The sentence shown, and the others that differ from it only by homophones in reach."""
    shown, *others = lattice.sentences(3 * ALTERNATIVES, REACH)
    whole = list(cells_of(shown.words))
    # Counted in characters, as one cell may hold a whole address.
    sizes = accumulate(len(cell.text) for cell in reversed(whole[-REACH:]))
    first = len(whole) - sum(size <= REACH for size in sizes)

    def option(sentence: Sentence, cells: list[Cell], places: list[int]) -> _Option:
        gain = sum(lattice.verdict.get((cell.end, cell.text), 0.0) for cell in cells)
        return _Option(sentence.cost + gain, cells, places, sentence)

    options = [option(shown, whole[first:], [])]
    for other in others:
        cells = list(cells_of(other.words))
        if len(cells) != len(whole) or cells[:first] != whole[:first]:
            continue
        pairs = list(zip(whole[first:], cells[first:], strict=True))
        if all(one == two or _is_homophone(lattice, one, two) for one, two in pairs):
            places = [n for n, (one, two) in enumerate(pairs) if one.text != two.text]
            options.append(option(other, cells[first:], places))
    return options


def _is_homophone(lattice: Lattice, shown: Cell, other: Cell) -> bool:
    """The reranker never sees the keys, so it may not take them for a slip, or for English."""
    if shown[:2] != other[:2] or min(shown.sound, other.sound) < 0:
        return False
    arcs, length = lattice.columns[shown.end - 1].syllables, shown.end - shown.start
    ours, theirs = (typed_arc(arcs, length, syllable_of(cell.sound)) for cell in (shown, other))
    is_as_exact = ours is not None and theirs is not None and theirs.penalty <= ours.penalty
    return is_as_exact and tone_of(shown.sound) == tone_of(other.sound)


def _undoes_lesson(lattice: Lattice, option: _Option, favourite: _Option) -> bool:
    """Whether the option lacks something of the decoder's favourite that the user taught.

    A correction to 再 speaks for its neighbours there, and not for every 再.
    """
    if option is favourite:
        return False
    taught, other = favourite.sentence, option.sentence
    if taught.gain - other.gain >= _LEARNED:
        return True
    dynamic = lattice.memory.dynamic
    for run in runs_of(taught.words[-REACH:]):
        clause, lost = clause_of(run), changed(run, other.words)
        for length in (2, 3):
            for start in range(len(clause.text) - length + 1):
                is_lost = not lost.isdisjoint(range(start, start + length))
                if is_lost and dynamic.boost_at(clause, start, start + length):
                    return True
    return False


def _judge(lattice: Lattice, reranker: Reranker, shown: _Option, rivals: list[_Option]) -> None:
    # As in training, the decoder's own favourite is read first.
    options = sorted([shown, *rivals])
    before = lattice.context + text_of(words_between(lattice.best(), 0, shown.cells[0].start))
    texts = [before[-BEFORE:] + "".join(cell.text for cell in each.cells) for each in options]
    part = disputed(texts)
    costs = reranker.costs([text[part] for text in texts])
    if costs is None:
        return
    own = costs[options.index(shown)]
    verdict, settled = dict(lattice.verdict), set[int]()
    # A long sentence may be wrong in several places, each of which another option mends.
    for cost, option in sorted(zip(costs, options, strict=True), key=lambda e: e[0] + e[1].cost):
        if cost + option.cost >= own + shown.cost:
            break
        if settled.isdisjoint(option.places):
            settled.update(range(option.places[0] - 1, option.places[-1] + 2))
            gain = min(own - cost, option.cost - shown.cost + _MOST_LEAD)
            share = max(0.0, gain) / len(option.places)
            for place in option.places:
                verdict.pop((shown.cells[place].end, shown.cells[place].text), None)
                verdict[option.cells[place].end, option.cells[place].text] = share
    lattice.set_verdict({key: gain for key, gain in verdict.items() if gain})
