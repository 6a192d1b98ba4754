"""`scripts/build-lookup-tables`."""

from ime.training.lookup import characters, english, symbols
from ime.training.lookup.command import run

BUILDERS = {"characters": characters.build, "english": english.build, "symbols": symbols.build}

if __name__ == "__main__":
    run(BUILDERS)
