"""While keys are being composed."""

from typing import TYPE_CHECKING, Any

from ime.candidates import lists
from ime.candidates.offer import Choice
from ime.composition import preedit
from ime.composition.cells import words_between
from ime.composition.composition import Composition, restored_words
from ime.composition.latin import marks
from ime.composition.preferred import preferred
from ime.decoder.word import Word, text_of
from ime.editor.states.state import DONE, State
from ime.editor.view import View
from ime.i18n import tr
from ime.settings.keys import KEYPAD

if TYPE_CHECKING:
    from ime.editor.editor import Editor
    from ime.reranker import Reranker

_LETTER_LABELS = "abcdefghij"
_DIGITS = frozenset("0123456789")
_QUICK_PICKS = ("pick-second", "pick-third")
_STEPS = {"next-page": 1, "previous-page": -1}


class Entering(State):
    """Keys are being composed. Pinyin lists its candidates, and zhuyin its suggestions.

    Each change to the composition makes a new one, so its fields last only until then.
    """

    keymap = "entering"
    before_pick: tuple[tuple[Word, ...], int] | None = None
    """The picks and the cursor that Backspace brings back, straight after a pick."""
    sentences: list[list[Word]] | None = None
    """The alternatives that Tab is going through; the one shown is first."""
    is_paging = False

    def __init__(self, editor: "Editor") -> None:
        self.editor, composition = editor, editor.composition
        composition.preferred = composition.preferred or preferred(composition)
        is_pinyin = editor.scheme == "pinyin"
        start = _first_open(composition) if is_pinyin else preedit.toneless_start(composition)
        if is_pinyin or (editor.settings.suggestions and start < composition.cursor):
            self.menu = lists.from_position(composition, editor.settings, start, editor.page_size)

    def press(self, key: str) -> str:
        editor, action = self.editor, self.bound(key)
        was_paging, self.is_paging = self.is_paging, False
        if key in KEYPAD and not action:
            return "type"
        if len(key) == 1 or (key == "space" and editor.english):
            if editor.english:
                return "type"
            may_pick = not key.isalpha() or key in editor.settings.selection_keys
            if (may_pick or self._is_numeral()) and self.picks(key):
                return DONE
            if self._abbreviates(key):
                return "type"
            if not action and key in _DIGITS and not _DIGITS.isdisjoint(self.labels()):
                editor.message = tr(
                    "Digits pick here. For a number, commit first or use the keypad"
                )
                return DONE
            action = action or ("plugins" if key == editor.settings.plugin_trigger else None)
            # One press too many while paging must not end the composition.
            if action and not (was_paging and action in _STEPS) and self._is_text(key, action):
                return "type"
        self.is_paging = (action or "").removesuffix("-or-type") in _STEPS
        return action or "type"

    def _is_text(self, key: str, action: str) -> bool:
        """Whether a printable key that has a job in the keymap is here meant as itself."""
        menu, composition = self.menu, self.editor.composition
        if key in composition.speller.layout.keys and action in _QUICK_PICKS:
            return lacks_final(composition)
        if action in _STEPS and not (menu and (menu.more if _STEPS[action] > 0 else menu.page)):
            return True
        return not (menu and menu.page) and marks.takes_mark(composition, key)

    def _abbreviates(self, key: str) -> bool:
        composition = self.editor.composition
        return composition.keys + key in composition.lattice.memory.abbreviation_starts

    def _is_numeral(self) -> bool:
        composition = self.editor.composition
        return len(composition.keys) > 1 and marks.is_numeral(composition)

    def is_refinable(self) -> bool:
        """Not while the user is choosing, nor in the middle of a zhuyin syllable."""
        composition = self.editor.composition
        if composition.lattice.is_refined or composition.preferred or self.editor.reconversion:
            return False
        if (self.menu and self.menu.index) or preedit.awaits_tone(composition):
            return False
        return any(word.reading for word in composition.words)

    def refine(self, reranker: "Reranker") -> None:
        from ime.composition.refinement import refine  # not needed before the first key

        if refine(self.editor.composition.lattice, reranker):
            self.editor.state = state = Entering(self.editor)
            state.before_pick = self.before_pick

    def has_highlight(self) -> bool:
        return self.editor.scheme == "pinyin"

    def labels(self) -> str:
        editor = self.editor
        if editor.scheme == "zhuyin" or editor.english:
            return ""
        keys = editor.settings.selection_keys
        if editor.composition.lattice.memory.abbreviation_starts and any(
            self._abbreviates(key) for key in keys if not key.isalpha()
        ):
            return ""
        if keys.isalpha() or not marks.takes_digits(editor.composition):
            return keys
        return _LETTER_LABELS if self._is_numeral() else ""

    def choose(self, choice: Choice) -> None:
        """In pinyin the picks go from left to right, and the last one commits."""
        editor, composition = self.editor, self.editor.composition
        if editor.scheme == "zhuyin" or choice.by_shape:
            super().choose(choice)
            return
        before, end = (composition.picks, composition.cursor), choice.words[-1].end
        if end == len(composition.keys):
            self._commit_with(choice)
        else:
            composition.pick(*choice.words)
            composition.cursor = len(composition.keys) if composition.at_end else end
            editor.state = state = Entering(editor)
            state.before_pick = before

    def commit(self) -> None:
        if not (self.menu and self.menu.index and self.has_highlight()):
            super().commit()
        elif self.menu.highlighted.by_shape:
            self.choose(self.menu.highlighted)
        else:
            self._commit_with(self.menu.highlighted)

    def _commit_with(self, choice: Choice) -> None:
        composition, words = self.editor.composition, self._sentence_with(choice)
        # Taking the sentence as it stands corrects nothing, and needs no decoding.
        if text_of(words) == composition.text:
            words = composition.words
        else:
            composition.pick(*choice.words)
        self.editor.commit_words(words)

    def _sentence_with(self, choice: Choice) -> list[Word]:
        """The rest stays as it is shown, unless the choice ends inside one of its syllables."""
        composition = self.editor.composition
        start, end, size = choice.words[0].start, choice.words[-1].end, len(composition.keys)
        shown = composition.words
        rest = words_between(shown, end, size)
        if rest and rest[0].start != end:
            picks, standing = composition.picks, composition.preferred
            composition.pick(*choice.words)
            rest = words_between(composition.words, end, size)
            composition.set_picks(picks)
            composition.preferred = standing
        return [*words_between(shown, 0, start), *choice.words, *rest]

    def view(self) -> View:
        """In pinyin the preedit follows the highlight, as that is what a commit gives."""
        view = super().view()
        if view.highlighted < 0 or not self.menu or not self.menu.index:
            return view
        text = text_of(self._sentence_with(self.menu.highlighted))
        is_at_end = self.editor.composition.at_end
        return view._replace(
            preedit=text, cursor=len(text) if is_at_end else min(view.cursor, len(text))
        )

    def save(self) -> list[object]:
        return [self.before_pick, self.sentences, self.is_paging]

    @classmethod
    def restored(cls, editor: "Editor", saved: list[Any]) -> State:
        state, size = cls(editor), len(editor.composition.keys)
        before_pick, sentences, state.is_paging = saved
        if before_pick:
            picks, cursor = before_pick
            state.before_pick = restored_words(picks, size), min(max(int(cursor), 0), size)
        state.sentences = [list(restored_words(words, size)) for words in sentences or ()]
        return state


def lacks_final(composition: Composition) -> bool:
    """Whether one key of a syllable stands before the cursor. Some layouts have a final on ";"."""
    return any(cell.start == composition.cursor - 1 for cell in composition.cells)


def _first_open(composition: Composition) -> int:
    """Where pinyin's list starts: after the picks from the left, or at a cursor that was moved."""
    if not composition.at_end:
        return max(cell.start for cell in composition.cells if cell.start <= composition.cursor)
    start = 0
    for pick in sorted(composition.picks):
        if pick.start == start and pick.end < len(composition.keys):
            start = pick.end
    return start
