"""The plugin interface. docs/plugins.md describes it and has a complete example."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol

__all__ = ["ENTRY_POINT_GROUP", "Plugin", "Query", "Suggestion"]

ENTRY_POINT_GROUP = "yinzi.plugins"


class Query(NamedTuple):
    """What was typed after the trigger key. Fields may be added at the end."""

    text: str
    script: str
    """The session's script: "traditional" or "simplified"."""


class Suggestion(NamedTuple):
    """One candidate that a plugin offers."""

    text: str
    note: str = ""
    """A word or two shown beside the text, and never committed."""
    fallback: bool = False
    """Whether to list it after every plugin's other suggestions."""


class Plugin(Protocol):
    """What a plugin implements.

    An entry point names a class, or a function of no arguments, that makes one of these.
    """

    def suggest(self, query: Query) -> Iterable[Suggestion]:
        """Candidates, the best first; none if the query is not for this plugin."""
