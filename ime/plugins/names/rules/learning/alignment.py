"""Finds where each rule is used in the examples, which is what contexts are chosen from."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from math import inf, log

from ime.plugins.names.rules.learning.primary import MAX_DIGRAPH, Pair

Alignment = list[Pair]

# Costs are whole numbers, so that ties such as л+"" and ""+л for "ll" always break the same way.
_SCALE = 1000
_GUESS = 14 * _SCALE  # for a letter that no rule explains: as a rule used once in a million
_GUESSED_OUTPUT = 2


class Aligner:
    """Splits a name and its transcription into the uses of known rules."""

    def __init__(self, rules: Counter[Pair]) -> None:
        total = rules.total()
        self._costs: dict[str, list[tuple[str, int]]] = {}
        for (source, output), count in rules.items():
            cost = round(_SCALE * log(total / count))
            self._costs.setdefault(source, []).append((output, cost))

    def align(self, pair: Pair) -> Alignment | None:
        """The commonest rules that give the answer, with a guess at one letter if need be."""
        return self._search(pair, guesses=0) or self._search(pair, guesses=1)

    def _search(self, pair: Pair, guesses: int) -> Alignment | None:
        word, answer = pair
        # For each position in the word: (position in the answer, guesses) -> cost, pieces.
        best: list[dict[tuple[int, int], tuple[int, tuple[Pair, ...]]]]
        best = [{(0, 0): (0, ())}, *({} for _ in word)]
        for i, reached in enumerate(best[:-1]):
            if not reached:
                continue
            ends = range(i + 1, min(i + MAX_DIGRAPH, len(word)) + 1)
            sources = [source for end in ends if (source := word[i:end]) in self._costs]
            for (j, guessed), (cost, pieces) in reached.items():
                moves = [
                    (source, output, price, guessed)
                    for source in sources
                    for output, price in self._costs[source]
                    if answer.startswith(output, j)
                ]
                if guessed < guesses:
                    for size in range(min(_GUESSED_OUTPUT, len(answer) - j) + 1):
                        moves.append((word[i], answer[j : j + size], _GUESS, guessed + 1))
                for source, output, price, used in moves:
                    there, key = best[i + len(source)], (j + len(output), used)
                    if cost + price < there.get(key, (inf,))[0]:
                        there[key] = cost + price, (*pieces, (source, output))
        done = best[-1].get((len(answer), guesses))
        return list(done[1]) if done else None


def count_uses(alignments: Sequence[Alignment]) -> Counter[Pair]:
    """The uses of each rule, and of those that would come of handing a letter to a neighbour.

    Groups of consonants make "vieu" вь + ё. Counting в + ьё too lets the commoner reading win.
    """
    used = Counter(piece for pieces in alignments for piece in pieces)
    shifted: Counter[Pair] = Counter()
    for ((first, x), (second, y)), n in Counter(chain(*map(pairwise, alignments))).items():
        if len(x) > 1 and used[first, x[:-1]] > used[first, x]:
            shifted[second, x[-1] + y] += n
        if len(y) > 1 and used[second, y[1:]] > used[second, y]:
            shifted[first, x + y[0]] += n
    return used + shifted


def choose_sources(alignments: Sequence[Alignment], min_uses: int) -> set[str]:
    """The runs of letters that are read as one in most of the places where they stand.

    The longest match always wins, so a rule for any other run would do more harm than good.
    """
    used = Counter(source for pieces in alignments for source, _ in pieces if len(source) > 1)
    text = " ".join("".join(source for source, _ in pieces) for pieces in alignments)
    return {run for run, n in used.items() if n >= min_uses and 2 * n > text.count(run)}


def recut(pieces: Alignment, sources: set[str]) -> Iterator[Pair]:
    """The alignment, cut as the longest match will cut the word."""
    word = "".join(source for source, _ in pieces)
    outputs = [text for source, output in pieces for text in (output, *[""] * (len(source) - 1))]
    start = 0
    while start < len(word):
        ends = range(min(start + MAX_DIGRAPH, len(word)), start + 1, -1)
        end = next((end for end in ends if word[start:end] in sources), start + 1)
        yield word[start:end], "".join(outputs[start:end])
        start = end
