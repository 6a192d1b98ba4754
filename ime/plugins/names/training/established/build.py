"""The table of established names: CC-CEDICT's, weighed and extended by the corpus."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache

from ime.lookup.names import name_key
from ime.lookup.tables import pack_rows
from ime.model.marks import HAN, is_han
from ime.plugins.names.training.established.proper_nouns import (
    DOT,
    Noun,
    characters_in_names,
    proper_nouns,
)
from ime.plugins.names.training.established.sounding import (
    distance,
    syllables_of,
)
from ime.plugins.names.training.established.taiwan import foreign_test, taiwan_forms
from ime.settings import SCRIPTS
from ime.training.lookup.sources import Sources
from ime.training.sources.scripts import convert, rewrite_words

Guess = Callable[[str], list[str]]
"""A name in lower case -> how a model would write it in Chinese, the best first."""
Weights = dict[str, dict[str, float]]
"""Names -> forms -> how far the evidence for each is trusted."""

_MOST_FORMS = 3
_PREVAILING = 2.5
"""By this factor Taiwan's own form must lead. 馬克斯 is only a rival of 馬克思."""
_DIVISIONS = "市州省府郡縣县"
_TAIWAN_LEXICONS = ("mcbopomofo", "vchewing-traditional")
# What a form's count in the corpus is multiplied by.
_OWN_REGION, _OTHER_REGION = 30.0, 0.001
_ASIDE = 0.01
_PART_OF_NAME = 0.3
_ALSO_COMMON_NOUN = 0.2
_MINED = 0.5
# The most that `distance` may be.
_SAME_PERSON, _SAME_WORD, _GLOSSED = 0.7, 0.5, 0.42
_TYPICAL = 4
_LEAST_USES = 3
_LEAST_GLOSSED_USES = 5
_LEAST_PLACE_USES = 30
_LONGEST_FORM = 8
_GLOSS = re.compile(r"[（(] ?((?:[A-Z][\w'’.-]* ){0,3}[A-Z][\w'’-]+) ?[）)，,]")
_BEFORE_GLOSS = re.compile(f"[{HAN}]+(?= ?$)")


def build(sources: Sources, guess: Guess) -> dict[str, bytes]:
    guess = cache(guess)
    nouns = list(proper_nouns(sources.cedict))
    common = {
        script: {getattr(entry, script) for entry in sources.cedict if entry.pinyin[0].islower()}
        for script in SCRIPTS
    }
    weights: dict[str, Weights] = {script: defaultdict(dict) for script in SCRIPTS}
    for noun in nouns:
        for name, forms, trust in _pieces(noun, guess):
            for script, form in zip(SCRIPTS, forms, strict=True):
                weight = trust * _ASIDE**noun.aside * _ALSO_COMMON_NOUN ** (form in common[script])
                if noun.taiwan:
                    weight *= _OWN_REGION if script == "traditional" else _OTHER_REGION
                listed = weights[script][name_key(name)]
                listed[form] = max(weight, listed.get(form, 0))

    letters = _transcribing_characters(nouns)
    typical = _typical_characters(nouns)
    lexicon = _lexicon(sources, typical, common)
    glossed = {
        script: {
            (key, form)
            for key, form in _glossed(sources, script, weights[script], letters, guess)
            if form not in common[script] and _is_transcription(form, typical)
        }
        for script in SCRIPTS
    }
    looks_foreign = foreign_test(nouns, sources.cedict)
    unlisted = _unlisted(sources, looks_foreign)
    uses = {}
    for script in SCRIPTS:
        words = {form for listed in weights[script].values() for form in listed}
        words.update(rewrite_words(sorted(unlisted), "traditional", script))
        words |= lexicon[script] | {form for _, form in glossed[script]}
        uses[script] = sources.count(script, {word for word in words if len(word) > 1})
    for word, _, _, count in sources.rows("mcbopomofo"):
        # The Traditional corpus is mostly official, and these counts are of wider text.
        uses["traditional"][word] = max(uses["traditional"][word], int(count or 0))

    for script in SCRIPTS:
        for key, form in sorted(glossed[script]):
            if uses[script][form] >= _LEAST_GLOSSED_USES:
                weights[script][key].setdefault(form, _MINED)
    foreign = {name_key(name) for n in nouns if not n.pinyin for name in [n.name, *n.name.split()]}

    rows = {}
    obscure = {name_key(n.name) for n in nouns if n.pinyin and not n.person} - foreign
    for key in weights["simplified"].keys() | weights["traditional"].keys():
        simplified, traditional = (_best(weights[s][key], uses[s]) for s in SCRIPTS[::-1])
        simplified = simplified or [convert(form, "tw2s") for form in traditional[:1]]
        traditional = traditional or [convert(form, "s2tw") for form in simplified]
        if key not in obscure or uses["simplified"][simplified[0]] >= _LEAST_PLACE_USES:
            rows[key] = [*dict.fromkeys([" ".join(simplified), " ".join(traditional)])]
    usual = {rows[key][0].split()[0] for key in foreign & rows.keys()}
    found = taiwan_forms(filter(looks_foreign, filter(is_han, usual)), unlisted, uses)
    _add_taiwan_forms(rows, found, uses["traditional"])
    _respell_full_names(rows)
    sections = pack_rows("forms", rows)
    for script in SCRIPTS:
        known = (w for w in lexicon[script] if uses[script][w] >= _LEAST_USES and typical >= set(w))
        sections |= pack_rows(script, dict.fromkeys(known, ()))
    return sections


