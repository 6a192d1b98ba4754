"""The reranker: the lower layers of a pretrained encoder, which judge each token of a text."""

from collections.abc import Sequence
from typing import Any

import torch
from transformers import AutoModel, AutoTokenizer

from ime.training.reranker.examples import Example

PRETRAINED = "FacebookAI/xlm-roberta-base"
_functional = torch.nn.functional


class Reranker(torch.nn.Module):  # type: ignore[misc]
    """Adds to the decoder's cost of each text how wrong its tokens look, times its own trust."""

    def __init__(self, pretrained: str, layers: int) -> None:
        super().__init__()
        self.tokenizer = AutoTokenizer.from_pretrained(pretrained)
        self.encoder = AutoModel.from_pretrained(
            pretrained, num_hidden_layers=layers, add_pooling_layer=False
        )
        self.encoder.embeddings.requires_grad_(False)
        self.wrong = torch.nn.Linear(self.encoder.config.hidden_size, 1)
        self.trust = torch.nn.Linear(self.encoder.config.hidden_size, 1)
        # At first every token looks alike, and the decoder's order stands.
        for head, bias in ((self.wrong, -3.0), (self.trust, 0.0)):
            torch.nn.init.zeros_(head.weight)
            torch.nn.init.constant_(head.bias, bias)

    def forward(self, examples: Sequence[Example]) -> tuple[list[Any], Any]:
        """The new costs of each example's texts, and the loss in judging their tokens."""
        texts = [text for example in examples for text in example.texts]
        rights = [example.right for example in examples for _ in example.texts]
        batch = self.tokenizer(texts, padding=True, return_offsets_mapping=True)
        is_wrong = torch.tensor(
            [
                [float(text[start:end] != right[start:end]) for start, end in offsets]
                for text, right, offsets in zip(texts, rights, batch["offset_mapping"], strict=True)
            ]
        )
        mask = torch.tensor(batch["attention_mask"])
        states = self.encoder(torch.tensor(batch["input_ids"]), mask).last_hidden_state
        odds = self.wrong(states)[..., 0].float()
        losses = _functional.binary_cross_entropy_with_logits(odds, is_wrong, reduction="none")
        sizes = [len(example.texts) for example in examples]
        doubts = (_functional.softplus(odds) * mask).sum(1).split(sizes)
        trusts = self.trust(states[:, 0])[:, 0].float().split(sizes)
        costs = [
            _functional.softplus(trust.mean()) * doubt + torch.tensor(example.costs or 0.0)
            for example, doubt, trust in zip(examples, doubts, trusts, strict=True)
        ]
        return costs, (losses * mask).sum() / len(texts)

    def loss(self, examples: Sequence[Example]) -> Any:
        """Of the tokens, and of choosing the text with the fewest errors."""
        costs, loss = self(examples)
        for example, each in zip(examples, costs, strict=True):
            errors = torch.tensor(example.errors)
            chances = (-each).log_softmax(0)
            loss = loss - chances[errors == errors.min()].logsumexp(0) / len(examples)
        return loss

    def choose(self, examples: Sequence[Example]) -> list[int]:
        """The index of each example's best text."""
        self.eval()
        with torch.no_grad():
            return [int(costs.argmin()) for costs in self(examples)[0]]
