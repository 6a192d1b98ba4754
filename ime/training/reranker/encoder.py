"""The reranker as it is trained: the lower layers of a pretrained encoder, which judge tokens."""

from collections.abc import Sequence
from typing import Any

import torch

from ime.reranker.graph import Graph
from ime.training.reranker.pretrained import Pretrained

_nn, _functional = torch.nn, torch.nn.functional


def _linear(weights: dict[str, Any], *names: str) -> Any:
    """Several pretrained layers side by side."""
    weight, bias = (torch.cat([weights[f"{n}.{kind}"] for n in names]) for kind in _KINDS)
    layer = _nn.Linear(weight.shape[1], weight.shape[0], device="meta")
    layer.weight, layer.bias = _nn.Parameter(weight), _nn.Parameter(bias)
    return layer


def _norm(weights: dict[str, Any], name: str) -> Any:
    layer = _nn.LayerNorm(len(weights[f"{name}.LayerNorm.bias"]))
    layer.load_state_dict({kind: weights[f"{name}.LayerNorm.{kind}"] for kind in _KINDS})
    return layer


_KINDS = ("weight", "bias")


class Layer(_nn.Module):  # type: ignore[misc, name-defined]
    """One of BERT's. It has no dropout, which is slow and not needed for so few passes."""

    def __init__(self, weights: dict[str, Any], name: str, heads: int) -> None:
        super().__init__()
        self.heads = heads
        parts = (f"{name}.attention.self.{part}" for part in ("query", "key", "value"))
        self.attend = _linear(weights, *parts)
        self.mix = _linear(weights, f"{name}.attention.output.dense")
        self.mixed = _norm(weights, f"{name}.attention.output")
        self.widen = _linear(weights, f"{name}.intermediate.dense")
        self.narrow = _linear(weights, f"{name}.output.dense")
        self.narrowed = _norm(weights, f"{name}.output")

    def forward(self, states: Any, sees: Any) -> Any:
        parts = self.attend(states).unflatten(-1, (3, self.heads, -1)).permute(2, 0, 3, 1, 4)
        # For so few tokens, this is several times faster than PyTorch's own attention.
        with torch.autocast("cpu", enabled=False):
            queries, keys, values = parts.float()
            scores = queries @ keys.mT * queries.shape[-1] ** -0.5
            found = scores.masked_fill(~sees[:, None], -torch.inf).softmax(-1) @ values
        states = self.mixed(states + self.mix(found.transpose(1, 2).flatten(2)))
        return self.narrowed(states + self.narrow(_functional.gelu(self.widen(states))))


class Encoder(_nn.Module):  # type: ignore[misc, name-defined]
    """Gives each token the odds that it is wrong, and a cost to add to the decoder's.

    The cost starts from those odds, and has a part of its own. That part learns where the decoder
    already knows what the encoder knows, and so how far the encoder should be trusted.
    """

    def __init__(self, pretrained: Pretrained, layers: int, frozen: int) -> None:
        super().__init__()
        weights, self.tokenizer = pretrained.weights, pretrained.tokenizer
        self.pieces, self.positions = weights["pieces"], weights["positions"]
        self.embedded = _norm(weights, "embeddings").requires_grad_(False)
        self.layers = _nn.ModuleList(
            Layer(weights, f"encoder.layer.{n}", pretrained.heads) for n in range(layers)
        )
        self.layers[:frozen].requires_grad_(False)
        # At first every token looks alike, and the decoder's order stands.
        self.judge = _nn.Linear(self.pieces.shape[1], 2)
        _nn.init.zeros_(self.judge.weight)
        self.judge.bias.data = torch.tensor([-2.0, 0.0])
        self.decoder_weight = _nn.Parameter(torch.tensor(1.0))

    def forward(self, graphs: Sequence[Graph]) -> tuple[Any, Any, Any]:
        """The odds and the costs, by graph and token, and which tokens each text has."""
        width, most = max(len(g.tokens) for g in graphs), max(len(g.paths) for g in graphs)

        def padded(rows: Any) -> Any:
            return torch.tensor([[*row, *[0] * (width - len(row))] for row in rows])

        paths = torch.zeros(len(graphs), most, width)
        for number, graph in enumerate(graphs):
            for text, path in enumerate(graph.paths):
                paths[number, text, path] = 1
        sees = paths.take_along_dim(padded(g.owners for g in graphs)[..., None], 1).bool()
        pieces = self.pieces[padded([token.piece for token in g.tokens] for g in graphs)]
        states = self.embedded(pieces + self.positions[padded(g.positions for g in graphs)])
        for layer in self.layers:
            states = layer(states, sees)
        with torch.autocast("cpu", enabled=False):
            odds, own = self.judge(states.float()).unbind(-1)
        return odds, _functional.softplus(odds) + own, paths
