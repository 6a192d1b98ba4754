"""Opening the encoder on a thread, and doing without it if that fails."""

import sys
import threading
from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path

from ime.errors import ImeError
from ime.i18n import reason, tr
from ime.paths import MODELS

Costs = Callable[[Sequence[str]], list[float]]
"""Says how much each of some texts should cost beyond what the decoder charges."""


def open_encoder(folder: Path) -> Costs:
    if sys.platform == "win32":  # A C runtime that is too old ends the process at the import.
        from ime.reranker.probe import refuse_if_import_crashes

        refuse_if_import_crashes("ime.reranker.encoder")
    from ime.reranker.encoder import Encoder  # it takes longer than all the rest of a start

    return Encoder(folder).costs


class Reranker:
    """Nothing is loaded until it is asked for."""

    def __init__(self, open_costs: Callable[[], Costs]) -> None:
        self.problem: str | None = None
        """Why it does not run, once that is known."""
        self._costs: Costs | None = None
        self._thread = threading.Thread(target=self._load, args=(open_costs,), name="reranker")
        self._starting = threading.Lock()

    def is_ready(self, wait: bool = True) -> bool:
        """Starts loading, unless that has been done."""
        with self._starting:
            if self._thread.ident is None:
                self._thread.start()
        if wait:
            self._thread.join()
        return self._costs is not None

    def costs(self, texts: Sequence[str]) -> list[float] | None:
        """None if it cannot run. One that has failed is not tried again."""
        if self.is_ready() and self._costs:
            try:
                return self._costs(texts)
            except Exception as error:  # the runtime's have no common base, and may quote the text
                self._costs = None
                self.problem = tr("the reranker met a {name}", name=type(error).__name__)
        return None

    def _load(self, open_costs: Callable[[], Costs]) -> None:
        try:
            self._costs = open_costs()
        except ImeError as error:
            self.problem = str(error)
        except Exception as error:  # no caller is left to take it
            self.problem = tr("the reranker cannot load: {cause}", cause=reason(error))


@cache
def shipped_reranker() -> Reranker:
    """One for the whole process, as it is large."""
    return Reranker(partial(open_encoder, MODELS / "reranker"))


def problem() -> str | None:
    """Why the shipped reranker does not run here. This loads and tries it."""
    reranker = shipped_reranker()
    reranker.costs(["我在说", "我再说"])
    return reranker.problem
