"""Which parts of the text were typed in private mode, so that drafts can leave them out."""

from typing import NamedTuple


class _Edit(NamedTuple):
    """The stretch that one change replaced, and where its new text ends."""

    start: int
    old_end: int
    new_end: int


class PrivateParts:
    """Follows the text through every edit, by comparing it with what it was."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._spans: list[range] = []
        self._characters: set[str] = set()

    def __bool__(self) -> bool:
        return bool(self._spans)

    def follow(self, text: str, cursor: int, *, private: bool, typed: str | None = "") -> bool:
        """Says whether the edit took private text away.

        `typed` is what the last key typed afresh, or None if any new text is known to be public.
        Other new text may be private text come back, by undo or by a paste.
        """
        old, self._text = self._text, text
        if not (private or self._characters):
            return False
        start, old_end, new_end = _edit(old, text, cursor)
        inserted, shift = text[start:new_end], new_end - old_end
        removed = any(span.start < old_end and start < span.stop for span in self._spans)
        before = [range(span.start, min(span.stop, start)) for span in self._spans]
        after = [range(max(span.start, old_end) + shift, span.stop + shift) for span in self._spans]
        if private:
            self._characters.update(inserted)
        if private or (typed not in (None, inserted) and self._may_repeat(inserted)):
            before.append(range(start, new_end))
        self._spans = []
        for span in filter(None, before + after):
            if self._spans and self._spans[-1].stop == span.start:
                span = range(self._spans.pop().start, span.stop)
            self._spans.append(span)
        return removed

    def _may_repeat(self, text: str) -> bool:
        return any(not char.isspace() for char in self._characters.intersection(text))

    def public_text(self, cursor: int = 0, composition: str = "") -> str:
        """The text without its private parts, and with `composition` at the cursor."""
        starts = [0, *(span.stop for span in self._spans)]
        ends = [*(span.start for span in self._spans), len(self._text)]
        parts = list(zip(starts, ends, strict=True))
        before = "".join(self._text[start : min(end, cursor)] for start, end in parts)
        after = "".join(self._text[max(start, cursor) : end] for start, end in parts)
        return before + composition + after


def _edit(old: str, new: str, cursor: int) -> _Edit:
    """The cursor tells which 好 of 好好 is the new one."""
    grown = len(new) - len(old)
    start = cursor - max(grown, 0)
    old_end = cursor - grown
    if start >= 0 and old[:start] == new[:start] and old[old_end:] == new[cursor:]:
        return _Edit(start, old_end, cursor)
    start = _shared_start(old, new)
    end = _shared_start(old[start:][::-1], new[start:][::-1])
    return _Edit(start, len(old) - end, len(new) - end)


def _shared_start(one: str, other: str) -> int:
    """By halving, since a loop over the characters is too slow for megabytes."""
    low, high = 0, min(len(one), len(other))
    while low < high:
        middle = (low + high + 1) // 2
        if one[low:middle] == other[low:middle]:
            low = middle
        else:
            high = middle - 1
    return low
