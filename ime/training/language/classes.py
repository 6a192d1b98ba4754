"""Learning the tables of `ime.model.classes`.

A word belongs after a class if many of its members have it, in many genres. So each genre and
member adds only the square root of its count: 三国 is common, but 把 follows every numeral.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from ime.model import classes
from ime.model.marks import MARKS, NUMBER, PAUSE
from ime.training.arrays import Floats, Ints, Mask
from ime.training.lexicon.numerals import NUMERAL, numerals
from ime.training.lexicon.words import Words
from ime.training.ngrams.backoff import Ngrams

Table = dict[int, float]
"""A weight for each word."""
Counts = dict[tuple[int, ...], float]
"""How often some words occur in a row, in one source."""

_MODEL_WORDS = 2e8
"""The word model, which holds libime's, counts as a text of so many words."""
_POWER = 1.5
"""Of the summed square roots. At 2 a table would be as peaked as the counts."""
_MOST_FOLLOWERS = 1500
_LEAST_LIFT = 2
"""A follower must be so many times commoner after its class than elsewhere."""
_LISTED_NOUN = 4.0
"""What it counts that the dictionary gives a noun this measure word."""
_IDIOM = 5
"""A measure word so much commoner with 一 than with all other numbers makes an idiom: 一起."""
_COMMON_SURNAMES = 120
_LEAST_SURNAMES = 6
_MOST_FAME = 3
_TITLE_LIFT = 10
_GIVEN = 4e-4
"""A character with this chance in a name is left to their model, and is no title or prefix."""
_FINAL = 0.6
"""After a word, a particle ends its clause at least so often. 了 and 的 do not."""


class Evidence:
    """Counts runs of words in each genre of the corpus, and in the word model."""

    def __init__(self, texts: Iterable[Ints], model: Ngrams, frequencies: Floats) -> None:
        self.texts, self.model, self.frequencies = list(texts), model, frequencies

    def runs(self, length: int, place: int, wanted: Mask) -> list[Counts]:
        """For each source, the runs of this length that have a wanted word at `place`."""
        sources = []
        for text in self.texts:
            starts = np.flatnonzero(wanted[text[place : len(text) - length + 1 + place]])
            keys = np.zeros(len(starts), np.int64)
            for offset in range(length):
                keys = keys * len(wanted) + text[starts + offset]
            keys, counts = np.unique(keys, return_counts=True)
            sources.append(_counts(np.unravel_index(keys, (len(wanted),) * length), counts))
        return [*sources, self._modelled(length, place, wanted)]

    def _modelled(self, length: int, place: int, wanted: Mask) -> Counts:
        indexes = [np.arange(len(self.model[length - 1].keys))]
        for level in self.model[length - 1 : 0 : -1]:
            indexes.insert(0, level.contexts[indexes[0]])
        chosen = wanted[self.model[place].tokens[indexes[place]]]
        levels = list(zip(self.model, (each[chosen] for each in indexes), strict=False))
        counts = _MODEL_WORDS * self.frequencies[levels[0][1]]
        for level, index in levels[1:]:
            counts = counts * level.probabilities[index]
        common = counts >= 1
        return _counts([level.tokens[index[common]] for level, index in levels], counts[common])


def _counts(columns: Iterable[Ints], counts: Ints | Floats) -> Counts:
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return dict(zip(rows, counts.tolist(), strict=True))


def _distribution(roots: Table, frequencies: Floats, lift: float, power: float = _POWER) -> Table:
    """From summed square roots, without the words that are hardly commoner here than elsewhere."""
    total = sum(root**power for root in roots.values())
    shares = {word: root**power / total for word, root in roots.items() if root}
    kept = [w for w, share in shares.items() if w < MARKS or share > lift * frequencies[w]]
    kept = sorted(kept, key=lambda word: -shares[word])[:_MOST_FOLLOWERS]
    total = sum(shares[word] for word in kept)
    return {word: shares[word] / total for word in kept}


