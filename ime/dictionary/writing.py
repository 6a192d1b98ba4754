"""How one script writes words, going by its model's lexicon.

A character with a twin in the other script does not always belong to that script: Simplified
writes 着 for 著, except in 著名, and 干 for 乾, except in 乾隆. So whole words decide.
"""

from functools import cached_property, lru_cache

from ime.model.language import LanguageModel
from ime.model.marks import normalise

_IN_USE = 16.0
"""A character that costs less by itself may be this script's own in some words."""
_PRODUCTIVE = 10
"""One that begins so many words is this script's own in new words too."""
_STRAY = 4.0
_REACH = 3


def is_in_big5(text: str) -> bool:
    return len(text.encode("cp950", "ignore").decode("cp950")) == len(text)


class Writing:
    """Tells one script's text from the other's, and converts the other's."""

    def __init__(self, model: LanguageModel) -> None:
        self._model = model
        self._vocabulary = model.vocabulary
        runs = str(model.sections["twins"], "utf-8").split()
        self._twins = {run[0]: run[1:] for run in runs}
        """For a character of the other script, its forms in this one."""
        self._is_foreign = lru_cache(maxsize=None)(self._judge)
        self._is_in_use = lru_cache(maxsize=None)(lambda each: self._cost(each) < _IN_USE)

    @cached_property
    def sources(self) -> dict[str, str]:
        """For a character of this script, those of the other that become it."""
        sources: dict[str, str] = {}
        for source, forms in self._twins.items():
            for form in forms.replace(source, ""):
                sources[form] = sources.get(form, "") + source
        return sources

    def has_word(self, text: str) -> bool:
        return len(text) > 1 and self._vocabulary.find(text) >= 0

    def has_twins(self, text: str) -> bool:
        return not self._twins.keys().isdisjoint(text)

    def count_foreign(self, text: str) -> int:
        """How many characters belong to the other script, and stand in no word of this one."""
        foreign = set(filter(self._is_foreign, self._twins.keys() & set(text)))
        if not foreign or self.has_word(text):
            return 0
        if not any(map(self._is_in_use, foreign)):  # most text, which is spared the split
            return sum(map(foreign.__contains__, text))
        tokens = self._vocabulary.segment(self._vocabulary.tokens(normalise(text)))
        words = (word for word in map(self._vocabulary.text, tokens) if foreign.intersection(word))
        return sum(len(word) == 1 or self._is_stray(word) for word in words)

    def _is_stray(self, word: str) -> bool:
        """A lexicon may have a few words of the other script, far rarer than their own forms."""
        return self._cost(word) > self._cost(self._model.adopt(word)) + _STRAY

    def _judge(self, character: str) -> bool:
        forms = self._twins[character]
        if self._model.script == "traditional":  # 后 and 里 are among their own forms
            return character not in forms or not is_in_big5(character)
        is_productive = len(self._vocabulary.starting_with(character)) >= _PRODUCTIVE
        return not is_productive and self._cost(character) > self._cost(forms[0])

    def convert(self, text: str) -> str:
        """The other script's text in this one, character for character."""
        converted = self._model.adopt(text)
        for index, character in enumerate(text if converted != text else ""):
            if character not in self._twins.get(character, character) and self._is_in_use(
                character
            ):
                before, after = converted[:index], converted[index + 1 :]
                kept, changed = (
                    self._cost(before[-_REACH:] + each + after[:_REACH])
                    for each in (character, converted[index])
                )
                if kept < changed:
                    converted = before + character + after
        return converted

    def _cost(self, text: str) -> float:
        if len(text) == 1 and self._vocabulary.find(text) < 0:
            return 2 * _IN_USE
        return self._model.cost_as_words(text)


@lru_cache(maxsize=4)
def writing_of(model: LanguageModel) -> Writing:
    return Writing(model)