def _best(weights: dict[str, float], uses: Counter[str]) -> list[str]:
    def score(form: str) -> float:
        """A full name is seldom written out, so its surname's count decides between two."""
        surname = uses[form.rpartition(DOT)[2]] / 100 if DOT in form else 0
        return weights[form] * (uses[form] + surname + 1)

    def rank(form: str) -> tuple[bool, float, str]:
        """Kyoto is 京都 before it is 京都府."""
        return form[-1] in _DIVISIONS and form[:-1] in weights, -score(form), form

    return sorted(weights, key=rank)[:_MOST_FORMS]


def _pieces(noun: Noun, guess: Guess) -> Iterator[tuple[str, tuple[str, str], float]]:
    """The names that an entry gives forms for. Under 拜登, "Joe Biden" gives one for Biden."""
    words, forms = noun.name.split(), (noun.traditional, noun.simplified)
    parts = list(zip(*(form.split(DOT) for form in forms), strict=False))
    if len(parts) > 1:
        yield noun.name, forms, 1.0
        aligned = zip(words, parts, strict=True) if len(words) == len(parts) else ()
        for word, part in [*aligned, (words[-1], parts[-1])]:
            if len(word.strip(".")) > 1 and _sounds_like(word, part[1], guess) <= _SAME_WORD:
                yield word, (part[0], part[1]), _PART_OF_NAME
        return
    if len(words) > 1 and noun.person and not noun.pinyin:
        candidates = dict.fromkeys([words[-1], " ".join(words[-2:]), words[0], noun.name])
        gaps = {each: _sounds_like(each, noun.simplified, guess) for each in candidates}
        closest = min(gaps, key=gaps.__getitem__)
        yield closest if gaps[closest] <= _SAME_PERSON else noun.name, forms, 1.0
    else:
        yield noun.name, forms, 1.0


def _sounds_like(name: str, form: str, guess: Guess) -> float:
    *first, last = map(guess, name_key(name).split() or [""])
    start = tuple(s for guesses in first for each in guesses[:1] for s in syllables_of(each))
    return min((distance(syllables_of(form), start + syllables_of(g)) for g in last), default=2.0)


def _transcribing_characters(nouns: list[Noun]) -> set[str]:
    """Those that foreign names are written with, in both scripts."""
    forms = {n.traditional + n.simplified for n in nouns if not n.pinyin and " " not in n.name}
    forms |= {n.traditional + n.simplified for n in nouns if DOT in n.simplified}
    return {c for c, n in Counter(c for form in forms for c in set(form)).items() if n > 1}


