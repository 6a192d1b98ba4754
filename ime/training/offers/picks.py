"""What a simulated typist is offered, and which of it they pick."""

import random
from collections.abc import Iterator
from typing import NamedTuple

from ime.candidates.lists import offers
from ime.candidates.offer import Offer
from ime.candidates.request import AroundCell, Request
from ime.composition.composition import Composition
from ime.composition.preferred import preferred
from ime.decoder.lattice import Lattice
from ime.editor.resources import Resources
from ime.settings import Settings
from ime.training.typist.generator import Typed

_PAGE = 7
_LAZY_CAPITALS = 0.3
"""The share of words with capitals that are typed in small letters, and then picked."""
_RIGHT_SAMPLED = 0.25
"""Of the zhuyin compositions, for a list at a character that needs no pick."""


class Pick(NamedTuple):
    """One list, and the text that the typist wants from it."""

    scale: str
    offers: list[Offer]
    wanted: str | None
    """None if it is the text that is shown."""
    weight: float = 1.0


class Picker:
    """Types compositions as a new user, and always takes the longest candidate that is right."""

    def __init__(self, seed: int) -> None:
        self._chance = random.Random(seed)
        self._resources = Resources(Settings(), None)

    def picks(self, typed: Typed, scheme: str, script: str) -> Iterator[Pick]:
        resources = self._resources
        settings = resources.settings._replace(**{f"{scheme}_layout": typed.layout})  # type: ignore[arg-type]
        if settings != resources.settings:
            resources.apply(settings)
        lattice = Lattice(resources.model(script), resources.knowledge.memory(script))
        lattice.read(typed.context)
        lattice.reset(typed.context)
        composition = Composition(lattice, *resources.spellers(scheme, script))
        keys = typed.keys.lower() if self._chance.random() < _LAZY_CAPITALS else typed.keys
        composition.replace(0, 0, keys)
        composition.preferred = preferred(composition)
        if scheme == "pinyin":
            return _from_left(composition, settings, typed.text)
        return self._at_cursor(composition, settings, typed)

    def _at_cursor(
        self, composition: Composition, settings: Settings, typed: Typed
    ) -> Iterator[Pick]:
        offsets = _offsets(typed)

        def is_right(start: int, end: int, text: str) -> bool:
            known = start in offsets and end in offsets
            return known and typed.text[offsets[start] : offsets[end]].rstrip() == text.rstrip()

        cells = composition.cells
        wrong = [index for index, cell in enumerate(cells) if not is_right(*cell[:3])]
        right = [index for index in range(len(cells)) if index not in wrong]
        if right and self._chance.random() < _RIGHT_SAMPLED:
            request = AroundCell(composition, settings, self._chance.choice(right))
            yield Pick(request.scale, _others(request), None, len(right) / _RIGHT_SAMPLED)
        for index in wrong[:1]:
            request = AroundCell(composition, settings, index)
            listed = _others(request)
            fitting = [
                choice.text
                for choice, *_ in listed
                if is_right(choice.words[0].start, choice.words[-1].end, choice.text)
            ]
            if fitting:
                yield Pick(request.scale, listed, max(fitting, key=len))


def _from_left(composition: Composition, settings: Settings, wanted: str) -> Iterator[Pick]:
    start = 0
    while start < len(composition.keys):
        request = Request(composition, settings, start, _PAGE)
        listed = _others(request)
        if request.text == wanted:
            yield Pick(request.scale, listed, None)
            return
        fitting = [
            choice
            for choice, *_ in listed
            if wanted.startswith(choice.text)
            and (choice.words[-1].end == request.end) == (choice.text == wanted)
        ]
        if not fitting:
            return
        choice = max(fitting, key=lambda each: len(each.text))
        yield Pick(request.scale, listed, choice.text)
        composition.pick(*choice.words)
        start, wanted = choice.words[-1].end, wanted[len(choice.text) :]


def _others(request: Request) -> list[Offer]:
    return [offer for offer in offers(request) if offer.choice.text != request.text]


def _offsets(typed: Typed) -> dict[int, int]:
    """For each position where a character's keys end, how much of the text is typed by then."""
    offsets, position, offset = {0: 0}, 0, 0
    for stroke in typed.strokes:
        if len(stroke.text) == len(stroke.keys):
            offsets.update((position + n, offset + n) for n in range(len(stroke.keys)))
        position, offset = position + len(stroke.keys), offset + len(stroke.text)
        offsets[position] = offset
    return offsets
