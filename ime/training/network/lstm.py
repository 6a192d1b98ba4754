"""Training the recurrent character model. Only this file needs PyTorch.

The model is trained to normalise itself (Devlin and others, "Fast and Robust Neural Network
Joint Models for Statistical Machine Translation"), so scoring a character is one dot product.
Most of its weights are a table of character pairs, which costs next to no time (Huang and others,
"Lookup-Table Recurrent Language Models for Long Tail Speech Recognition").
"""

import ctypes
import platform
from pathlib import Path
from typing import Any

import numpy as np
import torch
from tqdm import trange

from ime.files.atomic import ORDINARY, replacing
from ime.training.arrays import Floats
from ime.training.network.windows import BATCH, Recipe, Windows

_SAMPLED = 800
"""The softmax of a step runs over about so many symbols: the commonest, and some others."""
_LEAST_CHANCE = 0.02
_EXACT_EVERY, _EXACT_SHARE = 19, 0.1
"""One place in so many has the whole softmax. Else a symbol that is seldom drawn grows unseen."""
_SELF_NORMALISATION = 0.15
_RATE, _PAIR_RATE = 0.01, 0.12
_CHECKPOINT_STEPS = 500
_embed = torch.nn.functional.embedding


def _keep_freed_memory() -> None:
    """glibc would unmap every large tensor, and a third of the time would go to page faults."""
    if platform.libc_ver()[0] == "glibc":
        trim_threshold, mmap_max = -1, -4
        ctypes.CDLL(None).mallopt(trim_threshold, 2**31 - 1)
        ctypes.CDLL(None).mallopt(mmap_max, 0)


def _chances(frequencies: Any) -> Any:
    """Of each symbol to be in the softmax of a step."""
    chances = frequencies**0.7
    for _ in range(50):
        chances = (chances * _SAMPLED / chances.sum()).clamp(_LEAST_CHANCE, 1)
    return chances


