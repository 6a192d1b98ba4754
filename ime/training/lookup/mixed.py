"""Words of letters and characters: those of two lists that the corpus confirms."""

import re
from collections.abc import Iterator
from math import log

from pypinyin.contrib.tone_convert import to_tone3

from ime.lookup.mixed import LETTERS
from ime.model.marks import HAN
from ime.phonetics.syllables import BY_PINYIN
from ime.training.lookup.sources import Sources
from ime.training.sources.scripts import rewrite

_PIECE = re.compile(f"[A-Za-z]+|[{HAN}0-9]")
_MIXED = re.compile(f"(?=.*[A-Za-z])(?=.*[{HAN}])[A-Za-z0-9{HAN}]+")
_COMPOUND = re.compile(f"(?=.*[A-Za-z]{{2}})(?=.*[{HAN}]{{2}})|.*([a-z]{{2}}|OK)")
"""IP地址, 有bug and 很OK are two words, which the decoder joins by itself."""
_ABUSIVE = re.compile(r"vulgar|derog|offensive|cunt|idiot|fucking")
_LEAST_USES = 8
_UNSEEN_USES = 2


def build(sources: Sources, script: str, latin_words: int) -> bytes:
    """Lines of a word, its reading and its cost among the corpus's `latin_words`."""
    readings: dict[str, str] = {}
    abusive = set()
    for entry in sources.cedict:
        text = getattr(entry, script)
        if _MIXED.fullmatch(text) and (reading := reading_of(text, entry.pinyin.split())):
            readings[text] = reading
            if _ABUSIVE.search(" ".join(entry.senses)):
                abusive.add(text)
    in_dictionary = set(readings)
    for text, typed in sources.rows("wanxiang-mixed"):
        if _MIXED.fullmatch(text) and not _COMPOUND.match(text):
            pieces = [p if p in text else _numbered(p) for p in typed.split("'")]
            if reading := reading_of(text, pieces):
                readings.setdefault(rewrite(text, "simplified", script), reading)
    counts = sources.count(script, {*readings, *map(str.lower, readings)})
    lines = []
    for text, reading in sorted(readings.items()):
        uses = sum(counts[form] for form in {text, text.lower()})
        if (uses >= _LEAST_USES or text in in_dictionary) and text not in abusive:
            # One letter is a capital by rule; po文 is a matter of custom.
            by_custom = re.search("[A-Z]{2}", text) and counts[text.lower()] > counts[text]
            cost = log(latin_words / max(uses, _UNSEEN_USES))
            lines.append(f"{text.lower() if by_custom else text}\t{reading}\t{cost:.1f}")
    return "\n".join(lines).encode()


def _numbered(syllable: str) -> str:
    return str(to_tone3(syllable, neutral_tone_with_five=True))


def reading_of(text: str, pronounced: list[str]) -> str:
    """卡拉OK and ka3 la1 O K give `ka3 la1 =OK`. Empty if the two do not agree."""
    pieces = _PIECE.findall(text)
    spoken = [piece for piece in pieces if not (piece.isascii() and piece.isalpha())]
    found = list(_syllables(pronounced))
    if len(found) == len(pieces):  # the letters are given a sound too: PO文 is po1 wen2
        found = [sound for sound, piece in zip(found, pieces, strict=True) if piece in spoken]
    if len(found) != len(spoken):
        return ""
    sounds = iter(found)
    return " ".join(next(sounds) if piece in spoken else LETTERS + piece for piece in pieces)


def _syllables(pronounced: list[str]) -> Iterator[str]:
    for piece in pronounced:
        piece = piece.lower().replace("u:", "v")
        if piece[:-1] in BY_PINYIN and piece[-1] in "12345":
            yield piece
