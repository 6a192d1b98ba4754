"""The connection to ibus-daemon: it registers the engines and routes their calls."""

import asyncio
import itertools
import logging
import signal
import sys
import traceback
from contextlib import suppress
from typing import Any

from dbus_fast import ErrorType, Message, MessageType, NameFlag, RequestNameReply
from dbus_fast.aio import MessageBus
from dbus_fast.errors import DBusFastError

from ime.daemon import Client, connect
from ime.errors import ImeError
from ime.frontends.ibus import objects
from ime.frontends.ibus.address import START, find_address
from ime.frontends.ibus.component import ENGINES, NAME
from ime.frontends.ibus.engine import Engine
from ime.i18n import reason, tr

_IBUS = "org.freedesktop.IBus"
_PROPERTIES = "org.freedesktop.DBus.Properties"
_PATIENCE = 15.0


def serve() -> None:
    """Returns when IBus ends, or on a signal."""
    # Their reports can quote a message, and otherwise tell only of writes to a bus that has gone.
    for library in ("dbus_fast", "asyncio"):
        logging.getLogger(library).setLevel(logging.CRITICAL)
    asyncio.run(_serve())


def offered_engines() -> set[str]:
    """Those of ours that the running IBus has, installed or registered."""

    async def ask() -> set[str]:
        bus = await _connect()
        try:
            return await _engines(bus, "Engines") | await _engines(bus, "ActiveEngines")
        finally:
            bus.disconnect()

    return asyncio.run(ask())


async def _serve() -> None:
    bus = await _connect()
    with connect() as client:
        factory = _Factory(bus, client)
        bus.add_message_handler(factory.handle)
        installed = await _engines(bus, "Engines")
        if await bus.request_name(NAME, NameFlag.DO_NOT_QUEUE) != RequestNameReply.PRIMARY_OWNER:
            raise ImeError(tr("the IBus engines are running already"))
        if not installed:
            await _call(bus, _IBUS, "RegisterComponent", "v", objects.component())
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            asyncio.get_running_loop().add_signal_handler(number, factory.leave)
        with suppress(EOFError, OSError):
            await bus.wait_for_disconnect()  # type: ignore[no-untyped-call]


async def _connect() -> MessageBus:
    address = find_address()
    try:
        return await asyncio.wait_for(MessageBus(bus_address=address).connect(), _PATIENCE)
    except (OSError, EOFError, DBusFastError) as error:
        cause = reason(error) or tr("no answer")
        raise ImeError(
            tr(
                "cannot reach IBus at {address}: {cause}; {start}",
                address=address,
                cause=cause,
                start=tr(START),
            )
        ) from None


async def _call(bus: MessageBus, interface: str, member: str, signature: str, *body: object) -> Any:
    path = "/org/freedesktop/IBus"
    message = Message(_IBUS, path, interface, member, signature=signature, body=list(body))
    try:
        reply = await asyncio.wait_for(bus.call(message), _PATIENCE)
    except (OSError, EOFError):
        raise ImeError(tr("IBus does not answer; 'ibus restart' may help")) from None
    if reply.message_type is MessageType.ERROR:
        raise ImeError(
            tr(
                "IBus refused {member}: {names}",
                member=member,
                names=" ".join(map(str, reply.body)),
            )
        )
    return reply.body


async def _engines(bus: MessageBus, listing: str) -> set[str]:
    [engines] = await _call(bus, _PROPERTIES, "Get", "ss", _IBUS, listing)
    return {engine.value[2] for engine in engines.value} & ENGINES.keys()


class _Factory:
    """Makes the engines that IBus asks for, and hands each its calls."""

    def __init__(self, bus: MessageBus, client: Client) -> None:
        self._bus, self._client = bus, client
        self._engines: dict[str, Engine] = {}
        self._numbers = itertools.count(1)

    def handle(self, call: Message) -> Message | None:
        if call.message_type is not MessageType.METHOD_CALL:
            return None
        if call.member == "CreateEngine":
            return self._create(call)
        if call.path not in self._engines:
            return None
        try:
            return self._route(call, call.path)
        except Exception as error:
            # The message of an exception can quote what was typed, so only its place is told.
            place = "".join(traceback.format_tb(error.__traceback__))
            print(f"{place}ime: {type(error).__name__} in {call.member}", file=sys.stderr)
            return Message.new_error(call, ErrorType.FAILED, type(error).__name__)

    def leave(self) -> None:
        """Disconnect, once what is being composed has been committed and sent."""
        for engine in self._engines.values():
            engine.commit()
        asyncio.get_running_loop().call_soon(self._bus.disconnect)

    def _create(self, call: Message) -> Message:
        [name] = call.body
        if name not in ENGINES:
            return Message.new_error(call, ErrorType.INVALID_ARGS, f"there is no engine {name}")
        path = f"/org/freedesktop/IBus/Engine/{next(self._numbers)}"

        def emit(member: str, signature: str, *body: object) -> None:
            message = Message.new_signal(path, f"{_IBUS}.Engine", member, signature, [*body])
            with suppress(OSError):  # IBus has gone, which ends the process
                self._bus.send(message)

        self._engines[path] = Engine(self._client, name.removeprefix("yinzi-"), emit)
        return Message.new_method_return(call, "o", [path])

    def _route(self, call: Message, path: str) -> Message:
        engine, member = self._engines[path], call.member or ""
        if call.interface == _PROPERTIES:
            if member == "GetAll":
                return Message.new_method_return(call, "a{sv}", [objects.FEATURES])
            if member == "Get" and call.body[1] in objects.FEATURES:
                return Message.new_method_return(call, "v", [objects.FEATURES[call.body[1]]])
            if member != "Set" or call.body[1] != "ContentType":
                return Message.new_error(call, ErrorType.UNKNOWN_PROPERTY, "no such property")
            engine.set_content_type(*call.body[2].value)
        elif member == "Destroy":
            self._engines.pop(path).close()
        elif member in engine.methods:
            handled = engine.methods[member](*call.body)
            if member == "ProcessKeyEvent":
                return Message.new_method_return(call, "b", [handled])
        return Message.new_method_return(call)
