"""Train a reranker, and measure it on text that is set aside.

`mine` writes the examples into the work folder, `train` goes on from the checkpoint there, `export`
writes it as it is shipped, and `measure` prints the share of errors that the result removes.
"""

import argparse
from pathlib import Path

from ime.model.language import shipped_model
from ime.paths import MODELS
from ime.reranker.loader import open_encoder
from ime.settings import SCHEMES, SCRIPTS, Settings
from ime.training.reranker.examples import load
from ime.training.reranker.export import export
from ime.training.reranker.fitting import Recipe, Trainer
from ime.training.reranker.measuring import tally
from ime.training.reranker.mining import MEASURING, TRAINING, mine


def _mine(args: argparse.Namespace) -> None:
    for scheme in SCHEMES:
        model = shipped_model(Settings().script_of(scheme))
        mine(args.corpus, args.lists, args.work, model, scheme, args.size)


def _trainer(args: argparse.Namespace) -> Trainer:
    recipe = Recipe(
        args.pretrained, args.layers, args.frozen, steps=args.steps, bfloat16=args.bfloat16
    )
    return Trainer(recipe, args.work / f"reranker-{args.layers}.checkpoint")


def _train(args: argparse.Namespace) -> None:
    _trainer(args).train(load(args.work.glob(f"examples/*.{TRAINING}")))


def _export(args: argparse.Namespace) -> None:
    trainer = _trainer(args)
    if not trainer.step:
        raise SystemExit(f"there is no {trainer.checkpoint}; train first")
    export(trainer.encoder, load(args.work.glob(f"examples/*.{TRAINING}")), args.folder)


def _measure(args: argparse.Namespace) -> None:
    costs = open_encoder(args.folder)
    for script in SCRIPTS:
        examples = load(args.work.glob(f"examples/{script}*.{MEASURING}"))
        before, after, fewest = tally(costs, examples[:: args.every])
        print(
            f"{script}: {before} wrong characters, {after} after reranking"
            f" ({1 - after / max(before, 1):.1%} fewer), {fewest} at best"
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/train-reranker", description=__doc__)
    jobs, usual = parser.add_subparsers(required=True), Recipe()
    for job in (_mine, _train, _export, _measure):
        options = jobs.add_parser(job.__name__.lstrip("_"))
        options.set_defaults(job=job)
        options.add_argument("--work", type=Path, default=Path("build/training"))
        if job is _mine:
            options.add_argument("corpus", type=Path)
            options.add_argument("lists", type=Path)
            options.add_argument("--size", type=int, default=300_000, help="characters a source")
        if job in (_export, _measure):
            options.add_argument("--folder", type=Path, default=MODELS / "reranker")
        if job is _measure:
            options.add_argument("--every", type=int, default=1, help="take one example in so many")
        if job in (_train, _export):
            options.add_argument("--pretrained", default=usual.pretrained, help="a name or folder")
            options.add_argument("--layers", type=int, default=usual.layers)
            options.add_argument("--frozen", type=int, default=usual.frozen)
            options.add_argument("--steps", type=int, default=usual.steps)
            options.add_argument("--bfloat16", action="store_true")
    args = parser.parse_args()
    args.job(args)


if __name__ == "__main__":
    main()
