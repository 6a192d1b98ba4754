"""An engine whose sessions live in the daemon, and outlive it."""

from contextlib import suppress
from types import TracebackType
from typing import Protocol, Self

from ime.daemon import control, protocol
from ime.daemon.connection import Connection, Unanswered
from ime.daemon.endpoint import Endpoint, is_supported
from ime.daemon.protocol import Object, RpcError, view_from_json
from ime.editor.configuration import load_settings
from ime.editor.interface import InputSession
from ime.editor.view import View
from ime.errors import ImeError, ModelError


class _Link(Protocol):
    """What a client calls: a connection to the daemon, or its stand-in in this process."""

    def call(self, method: str, params: Object) -> Object: ...

    def close(self) -> None: ...


def connect() -> "Client":
    """Like `ime.Engine()`, through the daemon. Where that cannot be, it runs in this process."""
    return Client()


class Client:
    """Use it and its sessions from one thread at a time."""

    def __init__(self) -> None:
        self._endpoint = Endpoint() if is_supported() else None
        self._link: _Link | None = self._new_link(replace=True)

    @property
    def in_process(self) -> bool:
        return not isinstance(self._link, Connection)

    def session(
        self, scheme: str | None = None, script: str | None = None, learn: bool = True
    ) -> InputSession:
        """What is not given comes from the settings. With `learn=False` nothing is stored."""
        return _Session(self, {"scheme": scheme, "script": script, "learn": bool(learn)})

    def close(self) -> None:
        if self._link:
            self._link.close()
            self._link = None

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self.close()

    def _new_link(self, *, replace: bool) -> _Link:
        if self._endpoint and load_settings().daemon:
            with suppress(ImeError, OSError):
                return control.reach(self._endpoint, replace=replace)
        from ime.daemon.service import InProcess

        return InProcess()

    def _reconnect(self, *, give_up: bool) -> None:
        self.close()
        if give_up:
            self._endpoint = None
        self._link = self._new_link(replace=False)


class _Session:
    """Each answer holds the session's state, from which another daemon can go on."""

    def __init__(self, client: Client, options: Object) -> None:
        self._client = client
        self._options = options
        self._link: _Link | None = None
        self._number = 0
        self._state: str | None = None
        self._context = ""
        self._call(None, {})

    def press(self, key: str) -> View:
        return self._view("press", key=key)

    def refine(self, wait: bool = True) -> View:
        return self._view("refine", wait=bool(wait))

    def select(self, index: int) -> View:
        return self._view("select", index=index)

    def feed(self, syllables: str) -> View:
        return self._view("feed", syllables=syllables)

    def reconvert(self, text: str, cursor: int) -> View:
        return self._view("reconvert", text=text, cursor=cursor)

    def flush(self) -> View:
        return self._view("flush")

    def reset(self, context: str = "") -> View:
        # A whole document would be over the limit of a request, and only its end counts.
        self._context = context[-10_000:]
        return self._view("reset", context=self._context)

    def configure(
        self,
        *,
        scheme: str | None = None,
        script: str | None = None,
        english: bool | None = None,
        learn: bool | None = None,
    ) -> View:
        return self._view("configure", scheme=scheme, script=script, english=english, learn=learn)

    def help(self) -> list[tuple[str, str]]:
        return [(keys, action) for keys, action in self._call("help", {})["help"]]

    def close(self) -> None:
        link, self._link, self._state = self._link, None, None
        if link and link is self._client._link:
            with suppress(OSError, RpcError):
                link.call("close", {"session": self._number})

    def _view(self, method: str, **params: object) -> View:
        return view_from_json(self._call(method, params))

    def _call(self, method: str | None, params: Object) -> Object:
        lost_before = False
        while link := self._client._link:
            sent = False
            try:
                if link is not self._link:
                    self._open(link)
                if method is None:
                    return {}
                sent = True
                result = link.call(method, {"session": self._number, **params})
            except RpcError as error:
                # A long job is done here, where it holds up nobody else.
                own = error.code == (protocol.OVER_LIMIT if sent else protocol.CANNOT_RESUME)
                if not own or self._client.in_process:
                    raise _exception(error) from None
                self._client._reconnect(give_up=True)
            except OSError as error:
                if self._client.in_process:
                    raise
                if sent and isinstance(error, Unanswered):
                    params = {**params, "repeated": True}
                stuck = isinstance(error, Unanswered) and error.stuck
                self._client._reconnect(give_up=stuck or lost_before)
                lost_before = True
            else:
                self._state = result.get("state", self._state)
                return result
        raise ValueError("the engine is closed")

    def _open(self, link: _Link) -> None:
        params = {"state": self._state, "context": self._context} if self._state else self._options
        opened = link.call("open", {**params, "resumable": True})
        self._link, self._number, self._state = link, opened["session"], opened.get("state")


def _exception(error: RpcError) -> Exception:
    """What `ime.Engine` would have raised."""
    if error.code in (protocol.INVALID_PARAMS, protocol.OVER_LIMIT):
        return ValueError(str(error))
    return (ModelError if error.code == protocol.MODEL_FAULT else ImeError)(str(error))
