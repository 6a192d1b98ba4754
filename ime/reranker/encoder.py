"""The shipped encoder, run by ONNX Runtime.

Each layer is a file of its own. So they load one by one, and a key waits for one at most.
"""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xxhash

from ime.errors import ModelError
from ime.i18n import tr
from ime.model.container import read_sections
from ime.reranker.graph import graph_of
from ime.reranker.tokens import Tokenizer

# Or else the runtime reports each use to its maker. It reads this once, as it is imported.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
import onnxruntime

TABLES = "tables.yinzi"
_SHORTEST = 3
"""For a shorter text with nothing before it, frequencies did better on the text set aside."""
_CHECKSUM = 8
_EPSILON = 1e-5
_ONLY_FATAL = 4


def layer_path(folder: Path, number: int) -> Path:
    return folder / f"layer-{number}.onnx"


def _open_layer(path: Path, checksum: memoryview) -> Any:
    if not path.exists():
        raise ModelError(tr("the model {path} is missing", path=path))
    if xxhash.xxh3_64_digest(path.read_bytes()) != checksum:
        raise ModelError(tr("the model {path} is damaged: its checksum does not match", path=path))
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    # Each layer would keep memory of its own for the longest text so far.
    options.enable_cpu_mem_arena = options.enable_mem_pattern = False
    options.log_severity_level = _ONLY_FATAL
    return onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])


class Encoder:
    """Says how much each of some texts should cost beyond what the decoder charges."""

    def __init__(self, folder: Path) -> None:
        onnxruntime.disable_telemetry_events()  # for a host that imported it before us
        sections = read_sections(folder / TABLES)

        def numbers(name: str, *shape: int) -> Any:
            return np.frombuffer(sections[name], "<f4").reshape(shape)

        pieces = json.loads(bytes(sections["pieces"]))
        self._tokenizer = Tokenizer(pieces, sections["costs"].cast("f"))
        self._embeddings = np.frombuffer(sections["embeddings"], np.int8).reshape(len(pieces), -1)
        self._scales = numbers("scales", -1, 1)
        self._positions = numbers("positions", -1, self._embeddings.shape[1])
        self._norm = numbers("norm", 2, -1)
        self._judge, self._judge_bias = numbers("judge", 2, -1), numbers("judge.bias", 2, 1)
        self._decoder_weight = float(numbers("decoder weight"))
        checksums = sections["checksums"]
        self._layers = [
            _open_layer(layer_path(folder, number), checksums[at : at + _CHECKSUM])
            for number, at in enumerate(range(0, len(checksums), _CHECKSUM))
        ]

    def costs(self, texts: Sequence[str]) -> list[float]:
        """In nats. Only the differences between them mean anything."""
        if len(texts[0]) < _SHORTEST:
            return [0.0] * len(texts)
        graph = graph_of(texts, self._tokenizer)
        paths = np.zeros((len(texts), len(graph.tokens)), np.float32)
        for text, path in enumerate(graph.paths):
            paths[text, path] = 1
        unseen = np.where(paths[graph.owners], 0, -np.inf).astype(np.float32)
        pieces = [token.piece for token in graph.tokens]
        states = self._embeddings[pieces] * self._scales[pieces] + self._positions[graph.positions]
        states -= states.mean(1, keepdims=True)
        states = states / np.sqrt(states.var(1, keepdims=True) + _EPSILON) * self._norm[0]
        states += self._norm[1]
        for layer in self._layers:
            (states,) = layer.run(None, {"states": states, "unseen": unseen})
        # Sums rather than products of matrices, for which NumPy would wake a pool of threads.
        odds, own = (self._judge[:, None] * states).sum(2) + self._judge_bias
        totals = (paths * (np.logaddexp(0, odds) + own)).sum(1)
        return [float(total) / self._decoder_weight for total in totals]
