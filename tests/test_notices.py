"""NOTICE.md keeps in step with the texts that it names, and with the package's metadata."""

import re
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
NOTICE = (ROOT / "NOTICE.md").read_text("utf-8")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_the_texts_that_it_names_are_those_that_are_shipped():
    shipped = {path for pattern in PROJECT["license-files"] for path in ROOT.glob(pattern)}
    named = {ROOT / link for link in re.findall(r"\]\(([^:)]+)\)", NOTICE)}
    assert shipped == named | {ROOT / "NOTICE.md"}


def test_the_metadata_has_each_creative_commons_licence_of_the_model_cards():
    cards = "".join(path.read_text("utf-8") for path in ROOT.glob("models/**/README.md"))
    named = {name.replace(" ", "-") for name in re.findall(r"CC BY(?:-[A-Z-]+)? \d\.\d", cards)}
    assert named and named <= set(PROJECT["license"].split(" AND "))