class Counting:
    """What follows a number, and what follows a number with each measure word."""

    def __init__(self, words: Words, evidence: Evidence, nouns: Mapping[str, set[str]]) -> None:
        """`nouns` has the dictionary's measure words, with the nouns that it gives them."""
        self.numerals = numerals(words)
        self._one = words.index["一"]
        self._measures = {words.index[each] for each in nouns if each in words.index}
        self.compounds = _compounds(words, self._measures)
        """Words such as 两件, with their numeral and measure word."""
        pairs, triples = self._count(evidence)
        self._plain = self._plain_shares(pairs)
        self.after_number: Table = defaultdict(float)
        for (number, word), count in _each(pairs):
            if number != NUMBER and word >= MARKS and not self.numerals[word]:
                self.after_number[word] += self._root(number, word, count)
        self.nouns: dict[int, Table] = defaultdict(lambda: defaultdict(float))
        for (number, measure, word), count in _each(triples):
            if measure in self._measures:
                self.nouns[measure][word] += self._root(number, measure, count)
        for measure, table in self.nouns.items():
            for noun in sorted(nouns[words.texts[measure]] & words.index.keys()):
                table[words.index[noun]] += _LISTED_NOUN

    def _count(self, evidence: Evidence) -> tuple[list[Counts], list[Counts]]:
        """Runs that start with a number, in which a compound counts as its two parts."""
        numbers = self.numerals | (np.arange(len(self.numerals)) == NUMBER)
        pairs, triples = evidence.runs(2, 0, numbers), evidence.runs(3, 0, numbers)
        joined = evidence.runs(2, 0, np.isin(np.arange(len(numbers)), list(self.compounds)))
        for own_pairs, own_triples, counts in zip(pairs, triples, joined, strict=True):
            for (compound, word), count in counts.items():
                parts = self.compounds[compound]
                own_pairs[parts] = own_pairs.get(parts, 0) + count
                own_triples[*parts, word] = own_triples.get((*parts, word), 0) + count
        return pairs, triples

    def _plain_shares(self, pairs: list[Counts]) -> Table:
        """For each word after 一, the share of those uses that are no idiom."""
        with_one: Table = defaultdict(float)
        with_others: Table = defaultdict(float)
        for (number, word), count in _each(pairs):
            (with_one if number == self._one else with_others)[word] += count
        return {w: min(1, _IDIOM * with_others[w] / count) for w, count in with_one.items()}

    def plain_share(self, number: int, word: int) -> float:
        return self._plain.get(word, 1) if number == self._one else 1

    def _root(self, number: int, word: int, count: float) -> float:
        return float(count**0.5 * self.plain_share(number, word))


def _each(sources: list[Counts]) -> Iterable[tuple[tuple[int, ...], float]]:
    return (item for counts in sources for item in counts.items())


def _compounds(words: Words, measures: set[int]) -> dict[int, tuple[int, int]]:
    found = {}
    for token, text in enumerate(words.texts):
        if (numeral := NUMERAL.match(text)) and numeral[0] in words.index:
            measure = words.index.get(text[numeral.end() :], -1)
            if measure in measures:
                found[token] = words.index[numeral[0]], measure
    return found


def _clear_surnames(words: Words, surnames: Floats, frequencies: Floats) -> Mask:
    """Common ones such as 刘, which are seldom anything else. The neighbours of 高 say nothing."""
    common = np.argsort(-surnames, kind="stable")[:_COMMON_SURNAMES]
    common = common[surnames[common] > 0]
    other_uses = frequencies[common] / surnames[common]
    return np.isin(np.arange(len(words)), common[other_uses <= np.median(other_uses)])


def _with_many_surnames(
    pairs: Iterable[tuple[tuple[int, ...], float]], frequencies: Floats
) -> Table:
    """The table of the words in pairs of a surname and a word, which come with their counts."""
    roots: Table = defaultdict(float)
    surnames = defaultdict(set)
    for (surname, word), count in pairs:
        # One famous person must not make a title of their given name.
        roots[word] += min(count, _MOST_FAME) ** 0.5
        surnames[word].add(surname)
    shared = {w: roots[w] for w in roots if w >= MARKS and len(surnames[w]) >= _LEAST_SURNAMES}
    return _distribution(shared, frequencies, _TITLE_LIFT, 1)


