"""The daemon's end of one connection. It gets one call a turn, so no client holds up another."""

import asyncio
import os
import time
from collections.abc import Callable, Iterator, Mapping
from typing import cast

from ime.daemon import protocol, rpc
from ime.daemon.endpoint import peer_user
from ime.daemon.protocol import MAX_REQUEST, MAX_TEXT, Object, RpcError, encode
from ime.daemon.service import Sessions
from ime.i18n import LANGUAGES

# A client with more requests waiting rests for as long as a call took, if it took this long.
_SLOW = 0.005
# Without a buffer of ours, asyncio maps and unmaps 256 kB for every key.
_BUFFER = memoryview(bytearray(protocol.READ_SIZE))
_TOO_LONG = encode(rpc.refusal(protocol.OVER_LIMIT, f"a request can be {MAX_REQUEST} bytes long"))


class Peer(asyncio.BufferedProtocol):
    """Reads one client's requests, and answers them in turn."""

    def __init__(
        self, sessions: Sessions, methods: Mapping[str, Callable[[Object], Object]]
    ) -> None:
        self._sessions = sessions
        self._methods = methods
        self._loop = asyncio.get_running_loop()
        self._received = bytearray()
        self._answering: Iterator[bytes] = iter(())
        self._next_turn: asyncio.Handle | None = None
        self._skipping = False
        """Whether the rest of an oversized line is still to come."""
        self._stalled = False
        """Whether the client has stopped reading its answers."""
        self._ended = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        if peer_user(transport.get_extra_info("socket")) != os.geteuid():
            self._transport.abort()

    def get_buffer(self, sizehint: int) -> memoryview:
        return _BUFFER

    def buffer_updated(self, nbytes: int) -> None:
        self._receive(bytes(_BUFFER[:nbytes]))

    def _receive(self, data: bytes) -> None:
        if self._skipping:
            _, end, data = data.partition(b"\n")
            self._skipping = not end
        self._received += data
        if len(self._received) > MAX_REQUEST:
            self._transport.pause_reading()
        if not self._next_turn:
            self._take_turn()

    def eof_received(self) -> bool:
        """What `socat` sent before it closed its half is still answered."""
        self._ended = True
        self._receive(b"\n")
        return True

    def pause_writing(self) -> None:
        self._stalled = True

    def resume_writing(self) -> None:
        self._stalled = False
        self._next_turn = self._next_turn or self._loop.call_soon(self._take_turn)

    def connection_lost(self, error: Exception | None) -> None:
        self._answering = iter(())
        self._sessions.close()

    def _handle(self, method: str, params: Object) -> Object:
        text = params.get("syllables") or params.get("text")
        if isinstance(text, str) and len(text) > MAX_TEXT:
            raise RpcError(protocol.OVER_LIMIT, f"one call can convert {MAX_TEXT} characters")
        if method == "hello" and params.get("language") in LANGUAGES:
            self._sessions.language = params["language"]
        own = self._methods.get(method)
        return own(params) if own else self._sessions.call(method, params)

    def _take_turn(self) -> None:
        self._next_turn = None
        if self._stalled or self._transport.is_closing():
            return
        if self._sessions.must_wait():
            self._next_turn = self._loop.call_later(_SLOW, self._take_turn)
            return
        start = time.perf_counter()
        reply = next(self._answering, None)
        if reply is None:
            reply = self._start_request()
        if reply:
            self._transport.write(reply)
        if not self._ended and len(self._received) <= MAX_REQUEST:
            self._transport.resume_reading()
        if reply is None:
            if self._ended:
                self._transport.close()
        elif not reply or self._received or self._ended:
            took = time.perf_counter() - start
            self._next_turn = self._loop.call_later(took if took > _SLOW else 0, self._take_turn)

    def _start_request(self) -> bytes | None:
        """None if no whole request is waiting."""
        received = self._received
        end = received.find(b"\n")
        if end < 0 and len(received) > MAX_REQUEST:
            received.clear()
            self._skipping = True
            return _TOO_LONG
        if end < 0:
            return None
        line = received[:end]
        del received[: end + 1]
        if end > MAX_REQUEST:
            return _TOO_LONG
        if not line or line.isspace():
            return b""
        self._answering = rpc.answer(line, self._handle)
        return next(self._answering)