class Trainer:
    """Holds the weights and their optimisers, and trains them step by step."""

    def __init__(self, windows: Windows, recipe: Recipe) -> None:
        _keep_freed_memory()
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        torch.manual_seed(0)
        self.windows, self.recipe, self.step = windows, recipe, 0
        frequencies = torch.tensor(windows.frequencies, dtype=torch.float32)
        size = len(frequencies)
        start = torch.nn.LSTM(recipe.embedding, recipe.hidden)
        self.weights = weights = {
            "embeddings": 0.3 * torch.randn(size, recipe.embedding),
            "regions": torch.zeros(2, recipe.embedding),
            "input": start.weight_ih_l0.detach().clone(),
            "recurrent": start.weight_hh_l0.detach().clone(),
            "gate_biases": torch.zeros(4 * recipe.hidden),
            "projection": torch.randn(recipe.output, recipe.hidden) / recipe.hidden**0.5,
            "outputs": 0.02 * torch.randn(size, recipe.output),
            "output_biases": frequencies.log(),
        }
        for each in weights.values():
            each.requires_grad_()
        matrices = ("input", "recurrent", "projection")
        self.optimisers = [
            _Muon([weights[name] for name in matrices], {"lr": _RATE}),
            torch.optim.AdamW(
                [each for name, each in weights.items() if name not in matrices],
                lr=_RATE,
                betas=(0.9, 0.998),
                eps=1e-6,
                weight_decay=0.01,
                fused=True,
            ),
        ]
        # Row 0 stands for every pair that has none, and stays zero.
        self.pairs = torch.zeros(len(windows.pairs) + 1, recipe.pair_width)
        self.pair_squares = torch.zeros(len(self.pairs))
        self.homophones = torch.from_numpy(windows.homophones)
        self.chances = _chances(frequencies)

    def run(self, checkpoint: Path) -> dict[str, Floats]:
        """Goes on from the checkpoint if there is one. Gates are in the order i, f, g, o."""
        if checkpoint.exists():
            self._load(checkpoint)
        steps, recent = self.recipe.steps, np.zeros(2)
        progress = trange(self.step, steps, desc="network", mininterval=30)
        for count, _ in enumerate(progress, 1):
            recent += (self._learn() - recent) / min(count, 100)
            progress.set_postfix(nats=recent.round(3), refresh=False)
            if self.step % _CHECKPOINT_STEPS == 0 or self.step == steps:
                self._save(checkpoint)
        weights = {name: each.detach().numpy() for name, each in self.weights.items()}
        return weights | {"pair_embeddings": self.pairs.numpy()}

    def _learn(self) -> Floats:
        """One step. Returns the cost of a character, and of one among its homophones."""
        torch.manual_seed(self.step)
        symbols, pairs, regions = map(torch.from_numpy, self.windows.batch(self.step))
        rows, places = pairs[:-1].unique(return_inverse=True)
        table = self.pairs[rows].requires_grad_()
        states = self.states(symbols[:-1], _embed(places, table), regions).flatten(0, 1)
        targets = symbols[1:].flatten()
        overall, among = self._sampled_costs(states, targets)
        exact, normaliser = self._exact_costs(states[::_EXACT_EVERY], targets[::_EXACT_EVERY])
        loss = overall + self.recipe.homophones * among
        (loss + _EXACT_SHARE * exact + _SELF_NORMALISATION * normaliser).backward()
        torch.nn.utils.clip_grad_norm_(self.weights.values(), 1.0)

        self.step += 1
        rate = min(1, self.step / 60, 1.4 * (1 - self.step / self.recipe.steps) + 0.01)
        for optimiser in self.optimisers:
            optimiser.param_groups[0]["lr"] = _RATE * rate
            optimiser.step()
            optimiser.zero_grad()
        # Adagrad, with one sum for each row, touches only the rows of this batch.
        gradient = table.grad * BATCH
        self.pair_squares[rows] = 0.99 * self.pair_squares[rows] + gradient.square().mean(1)
        scale = _PAIR_RATE * rate * (rows > 0) / (self.pair_squares[rows] + 1e-5).sqrt()
        self.pairs.index_add_(0, rows, -scale[:, None] * gradient)
        return np.array([exact.item(), among.item()])

    def states(self, symbols: Any, pairs: Any, regions: Any) -> Any:
        weights, recipe = self.weights, self.recipe
        inputs = _embed(symbols, weights["embeddings"]) + weights["regions"][regions]
        inputs = inputs + torch.nn.functional.pad(pairs, (0, recipe.embedding - recipe.pair_width))
        zeros = torch.zeros(1, symbols.shape[1], recipe.hidden)
        layer = [weights[name] for name in ("input", "recurrent", "gate_biases")]
        layer.append(torch.zeros_like(layer[-1]))
        hidden = torch.lstm(inputs, (zeros, zeros), layer, True, 1, 0.0, True, False, False)[0]
        return hidden @ weights["projection"].T

    def _sampled_costs(self, states: Any, targets: Any) -> tuple[Any, Any]:
        outputs, biases = self.weights["outputs"], self.weights["output_biases"]
        is_drawn = torch.rand(len(self.chances)) < self.chances
        symbols = is_drawn.nonzero()[:, 0]
        # The target is weighed by its chance like the rest, or rare symbols would be overrated.
        weighed = biases - self.chances.log()
        odds = torch.addmm(weighed[symbols], states, _embed(symbols, outputs).T).exp()
        wanted = (states * _embed(targets, outputs)).sum(1) + weighed[targets]
        own = wanted.exp()
        overall = torch.log(odds.sum(1) + own * ~is_drawn[targets]) - wanted
        rivals = self.homophones[symbols].T.float()[targets]
        among = torch.log((odds * rivals).sum(1) + own) - wanted
        return overall.mean(), among.mean()

    def _exact_costs(self, states: Any, targets: Any) -> tuple[Any, Any]:
        """The true cost of a character, and how far the outputs are from summing to one."""
        logits = torch.addmm(self.weights["output_biases"], states, self.weights["outputs"].T)
        normaliser = logits.logsumexp(1)
        wanted = logits.gather(1, targets[:, None])[:, 0]
        return (normaliser - wanted).mean(), normaliser.square().mean()

    def _save(self, path: Path) -> None:
        optimisers = [each.state_dict() for each in self.optimisers]
        state = [tuple(self.recipe), self.step, self.weights, self.pairs, self.pair_squares]
        with replacing(path, mode=ORDINARY) as file:
            torch.save([*state, optimisers], file)

    def _load(self, path: Path) -> None:
        recipe, self.step, weights, self.pairs, self.pair_squares, optimisers = torch.load(path)
        # The number of steps may change: the learning rate then follows the new plan.
        if Recipe(*recipe)._replace(steps=self.recipe.steps) != self.recipe:
            raise ValueError(f"{path} is of another network; delete it to start again")
        for name, each in self.weights.items():
            each.data.copy_(weights[name])
        for optimiser, state in zip(self.optimisers, optimisers, strict=True):
            optimiser.load_state_dict(state)


class _Muon(torch.optim.Optimizer):  # type: ignore[misc]
    """Jordan and others' Muon. PyTorch's own works in bfloat16, which many processors emulate."""

    def step(self) -> None:
        (group,) = self.param_groups
        for weight in group["params"]:
            momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight))
            update = weight.grad.lerp(momentum.lerp_(weight.grad, 0.1), 0.9)
            tall = len(update) > len(update.T)
            update = (update.T if tall else update) / (update.norm() + 1e-9)
            # The iteration needs only the small Gram matrix until its last product.
            gram, change = update @ update.T, torch.eye(len(update))
            for _ in range(4):
                factor = torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315)
                factor.diagonal().add_(3.4445)
                change, gram = factor @ change, factor @ gram @ factor
            update = change @ update
            scale = max(1, len(weight) / len(weight.T)) ** 0.5
            weight.data.mul_(1 - 0.02 * group["lr"])
            weight.data.add_(update.T if tall else update, alpha=-group["lr"] * scale)
