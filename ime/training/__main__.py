"""Build the shipped models."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from ime.model.container import write_sections
from ime.model.language import NETWORK_FILE
from ime.paths import MODELS
from ime.settings import SCRIPTS
from ime.training.language.build import markov_sections
from ime.training.network.build import pack_network, train_network
from ime.training.network.windows import Recipe
from ime.training.sources.corpus import read_corpus

_PARTS = ("network", *SCRIPTS)


def _write(path: Path, sections: dict[str, bytes]) -> None:
    write_sections(path, sections)
    path.chmod(0o644)


def _network(args: argparse.Namespace) -> None:
    weights = train_network(args.corpus, args.lists, args.work, Recipe(steps=args.steps))
    _write(args.output / NETWORK_FILE, pack_network(weights))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/build-models", description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder with the files of sources.tsv")
    parser.add_argument("lists", type=Path, help="the folder with the word lists")
    parser.add_argument("--only", choices=_PARTS, help="build only this file")
    parser.add_argument("--output", type=Path, default=MODELS, help="a folder; by default models/")
    parser.add_argument(
        "--work",
        type=Path,
        default=Path("build/training"),
        help="keeps the converted text and the network's checkpoint, from which a run goes on",
    )
    parser.add_argument("--steps", type=int, default=Recipe().steps, help="of the network")
    args = parser.parse_args()
    for folder in (args.output, args.work):
        folder.mkdir(parents=True, exist_ok=True)
    parts = [args.only] if args.only else _PARTS

    # Both processes need this text, so it is converted before they start.
    read_corpus(args.corpus, "simplified", args.work)
    # The network takes one core while the n-grams take another.
    with ProcessPoolExecutor(1) as pool:
        training = pool.submit(_network, args) if "network" in parts else None
        for script in filter(parts.__contains__, SCRIPTS):
            sections = markov_sections(args.corpus, args.lists, script, args.work)
            _write(args.output / f"{script}.yinzi", sections)
        if training:
            training.result()


if __name__ == "__main__":
    main()
