"""Fine-tuning the reranker."""

import math
import random
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import torch
from tqdm import tqdm

from ime.files.atomic import replacing
from ime.reranker.graph import Graph, graph_of
from ime.training.reranker.encoder import Encoder
from ime.training.reranker.examples import Example
from ime.training.reranker.pretrained import PRETRAINED, read_pretrained

_CHECKPOINT_STEPS = 200
_WARM_UP = 60
_HEAD_RATE = 15
"""The new weights learn so many times faster than the pretrained ones."""
_TOKEN_LOSS = 0.5
_BATCHES_SORTED = 20
_functional = torch.nn.functional


class Recipe(NamedTuple):
    """Which encoder is trained, and how."""

    pretrained: str = PRETRAINED
    layers: int = 10
    frozen: int = 3
    """The lowest layers stay as they are, which saves two thirds of their time."""
    rate: float = 8e-5
    batch: int = 48
    steps: int = 2_900
    bfloat16: bool = False
    """Nearly three times as fast where the processor has it, and far slower elsewhere."""


Batch = list[tuple[Example, Graph]]


def _share_kept(example: Example) -> float:
    """Of such examples that the decoder has right. The surer it is, the less they teach."""
    return min(0.6, max(0.06, math.exp((example.costs[0] - example.costs[1]) / 1.5)))


def _is_kept(example: Example, dice: random.Random) -> bool:
    if not example.costs or example.errors[0] > min(example.errors):
        return True
    return dice.random() < _share_kept(example)


class Trainer:
    """An encoder and its optimiser, as far on as their checkpoint if there is one."""

    def __init__(self, recipe: Recipe, checkpoint: Path) -> None:
        torch.set_num_threads(1)
        self.recipe, self.checkpoint, self.step = recipe, checkpoint, 0
        self.encoder = Encoder(read_pretrained(recipe.pretrained), recipe.layers, recipe.frozen)
        self.weights = {n: w for n, w in self.encoder.named_parameters() if w.requires_grad}
        groups = [
            {"params": [w for n, w in self.weights.items() if n.startswith("layers") == lower]}
            for lower in (True, False)
        ]
        self.optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.99), fused=True)
        if checkpoint.exists():
            shape, self.step, weights, optimiser = torch.load(checkpoint)
            if shape != recipe[:3]:
                raise ValueError(f"{checkpoint} is of another encoder; delete it to start again")
            self.encoder.load_state_dict(weights, strict=False)
            self.optimiser.load_state_dict(optimiser)

    def train(self, examples: Sequence[Example]) -> None:
        batches = islice(self._batches(examples), self.step, self.recipe.steps)
        progress = tqdm(batches, "reranker", self.recipe.steps, initial=self.step, mininterval=30)
        recent = 0.0
        for count, batch in enumerate(progress, 1):
            recent += (self._learn(batch) - recent) / min(count, 100)
            progress.set_postfix(loss=round(recent, 3), refresh=False)
            if self.step % _CHECKPOINT_STEPS == 0 or self.step == self.recipe.steps:
                state = [self.recipe[:3], self.step, self.weights, self.optimiser.state_dict()]
                with replacing(self.checkpoint) as file:
                    torch.save(state, file)

    def _batches(self, examples: Sequence[Example]) -> Iterator[Batch]:
        """Without end, and the same in every run."""
        useful = [each for each in examples if len(set(each.errors)) > 1]
        if not useful:
            raise ValueError("there are no examples to train on; mine them first")
        dice, size = random.Random(0), self.recipe.batch
        while True:
            drawn = [each for each in useful if _is_kept(each, dice)]
            dice.shuffle(drawn)
            for start in range(0, len(drawn), _BATCHES_SORTED * size):
                block = self._laid_out(drawn[start : start + _BATCHES_SORTED * size])
                # Graphs of like size need less padding.
                block.sort(key=lambda each: len(each[1].tokens))
                batches = [block[at : at + size] for at in range(0, len(block), size)]
                yield from dice.sample(batches, len(batches))

    def _laid_out(self, examples: Sequence[Example]) -> Batch:
        cut = [example.disputed() for example in examples]
        return [(each, graph_of(each.texts, self.encoder.tokenizer)) for each in cut]

    def _learn(self, batch: Batch) -> float:
        loss = self.loss(batch)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self.weights.values(), 1.0)
        share = min((self.step + 1) / _WARM_UP, 1, 1.25 * (1 - self.step / self.recipe.steps))
        for group, factor in zip(self.optimiser.param_groups, (1, _HEAD_RATE), strict=True):
            group["lr"] = self.recipe.rate * factor * share
        self.optimiser.step()
        self.optimiser.zero_grad()
        self.step += 1
        return float(loss.detach())

    def loss(self, batch: Batch) -> Any:
        """Of judging each token, and of choosing the text with the fewest errors."""
        with torch.autocast("cpu", enabled=self.recipe.bfloat16):
            odds, costs, paths = self.encoder([graph for _, graph in batch])
        total = torch.tensor(0.0)
        for number, (example, graph) in enumerate(batch):
            wrong = [
                float(example.texts[owner][start:end] != example.right[start:end])
                for (start, end, _), owner in zip(graph.tokens, graph.owners, strict=True)
            ]
            total = total + _TOKEN_LOSS * _functional.binary_cross_entropy_with_logits(
                odds[number, : len(wrong)], torch.tensor(wrong), reduction="sum"
            )
            texts, errors = paths[number, : len(example.texts)], torch.tensor(example.errors)
            best = errors == errors.min()
            if example.costs:
                totals = texts @ costs[number]
                totals = totals + self.encoder.decoder_weight * torch.tensor(example.costs)
                # Without this, leaving examples out would teach it to distrust the decoder.
                totals[0] -= math.log(_share_kept(example))
            else:
                totals = texts @ _functional.softplus(odds[number])
            total = total - (-totals).log_softmax(0)[best].logsumexp(0)
        return total / len(batch)

    def costs(self, texts: Sequence[str]) -> list[float]:
        """What each text adds to the decoder's cost, as the shipped form should give it."""
        with torch.no_grad(), torch.autocast("cpu", enabled=self.recipe.bfloat16):
            _, costs, paths = self.encoder([graph_of(texts, self.encoder.tokenizer)])
        added: list[float] = (paths[0] @ costs[0] / self.encoder.decoder_weight).tolist()
        return added
