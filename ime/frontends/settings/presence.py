"""Whether the page is still open anywhere."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Presence:
    """Counts the connections that open pages hold, and the calls that are under way."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._held = 0

    @contextmanager
    def held(self) -> Iterator[None]:
        self._count(1)
        try:
            yield
        finally:
            self._count(-1)

    def _count(self, step: int) -> None:
        with self._changed:
            self._held += step
            self._changed.notify_all()

    def wait_for_arrival(self, seconds: float) -> bool:
        with self._changed:
            return self._changed.wait_for(lambda: self._held > 0, seconds)

    def wait_for_departure(self, grace: float) -> None:
        """A page that is reloaded is back within `grace` seconds."""
        while self.wait_for_arrival(grace):
            with self._changed:
                self._changed.wait_for(lambda: not self._held)
