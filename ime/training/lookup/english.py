"""The table of English words, with their capitals and costs."""

import re
from array import array
from collections import Counter, defaultdict
from math import log

from ime.lookup.english import COST_UNIT, NEVER_OFFERED, SHORTEST_IN_SENTENCE
from ime.lookup.tables import pack_rows
from ime.paths import LEXICON, read_table
from ime.settings import SCRIPTS
from ime.training.lookup import mixed
from ime.training.lookup.sources import Sources

_WORD = re.compile(r"[A-Za-z]{2,24}")
_LEAST_ZIPF = 2.7
_LISTED_ZIPF = 2.5
"""For a software term or a brand that has no frequency, or a lower one."""
_LEAST_USES, _LEAST_FILES = 12, 3
"""For a word that only the corpus has: more than one writer's identifier or user name."""
_CORPUS_SHARE = 0.6


def build(sources: Sources) -> dict[str, bytes]:
    written: dict[str, Counter[str]] = defaultdict(Counter)
    files: Counter[str] = Counter()
    totals = {}
    for script in SCRIPTS:
        counts = sources.latin_words(script)
        totals[script] = sum(each.total() for each in counts)
        for each in counts:
            files.update({form.lower() for form in each})
            for form, count in each.items():
                written[form.lower()][form] += count

    zipf = {word: float(z) for word, z in sources.rows("english") if float(z) >= _LEAST_ZIPF}
    listed: dict[str, list[str]] = defaultdict(list)
    for form, value, _ in sources.rows("english-software-brands"):
        listed[form.lower()].append(form)
        zipf.setdefault(form.lower(), max(_LISTED_ZIPF, float(value or 0)))
    used = {w for w, n in files.items() if n >= _LEAST_FILES and written[w].total() >= _LEAST_USES}
    words = sorted(filter(_WORD.fullmatch, zipf.keys() | used))

    glosses = " ".join(sense for entry in sources.cedict for sense in entry.senses)
    in_glosses = Counter(_WORD.findall(re.sub(r"\[.*?\]", "", glosses)))
    barred = read_table(LEXICON / "lookup" / "not-completed.txt")
    is_barred = re.compile("|".join(row[0] for row in barred)).match
    rows, costs = {}, bytearray()
    for word in words:
        found = forms(word, written[word], listed[word], in_glosses)
        rows[word] = [] if found == [word] else found
        share = _CORPUS_SHARE * written[word].total() / sum(totals.values())
        share += (1 - _CORPUS_SHARE) * 10 ** (zipf.get(word, 0) - 9)
        costs.append(NEVER_OFFERED if is_barred(word) else round(-log(share) / COST_UNIT))
    long = [n for n, word in enumerate(words) if len(word) >= SHORTEST_IN_SENTENCE]
    return {
        **pack_rows("words", rows),
        "costs": bytes(costs),
        "by ending": array("H", sorted(long, key=lambda n: words[n][::-1])).tobytes(),
        **{f"mixed {script}": mixed.build(sources, script, totals[script]) for script in SCRIPTS},
    }


def forms(word: str, written: Counter[str], listed: list[str], glosses: Counter[str]) -> list[str]:
    """How to write a word, by the corpus, the lists of terms and a dictionary's English.

    Chinese text has English mostly in titles, so a first capital alone proves little there.
    """
    title = word.title()
    capitals = Counter({form: n for form, n in written.items() if form != word})
    for form in {title, word.upper()}:
        capitals[form] += glosses[form]
    for form in set(listed) - {word}:
        # A list knows where GitHub has its capitals, though many write Github.
        capitals[form] += 3 if form in (title, word.upper()) else 3 + written[title]
    best, count = max(sorted(capitals.items()), key=lambda item: item[1])
    lower = written[word] + glosses[word] + 3 * (word in listed)
    is_ordinary = glosses[word] > glosses[best] or (
        best == title and not glosses[best] and best not in listed and count < 10
    )
    if is_ordinary:
        is_name_too = best in listed or count >= 100
        return [word, best] if is_name_too and count > written[word] else [word]
    if count > lower:
        return [best]
    return [word, best] if 4 * count > lower and best != title else [word]
