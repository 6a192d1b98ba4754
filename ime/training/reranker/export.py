"""Writing the trained encoder in 8 bits, as `ime.reranker.encoder` reads it."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import xxhash

from ime.files.atomic import replacing
from ime.model.container import write_sections
from ime.reranker.encoder import TABLES, layer_path
from ime.training.reranker.encoder import Encoder, Layer

_BLOCK = 128
"""So many weights in a row share a scale, and so do the inputs that they are multiplied by.

A few of XLM-R's states are far greater than the rest, and one scale for all would blur the rest.
"""
_LAYER = """
<ir_version: 9, opset_import: ["": 20, "com.microsoft": 1]>
layer (float[n, {width}] states, float[n, n] unseen) => (float[n, {width}] out) {{
    attend = {attend}(states, attend_weight, attend_scales)
    joined = Add(attend, attend_bias)
    parted = Reshape(joined, head_shape)
    by_head = Transpose<perm = [1, 2, 0, 3]>(parted)
    queries, keys, values = Split<num_outputs = 3>(by_head)
    turned = Transpose<perm = [0, 1, 3, 2]>(keys)
    products = MatMul(queries, turned)
    scaled = Mul(products, head_scale)
    scores = Add(scaled, unseen)
    shares = Softmax(scores)
    found = MatMul(shares, values)
    by_token = Transpose<perm = [0, 2, 1, 3]>(found)
    flat = Reshape(by_token, flat_shape)
    mix = {mix}(flat, mix_weight, mix_scales)
    mix_sum = Sum(mix, mix_bias, states)
    mixed = LayerNormalization(mix_sum, mixed_weight, mixed_bias)
    widen = {widen}(mixed, widen_weight, widen_scales)
    wide = Add(widen, widen_bias)
    active = Gelu(wide)
    narrow = {narrow}(active, narrow_weight, narrow_scales)
    narrow_sum = Sum(narrow, narrow_bias, mixed)
    out = LayerNormalization(narrow_sum, narrowed_weight, narrowed_bias)
}}
"""


def _array(tensor: Any) -> Any:
    return tensor.detach().float().numpy()


def _rounded(weights: Any) -> tuple[Any, Any]:
    """Whole numbers from -127 to 127, and the scale of each row of them."""
    scales = np.maximum(abs(weights).max(-1), 1e-12) / 127
    return np.rint(weights / scales[..., None]), scales.astype("<f4")


def _onnx_layer(layer: Layer) -> bytes:
    width = layer.mix.in_features
    constants = {name.replace(".", "_"): _array(each) for name, each in layer.named_parameters()}
    products = {}
    for name in ("attend", "mix", "widen", "narrow"):
        outputs, inputs = constants[f"{name}_weight"].shape
        block = min(_BLOCK, inputs)
        whole, scales = _rounded(constants[f"{name}_weight"].reshape(outputs, -1, block))
        constants[f"{name}_weight"] = (whole + 128).astype(np.uint8)
        constants[f"{name}_scales"] = scales
        # Level 4 rounds the inputs to 8 bits too.
        options = f"K={inputs}, N={outputs}, bits=8, block_size={block}, accuracy_level=4"
        products[name] = f"com.microsoft.MatMulNBits<{options}>"
    constants["head_shape"] = np.array([-1, 3, layer.heads, width // layer.heads], np.int64)
    constants["flat_shape"] = np.array([-1, width], np.int64)
    constants["head_scale"] = np.array((width // layer.heads) ** -0.5, np.float32)
    model = onnx.parser.parse_model(_LAYER.format(width=width, **products))
    model.graph.initializer.extend(onnx.numpy_helper.from_array(a, n) for n, a in constants.items())
    content: bytes = model.SerializeToString()
    return content


def export(encoder: Encoder, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    checksums = b""
    for number, layer in enumerate(encoder.layers):
        content = _onnx_layer(layer)
        checksums += xxhash.xxh3_64_digest(content)
        with replacing(layer_path(folder, number)) as file:
            file.write(content)
    embeddings, scales = _rounded(_array(encoder.pieces))
    numbers = {
        "scales": scales,
        "costs": np.array(encoder.tokenizer.costs),
        "positions": _array(encoder.positions),
        "norm": np.stack([_array(encoder.embedded.weight), _array(encoder.embedded.bias)]),
        "judge": _array(encoder.judge.weight),
        "judge.bias": _array(encoder.judge.bias),
        "decoder weight": _array(encoder.decoder_weight),
    }
    sections = {name: each.astype("<f4").tobytes() for name, each in numbers.items()}
    sections["pieces"] = json.dumps(encoder.tokenizer.pieces, ensure_ascii=False).encode()
    sections["embeddings"] = embeddings.astype(np.int8).tobytes()
    write_sections(folder / TABLES, sections | {"checksums": checksums})
