"""What both ends agree on: JSON-RPC 2.0, one message a line."""

import json
from typing import Any

from ime.editor.view import Candidate, View

VERSION = 1
READ_SIZE = 64 * 1024
MAX_REQUEST = 1024 * 1024
MAX_TEXT = 200
"""Characters that one call may have decoded, as every other client waits meanwhile."""
MAX_BATCH = 100
MAX_SESSIONS = 256

PARSE_ERROR = -32700
INVALID_REQUEST = -32600
UNKNOWN_METHOD = -32601
INVALID_PARAMS = -32602
INTERNAL_ERROR = -32603
FAULT = 1
MODEL_FAULT = 2
UNKNOWN_SESSION = 3
OVER_LIMIT = 4
OTHER_VERSION = 5
CANNOT_RESUME = 6

Object = dict[str, Any]

_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


class RpcError(Exception):
    """An error that goes to the client with its code."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(message)
        self.code = code


def encode(message: object) -> bytes:
    # Half a surrogate pair has no UTF-8, and Python's escape for it is also JSON's.
    return _to_json(message).encode("utf-8", "backslashreplace") + b"\n"


def view_to_json(view: View) -> Object:
    fields = view._asdict()
    fields["candidates"] = [
        {"text": each.text, "label": each.label, "note": each.note} for each in view.candidates
    ]
    return fields


def view_from_json(fields: Object) -> View:
    """Fields that a later version adds are passed over."""
    known = {name: fields[name] for name in View._fields if name in fields}
    known["candidates"] = tuple(
        [Candidate(each["text"], each["label"], each["note"]) for each in fields["candidates"]]
    )
    known["marked"] = tuple(fields["marked"])
    return View(**known)
