"""The samples in docs/ show what the product prints today.

After a change to the models or the candidates, this rewrites them:

    UPDATE_SAMPLES=1 scripts/test tests/test_doc_samples.py
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import ime
from tests.frontends.wrapper.conftest import BASH, terminal  # noqa: F401
from tests.support import correct

DOCS = Path(__file__).parents[1] / "docs"
CONSOLE = re.compile(r"(?ms)^```console\n(.*?)^```")
PAGES = sorted(page.name for page in DOCS.glob("*.md") if CONSOLE.search(page.read_text("utf-8")))


def check(page, sample, fresh):
    if sample != fresh and os.environ.get("UPDATE_SAMPLES"):
        page.write_text(page.read_text("utf-8").replace(sample, fresh), "utf-8")
    elif sample != fresh:
        pytest.fail(
            f"A sample in docs/{page.name} is stale. Run this test with UPDATE_SAMPLES=1 to put"
            f" this there, and check the words around it:\n\n{fresh}",
            pytrace=False,
        )


def output_of(command):
    script = f'ime() {{ {shlex.quote(sys.executable)} -m ime "$@"; }}\n{command}'
    return subprocess.check_output(["sh", "-c", script], encoding="utf-8", stdin=subprocess.DEVNULL)


@pytest.mark.parametrize("name", PAGES)
def test_commands_print_what_the_page_shows(name):
    page = DOCS / name
    if name == "explain.md":  # as the page says
        with ime.Engine() as engine:
            assert correct(engine.session("pinyin"), "gong shi", "攻势")
    for sample in CONSOLE.findall(page.read_text("utf-8")):
        commands = re.findall(r"(?m)^\$ (.*)", sample)
        check(page, sample, "".join(f"$ {each}\n{output_of(each)}" for each in commands))


def test_the_wrapper_looks_as_its_page_shows(terminal):  # noqa: F811
    page = DOCS / "wrapper.md"
    (sample,) = re.findall(r"(?ms)^```\n(\$ echo .*?)^```", page.read_text("utf-8"))
    terminal.start(f"HISTFILE= PS1='$ ' ime run --scheme pinyin -- {BASH}", ready="Ctrl+Space")
    terminal.expect_row("$")
    terminal.type("\0echo \0zhongwenshuru")
    terminal.expect_status("shu ru")
    rows = terminal.rows()
    check(page, sample, f"{rows[0]}\n{rows[-1]}\n")
