"""What is said in subtitles: SubStation Alpha (.ass, .ssa), SubRip (.srt) and WebVTT."""

import re
from collections.abc import Iterator
from itertools import groupby

_SUBSTATION = re.compile(r"(?im)^\[(?:Script Info|Events)\]\s*$")
_TIMING = re.compile(r"(?m)^\s*[\d:]+[,.]\d+ *--> *[\d:]+[,.]\d+")
_FIELDS_BEFORE_TEXT = 9
_TAG = re.compile(r"\{[^{}]*\}|<rt>[^<>]*</rt>|<[^<>]*>")
_KANA = re.compile("[ぁ-ゖァ-ヺ]")


def read_subtitles(text: str) -> list[str] | None:
    """The lines that are spoken, or None if the text is no subtitles."""
    start = text[:2000]
    if _SUBSTATION.search(start):
        cues = _substation_cues(text)
    elif _TIMING.search(start):
        cues = _timed_cues(text)
    else:
        return None
    # Effects show one cue many times over, and Japanese originals stand beside their translations.
    plain = (_TAG.sub("", cue) for cue in cues)
    lines = (line.strip() for cue, _ in groupby(plain) for line in cue.split("\n"))
    return [line for line in lines if line and not _KANA.search(line)]


def _substation_cues(text: str) -> Iterator[str]:
    """The text is the last field of a line of dialogue, and may hold commas."""
    section, before = "", _FIELDS_BEFORE_TEXT
    for line in map(str.strip, text.split("\n")):
        kind, _, fields = line.partition(":")
        if line.startswith("["):
            section = line.lower()
        elif kind == "Format" and section == "[events]":
            before = fields.count(",")
        elif kind == "Dialogue":
            said = "".join(fields.split(",", before)[before:])
            yield said.replace("\\N", "\n").replace("\\n", " ").replace("\\h", " ")


def _timed_cues(text: str) -> Iterator[str]:
    """A cue is the rest of the block that has a timing. Other blocks are notes and styles."""
    for block in re.split(r"\n\s*\n", text):
        if timing := _TIMING.search(block):
            yield block[timing.end() :].partition("\n")[2]
