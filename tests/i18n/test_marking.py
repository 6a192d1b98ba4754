"""A message that is not marked would be missing from the catalogues without anyone knowing."""

import ast
import builtins
import re
from pathlib import Path

SOURCE = Path(__file__).parents[2] / "ime"
# For programmers, and for those who build the models.
ENGLISH_ERRORS = {*vars(builtins), "RpcError", "DBusError"}


def shown(node):
    """The expressions that this node hands to the user."""
    if isinstance(node, ast.Call):
        name = getattr(node.func, "id", getattr(node.func, "attr", ""))
        is_error = name.endswith("Error") and name not in ENGLISH_ERRORS
        if is_error or name in ("Finding", "Question", "warn", "_warn", "problem", "skip"):
            yield from node.args
        yield from (k.value for k in node.keywords if k.arg in ("help", "description", "message"))
    elif isinstance(node, ast.Assign):
        names = {getattr(target, "attr", "") for target in node.targets}
        if names & {"message", "notice", "epilog"}:
            yield node.value


def is_prose(node):
    if isinstance(node, ast.IfExp):
        return is_prose(node.body) or is_prose(node.orelse)
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    text = "".join(str(part.value) if isinstance(part, ast.Constant) else "x" for part in parts)
    return bool(re.search(r"[A-Za-z] [a-z]{2}|[a-z]{2} x", text))


def unmarked(source):
    return [e.lineno for node in ast.walk(ast.parse(source)) for e in shown(node) if is_prose(e)]


def test_the_search_finds_what_it_is_for():
    source = (
        'ImeError(f"{x} is bad")\nadd(help="do it")\ne.message = tr("it is")\nValueError("a bug")'
    )
    assert unmarked(source) == [1, 2]


def test_no_error_notice_or_help_is_left_unmarked():
    files = [
        path for path in SOURCE.rglob("*.py") if "training" not in path.relative_to(SOURCE).parts
    ]
    found = {str(path): lines for path in files if (lines := unmarked(path.read_text("utf-8")))}
    assert found == {}
