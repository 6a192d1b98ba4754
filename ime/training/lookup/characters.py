"""The table of characters: their readings, strokes and parts."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, product

from ime.lookup import characters as table
from ime.paths import LEXICON, read_table
from ime.phonetics.sounds import syllable_of, tone_of
from ime.phonetics.syllables import BY_PINYIN, PINYIN, from_pinyin, from_zhuyin
from ime.training.lookup.sources import Sources

_RADICAL = 100
"""A part of so many characters is seen as a whole, and not split further."""
_MOST_PARTS = 4
_MOST_NAMINGS = 24
_USUAL_SHARE = 0.2

Weighted = dict[str, dict[int, float]]
"""Characters -> their sounds -> weights."""
Syllables = tuple[int, ...]


def build(sources: Sources) -> dict[str, bytes]:
    unihan = _weighted(
        ((row[0], each, "1") for row in sources.rows("unihan") for each in row[1].split()),
        from_pinyin,
    )
    cns = _weighted(((c, zhuyin, "1") for c, zhuyin in sources.rows("cns11643-readings")))
    mainland = _weighted(sources.rows("wanxiang-characters"), from_pinyin)
    singles = [row for row in sources.rows("mcbopomofo") if len(row[0]) == 1]
    taiwan = _weighted((c, zhuyin, str(10 ** float(score))) for c, zhuyin, score, _ in singles)

    readings: dict[str, list[int]] = {}
    for character in unihan.keys() | cns.keys():
        listed = [*unihan.get(character, ())]
        others = [sound for sound in cns.get(character, ()) if sound not in listed]
        weights = mainland.get(character, {})
        listed += sorted(others, key=lambda sound: -weights.get(sound, 0))
        readings[character] = listed[: table.MOST_READINGS]
    ranks = {character: n for n, character in enumerate(_ranked(readings, mainland, taiwan))}

    placed = []
    for character, sounds in readings.items():
        places = {table.reading_place(table.MAINLAND, n): s for n, s in enumerate(sounds)}
        weights = taiwan.get(character) or cns.get(character, {})
        if (usual := max(sounds, key=lambda sound: weights.get(sound, 0))) != sounds[0]:
            places[table.reading_place(table.TAIWAN, 0)] = usual
        for place, sound in places.items():
            number = syllable_of(sound) * table.TONES + tone_of(sound)
            placed.append(((ord(character), place), number))
    strokes = [
        ([*map(table.STROKES.index, written)], ranks[character])
        for character, written in sources.rows("strokes")
        if character in ranks
    ]
    named = _named_parts(sources, _part_names(readings, mainland))
    parts = [(syllables, ranks[character]) for character, syllables in named if character in ranks]
    return {
        "syllables": " ".join(PINYIN).encode(),
        "code points": array("I", map(ord, ranks)).tobytes(),
        "readings": table.READINGS.pack(placed),
        "sounds": table.BY_SOUND.pack(
            ((syllable_of(sound), tone_of(sound)), ranks[character])
            for character, sounds in readings.items()
            for sound in sounds
        ),
        "strokes": table.BY_STROKES.pack(strokes),
        "everyday strokes": table.BY_STROKES.pack(r for r in strokes if r[1] < table.EVERYDAY),
        "parts": table.BY_PARTS.pack(parts),
        "everyday parts": table.BY_PARTS.pack(r for r in parts if r[1] < table.EVERYDAY),
    }


def _weighted(rows: Iterable[Iterable[str]], parse: Callable[[str], int] = from_zhuyin) -> Weighted:
    found: Weighted = defaultdict(dict)
    for character, reading, weight in rows:
        try:
            sound = parse(reading)
        except KeyError:  # a sound such as hm, which no layout types
            continue
        found[character][sound] = float(weight or 0)
    return dict(found)


def _ranked(characters: Iterable[str], *regions: Weighted) -> list[str]:
    """By the better of a character's places in the two regions; then those that fonts have."""
    places: dict[str, int] = {}
    for region in regions:
        totals = Counter({c: sum(weights.values()) for c, weights in region.items()})
        floor = min(totals.values())
        for place, (character, total) in enumerate(totals.most_common()):
            if total > 4 * floor:
                places[character] = min(place, places.get(character, place))
    rare = len(places)
    return sorted(characters, key=lambda c: (places.get(c, rare), not "一" <= c <= "鿿", c))


def _part_names(readings: dict[str, list[int]], weighted: Weighted) -> dict[str, list[Syllables]]:
    names: dict[str, list[Syllables]] = {}
    for part, sounds in readings.items():
        weights = weighted.get(part, {})
        floor = max(1, _USUAL_SHARE * sum(weights.values()))
        usual = [sounds[0], *(sound for sound in sounds if weights.get(sound, 0) > floor)]
        names[part] = [(syllable,) for syllable in dict.fromkeys(map(syllable_of, usual))]
    for parts, listed in read_table(LEXICON / "lookup" / "parts.tsv"):
        given = [tuple(BY_PINYIN[s] for s in name.split("'")) for name in listed.split()]
        for part in parts:
            names[part] = [*dict.fromkeys(given + names.get(part, []))]
    return names


def _named_parts(
    sources: Sources, names: dict[str, list[Syllables]]
) -> Iterator[tuple[str, Syllables]]:
    """想 is 相 心, and so 木 目 心 too."""
    splits: dict[str, list[list[str]]] = defaultdict(list)
    for character, listed in sources.rows("components"):
        splits[character].append(listed.split())
    uses = Counter(part for each in splits.values() for part in set(chain(*each)))
    for character, given in splits.items():
        finer = [
            [*chain(*pieces)]
            for parts in given
            for pieces in product(
                *([[p], *(splits.get(p, ()) if uses[p] < _RADICAL else ())] for p in parts)
            )
        ]
        for parts in given + [each for each in finer if len(each) <= _MOST_PARTS]:
            # Long names of radicals go with the plain splits only, or the table would double.
            choices = [
                [n for n in names.get(p, ()) if len(n) == 1 or parts in given] for p in parts
            ]
            for naming in islice(product(*choices), _MOST_NAMINGS):
                yield character, tuple(chain(*naming))
