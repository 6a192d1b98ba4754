"""Writing the trained encoder in 8 bits, as `ime.reranker.encoder` reads it."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
import xxhash

from ime.files.atomic import replacing
from ime.model.container import write_sections
from ime.reranker.encoder import TABLES, layer_path
from ime.reranker.graph import graph_of
from ime.training.reranker.encoder import Encoder, Layer
from ime.training.reranker.examples import Example

_PRODUCTS = ("attend", "mix", "widen", "narrow")
_SAMPLES = 100
_SMOOTHING = 0.55
"""A few of XLM-R's states are far greater than the rest, and in 8 bits they would blur the rest.

So this share of each one's size moves into its weights: see Xiao and others, "SmoothQuant: Accurate
and Efficient Post-Training Quantization for Large Language Models".
"""
_PRODUCT = """{name}_in = Mul({source}, {name}_smoothing)
    {name} = com.microsoft.DynamicQuantizeMatMul({name}_in, {name}_weight, {name}_scales)"""
_LAYER = """
<ir_version: 9, opset_import: ["": 20, "com.microsoft": 1]>
layer (float[n, {width}] states, float[n, n] unseen) => (float[n, {width}] out) {{
    {attend}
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
    {mix}
    mix_sum = Sum(mix, mix_bias, states)
    mixed = LayerNormalization(mix_sum, mixed_weight, mixed_bias)
    {widen}
    wide = Add(widen, widen_bias)
    active = Gelu(wide)
    {narrow}
    narrow_sum = Sum(narrow, narrow_bias, mixed)
    out = LayerNormalization(narrow_sum, narrowed_weight, narrowed_bias)
}}
"""


def _array(tensor: Any) -> Any:
    return tensor.detach().float().numpy()


def _rounded(weights: Any) -> tuple[Any, Any]:
    """Whole numbers from -127 to 127, and the scale of each row of them.

    An x86 processor without VNNI adds the products of two neighbours in 16 bits. So their sum must
    keep to that range too, or it would overflow.
    """
    pairs = weights[:, ::2] + weights[:, 1::2]
    scales = np.maximum(abs(np.hstack([weights, pairs])).max(1), 1e-12) / 127
    return np.rint(weights / scales[:, None]).astype(np.int8), scales.astype("<f4")


def _greatest_inputs(encoder: Encoder, examples: Sequence[Example]) -> dict[Any, Any]:
    """For each linear layer, how great each of its inputs gets."""
    greatest: dict[Any, Any] = {}

    def note(linear: Any, inputs: Any) -> None:
        greatest[linear] = np.maximum(_array(inputs[0].abs().amax((0, 1))), 1e-3)

    linears = [getattr(layer, name) for layer in encoder.layers for name in _PRODUCTS]
    hooks = [linear.register_forward_pre_hook(note) for linear in linears]
    with torch.no_grad():
        encoder([graph_of(each.disputed().texts, encoder.tokenizer) for each in examples])
    for hook in hooks:
        hook.remove()
    return greatest


def _onnx_layer(layer: Layer, greatest: dict[Any, Any]) -> bytes:
    width = layer.mix.in_features
    constants = {name.replace(".", "_"): _array(each) for name, each in layer.named_parameters()}
    products = {}
    for name, source in zip(_PRODUCTS, ("states", "flat", "mixed", "active"), strict=True):
        weights, inputs = constants[f"{name}_weight"], greatest[getattr(layer, name)]
        moved = inputs**_SMOOTHING / abs(weights).max(0) ** (1 - _SMOOTHING)
        whole, constants[f"{name}_scales"] = _rounded(weights * moved)
        constants[f"{name}_weight"], constants[f"{name}_smoothing"] = whole.T, 1 / moved
        products[name] = _PRODUCT.format(name=name, source=source)
    constants["head_shape"] = np.array([-1, 3, layer.heads, width // layer.heads], np.int64)
    constants["flat_shape"] = np.array([-1, width], np.int64)
    constants["head_scale"] = np.array((width // layer.heads) ** -0.5, np.float32)
    model = onnx.parser.parse_model(_LAYER.format(width=width, **products))
    model.graph.initializer.extend(onnx.numpy_helper.from_array(a, n) for n, a in constants.items())
    content: bytes = model.SerializeToString()
    return content


def export(encoder: Encoder, examples: Sequence[Example], folder: Path) -> None:
    """Some of the examples show how great the encoder's states get."""
    doubtful = [each for each in examples if len(each.texts) > 1]
    greatest = _greatest_inputs(encoder, doubtful[:: 1 + len(doubtful) // _SAMPLES])
    folder.mkdir(parents=True, exist_ok=True)
    checksums = b""
    for number, layer in enumerate(encoder.layers):
        content = _onnx_layer(layer, greatest)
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
    sections["embeddings"] = embeddings.tobytes()
    write_sections(folder / TABLES, sections | {"checksums": checksums})
    for path in (folder / TABLES, *folder.glob("*.onnx")):
        path.chmod(0o644)
