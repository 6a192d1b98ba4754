"""The command line of the scripts that build tables."""

import argparse
from collections.abc import Callable, Mapping
from pathlib import Path

from ime.lookup.tables import FOLDER, FORMAT
from ime.model.container import write_sections
from ime.training.lookup.sources import Sources


def write_table(name: str, sections: dict[str, bytes], folder: Path) -> None:
    path = folder / f"{name}.table"
    write_sections(path, {name: FORMAT, **sections})
    path.chmod(0o644)
    print(f"{path}: {path.stat().st_size:,} bytes")


def run(builders: Mapping[str, Callable[[Sources], dict[str, bytes]]]) -> None:
    parser = argparse.ArgumentParser(description="Build the look-up tables.")
    parser.add_argument("lists", type=Path, help="the folder of the lists, as NAME.tsv.xz")
    parser.add_argument("corpus", type=Path, help="the folder with traditional/ and simplified/")
    parser.add_argument("--only", choices=builders, action="append", help="build just this one")
    parser.add_argument("--output", type=Path, default=FOLDER)
    args = parser.parse_args()
    sources = Sources(args.lists, args.corpus)
    try:
        for name in args.only or builders:
            write_table(name, builders[name](sources), args.output)
    except OSError as error:
        parser.exit(1, f"{error}\n")
