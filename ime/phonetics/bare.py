"""Zhuyin that stays in sight as itself, as no character is read so: ㄉ, ㄎㄧㄤ, ㄉㄞˊ."""

from collections.abc import Sequence

from ime.phonetics.arcs import LiteralArc
from ime.phonetics.coverage import Coverage, Lookahead, Surroundings
from ime.phonetics.layouts import Layout
from ime.phonetics.numbers import NO_SOUND, counter_strength
from ime.phonetics.sounds import pack_sound
from ime.phonetics.speller import Speller
from ime.phonetics.spellings import Arcs
from ime.phonetics.syllables import to_zhuyin
from ime.phonetics.zhuyin_arcs import since_tone


def _is_unspoken(layout: Layout, keys: str, around: Surroundings) -> bool:
    """Whether the keys are a syllable and a tone in which no character is read."""
    syllables, tone = layout.spellings.get(keys[:-1], ()), layout.tones[keys[-1]]
    return bool(syllables) and not any(around.has_character(pack_sound(s, tone)) for s in syllables)


def beside_bare(
    speller: Speller, keys: str, arcs: Arcs, around: Surroundings, lookahead: Lookahead
) -> Arcs:
    """What is left of a column's syllables, given the keys of its bare zhuyin."""
    if not _is_unspoken(speller.layout, keys, around):
        return arcs
    if lookahead.sound == NO_SOUND:
        # The tone is as likely to be wrong as another key, and the user is there to say which.
        arcs = tuple(a for a in arcs if not a.tone or speller.spells(keys[-a.length :], a.first))
    if keys.isdigit():
        extra = speller.penalties.bare_digits
        arcs = tuple(arc._replace(penalty=arc.penalty + extra) for arc in arcs)
    return arcs


def bare_arc(
    speller: Speller,
    keys: str,
    coverage: Sequence[Coverage],
    around: Surroundings,
    lookahead: Lookahead,
) -> LiteralArc | None:
    """The arc for the keys since the tone before, given that the last key is a tone."""
    layout, penalties = speller.layout, speller.penalties
    if speller.retoning:
        body = since_tone(layout, keys, len(keys) - 1)
    else:
        # On a 26-key layout only the coverage tells which keys were tones.
        sizes = range(1, min(len(keys) - 1, speller.longest) + 1)
        body = next((keys[-n - 1 : -1] for n in sizes if coverage[-n - 2].at_boundary), "")
        if coverage[-1].at_boundary and coverage[-1].unspelled <= coverage[-2].unspelled:
            body *= body in layout.spellings
    if not body:
        return None
    is_last, is_number = lookahead.sound == NO_SOUND, (body + keys[-1]).isdigit()
    extra = 0.0 if is_last else penalties.bare_inside
    if is_number:
        extra += penalties.bare_digits
        extra += 0.0 if is_last else penalties.before_counter * counter_strength(lookahead.sound)
    if syllables := layout.spellings.get(body):
        if not _is_unspoken(layout, body + keys[-1], around):
            return None
        if len(body) > 1 or keys[-1] != " ":
            text = to_zhuyin(pack_sound(syllables[0], layout.tones[keys[-1]]))
            return LiteralArc(len(body) + 1, text, penalties.wrong_tone + extra)
    if not (forms := layout.symbols(body)):
        return None
    among_latin = len(keys) == 2 and around.is_after_ascii
    is_initial = len(body) == 1 and keys[-1] == " " and not among_latin
    cost = penalties.bare if is_initial else penalties.bare_syllable + extra
    return LiteralArc(len(body) + 1, forms[0] + layout.tone_mark(keys[-1]), cost)
