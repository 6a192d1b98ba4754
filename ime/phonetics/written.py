"""Syllables as people write them in files, among other text."""

import re

from ime.i18n import tr, tr_count
from ime.phonetics.syllables import Reading
from ime.phonetics.written_pinyin import Run, choose_sounds, scan_pinyin
from ime.phonetics.written_zhuyin import ZHUYIN_SYMBOL, scan_zhuyin

__all__ = ["MAX_READING", "Run", "parse_reading", "split_line"]

MAX_READING = 500  # characters in the written reading of one word

_JOINERS = ("-", "'", "’")
_READING_SEPARATORS = re.compile(r"[\s\-‐–'’‘`,，、;_·・./|+()\[\]（）\"]+")


def split_line(line: str, scheme: str) -> list[int | Run | str]:
    """Sounds (zhuyin), runs (pinyin) and the text between them, in order.

    Spaces beside a syllable vanish, as does a hyphen or apostrophe between two.
    """
    pieces: list[int | Run | str] = []
    text: list[str] = []
    for piece in scan_zhuyin(line) if scheme == "zhuyin" else scan_pinyin(line):
        if isinstance(piece, str):
            text.append(piece)
            continue
        between = "".join(text)
        if not (pieces and between in _JOINERS):
            pieces += _passed_through(between)
        text.clear()
        pieces.append(piece)
    return pieces + _passed_through("".join(text))


def _passed_through(text: str) -> list[int | Run | str]:
    text = text.replace("\u200b", "").replace("\u3000", " ").replace("\xa0", " ").strip()
    return [text] if text else []


def parse_reading(text: str, length: int | None = None) -> Reading:
    """One word's reading, in either scheme. Pinyin without a tone gets ANY_TONE.

    `length` is the number of characters: it splits xian for 西安, and is checked. Raises
    ValueError with the cause.
    """
    if len(text) > MAX_READING:
        raise ValueError(tr("the reading is longer than {limit} characters", limit=MAX_READING))
    spaced = _READING_SEPARATORS.sub(" ", text).strip()
    if not spaced:
        raise ValueError(tr("the reading is empty"))
    if ZHUYIN_SYMBOL.search(spaced):
        reading = _zhuyin_reading(spaced)
    else:
        reading = choose_sounds(spaced.split(), length)
    if length is not None and len(reading) != length:
        syllables = tr_count("{count} syllable", "{count} syllables", len(reading))
        characters = tr_count("{count} character", "{count} characters", length)
        raise ValueError(
            tr(
                "{text!r} has {syllables} for {characters}",
                text=text.strip(),
                syllables=syllables,
                characters=characters,
            )
        )
    return reading


def _zhuyin_reading(text: str) -> Reading:
    # A reading holds no Chinese text, so the look-alikes are zhuyin wherever they stand.
    words = text.replace("一", "ㄧ").replace("丫", "ㄚ")
    pieces = list(scan_zhuyin(words))
    if stray := "".join(piece for piece in pieces if isinstance(piece, str)).split():
        raise ValueError(
            tr("{stray!r} in {text!r} is not a zhuyin syllable", stray=stray[0], text=text)
        )
    return tuple(piece for piece in pieces if isinstance(piece, int))
