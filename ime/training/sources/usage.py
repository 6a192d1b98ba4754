"""What others have counted or listed: word frequencies, and the words worth looking for."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ime.model.marks import is_han
from ime.paths import LEXICON, read_table
from ime.training.sources.scripts import rewrite_words
from ime.training.sources.wordlists import LONGEST_WORD, WordLists, read_rows

_COMMON_ZIPF, _TITLE_ZIPF = 2.5, 1.5
"""From these a word of wordfreq is wanted: any, or one that a Wikipedia article is named for."""
_LEAST_ESSAY = 500
"""In Rime's list, below which most entries are chance pairs of characters."""
_WELL_KNOWN = {"chengyu": 0, "poem": 3, "lishimingren": 50}
"""For fields of THUOCL, in how many documents a word must have been seen."""


@dataclass
class Usage:
    """The frequencies and the candidate words that the lists give for one script."""

    general: dict[str, float]
    """wordfreq's frequencies, of both regions' text."""
    regional: dict[str, float]
    """The frequencies in this script's region: Android's or McBopomofo's."""
    wanted: set[str]
    """Words that the lexicon has whether or not the corpus does."""
    confirmed: set[str]
    """Words that it has if the corpus shows them in use."""
    titles: list[str]
    """Wikipedia's, which show how names are built."""


def read_usage(folder: Path, lists: WordLists, script: str) -> Usage:
    def words(rows: Iterable[list[str]], source: str = "simplified") -> list[str]:
        return rewrite_words([row[0] for row in rows], source, script)

    def rates(rows: list[list[str]], counts: Iterable[float], source: str) -> dict[str, float]:
        result: dict[str, float] = defaultdict(float)
        for word, count in zip(words(rows, source), counts, strict=True):
            result[word] = max(result[word], count)
        total = sum(result.values())
        return {word: count / total for word, count in result.items()}

    wordfreq, thuocl = read_rows(folder, "wordfreq-zh"), read_rows(folder, "thuocl")
    general = rates(wordfreq, (10 ** float(zipf) for _, zipf in wordfreq), "simplified")
    classics, china = read_rows(folder, "classics"), read_rows(folder, "places-china")
    taiwan = read_rows(folder, "places-taiwan")
    known = [r for r in thuocl if r[2] in _WELL_KNOWN and int(r[1] or 0) >= _WELL_KNOWN[r[2]]]
    known += [row for row in china if row[1] != "streets"]
    wanted = {*lists.cedict, *words(known)}
    wanted.update(words((r for r in classics if r[1] == "唐诗三百首"), "traditional"))
    wanted.update(words((r for r in taiwan if r[1] != "road"), "traditional"))
    wanted.update(r[0] for r in read_rows(folder, f"vchewing-{script}") if r[3] == "vchewing")
    if script == "traditional":
        rows = read_rows(folder, "mcbopomofo")
        regional = rates(rows, (float(row[3] or 0) for row in rows), script)
        wanted.update(lists.chewing, lists.mcbopomofo)
        wanted.update(word for word, weight in lists.essay.items() if weight > 3 * _LEAST_ESSAY)
        wanted.update(words((r for r in taiwan if r[1] == "road" and int(r[2]) > 1), script))
    else:
        rows = read_rows(folder, "android-pinyin")
        regional = rates(rows, (float(row[2]) for row in rows), script)
        wanted.update(lists.libime, lists.android)
        wanted.update(words(row for row in wordfreq if float(row[1]) >= _COMMON_ZIPF))

    titles = words(read_rows(folder, "zhwiki-titles"))
    counted = words(row for row in wordfreq if float(row[1]) >= _TITLE_ZIPF)
    wanted.update(set(counted).intersection(titles))
    confirmed = {*titles, *general, *lists.chewing, *lists.mcbopomofo, *lists.terra}
    confirmed.update(lists.libime, lists.android, lists.vchewing, lists.pypinyin)
    confirmed.update(word for word, weight in lists.essay.items() if weight > _LEAST_ESSAY)
    for rows in (thuocl, china, read_rows(folder, "zhwiktionary-titles")):
        confirmed.update(words(rows))
    confirmed.update(words(classics + taiwan, "traditional"))
    # Those that a dictionary has stay; a forum is no reason to offer more.
    stems = rewrite_words(
        [row[0] for row in read_table(LEXICON / "abuse.tsv")], "simplified", script
    )
    abuse = re.compile("|".join(stems))
    edited = {*lists.cedict, *(lists.chewing if script == "traditional" else lists.libime)}

    def fit(word: str) -> bool:
        return (
            1 < len(word) <= LONGEST_WORD
            and is_han(word)
            and (word in edited or not abuse.search(word))
        )

    return Usage(general, regional, set(filter(fit, wanted)), set(filter(fit, confirmed)), titles)
