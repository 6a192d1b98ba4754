"""The exception dictionary: names whose spelling is a tradition, whatever they sound like."""

from collections.abc import Callable
from pathlib import Path

from ime.lookup.names import names
from ime.paths import LEXICON, config_folder, read_table
from ime.plugins.names.model import ANY
from ime.plugins.names.pairs import read_written_pairs
from ime.plugins.names.table import fold

SCRIPT_OF = {"zh": "simplified", "zh-Hant": "traditional"}
_SHIPPED = LEXICON / "names" / "exceptions"

Established = Callable[[str], list[str]]
"""A name -> its established forms, the most usual first."""


def exception_files(source: str, target: str) -> list[Path]:
    """The files that exist: the user's before ours, and the particular before the general."""
    # A name of unknown origin is most often met in English.
    stems = [target, f"en-{target}"] if source == ANY else [f"{source}-{target}", target]
    folders = config_folder() / "names", _SHIPPED
    paths = (f / f"{stem}.{kind}" for f in folders for stem in stems for kind in ("tsv", "csv"))
    return [path for path in paths if path.is_file()]


def key_of(name: str) -> str:
    return fold(name).replace("’", "'")


def established(source: str, target: str) -> Established | None:
    """A look-up in the table of established names. None unless the target is Chinese."""
    if target not in SCRIPT_OF:
        return None
    # The table has English readings: its Charles is 查尔斯, which is wrong for a French name.
    english = read_table(_SHIPPED / "en-zh.tsv") if source not in (ANY, "en") else []
    table, skipped = names(), {key_of(row[0]) for row in english}
    return lambda key: [] if key in skipped else table.forms(key, SCRIPT_OF[target])


class Exceptions:
    """Fixed spellings of names, from exception files and the table of established forms."""

    def __init__(self, established: Established | None = None) -> None:
        self.entries: dict[str, list[str]] = {}
        self._established = established

    def forms(self, key: str) -> list[str]:
        """Those of the files, and then the established ones."""
        return self.entries.get(key, []) + (self._established(key) if self._established else [])

    def read(self, path: str | Path) -> list[str]:
        """Adds a file's entries after those already here, and gives its bad rows."""
        pairs, problems = read_written_pairs(path)
        for name, transcription in pairs:
            self.entries.setdefault(key_of(name), []).append(transcription)
        return problems
