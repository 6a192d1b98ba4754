"""argparse in the user's language, and with Chinese characters counted as two columns."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from ime.i18n import tr


@contextmanager
def translated_argparse() -> Iterator[None]:
    """argparse asks gettext's default domain, which knows neither our setting nor our words."""
    names = vars(argparse)
    own, names["_"] = names["_"], lambda message: message and tr(message)
    try:
        yield
    finally:
        names["_"] = own


class Formatter(argparse.HelpFormatter):
    """Lays out help by display width. Text with line breaks of its own keeps them."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        if text.isascii():
            return super()._split_lines(text, width)
        from ime.frontends.drawing import wrap

        return wrap(" ".join(text.split()), width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        lines = text.splitlines() if "\n" in text else self._split_lines(text, width - len(indent))
        return "\n".join(indent + line for line in lines)

    def _format_usage(
        self,
        usage: str | None,
        actions: Iterable[argparse.Action],
        groups: Iterable[argparse._MutuallyExclusiveGroup],
        prefix: str | None,
    ) -> str:
        prefix = tr("usage: ") if prefix is None else prefix
        if prefix.isascii():
            return super()._format_usage(usage, actions, groups, prefix)
        from ime.frontends.drawing import width

        stand_in = "_" * width(prefix)  # argparse indents by the prefix's length
        return super()._format_usage(usage, actions, groups, stand_in).replace(stand_in, prefix, 1)


class Parser(argparse.ArgumentParser):
    """A parser with our formatter. Subcommands inherit a parser's class, but not its options."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"formatter_class": Formatter, **options})
