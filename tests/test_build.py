"""setup.py, on a project of three small modules, and the rules for .pxd files."""

import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
DECLARATION = re.compile(r"cp?def [\w ]+ (\w+)\([^()]*\) noexcept$", re.MULTILINE)
# Stands in for the C compiler and the linker, which would take seconds for each module.
COMPILER = """#!/bin/sh
while [ "$1" != -o ]; do shift; done
touch "$2"
"""


@pytest.fixture
def project(tmp_path):
    shutil.copy(ROOT / "setup.py", tmp_path)
    for folder in ("ime", "lexicon", "models"):
        (tmp_path / folder).mkdir()
    files = {
        "__init__.py": "",
        "base.py": "def twice(n):\n    return 2 * n\n",
        "base.pxd": "cdef int twice(int n) except? -1\n",
        "user.py": "from ime import base\n\nFOUR = base.twice(2)\n",
        "user.pxd": "cimport ime.base as base\n",
        "apart.py": "def last(items):\n    return items[len(items) - 1]\n",
        "apart.pxd": "cpdef last(list items)\n",
    }
    for name, text in files.items():
        (tmp_path / "ime" / name).write_text(text)
    (tmp_path / "cc").write_text(COMPILER)
    (tmp_path / "cc").chmod(0o755)
    return tmp_path


def build(project, compiler="./cc"):
    return subprocess.run(
        [sys.executable, "setup.py", "build_ext", "--inplace"],
        cwd=project,
        env={**os.environ, "CC": compiler, "LDSHARED": compiler},
        capture_output=True,
        text=True,
    )


def rebuilt(project):
    result = build(project)
    assert result.returncode == 0, result.stderr
    return sorted(re.findall(r"building 'ime\.([a-z]\w+)'", result.stdout))


def test_only_what_an_edit_affects_is_rebuilt(project):
    assert rebuilt(project) == ["apart", "base", "user"]
    assert rebuilt(project) == []
    (project / "ime/base.py").touch()
    assert rebuilt(project) == ["base"]
    (project / "ime/base.pxd").touch()
    assert rebuilt(project) == ["base", "user"]
    (project / "ime/inline_ime.pxd").touch()
    assert rebuilt(project) == ["apart", "base", "user"]


def test_progress_is_shown_for_what_is_built(project):
    assert len(re.findall(r"\[ \d/4\] Compiled ime", build(project).stderr)) == 4
    assert "Compiled" not in build(project).stderr


def test_a_failing_compiler_leaves_no_stale_module_to_hide_the_source(project):
    rebuilt(project)
    assert len(list(project.glob("ime/[a-z]*.so"))) == 3
    (project / "ime/base.py").touch()
    result = build(project, "./no-compiler")
    assert result.returncode == 0
    assert "will run uncompiled" in result.stderr
    assert list(project.glob("ime/*.so")) == []


@pytest.mark.parametrize("index", ["-1", "-len(items)", ":-1", "-2:"])
def test_a_negative_index_stops_the_build(project, index):
    (project / "ime/apart.py").write_text(f"def last(items):\n    return items[{index}]\n")
    result = build(project)
    assert result.returncode != 0
    assert "apart.py:2: a negative index" in result.stderr


def test_only_leaf_accessors_are_noexcept():
    """An exception in a `noexcept` function is printed and dropped, and typing goes on wrongly."""
    declared = {pxd: DECLARATION.findall(pxd.read_text()) for pxd in ROOT.glob("ime/**/*.pxd")}
    safe = {"min", "max", "int"}.union(*declared.values())
    for inline in ROOT.glob("ime/**/inline_*.pxd"):
        safe.update(re.findall(r"(\w+)\(.*\) noexcept:", inline.read_text()))

    def may_raise(node):
        if isinstance(node, ast.Call):
            return ast.unparse(node.func).split(".")[-1] not in safe
        return isinstance(node, ast.Assert | ast.Raise | ast.For | ast.While | ast.comprehension)

    leaves = [
        function
        for pxd, names in declared.items()
        if names
        for function in ast.walk(ast.parse(pxd.with_suffix(".py").read_bytes()))
        if isinstance(function, ast.FunctionDef) and function.name in names
    ]
    assert leaves
    assert [leaf.name for leaf in leaves if any(map(may_raise, ast.walk(leaf)))] == []
