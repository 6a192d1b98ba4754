"""Names as candidates: `Schmidt`, or with languages, `de:Schmidt`, `de>ru:Schmidt`."""

import re
from pathlib import Path

from ime.editor.configuration import load_settings
from ime.errors import ImeError
from ime.i18n import tr
from ime.plugins import Query, Suggestion
from ime.plugins.names.exceptions import Exceptions, established, exception_files
from ime.plugins.names.model import ANY
from ime.plugins.names.pairs import name_problem
from ime.plugins.names.table import clean
from ime.plugins.names.transcriber import (
    TARGETS,
    Transcriber,
    model_for,
    ranking,
    source_named,
    target_named,
)

_VARIANTS = 5  # for each target: few enough that the first page reaches the second
_LANGUAGES = re.compile(r"([A-Za-z]*)(?:>([A-Za-z_-]+))?:")


class NamesPlugin:
    """Suggests Russian and Chinese transcriptions of a name."""

    def __init__(self) -> None:
        targets = map(target_named, load_settings().name_targets)
        self._targets = [target for target in targets if target in TARGETS]
        self._transcribers: dict[tuple[str, str], tuple[object, Transcriber, str]] = {}
        # Load the models now: this runs on the plugin's thread, whereas a key waits for an answer.
        for target in {*self._targets, *(["zh-Hant"] if "zh" in self._targets else [])}:
            self._transcriber(ANY, target)

    def suggest(self, query: Query) -> list[Suggestion]:
        name, source, targets = query.text, ANY, self._targets
        if query.script == "traditional":
            targets = ["zh-Hant" if target == "zh" else target for target in targets]
        if prefix := _LANGUAGES.match(name):
            name, source = name[prefix.end() :], source_named(prefix[1])
            if prefix[2]:
                targets = [target for target in TARGETS if target == target_named(prefix[2])]
            if source not in model_for("ru").languages:  # the Russian model has every language
                return []
        if name_problem(clean(name)) or not any(map(str.isalpha, name)):
            return []
        lists = [self._suggest(name, source, target) for target in dict.fromkeys(targets)]
        return [each for listed in lists for each in listed]

    def _suggest(self, name: str, source: str, target: str) -> list[Suggestion]:
        if source not in model_for(target).languages:
            source = ANY
        transcriber, complaint = self._transcriber(source, target)
        variants, unread = transcriber.transcribe(name, _VARIANTS)
        note = complaint or (target if source == ANY else f"{source}>{target}")
        return [] if unread else [Suggestion(variant, note) for variant in variants]

    def _transcriber(self, source: str, target: str) -> tuple[Transcriber, str]:
        """Made anew when an exception file changes. The string names a file with a mistake."""
        paths = exception_files(source, target)
        stamp = [(path, _modified(path)) for path in paths]
        known = self._transcribers.get((source, target))
        if known is None or known[0] != stamp:
            exceptions, complaint = Exceptions(established(source, target)), ""
            for path in paths:
                try:
                    faulty = bool(exceptions.read(path))
                except ImeError:
                    faulty = True
                complaint = tr("check {name}", name=path.name) if faulty else complaint
            known = stamp, Transcriber(ranking(source, target), target, exceptions), complaint
            self._transcribers[source, target] = known
        return known[1:]


def _modified(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:  # an editor is replacing it
        return None
    return status.st_mtime_ns, status.st_size
