"""Typing cases with numbers and Latin words in them, and others to hold against those."""

import lzma
import random
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ime.composition.cells import cells_of_text
from ime.evaluation.cases import pinyin_keys, zhuyin_keys
from ime.model.language import LanguageModel
from ime.model.marks import HAN
from ime.phonetics import slips
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import PINYIN, to_zhuyin

SOURCES = {
    "zhuyin": [f"traditional/{n}" for n in ("moztw-cc0", "cofacts-notes", "cc-taiwan", "wiki-raw")],
    "pinyin": [
        f"simplified/{n}"
        for n in ("v2ex-mofish", "zhihu-questions", "blog-yihong", "news-60s", "kdconv")
    ],
}
"""The shipped models are not trained on these."""
_MOST_READ = 600_000
_CLAUSE = re.compile(rf"(?:[{HAN}A-Za-z]|\d+(?:[.:]\d+)*%?)+")
_BESIDE_CHINESE = re.compile(rf"(?<=[{HAN}]) +| +(?=[{HAN}])")
_PIECES = re.compile(rf"[{HAN}]+|[^{HAN}]+")
LITERALS = re.compile("[!-~]+")


class Trial(NamedTuple):
    """A clause, the keys that type it, and the kind of typing that they show."""

    kind: str
    text: str
    keys: str


def _clauses(corpus: Path, scheme: str, chance: random.Random) -> list[str]:
    """Taken from each source in turn, so that a short list has all of them."""
    by_source = []
    for name in SOURCES[scheme]:
        with lzma.open(corpus / f"{name}.txt.xz", "rt", encoding="utf-8") as file:
            text = _BESIDE_CHINESE.sub("", file.read(_MOST_READ))
        found = sorted({c for c in _CLAUSE.findall(text) if 3 <= len(c) <= 18 and not c.isascii()})
        # A lone X stands for removed code.
        found = [clause for clause in found if "X" not in LITERALS.findall(clause)]
        by_source += [(chance.random() ** 2 * len(found) ** 0.5, clause) for clause in found]
    return [clause for _, clause in sorted(by_source)]


def _syllables(model: LanguageModel, scheme: str, text: str) -> list[str]:
    """The keys of each character, or nothing if one has no reading."""
    sounds = [cell.sound for cell in cells_of_text(model, text)]
    if min(sounds) < 0:
        return []
    if scheme == "zhuyin":
        return [zhuyin_keys([to_zhuyin(sound)]) for sound in sounds]
    spelled = [PINYIN[syllable_of(sound)] for sound in sounds]
    return [spelled[0], *(pinyin_keys(["a", each])[1:] for each in spelled[1:])]


def _mixed(model: LanguageModel, scheme: str, clause: str) -> Trial | None:
    keys = ""
    for piece in _PIECES.findall(clause):
        typed = piece if piece.isascii() else "".join(_syllables(model, scheme, piece))
        if not typed:
            return None
        keys += typed
    return Trial("number" if re.search(r"\d", clause) else "word", clause, keys)


def _slipped(syllables: list[str], scheme: str, chance: random.Random) -> str:
    index = chance.randrange(len(syllables))
    keys = syllables[index]
    body, tone = (keys[:-1], keys[-1]) if scheme == "zhuyin" else (keys, "")
    at = chance.randrange(len(body))
    kinds = [slips.swapped(body), slips.mistyped(body), [body[:at] + body[at:][:1] + body[at:]]]
    kinds += [[body[:at] + body[at + 1 :]]] * (len(body) > 2)
    wrong = chance.choice(chance.choice([kind for kind in kinds if kind]))
    return "".join([*syllables[:index], wrong + tone, *syllables[index + 1 :]])


def _plain(
    model: LanguageModel, scheme: str, clause: str, chance: random.Random
) -> Iterator[Trial]:
    if not (syllables := _syllables(model, scheme, clause)):
        return
    yield Trial("clean", clause, "".join(syllables))
    yield Trial("short", clause[:2], "".join(syllables[:2]))
    yield Trial("slip", clause, _slipped(syllables, scheme, chance))
    if scheme == "zhuyin":
        yield Trial("less", clause[:6], "".join(keys[:-1] for keys in syllables[:6]))
    else:
        cut = [s if chance.random() < 0.5 else s.lstrip("'")[0] for s in syllables[:6]]
        yield Trial("less", clause[:6], "".join(cut))


def trials(corpus: Path, model: LanguageModel, scheme: str, sizes: dict[str, int]) -> list[Trial]:
    """So many of each kind: number, word, clean, short, slip, and less (no tones or finals)."""
    chance = random.Random(scheme)
    wanted, found = dict(sizes), []
    for clause in _clauses(corpus, scheme, chance):
        made: list[Trial | None] = []
        if LITERALS.search(clause):
            if wanted["number" if re.search(r"\d", clause) else "word"] > 0:
                made = [_mixed(model, scheme, clause)]
        elif wanted["clean"] > 0:
            made = list(_plain(model, scheme, clause, chance))
        for trial in made:
            if trial and wanted[trial.kind] > 0:
                wanted[trial.kind] -= 1
                found.append(trial)
    return found
