"""Several texts as one input to the encoder, so that what they share is read once."""

from collections.abc import Sequence
from typing import NamedTuple

from ime.reranker.tokens import Token, Tokenizer

ALTERNATIVES = 8
MARGIN = 6.0
"""In nats: an alternative that is further behind the best is not looked at."""
BEFORE, AFTER = 16, 8
"""So many characters are read before and after those in dispute."""


class Graph(NamedTuple):
    """The tokens of all the texts, each once.

    A token belongs to the first text that has it. It takes its position from that text, and attends
    only to that text's tokens. So the first text is read just as if it stood alone.
    """

    tokens: list[Token]
    positions: list[int]
    owners: list[int]
    paths: list[list[int]]
    """For each text, the indexes of its tokens."""


def graph_of(texts: Sequence[str], tokenizer: Tokenizer) -> Graph:
    graph = Graph([], [], [], [])
    indexes: dict[Token, int] = {}
    for owner, text in enumerate(texts):
        tokens = tokenizer.split(text)
        for position, token in enumerate(tokens):
            if token not in indexes:
                indexes[token] = len(indexes)
                graph.tokens.append(token)
                graph.positions.append(position)
                graph.owners.append(owner)
        graph.paths.append([indexes[token] for token in tokens])
    return graph


def disputed(texts: Sequence[str]) -> slice:
    """The part that is read. The texts are equally long, and not all the same."""
    places = [n for n, each in enumerate(zip(*texts, strict=True)) if len(set(each)) > 1]
    return slice(max(0, places[0] - BEFORE), places[-1] + 1 + AFTER)
