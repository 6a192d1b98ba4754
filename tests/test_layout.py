"""The order of the packages, as docs/architecture.md gives it."""

import re
from pathlib import Path

import pytest

SOURCE = Path(__file__).parents[1] / "ime"
ORDER = [
    *("errors", "paths", "i18n", "weights", "files", "phonetics", "settings", "model"),
    *(
        "reranker",
        "dictionary",
        "decoder",
        "lookup",
        "store",
        "learning",
        "exchange",
        "composition",
    ),
    *("candidates", "editor", "evaluation"),
    *("reference", "training", "plugins", "engine", "daemon", "frontends", "cli"),
]


def imports(file):
    """The parts of `ime` that a file imports, also inside a function."""
    text = file.read_text("utf-8")
    yield from re.findall(r"(?m)^\s*(?:from|c?import) ime\.(\w+)", text)
    for names in re.findall(r"(?m)^\s*from ime c?import (.*)", text):
        yield from names.split(", ")


def test_every_part_has_a_place():
    parts = {path.stem for path in SOURCE.glob("[a-z]*.py")}
    parts |= {path.parent.name for path in SOURCE.glob("*/__init__.py")}
    assert parts == set(ORDER)


@pytest.mark.parametrize("part", ORDER)
def test_a_part_imports_only_those_before_it(part):
    files = [*SOURCE.glob(f"{part}.py"), *SOURCE.glob(f"{part}/**/*.py")]
    files += SOURCE.glob(f"{part}/**/*.pxd")
    allowed = ORDER[: ORDER.index(part) + 1]
    assert [(f.name, name) for f in files for name in imports(f) if name not in allowed] == []
