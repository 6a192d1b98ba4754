"""From a line that a client sent to the line that answers it."""

import json
import math
import sys
import time
import traceback
from collections.abc import Callable, Iterator

from ime.daemon import protocol
from ime.daemon.protocol import Object, RpcError, encode

Handler = Callable[[str, Object], Object]

_logged: set[str] = set()


def log_failure(error: BaseException) -> None:
    """The kind and the place, once. The message is left out, as it may quote typed text."""
    frames = traceback.extract_tb(error.__traceback__)
    places = "".join(f"  {frame.filename}:{frame.lineno} in {frame.name}\n" for frame in frames)
    entry = f"{type(error).__name__}\n{places}"
    if entry not in _logged:
        _logged.add(entry)
        print(time.strftime("%F %T"), entry, end="", file=sys.stderr, flush=True)


def refusal(code: int, message: str, number: object = None) -> Object:
    return {"jsonrpc": "2.0", "id": number, "error": {"code": code, "message": message}}


def answer(line: bytes | bytearray, handle: Handler) -> Iterator[bytes]:
    """Yields after each call, so that a batch can wait its turn like any other requests."""
    try:
        message = json.loads(line.decode())
    except (ValueError, RecursionError):
        yield encode(refusal(protocol.PARSE_ERROR, "a request is one line of JSON in UTF-8"))
        return
    if not isinstance(message, list) or not message:
        reply = _reply(message, handle)
        yield encode(reply) if reply else b""
    elif len(message) > protocol.MAX_BATCH:
        limit = f"a batch can hold {protocol.MAX_BATCH} requests"
        yield encode(refusal(protocol.OVER_LIMIT, limit))
    else:
        replies = []
        for request in message:
            if reply := _reply(request, handle):
                replies.append(reply)
            yield b""
        if replies:
            yield encode(replies)


def _reply(request: object, handle: Handler) -> Object | None:
    if not isinstance(request, dict):
        return refusal(protocol.INVALID_REQUEST, "a request is an object")
    number, method, params = request.get("id"), request.get("method"), request.get("params", {})
    if not (
        number is None
        or type(number) in (int, str)
        or (isinstance(number, float) and math.isfinite(number))
    ):
        return refusal(protocol.INVALID_REQUEST, "an id is a number or a string")
    if request.get("jsonrpc") != "2.0" or not isinstance(method, str):
        return refusal(
            protocol.INVALID_REQUEST, 'a request has "jsonrpc": "2.0" and a method', number
        )
    if not isinstance(params, dict | list):
        return refusal(protocol.INVALID_REQUEST, "params is an object or an array", number)
    try:
        if params and isinstance(params, list):
            raise RpcError(protocol.INVALID_PARAMS, "parameters are given by name")
        reply = {"jsonrpc": "2.0", "id": number, "result": handle(method, dict(params))}
    except RpcError as error:
        reply = refusal(error.code, str(error), number)
    except Exception as error:
        log_failure(error)
        message = f"the daemon met a {type(error).__name__}; its log says where"
        reply = refusal(protocol.INTERNAL_ERROR, message, number)
    return reply if "id" in request else None
