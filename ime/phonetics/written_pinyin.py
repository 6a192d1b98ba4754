"""Finds the pinyin in a line of text."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ime.i18n import tr
from ime.phonetics.addresses import ENDINGS
from ime.phonetics.layouts import PINYIN_SPELLINGS
from ime.phonetics.sounds import pack_sound
from ime.phonetics.syllables import ANY_TONE, BY_PINYIN, NEUTRAL_TONE, Reading


class Run(NamedTuple):
    """Run-together pinyin in lower case, v for ü, that splits into syllables in some way."""

    letters: str
    tones: dict[int, int]  # from digits: the position after a syllable's last letter -> tone
    marks: dict[int, int]  # the index of a marked letter -> tone


_LONGEST = max(map(len, PINYIN_SPELLINGS))
# The breve is a common stand-in for the caron.
_MARKS = {"\u0304": 1, "\u0301": 2, "\u030c": 3, "\u0306": 3, "\u0300": 4}
_DIGITS = {"1": 1, "2": 2, "3": 3, "4": 4, "5": NEUTRAL_TONE, "0": NEUTRAL_TONE}
_LETTER = "A-Za-zÀ-ÖØ-öø-ɏɑɡ\u0300-\u036fＡ-Ｚａ-ｚ"
# Only lü and nü need the colon; after any other u it is punctuation, unless e follows (jue).
_LETTERS = f"(?:(?<=[lnLN])[uU]:|(?<=[jqxyJQXY])[uU]:(?=[eE1-5])|[{_LETTER}])+"
_CHUNK = re.compile(f"({_LETTERS})(\\d+(?:\\.\\d+)*)?")
_ADDRESS = (
    r"(?:[A-Za-z]{2,12}://|www\.)[!-~]+"
    r"|[A-Za-z0-9._+-]{1,64}@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+"
    rf"|(?:[A-Za-z0-9_-]{{1,63}}\.){{1,8}}(?:{ENDINGS})"
    r"(?![A-Za-z])(?:/[!-~]*)?"
)
_COLOUR_CODE = r"\x1b\[[0-9;]*m"
_WORD = re.compile(
    f"(?P<verbatim>{_ADDRESS}|{_COLOUR_CODE})"
    f"|(?:{_LETTERS}(?:\\d+(?:\\.\\d+)*)?(?:['’-](?=[{_LETTER}]))?)+"
)


def scan_pinyin(line: str) -> Iterator[Run | str]:
    """The line as runs, and all that is between them."""
    position = 0
    for word in _WORD.finditer(line):
        if not word["verbatim"]:
            yield line[position : word.start()]
            yield from _scan_word(word[0])
            position = word.end()
    yield line[position:]


def _scan_word(word: str) -> list[Run | str]:
    chunks = [(chunk, _read_chunk(chunk[1], chunk[2])) for chunk in _CHUNK.finditer(word)]
    foreign = any(run is None for _, run in chunks)
    pieces: list[Run | str] = []
    position = 0
    for chunk, run in chunks:
        # The she of she's and the o of h2o are not pinyin; the yong4 of yong4iPhone is.
        if run is None or (foreign and not (len(run.letters) > 1 and (run.tones or run.marks))):
            continue
        if chunk.start() > position:
            pieces.append(word[position : chunk.start()])
        if pieces and isinstance(last := pieces[-1], Run):
            shift = len(last.letters)
            last.tones.update((shift + at, tone) for at, tone in run.tones.items())
            last.marks.update((shift + at, tone) for at, tone in run.marks.items())
            pieces[-1] = last._replace(letters=last.letters + run.letters)
        else:
            pieces.append(run)
        position = chunk.end(2 if run.tones else 1)
    return [*pieces, word[position:]]


def _read_chunk(written: str, digits: str | None) -> Run | None:
    """Letters and the number after them, if the letters are pinyin."""
    letters: list[str] = []
    marks = {}
    for character in unicodedata.normalize("NFKD", written.lower()):
        if character in _MARKS:
            marks[len(letters) - 1] = _MARKS[character]
        elif character in "\u0308:" and letters[-1:] == ["u"]:
            letters[-1] = "v"
        else:
            letters.append({"ɑ": "a", "ɡ": "g", "ı": "i"}.get(character, character))
    spelling = "".join(letters)
    tone = _DIGITS.get(unicodedata.normalize("NFKC", digits or ""))
    spellings = [spelling]
    # The r of diǎnr and dian3r5 is 兒; that of car and R2 is not.
    if spelling.endswith("r") and (marks or (written == "r" and tone == NEUTRAL_TONE)):
        spellings.append(spelling[:-1] + "er")
    for candidate in spellings:
        run = Run(candidate, {len(candidate): tone} if tone else {}, marks)
        if -1 not in marks and _is_splittable(run):
            return run
    return None


def _sounds_from(run: Run, start: int) -> Iterator[tuple[int, int]]:
    """Each syllable that can begin at `start`: its end and its sound."""
    tone = ANY_TONE
    for end in range(start + 1, min(start + _LONGEST, len(run.letters)) + 1):
        if end - 1 in run.marks:
            if tone:
                return
            tone = run.marks[end - 1]
        if (syllable := PINYIN_SPELLINGS.get(run.letters[start:end])) is not None:
            yield end, pack_sound(syllable, run.tones.get(end, tone))
        if end in run.tones:
            return


def _is_splittable(run: Run) -> bool:
    reached = {0}
    for start in range(len(run.letters)):
        if start in reached:
            reached.update(end for end, _ in _sounds_from(run, start))
    return len(run.letters) in reached


def choose_sounds(words: list[str], length: int | None) -> Reading:
    """Splits one reading without a language model, into `length` syllables if it can.

    Pinyin puts an apostrophe before a, o and e inside a word, so the split that needs the fewest
    wins: fangan is fan gan.
    """
    best: dict[int, tuple[int, Reading]] = {0: (0, ())}  # by the number of syllables
    for word in words:
        if match := re.fullmatch("(?:eh|ê)([1-5]?)", word.lower()):
            sound = pack_sound(BY_PINYIN["eh"], int(match[1] or ANY_TONE))
            best = {n + 1: (cost, (*sounds, sound)) for n, (cost, sounds) in best.items()}
            continue
        for piece in _scan_word(word):
            if isinstance(piece, Run):
                best = _extend(best, piece)
            elif piece:
                raise ValueError(tr("{word!r} is not pinyin", word=word))
    # Where the writer has parted every syllable, another count is a mistake and not a hint.
    parted = len(words) > 1 and len(words) in best
    if length in best and not parted:
        return best[length][1]
    return min(best.values(), key=lambda split: (split[0], len(split[1])))[1]


def _extend(before: dict[int, tuple[int, Reading]], run: Run) -> dict[int, tuple[int, Reading]]:
    splits = {0: before}
    for start, letter in enumerate(run.letters):
        unmarked = start > 0 and letter in "aoe" and start not in run.tones
        for end, sound in _sounds_from(run, start):
            here = splits.setdefault(end, {})
            for count, (cost, sounds) in splits.get(start, {}).items():
                if count + 1 not in here or cost + unmarked < here[count + 1][0]:
                    here[count + 1] = (cost + unmarked, (*sounds, sound))
    return splits[len(run.letters)]
