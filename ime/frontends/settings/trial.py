"""The box for trying the settings."""

from collections.abc import Callable

from ime import i18n
from ime.daemon import Client, connect
from ime.editor.interface import InputSession
from ime.editor.view import View
from ime.errors import ImeError


class Trial:
    """A private session, in the daemon if there is one, so it types as every other window does."""

    def __init__(self) -> None:
        self._engine: Client | None = None
        self._session: InputSession | None = None
        self._language = i18n.users_language()

    def begin(self, scheme: str, script: str) -> dict[str, object]:
        """Starts afresh, without the modes that keys have switched."""
        self._end_session()
        # An engine keeps the language that it began in, and in this process imposes it on the page.
        if (language := i18n.users_language()) != self._language:
            self.close()
            i18n.use(language)
            self._language = language
        return self._view(lambda session: session.configure(scheme=scheme, script=script))

    def press(self, key: str) -> dict[str, object]:
        return self._view(lambda session: session.press(key))

    def refine(self) -> dict[str, object]:
        return self._view(lambda session: session.refine(wait=False))

    def select(self, index: int) -> dict[str, object]:
        return self._view(lambda session: session.select(index))

    def flush(self) -> dict[str, object]:
        return self._view(lambda session: session.flush())

    def close(self) -> None:
        self._end_session()
        if self._engine:
            self._engine.close()
            self._engine = None

    def _end_session(self) -> None:
        if self._session:
            self._session.close()
            self._session = None

    def _view(self, event: Callable[[InputSession], View]) -> dict[str, object]:
        self._engine = self._engine or connect()
        self._session = self._session or self._engine.session(learn=False)
        try:
            view = event(self._session)
        except ValueError as error:
            raise ImeError(str(error)) from None
        if not view.private:  # the key was the one that leaves private mode
            view = self._session.configure(learn=False)._replace(commit=view.commit)
        return view._asdict() | {"candidates": [each._asdict() for each in view.candidates]}
