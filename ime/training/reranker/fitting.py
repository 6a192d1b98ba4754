"""Fine-tuning the reranker, and counting the errors that it removes."""

import random
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import torch
from tqdm import tqdm, trange

from ime.files.atomic import replacing
from ime.training.reranker.encoder import PRETRAINED, Reranker
from ime.training.reranker.examples import Example

BATCH = 12
_CHECKPOINT_STEPS = 100
_WARM_UP = 40
_HEAD_RATE = 20
"""The new layers learn so many times faster than the pretrained ones."""
_EASY_SHARE = 0.5
"""Of the examples that the decoder has right. They teach the least."""


class Recipe(NamedTuple):
    """Which encoder is trained, and how."""

    pretrained: str = PRETRAINED
    layers: int = 8
    rate: float = 6e-5
    steps: int = 10_000
    bfloat16: bool = False
    """Nearly three times as fast where the processor has it, and far slower elsewhere."""


class Tally(NamedTuple):
    """Wrong characters: in the decoder's choices, the reranker's, and the best there were."""

    before: int
    after: int
    fewest: int


def _batches(examples: Sequence[Example], steps: int) -> list[list[Example]]:
    """The same first batches whatever the number of steps, so that a run can be made longer."""
    useful = [each.disputed() for each in examples if len(set(each.errors)) > 1]
    if not useful:
        raise ValueError("there are no examples to train on; mine them first")
    dice = random.Random(0)
    batches: list[list[Example]] = []
    while len(batches) < steps:
        drawn = [e for e in useful if not e.costs or e.errors[0] or dice.random() < _EASY_SHARE]
        dice.shuffle(drawn)
        # Texts of like length need less padding.
        for start in range(0, len(drawn), 50 * BATCH):
            block = sorted(drawn[start : start + 50 * BATCH], key=lambda each: len(each.right))
            groups = [block[at : at + BATCH] for at in range(0, len(block), BATCH)]
            batches += dice.sample(groups, len(groups))
    return batches


class Trainer:
    """A reranker and its optimiser, as far on as their checkpoint if there is one."""

    def __init__(self, recipe: Recipe, checkpoint: Path) -> None:
        torch.set_num_threads(1)
        torch.manual_seed(0)
        self.recipe, self.checkpoint, self.step = recipe, checkpoint, 0
        self.reranker = Reranker(recipe.pretrained, recipe.layers)
        self.weights = {n: w for n, w in self.reranker.named_parameters() if w.requires_grad}
        groups = [
            {"params": [w for n, w in self.weights.items() if n.startswith("encoder") == lower]}
            for lower in (True, False)
        ]
        self.optimiser = torch.optim.AdamW(groups, fused=True)
        if checkpoint.exists():
            pretrained, layers, self.step, weights, optimiser = torch.load(checkpoint)
            if (pretrained, layers) != (recipe.pretrained, recipe.layers):
                raise ValueError(f"{checkpoint} is of another encoder; delete it to start again")
            self.reranker.load_state_dict(weights, strict=False)
            self.optimiser.load_state_dict(optimiser)

    def train(self, examples: Sequence[Example]) -> None:
        batches = _batches(examples, self.recipe.steps)
        progress, recent = (
            trange(self.step, self.recipe.steps, desc="reranker", mininterval=30),
            0.0,
        )
        for count, step in enumerate(progress, 1):
            recent += (self._learn(batches[step]) - recent) / min(count, 100)
            progress.set_postfix(loss=round(recent, 3), refresh=False)
            if self.step % _CHECKPOINT_STEPS == 0 or self.step == self.recipe.steps:
                state = [*self.recipe[:2], self.step, self.weights, self.optimiser.state_dict()]
                with replacing(self.checkpoint) as file:
                    torch.save(state, file)

    def _learn(self, batch: Sequence[Example]) -> float:
        torch.manual_seed(self.step)
        self.reranker.train()
        with torch.autocast("cpu", enabled=self.recipe.bfloat16):
            loss = self.reranker.loss(batch)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self.weights.values(), 1.0)
        share = min((self.step + 1) / _WARM_UP, 1, 1.5 * (1 - self.step / self.recipe.steps))
        for group, factor in zip(self.optimiser.param_groups, (1, _HEAD_RATE), strict=True):
            group["lr"] = self.recipe.rate * factor * share
        self.optimiser.step()
        self.optimiser.zero_grad()
        self.step += 1
        return float(loss.detach())

    def tally(self, examples: Sequence[Example]) -> Tally:
        doubtful = sorted((e for e in examples if len(e.texts) > 1), key=lambda e: len(e.right))
        before = after = sum(example.errors[0] for example in examples)
        for start in tqdm(range(0, len(doubtful), BATCH), "measuring", mininterval=30):
            batch = doubtful[start : start + BATCH]
            with torch.autocast("cpu", enabled=self.recipe.bfloat16):
                chosen = self.reranker.choose([example.disputed() for example in batch])
            after += sum(e.errors[n] - e.errors[0] for e, n in zip(batch, chosen, strict=True))
        return Tally(before, after, sum(min(example.errors) for example in examples))
