import numpy as np

from ime.model.marks import MARKS

TEXT = "我你他的是"


def random_network(embedding=16, hidden=32, output=16):
    """Weights as training gives them, for the marks and the characters of TEXT."""
    dice = np.random.default_rng(0)
    size = MARKS + len(TEXT)
    pairs = np.arange(0, size * size, 2)
    shapes = {
        "embeddings": (size, embedding),
        "regions": (2, embedding),
        "pair_embeddings": (len(pairs) + 1, embedding // 2),
        "input": (4 * hidden, embedding),
        "recurrent": (4 * hidden, hidden),
        "gate_biases": (4 * hidden,),
        "projection": (output, hidden),
        "outputs": (size, output),
        "output_biases": (size,),
    }
    weights = {name: dice.normal(0, 0.4, shape) for name, shape in shapes.items()}
    weights["output_biases"] -= 8
    return weights | {"characters": np.array([*range(MARKS), *map(ord, TEXT)]), "pairs": pairs}
