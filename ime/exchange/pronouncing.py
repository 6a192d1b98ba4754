"""The reading of a phrase that came without one."""

from itertools import groupby

from ime.dictionary.scripts import Scripts
from ime.lookup.characters import characters
from ime.phonetics.syllables import Reading


def usual_reading(scripts: Scripts, text: str, script: str) -> Reading | None:
    """The model's. A character that it lacks, as in some names, is looked up by itself."""
    if reading := scripts.reading(text, script):
        return reading
    sounds: list[int] = []
    for is_rare, group in groupby(text, lambda character: not scripts.reading(character, script)):
        run = "".join(group)
        if is_rare:
            sounds += [sound for each in run for sound in characters().readings(each, script)[:1]]
        else:
            sounds += scripts.reading(run, script) or ()
    return tuple(sounds) if len(sounds) == len(text) else None
