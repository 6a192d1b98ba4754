"""`scripts/build-name-table`."""

from ime.plugins.names.model import ANY
from ime.plugins.names.training.established.build import build
from ime.plugins.names.transcriber import model_for
from ime.training.lookup.command import run

_GUESSES = 3


def guess(word: str) -> list[str]:
    return [text for text, _ in model_for("zh").rank(word, ANY, "zh")[:_GUESSES]] if word else []


if __name__ == "__main__":
    run({"names": lambda sources: build(sources, guess)})
