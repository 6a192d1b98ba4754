"""The pretrained encoder's weights, with its vocabulary cut down to what Chinese text needs."""

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

from huggingface_hub import hf_hub_download
from safetensors import safe_open

from ime.model.marks import HAN
from ime.reranker.tokens import Tokenizer

PRETRAINED = "FacebookAI/xlm-roberta-base"
_SPECIAL = ("<s>", "</s>", "<unk>")
"""In the order of `ime.reranker.tokens`."""
_CHINESE = re.compile(f"[{HAN}]+|[ -~▁·\u2010-\u2027\u3001-\u301f]")
_LATIN = re.compile("[!-~]{2,8}")
_LATIN_PIECES = 1000
"""The commonest, so that a number or a word among the Chinese takes few tokens."""
_FIRST_POSITION, _POSITIONS = 2, 128
"""RoBERTa keeps its first two positions for padding."""


class Pretrained(NamedTuple):
    """The weights have the names of a RoBERTa model in Hugging Face's format."""

    tokenizer: Tokenizer
    heads: int
    weights: dict[str, Any]


def read_pretrained(name: str) -> Pretrained:
    """From a folder, or else from the hub."""

    def path(file: str) -> Path:
        return Path(name, file) if Path(name).is_dir() else Path(hf_hub_download(name, file))

    vocabulary = json.loads(path("tokenizer.json").read_bytes())["model"]["vocab"]
    pieces = [piece for piece, _ in vocabulary]
    kept = [pieces.index(piece) for piece in _SPECIAL]
    latin = [n for n, piece in enumerate(pieces) if _LATIN.fullmatch(piece) and n > max(kept)]
    kept += [n for n, piece in enumerate(pieces) if _CHINESE.fullmatch(piece)]
    kept += latin[:_LATIN_PIECES]
    with safe_open(path("model.safetensors"), "pt") as file:
        weights = {key.removeprefix("roberta."): file.get_tensor(key) for key in file.keys()}  # noqa: SIM118
    words, positions, kinds = (
        weights.pop(f"embeddings.{each}_embeddings.weight")
        for each in ("word", "position", "token_type")
    )
    weights["pieces"] = words[kept]
    weights["positions"] = positions[_FIRST_POSITION:][:_POSITIONS] + kinds[0]
    return Pretrained(
        Tokenizer([pieces[n] for n in kept], [-vocabulary[n][1] for n in kept]),
        json.loads(path("config.json").read_bytes())["num_attention_heads"],
        weights,
    )
