"""The page's calls that import a file, and that write the dictionary out."""

import secrets
from collections.abc import Iterable
from pathlib import Path

from ime.errors import ImeError
from ime.exchange import discovery, operations
from ime.exchange.backup import Backup
from ime.exchange.summary import Outcome, RefusedError
from ime.frontends.settings.words import open_dictionary
from ime.i18n import tr
from ime.settings import SCRIPTS

_MOST_BAD_ROWS = 100


class Importer:
    """Imports the file that was last dropped, or one found in the usual folders, and no other."""

    def __init__(self, private: Path) -> None:
        self._private = private
        self._dropped: Path | None = None

    def receive(self, pieces: Iterable[bytes]) -> str:
        """Keeps a dropped file until the next, and gives the name to import it by."""
        if self._dropped:
            self._dropped.unlink(missing_ok=True)
        self._dropped = self._private / secrets.token_hex(8)
        with self._dropped.open("xb") as copy:
            copy.writelines(pieces)
        return str(self._dropped)

    def import_file(
        self,
        file: str,
        name: str,
        preview: bool,
        encoding: str,
        script: str,
        revive: bool,
        any_reading: bool,
    ) -> dict[str, object]:
        if Path(file) != self._dropped and all(
            Path(file) != each.path for each in discovery.find_dictionaries()
        ):
            raise ImeError(tr("{name} is no longer there; choose it again", name=name))
        warnings: list[str] = []
        try:
            outcome = operations.import_file(
                open_dictionary(warnings),
                file,
                dry_run=preview,
                encoding=encoding or None,
                script=script if script in SCRIPTS else None,
                revive=revive,
                any_reading=any_reading,
                name=name,
            )
        except RefusedError as error:
            outcome = Outcome(str(error), bad_rows=error.bad_rows)
        return _told(outcome, warnings)


def found() -> dict[str, object]:
    files = [
        {"file": str(path), "name": path.name, "program": tr(program)}
        for path, program in discovery.find_dictionaries()
    ]
    return {"files": files, "advice": discovery.advice()}


def undo_import(preview: bool) -> dict[str, object]:
    warnings: list[str] = []
    return _told(operations.undo_import(open_dictionary(warnings), preview), warnings)


def export() -> dict[str, object]:
    warnings: list[str] = []
    return _file(operations.export(open_dictionary(warnings)), warnings)


def backup() -> dict[str, object]:
    warnings: list[str] = []
    return _file(open_dictionary(warnings).read(Backup.of).lines(), warnings)


def _file(lines: Iterable[str], warnings: list[str]) -> dict[str, object]:
    return {"text": "".join(f"{line}\n" for line in lines), "warnings": warnings}


def _told(outcome: Outcome, warnings: list[str]) -> dict[str, object]:
    notes = [*warnings, *outcome.notes]
    if count := outcome.stayed_deleted:
        notes.append(tr("Left out, as you deleted them: {count:,}", count=count))
    if count := outcome.misread:
        notes.append(tr("Given their usual readings instead: {count:,}", count=count))
    return outcome._replace(notes=notes, bad_rows=outcome.bad_rows[:_MOST_BAD_ROWS])._asdict()