def titles_and_prefixes(words: Words, evidence: Evidence, names: Floats) -> tuple[Table, Table]:
    """`names` is the model of `ime.training.language.persons`."""
    frequencies = evidence.frequencies
    clear = _clear_surnames(words, names[0], frequencies)
    titled: Counts = {}
    prefixed: Counts = {}
    for token, text in enumerate(words.texts[words.characters :], words.characters):
        first, last = words.index[text[0]], words.index[text[-1]]
        if clear[first] and text[1:] in words.index:
            titled[first, words.index[text[1:]]] = _MODEL_WORDS * frequencies[token]
        # Any word can stand before a surname, so only what the lexicon joins to one counts.
        if clear[last] and len(text) == 2 and names[0, first] < _GIVEN:
            prefixed[last, first] = _MODEL_WORDS * frequencies[token]
    is_given = np.pad(names[1:].max(axis=0) > _GIVEN, (0, len(words) - words.characters))
    pairs = _each([*evidence.runs(2, 0, clear), titled])
    titles = _with_many_surnames((pair for pair in pairs if not is_given[pair[0][1]]), frequencies)
    return titles, _with_many_surnames(prefixed.items(), frequencies)


def _particles(words: Words, evidence: Evidence, particles: set[str]) -> Table:
    """The candidates that are particles, by how often each ends a clause."""
    is_particle = words.vector(dict.fromkeys(particles, 1)) > 0
    members: Table = defaultdict(float)
    uses: Table = defaultdict(float)
    for (before, particle, after), count in _each(evidence.runs(3, 1, is_particle)[:-1]):
        if before >= MARKS:
            uses[particle] += count
            if after <= PAUSE:
                members[particle] += count
    # The corpus is formal, so the shares are flattened in favour of 啦 and 欸.
    return {w: count**0.5 for w, count in members.items() if count > _FINAL * uses[w] + 2}


def class_sections(
    words: Words,
    evidence: Evidence,
    nouns: Mapping[str, set[str]],
    names: Floats,
    particles: set[str],
) -> dict[str, bytes]:
    frequencies = evidence.frequencies
    counting = Counting(words, evidence, nouns)
    members = _particles(words, evidence, particles)
    titles, prefixes = titles_and_prefixes(words, evidence, names)
    tables: dict[int, Table] = {
        classes.TITLES: titles,
        classes.PREFIXES: prefixes,
        classes.NUMERALS: {n: frequencies[n] for n in np.flatnonzero(counting.numerals).tolist()},
        classes.PARTICLES: members,
        classes.AFTER_NUMBER: _distribution(counting.after_number, frequencies, _LEAST_LIFT),
    }
    measures = sorted(counting.nouns, key=lambda word: -sum(counting.nouns[word].values()))
    measured = dict(zip(measures, range(classes.FIRST_MEASURE, classes.MOST_CLASSES), strict=False))
    for measure, number in measured.items():
        tables[number] = _distribution(counting.nouns[measure], frequencies, _LEAST_LIFT)

    of = np.where(counting.numerals, classes.NUMERALS, 0)
    of[list(members)] = classes.PARTICLES
    of[[NUMBER, words.index["他"], words.index["她"]]] = classes.DIGITS, classes.HE, classes.SHE
    for compound, (number, measure) in counting.compounds.items():
        if counting.plain_share(number, measure) > 0.5:
            of[compound] = measured.get(measure, 0)
    two = max("两兩", key=lambda two: frequencies[words.index[two]])
    proxies = np.array([words.index[two], words.index["他"]], "<i4")
    return _pack(tables, of, measured) | {"classes.proxies": proxies.tobytes()}


def _pack(tables: Mapping[int, Table], of: Ints, measured: Mapping[int, int]) -> dict[str, bytes]:
    starts, tokens, shares, nexts = [0], [], [], []
    for number in range(max(tables) + 1):
        table = tables.get(number, {})
        total = sum(table.values())
        after_number = number == classes.AFTER_NUMBER
        for word in sorted(table):
            tokens.append(word)
            shares.append(table[word] / total)
            nexts.append(measured.get(word, of[word]) if after_number else of[word])
        starts.append(len(tokens))
    costs = np.rint(-np.log(np.maximum(shares, 1e-11)) / classes.CLASS_UNIT)
    arrays = {
        "of": of.astype("u1"),
        "starts": np.array(starts, "<i4"),
        "tokens": np.array(tokens, "<i4"),
        "costs": costs.astype("u1"),
        "nexts": np.array(nexts, "u1"),
    }
    return {f"classes.{name}": array.tobytes() for name, array in arrays.items()}
