"""The Chinese pages keep in step with the English ones."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
LANGUAGES = ("zh-Hant", "zh-Hans")
# A page that exists in one of them must exist in the other.
PAGES = sorted({page.name for each in LANGUAGES for page in (ROOT / "docs" / each).glob("*.md")})
PAIRS = [("README.md", f"README.{language}.md") for language in LANGUAGES]
PAIRS += [(f"docs/{page}", f"docs/{language}/{page}") for page in PAGES for language in LANGUAGES]
BLOCK = r"(?s)```.*?```"
SPAN = r"``.+?``|`[^`]+`"
LINK = r"\]\(([^)#]*)(?:#([^)]*))?\)"


def outline(text):
    """Each heading's level, and how many table rows and list items are under it."""
    parts = re.split(r"(?m)^(#+) .*", re.sub(BLOCK, "", text))[1:]
    rows = [len(re.findall(r"(?m)^(?:\||- )", body)) for body in parts[1::2]]
    return list(zip(parts[::2], rows, strict=True))


def commands(text):
    lines = "\n".join(re.findall(BLOCK, text)).splitlines()
    return [re.sub(r"\s*#.*", "", line) for line in lines]


def code(text):
    text = re.sub("(?<=set language )zh-Han[st]", "en", text)  # each page names its own
    return {" ".join(span.split()) for span in re.findall(SPAN, re.sub(BLOCK, "", text))}


def figures(text):
    prose = re.sub(f"{BLOCK}|{SPAN}|{LINK}", " ", text)
    return set(re.findall(r"\d+(?:[.,]\d+)*%?", prose))


def linked(name):
    """A page counts as one in all its languages."""
    page = ROOT / name
    paths = [path for path, _ in re.findall(LINK, page.read_text("utf-8")) if path]
    targets = [path if "://" in path else str((page.parent / path).resolve()) for path in paths]
    return {re.sub("[./]zh-Han[st]", "", target) for target in [*targets, str(page.resolve())]}


@pytest.mark.parametrize(("english", "chinese"), PAIRS)
@pytest.mark.parametrize("part", [outline, commands, code, figures])
def test_the_same_as_in_english(english, chinese, part):
    assert part((ROOT / chinese).read_text("utf-8")) == part((ROOT / english).read_text("utf-8"))


@pytest.mark.parametrize(("english", "chinese"), PAIRS)
def test_links_lead_to_the_same_places(english, chinese):
    assert linked(chinese) == linked(english)
    page = ROOT / chinese
    for path, anchor in re.findall(LINK, page.read_text("utf-8")):
        if anchor and "://" not in path:
            headings = re.findall(
                r"(?m)^#+ (.*)", (page.parent / (path or page.name)).read_text("utf-8")
            )
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
