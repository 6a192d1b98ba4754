"""The prose in JSON: the messages of a chat's export, or else every string value."""

import json
from collections.abc import Iterator
from contextlib import suppress

from ime.exchange.prose.chats import without_stickers
from ime.exchange.prose.markup import read_page
from ime.i18n import tr

_BODIES = frozenset({"text", "content", "message", "body", "msg", "full_text", "parts"})
_SENDERS = frozenset({"from", "sender", "sender_name", "author", "user", "role", "actor", "talker"})
_TIMES = frozenset({"date", "time", "timestamp", "timestamp_ms", "ts", "created_at"})


def read_json(text: str) -> list[str]:
    """The prose in one JSON value, or in one on each line. Raises ValueError for anything else."""
    try:
        try:
            values = [json.loads(text)]
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            values = [json.loads(line) for line in text.split("\n") if line.strip()]
        texts = [without_stickers(_repaired(each)) for each in _messages(values)]
        texts = texts or list(_strings(values))
    except RecursionError:
        raise ValueError(tr("it is nested too deeply")) from None
    return [line for each in texts for line in _lines(each) if line]


def _messages(value: object) -> Iterator[str]:
    """A message is an object with a body, and a sender or a time."""
    if isinstance(value, dict):
        fields = {key.lower(): each for key, each in value.items()}
        bodies = [fields[key] for key in fields if key in _BODIES]
        if bodies and not (_SENDERS.isdisjoint(fields) and _TIMES.isdisjoint(fields)):
            yield from ("" if fields.get("type") == "service" else _body(b) for b in bodies)
            return
        value = list(value.values())
    if isinstance(value, list):
        for each in value:
            yield from _messages(each)


def _body(value: object) -> str:
    """Telegram cuts a message into pieces where its style changes."""
    if isinstance(value, dict):
        is_prose = value.get("type") not in ("code", "pre", "mention_name", "link")
        return _body([value[key] for key in value if key in _BODIES]) if is_prose else " "
    if isinstance(value, list):
        return "".join(map(_body, value))
    return value if isinstance(value, str) else ""


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _strings(each)


def _repaired(text: str) -> str:
    """Facebook and Instagram write each byte of UTF-8 as a character."""
    with suppress(UnicodeError):
        return text.encode("latin-1").decode()
    return text


def _lines(text: str) -> list[str]:
    return read_page(text) if "</" in text else text.split("\n")
