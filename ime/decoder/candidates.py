# cython: boundscheck=False
"""The words that could start at a position, ranked for the user to choose from."""

from ime.decoder.rivals import baseline
from ime.decoder.scorer import Hypothesis, Scorer
from ime.decoder.search import Search
from ime.decoder.spans import Span
from ime.decoder.word import Word
from ime.model import trie_cells
from ime.phonetics.arcs import LONGEST_SYLLABLE, Column
from ime.phonetics.penalties import LOOSE

_UNBOUNDED = 1e9
_OTHER_SPLIT = 3.0
"""Lifts 西安 for xian: it cannot be built from the characters listed, so it must be seen."""
_LEARNED_LIFT = 7.0
_OWN_WORD, _OWN_LIFT = 13.0, 4.0
"""A phrase that costs less, or that a correction made, should be in sight even if not first."""
_MOST_REGRET = 8.0
"""A word is left out if it needs keys read in a way so much more penalised than the best."""
_LITERAL = 13.0
"""Added to a literal's penalty: that ㄅ may be the digit 1 is no reason to list no words for it."""
_MOST_LOOSE = 500
"""Words of one length in a whole list, for initials or slips. Thousands would hold up the key."""
DEMOTION = 200.0
"""Added to the regret of a word that contradicts cleanly typed keys, to put it after all others."""


class Candidates:
    """The words from one position on. As keys are added, only the new positions are looked at."""

    def __init__(self, search: Search, start: int, limit: int) -> None:
        """`limit` is how many are wanted that reach the last key, and how many others; 0 is all."""
        self.search = search
        self.start = start
        self.limit = limit
        self.hypothesis = _best_hypothesis_at(search, start)
        self.reached = [search.roots(start, 0.0)]
        """For each position from `start` on, the spans that end there."""
        self.scored: list[list[tuple[float, int, Hypothesis]] | None] = [None]
        """For the same positions, the words that end there, the best first."""
        self.last = start
        """The last position that a span reaches."""
        self.settled: tuple[object, list[tuple[float, Word]]] | None = None
        """The last list and what it rests on, once the keys have gone too far on to add to it."""

    def truncate(self, position: int) -> None:
        """Forget what rests on the columns after a position."""
        if position < self.last + LONGEST_SYLLABLE:
            size = position - self.start + 1
            del self.reached[size:], self.scored[size:]
            self.last = min(self.last, position)
            while self.last > self.start and not self.reached[self.last - self.start]:
                self.last -= 1
            self.settled = None

    def rank(
        self, columns: list[Column], boundaries: list[int], best: Hypothesis
    ) -> list[tuple[float, Word]]:
        """Words with their regrets, the lowest first: how much worse than `best` they would be.

        `boundaries` are the positions after `start` where the best sentence's syllables end.
        """
        self._reach(columns)
        scorer = self.search.scorer
        baselines = [baseline(scorer, best, end) for end in range(self.start, self.last + 1)]
        horizon = self.last + LONGEST_SYLLABLE
        if len(columns) <= horizon:
            return self._ranked(columns, boundaries, baselines)
        near = [boundary for boundary in boundaries if boundary <= horizon]
        if self.settled is None or self.settled[0] != (near, baselines):
            self.settled = (near, baselines), self._ranked(columns, near, baselines)
        return self.settled[1]

    def _ranked(
        self, columns: list[Column], boundaries: list[int], baselines: list[float]
    ) -> list[tuple[float, Word]]:
        start = self.start
        ahead = _penalties_ahead(columns, start, min(len(columns), self.last + LONGEST_SYLLABLE))
        ranks = []
        hypotheses: list[Hypothesis] = []
        covered = 0
        for end in range(start + 1, self.last + 1):
            if covered < len(boundaries) and boundaries[covered] <= end:
                covered += 1
            # A word that cuts a syllable in two leaves keys behind that spell nothing good.
            regret = ahead[end - start] - ahead[0]
            if regret > _MOST_REGRET:
                continue
            cuts = _cuts_syllable(columns, end, boundaries, covered)
            shift = self.hypothesis.cost - baselines[end - start]
            if not covered or boundaries[covered - 1] != end:
                shift += max(0.0, regret)
            is_clean = ahead[0] <= 0 and end < len(columns)
            for cost, _, hypothesis in self._words_to(end, regret):
                span = hypothesis.span
                assert span is not None
                if _is_plausible(span, regret):
                    if span.depth > covered and span.penalty <= 0:
                        cost -= _OTHER_SPLIT
                    if cuts or (is_clean and span.penalty + regret > LOOSE):
                        cost += DEMOTION
                    ranks.append((cost + shift, len(hypotheses)))
                    hypotheses.append(hypothesis)

        ranks.sort()
        ranked = []
        seen = set()
        whole = partial = 0
        for rank, index in ranks:
            hypothesis = hypotheses[index]
            assert hypothesis.span is not None
            is_whole = hypothesis.span.end == len(columns)
            if self.limit and (whole if is_whole else partial) == self.limit:
                continue
            word = self.search.scorer.word_of(hypothesis)
            text = word.text
            if text not in seen and text not in self.search.scorer.hidden:
                seen.add(text)
                ranked.append((rank, word))
                whole += is_whole
                partial += not is_whole
        return ranked

    def _reach(self, columns: list[Column]) -> None:
        reader = self.search.reader
        learned = self.search.scorer.dynamic.phrases.lexicon
        width = 12.0 if self.limit else 40.0
        for end in range(self.start + len(self.reached), len(columns) + 1):
            if end - self.last > LONGEST_SYLLABLE:
                break
            spans: list[Span] = []
            reader.best = _UNBOUNDED
            for arc in columns[end - 1].syllables:
                origin = end - arc.length
                if origin >= self.start:
                    reader.grow(self.reached[origin - self.start], arc, end, width, spans)
            kept = reader.narrow(spans, 48 if self.limit else 4000, width)
            for span in spans:
                if span.lexicon is learned and span not in kept:
                    kept.append(span)
            self.reached.append(kept)
            self.scored.append(None)
            if spans:
                self.last = end

    def _words_to(self, end: int, regret: float) -> list[tuple[float, int, Hypothesis]]:
        scored = self.scored[end - self.start]
        if scored is not None:
            return scored
        reader = self.search.reader
        scorer = self.search.scorer
        spans = self.reached[end - self.start]
        if self.limit:
            cutoff = reader.word_cutoff(spans, 2 * self.limit, 10.0)
        else:
            cutoff = reader.word_cutoff(spans, _MOST_LOOSE, 25.0)
        scored = []
        for span in spans:
            if not self.limit and not _is_plausible(span, regret):
                continue
            offset = span.lexicon.first_entry(span.node)
            stop = span.lexicon.end_of_entries(span.node)
            lift = _OWN_LIFT if span.lexicon.has_pool else 0.0
            if span.lexicon is scorer.dynamic.phrases.lexicon:
                lift = _LEARNED_LIFT
            is_spelled = span.penalty <= LOOSE and not span.abbreviated
            is_whole = not self.limit and (is_spelled or span.lexicon.has_pool)
            while offset < stop and (is_whole or reader.estimate(span, offset) - lift < cutoff):
                cost = reader.reading_cost(span, offset)
                word = trie_cells.entry_word(span.lexicon.cells[offset])
                if cost < _UNBOUNDED and reader.spell(span, word):
                    scorer.phrase_cost = reader.estimate(span, offset) - span.estimate
                    longer = scorer.extend(self.hypothesis, span, word, cost, _UNBOUNDED)
                    assert longer is not None
                    cost = _listed_cost(scorer, longer, self.hypothesis, lift) + span.penalty
                    scored.append((cost, len(scored), longer))
                offset += 2
        scored.sort()
        if self.limit:
            del scored[self.limit + 2 :]
        self.scored[end - self.start] = scored
        return scored


