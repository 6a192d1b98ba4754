"""What was taught in one script, as the other should have it."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice, product

import xxhash

from ime.dictionary.entries import Entry, spell
from ime.dictionary.lesson import Lesson
from ime.dictionary.writing import Writing, is_in_big5, writing_of
from ime.errors import ModelError
from ime.model.language import LanguageModel
from ime.phonetics.syllables import Reading
from ime.settings import SCRIPTS

_MOST_FORMS = 128


class Scripts:
    """The two scripts' models, and the passing of text between them."""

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

    def writing(self, script: str) -> Writing:
        return writing_of(self.model(script))

    def is_foreign(self, text: str, script: str) -> bool:
        return self.writing(script).count_foreign(text) > 0

    def script_of(self, texts: Iterable[str], share: float = 0.5) -> str:
        """The script of more than this share of the characters that show one, or nothing."""
        writings = {script: self.writing(script) for script in self.available()}
        foreign: Counter[str] = Counter()
        for text in texts:
            for script, writing in writings.items():
                foreign[script] += writing.count_foreign(text)
        for script, other in (SCRIPTS, SCRIPTS[::-1]):
            if foreign[other] > share * foreign.total():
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
        """With no `written_in`, a text that may be of this script stays as it is."""
        if written_in == script:
            return text
        writing = self.writing(script)
        if written_in or writing.count_foreign(text):
            return writing.convert(text)
        if writing.has_word(text) or not writing.has_word(converted := writing.convert(text)):
            return text
        return converted

    def entry_in(self, script: str, entry: Entry) -> tuple[str, Reading]:
        """The text and reading of a phrase or pin. Raises KeyError for a damaged one."""
        entry = self.mended(entry, script)
        return self.text_in(script, entry.text, entry.script), entry.reading

    def mended(self, entry: Entry, open_script: str = "simplified") -> Entry:
        """Earlier releases took 什么 for Traditional, and looked up its reading as such.

        `open_script` is asked first, so that the other model is seldom needed.
        """
        text = entry.text
        if entry.script == "simplified" or (entry.script and not is_in_big5(text)):
            return entry
        signs: dict[str, Callable[[Writing], object]] = {
            "simplified": lambda writing: (
                writing.has_twins(text) and not writing.count_foreign(text)
            ),
            "traditional": lambda writing: writing.count_foreign(text),
        }
        try:
            for script in sorted(signs, key=lambda each: each != open_script):
                if not signs[script](self.writing(script)):
                    return entry
            wrong, right = (self.model(each).pronunciation.reading(text) for each in SCRIPTS)
        except ModelError:
            return entry
        detail = spell(right) if wrong and right and spell(wrong) == entry.detail else entry.detail
        return entry._replace(detail=detail, script="simplified")

    def forms(self, text: str, written_in: str = "") -> dict[str, set[str]]:
        """For each script, the ways in which this text may have been stored."""
        forms = {script: {text} for script in SCRIPTS}
        written_in = written_in or self.script_of([text])
        available = self.available()
        for script, other in (SCRIPTS, SCRIPTS[::-1]):
            # 后面 shows no sign of its script, yet stands for 後面. A lone 面 is not 麵, though.
            if script != written_in and (written_in or len(text) > 1):
                if script in available:
                    forms[script].add(self.writing(script).convert(text))
                if other in available:  # 佩 is shown for both 佩 and 珮
                    sources = self.writing(other).sources
                    choices = [sources.get(character, "") + character for character in text]
                    forms[script].update(map("".join, islice(product(*choices), _MOST_FORMS)))
        return forms

    def lesson_in(self, script: str, lesson: Lesson) -> Lesson:
        if lesson.script == script:
            return lesson
        convert = self.writing(script).convert
        clauses = [
            c._replace(text=convert(c.text), context=convert(c.context)) for c in lesson.clauses
        ]
        shortcuts = [
            s._replace(text=convert(s.text), context=convert(s.context)) for s in lesson.shortcuts
        ]
        names = tuple(map(convert, lesson.names))
        return lesson._replace(
            script=script, clauses=tuple(clauses), shortcuts=tuple(shortcuts), names=names
        )
