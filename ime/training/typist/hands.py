"""What each of the typist's habits does to the keys of some Chinese text."""

import random
from typing import NamedTuple

from ime.model.language import LanguageModel
from ime.model.spoken import has_character
from ime.phonetics import slips
from ime.phonetics.layouts import Layout, slot_of
from ime.phonetics.numbers import NO_SOUND
from ime.phonetics.sounds import syllable_of, tone_of, with_tone
from ime.phonetics.syllables import PINYIN, to_zhuyin
from ime.training.typist import habits

_LONGEST_ABBREVIATION = 6
_TONE_HABITS = ("retoned", "wrong tone", "no syllable", "doubled tone")


class Stroke(NamedTuple):
    """The keys typed for one character, or for text that stands for itself."""

    text: str
    keys: str
    sound: int = NO_SOUND


class Keyboard:
    """Types sounds on one layout."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.tone_keys = {tone: key for key, tone in layout.tones.items()}
        self._bodies: dict[int, str] = {}
        for keys, syllables in sorted(layout.spellings.items(), reverse=True):
            for syllable in syllables:
                if self._bodies.get(syllable) != PINYIN[syllable]:
                    self._bodies[syllable] = keys

    def can_type(self, sound: int) -> bool:
        return syllable_of(sound) in self._bodies

    def body(self, sound: int) -> str:
        return self._bodies[syllable_of(sound)]

    def tone(self, sound: int) -> str:
        return self.tone_keys.get(tone_of(sound), "")

    def keys(self, sound: int) -> str:
        return self.body(sound) + self.tone(sound)


class Hands:
    """Applies a habit to cleanly typed strokes, at a random place."""

    def __init__(self, keyboard: Keyboard, model: LanguageModel, chance: random.Random) -> None:
        self._keyboard = keyboard
        self._layout = keyboard.layout
        self._model = model
        self._chance = chance

    def apply(self, habit: str, strokes: list[Stroke]) -> list[Stroke]:
        """The changed strokes, or none if this text gives the habit no chance."""
        if habit == "whole":
            return strokes
        if habit == "toneless":
            return [each._replace(keys=self._keyboard.body(each.sound)) for each in strokes]
        if habit.startswith("last") or "initial" in habit:
            return self._shortened(habit, strokes)
        index = self._chance.randrange(len(strokes))
        if not (options := self._variants(habit, strokes[index])):
            return []
        is_last = habit in _TONE_HABITS and self._chance.random() < habits.AT_END
        rest = [] if is_last else strokes[index + 1 :]
        if (
            rest
            and habit in ("wrong tone", "no syllable")
            and self._chance.random() < habits.MENDED
        ):
            return []
        return [*strokes[:index], self._chance.choice(options), *rest]

    def _shortened(self, habit: str, strokes: list[Stroke]) -> list[Stroke]:
        chance, size = self._chance, len(strokes)
        if size < 2 or (habit == "initials" and size > _LONGEST_ABBREVIATION):
            return []
        if habit == "last unfinished":
            keys = strokes[-1].keys
            cuts = [keys[:n] for n in range(2, len(keys)) if keys[:n] not in self._layout.spellings]
            return [*strokes[:-1], strokes[-1]._replace(keys=chance.choice(cuts))] if cuts else []
        if habit == "initials":
            cut = range(size)
        elif habit == "last initial":
            cut = range(size - 1, size)
        elif size < 3:
            return []
        elif habit == "last initials":
            cut = range(max(1, size - chance.randint(2, 3)), size)
        else:
            cut = range(index := chance.randrange(size - 1), index + 1)
        return [s._replace(keys=s.keys[0]) if i in cut else s for i, s in enumerate(strokes)]

    def _variants(self, habit: str, stroke: Stroke) -> list[Stroke]:
        """The ways in which a habit can change one syllable."""
        keyboard, layout, sound = self._keyboard, self._layout, stroke.sound
        body, tone = keyboard.body(sound), keyboard.tone(sound)
        if habit == "bare":
            symbol = habits.BARE.get(stroke.text)
            return [Stroke(symbol, body[0] + " ")] if symbol and len(body) > 1 else []
        if habit == "wrong tone":
            sounds = [with_tone(sound, other) for other in keyboard.tone_keys]
            unspoken = [each for each in sounds if not has_character(self._model, each)]
            return [Stroke(to_zhuyin(each), keyboard.keys(each)) for each in unspoken]
        if habit == "no syllable":
            wrong = [
                keys for keys in self._slipped("mistyped", body) if keys not in layout.spellings
            ]
            forms = [(form, keys) for keys in wrong for form in layout.symbols(keys)[:1]]
            return [Stroke(form + layout.tone_mark(tone), keys + tone) for form, keys in forms]
        if habit == "clipped":
            pinyin = PINYIN[syllable_of(sound)]
            if layout.labels:
                typed = [pinyin] if len(pinyin) == 1 else []
            else:
                typed = [keys for keys, meant in slips.CLIPPED.items() if meant == pinyin]
        elif habit in ("retoned", "doubled tone", "early tone"):
            typed = self._with_tone_fault(habit, body, tone)
        else:
            typed = [keys + tone for keys in self._slipped(habit, body) if keys != body]
        return [stroke._replace(keys=keys) for keys in typed]

    def _with_tone_fault(self, habit: str, body: str, tone: str) -> list[str]:
        layout = self._layout
        # Space after a tone is a space, and on a 26-key layout a tone key starts a syllable.
        if tone == " " or tone in layout.keys:
            return []
        if habit == "retoned":
            return [body + wrong + tone for wrong in layout.tones if wrong != tone]
        if habit == "doubled tone":
            return [body + tone + tone]
        return [body[:-1] + tone + body[-1]] if len(body) > 1 else []

    def _slipped(self, habit: str, body: str) -> list[str]:
        layout, places = self._layout, range(len(body))
        if habit == "swapped":
            return slips.swapped(body)
        if habit == "doubled":
            return [body[: i + 1] + body[i:] for i in places]
        if habit == "dropped":
            return [body[:i] + body[i + 1 :] for i in places] if len(body) > 2 else []
        if habit == "mistyped":
            found = slips.mistyped(body)
        elif habit == "brushed":
            near = [(i, key) for i in places for key in slips.NEIGHBOURS.get(body[i], "")]
            found = [body[:at] + key + body[at:] for i, key in near for at in (i, i + 1)]
        else:
            # The typist sees a wrong first symbol, and types the right one over it.
            slot = slot_of(layout.labels[body[0]][0])
            found = [k + body for k, on in layout.labels.items() if slot_of(on[0]) == slot]
        return [keys for keys in found if layout.keys.issuperset(keys)]
