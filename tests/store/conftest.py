import pytest

from ime.cli import main


@pytest.fixture
def run(capsys):
    """Runs `ime` with these words, and returns its output or, if it must fail, its message."""

    def run(*words, status=0):
        capsys.readouterr()
        result = main([str(word) for word in words])
        output, errors = capsys.readouterr()
        assert result == status, errors
        run.errors = errors
        return errors if status else output

    return run


@pytest.fixture
def readable(home):
    """Whether any file holds the text, as SQLite or a snapshot would write it."""

    def readable(text):
        files = [path.read_bytes() for path in home.rglob("*") if path.is_file()]
        return any(text.encode(codec) in data for data in files for codec in ("utf-8", "utf-32-le"))

    return readable


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """How soon a change arrives is for the benchmark; a busy machine must not fail a test."""
    for name in ("_WAIT_TO_OPEN", "_WAIT_AT_A_KEY"):
        monkeypatch.setattr(f"ime.learning.knowledge.{name}", 30)