def _is_plausible(span: Span, regret: float) -> bool:
    """For "de", every character with the initial d would be one too many."""
    return span.penalty + regret <= min(_MOST_REGRET, LOOSE * span.depth)


def _cuts_syllable(columns: list[Column], end: int, boundaries: list[int], covered: int) -> bool:
    """Whether a word that ends here makes two syllables of one, as li does of liao.

    In fangan, fan does not: what it leaves of fang starts the next syllable.
    """
    if covered == len(boundaries) or (covered and boundaries[covered - 1] == end):
        return False
    boundary = boundaries[covered]
    is_clean = False
    for arc in columns[boundary - 1].syllables:
        is_clean = is_clean or (arc.length > boundary - end and arc.penalty <= 0)
    if not is_clean:
        return False
    for position in range(boundary + 1, min(len(columns), end + LONGEST_SYLLABLE) + 1):
        for arc in columns[position - 1].syllables:
            if arc.length == position - end and arc.penalty <= 0:
                return False
    return True


def _listed_cost(scorer: Scorer, longer: Hypothesis, hypothesis: Hypothesis, lift: float) -> float:
    cost = longer.cost - hypothesis.cost
    if longer.markov_cost < 0:
        return cost - lift if lift == _LEARNED_LIFT or scorer.phrase_cost < _OWN_WORD else cost
    if scorer.stands_alone(longer):
        return cost + scorer.towards_prior(longer)
    # The word model sees 你好 as two words, and so knows nothing of it as one.
    return cost - max(0.0, longer.markov_cost - scorer.character_cost - 2)


def _best_hypothesis_at(search: Search, position: int) -> Hypothesis:
    node = search.nodes[position]
    while not node.beam:
        position -= 1
        node = search.nodes[position]
    return node.beam[0]


def _penalties_ahead(columns: list[Column], start: int, stop: int) -> list[float]:
    """For each position, the least that the arcs from there on are penalised."""
    ahead = [_UNBOUNDED] * (stop - start + 1)
    # Short of the last key, the syllables need not end just where we stop looking.
    for end in range(stop if stop == len(columns) else stop - 3, stop + 1):
        ahead[max(0, end - start)] = 0.0
    for end in range(stop, start, -1):
        syllables, literals = columns[end - 1]
        rest = ahead[end - start]
        for arc in syllables:
            origin = end - start - arc.length
            penalty = arc.penalty
            if origin >= 0 and rest + penalty < ahead[origin]:
                ahead[origin] = rest + penalty
        for literal in literals:
            origin = end - start - literal.length
            penalty = max(0.0, literal.penalty) + _LITERAL
            if origin >= 0 and rest + penalty < ahead[origin]:
                ahead[origin] = rest + penalty
    return ahead
