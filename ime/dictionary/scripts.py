"""What was taught in one script, as the other should have it."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import chain, islice, product

import xxhash

from ime.dictionary.lesson import Lesson
from ime.errors import ModelError
from ime.model.language import LanguageModel
from ime.phonetics.syllables import Reading
from ime.settings import SCRIPTS

_MOST_FORMS = 128


def _twins(model: LanguageModel) -> list[str]:
    """Each is a character of the other script, and then its forms in the model's."""
    return str(model.sections["twins"], "utf-8").split()


@lru_cache(maxsize=4)
def _sources(model: LanguageModel) -> dict[str, str]:
    sources: dict[str, str] = {}
    for run in _twins(model):
        for form in run[1:].replace(run[0], ""):
            sources[form] = sources.get(form, "") + run[0]
    return sources


@lru_cache(maxsize=4)
def _foreign(model: LanguageModel) -> frozenset[str]:
    """The characters that only the other script uses. 后 and 里 have twins, yet are in Big5."""
    characters = (run[0] for run in _twins(model))
    if model.script == "simplified":
        return frozenset(characters)
    return frozenset(each for each in characters if not each.encode("cp950", "ignore"))


class Scripts:
    def __init__(self, model: Callable[[str], LanguageModel]) -> None:
        self.model = model

    def available(self) -> list[str]:
        """One script's model may be missing without harm to the other."""
        found = []
        for script in SCRIPTS:
            try:
                found.append(self.model(script).script)
            except ModelError:
                continue
        return found

    def fingerprint(self, script: str) -> str:
        sections = self.model(script).sections
        return "".join(xxhash.xxh3_64_hexdigest(sections[name]) for name in ("twins", "priors"))

    def is_foreign(self, text: str, script: str) -> bool:
        return not _foreign(self.model(script)).isdisjoint(text)

    def script_of(self, texts: Iterable[str], share: float = 0.5) -> str:
        """The script of more than this share of the characters that show one, or nothing."""
        counts = Counter(chain.from_iterable(texts))
        foreign = {s: sum(counts[c] for c in _foreign(self.model(s))) for s in self.available()}
        for script, other in (SCRIPTS, SCRIPTS[::-1]):
            if foreign.get(other, 0) > share * sum(foreign.values()):
                return script
        return ""

    def reading(self, text: str, written_in: str = "") -> Reading | None:
        """From the model of the text's own script, if that has one."""
        for script in sorted(
            self.available(), key=lambda each: (each != written_in, self.is_foreign(text, each))
        ):
            if reading := self.model(script).pronunciation.reading(text):
                return reading
        return None

    def text_in(self, script: str, text: str, written_in: str = "") -> str:
        foreign = written_in != script if written_in else self.is_foreign(text, script)
        return self.model(script).adopt(text) if foreign else text

    def forms(self, text: str, written_in: str = "") -> dict[str, set[str]]:
        """For each script, the ways in which this text may have been stored."""
        forms = {script: {text} for script in SCRIPTS}
        written_in = written_in or self.script_of([text])
        available = self.available()
        for script, other in (SCRIPTS, SCRIPTS[::-1]):
            # 后面 shows no sign of its script, yet stands for 後面. A lone 面 is not 麵, though.
            if script != written_in and (written_in or len(text) > 1):
                if script in available:
                    forms[script].add(self.model(script).adopt(text))
                if other in available:  # 佩 is shown for both 佩 and 珮
                    sources = _sources(self.model(other))
                    choices = [sources.get(character, "") + character for character in text]
                    forms[script].update(map("".join, islice(product(*choices), _MOST_FORMS)))
        return forms

    def lesson_in(self, script: str, lesson: Lesson) -> Lesson:
        if lesson.script == script:
            return lesson
        adopt = self.model(script).adopt
        clauses = [c._replace(text=adopt(c.text), context=adopt(c.context)) for c in lesson.clauses]
        shortcuts = [
            s._replace(text=adopt(s.text), context=adopt(s.context)) for s in lesson.shortcuts
        ]
        names = tuple(map(adopt, lesson.names))
        return lesson._replace(
            script=script, clauses=tuple(clauses), shortcuts=tuple(shortcuts), names=names
        )