def _typical_characters(nouns: list[Noun]) -> set[str]:
    """Those that foreign people's names are often written with, in both scripts."""
    return {c for c, n in characters_in_names(nouns).items() if n >= _TYPICAL}


def _is_transcription(word: str, typical: set[str]) -> bool:
    return sum(character not in typical for character in word) <= (len(word) > 2)


def _lexicon(
    sources: Sources, typical: set[str], common: dict[str, set[str]]
) -> dict[str, set[str]]:
    """The words of the open lexicons that may be foreign names."""
    tagged = [row[0] for row in sources.rows("jieba") if row[2] in ("nr", "nrt", "ns", "nz")]
    listed = {
        "simplified": tagged + [row[0] for row in sources.rows("vchewing-simplified")],
        "traditional": [row[0] for name in _TAIWAN_LEXICONS for row in sources.rows(name)],
    }
    return {
        script: {
            word
            for word in words
            if 1 < len(word) <= _LONGEST_FORM and is_han(word) and word not in common[script]
            if _is_transcription(word, typical)
        }
        for script, words in listed.items()
    }


def _glossed(
    sources: Sources, script: str, weights: Weights, characters: set[str], guess: Guess
) -> Iterator[tuple[str, str]]:
    """Writers give a name's spelling after it: 總統馬克宏（Emmanuel Macron）."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for data in sources.texts(script):
        text = data.decode()
        for gloss in _GLOSS.finditer(text):
            start, name = gloss.start(), gloss[1].split()[-1]
            before = _BEFORE_GLOSS.search(text[max(0, start - _LONGEST_FORM) : start])
            if (
                before
                and len(name) > 3
                and name.istitle()
                and characters.issuperset(before[0][-2:])
            ):
                found[name_key(name)][before[0]] += 1
    for key, befores in found.items():
        if befores.total() < 2 and key not in weights:
            continue
        references = [syllables_of(each) for each in [*weights.get(key, ()), *guess(key)]]
        for ending in befores if references else ():
            gap, form = min(
                (min(distance(syllables_of(ending[start:]), r) for r in references), ending[start:])
                for start in range(len(ending))
            )
            if gap <= _GLOSSED and len(form) > 1:
                yield key, form


def _unlisted(sources: Sources, looks_foreign: Callable[[str], bool]) -> set[str]:
    """The words of Taiwan's lexicons that may be foreign names, and that CC-CEDICT lacks."""
    words = {row[0] for name in _TAIWAN_LEXICONS for row in sources.rows(name)}
    words -= {entry.traditional for entry in sources.cedict}
    return {word for word in words if is_han(word) and looks_foreign(word)}


def _add_taiwan_forms(
    rows: dict[str, list[str]], found: dict[str, str], uses: Counter[str]
) -> None:
    for key, fields in rows.items():
        form, listed = found.get(fields[0].split()[0]), fields[-1].split()
        if form and uses[form] > _PREVAILING * uses[listed[0]]:
            rows[key] = [fields[0], " ".join(dict.fromkeys([form, *listed]))]


def _respell_full_names(rows: dict[str, list[str]]) -> None:
    """Where Taiwan's Gates is 蓋茲, its Bill Gates is 比爾·蓋茲."""
    for key, fields in rows.items():
        words, parts = key.split(), fields[-1].split()[0].split(DOT)
        if len(words) == len(parts) > 1:
            for index, word in enumerate(words):
                if word in rows:
                    mainland, taiwan = rows[word][0].split()[0], rows[word][-1].split()[0]
                    if convert(parts[index], "tw2s") == mainland:
                        parts[index] = taiwan
            forms = dict.fromkeys([DOT.join(parts), *fields[-1].split()])
            rows[key] = [*dict.fromkeys([fields[0], " ".join(forms)])]
