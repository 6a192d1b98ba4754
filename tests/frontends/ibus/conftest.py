import asyncio
import re

import pytest
from dbus_fast import Message, MessageType, Variant
from dbus_fast.aio import MessageBus

from ime.frontends import keysyms
from ime.frontends.ibus.objects import text
from tests.frontends.desktop.rig import IME, PATIENCE, scratch_desktop, wait_for

IBUS = "org.freedesktop.IBus"
PROPERTIES = "org.freedesktop.DBus.Properties"
RELEASE = 1 << 30
EVERY_CAPABILITY = 63


class Application:
    """A text field as ibus-daemon sees one. It draws the panel too."""

    def __init__(self, address, capabilities=EVERY_CAPABILITY):
        self.loop = asyncio.new_event_loop()
        self.bus = self.wait(self._connect(address))
        self.bus.add_message_handler(self._receive)
        self.text = self.preedit = self.auxiliary = ""
        self.candidates, self.labels, self.menu, self.updated = [], [], {}, {}
        self.path = None
        [self.path] = self.daemon("CreateInputContext", "s", "test")
        self.call("SetCapabilities", "u", capabilities)

    async def _connect(self, address):
        return await MessageBus(bus_address=address).connect()

    def wait(self, awaitable):
        return self.loop.run_until_complete(asyncio.wait_for(awaitable, PATIENCE))

    def send(self, path, interface, member, signature, *body):
        message = Message(IBUS, path, interface, member, signature=signature, body=list(body))
        reply = self.wait(self.bus.call(message))
        assert reply.message_type is MessageType.METHOD_RETURN, reply.body
        return reply.body

    def daemon(self, member, signature="", *body):
        return self.send("/org/freedesktop/IBus", IBUS, member, signature, *body)

    def call(self, member, signature="", *body):
        return self.send(self.path, f"{IBUS}.InputContext", member, signature, *body)

    def engines(self, listing="ListActiveEngines"):
        names = [engine.value[2] for engine in self.daemon(listing)[0]]
        return sorted(name for name in names if name.startswith("yinzi"))

    def use(self, engine):
        self.call("FocusIn")
        self.daemon("SetGlobalEngine", "s", engine)
        self.settle()

    def settle(self):
        """The engine answers in order, so its earlier signals have come by then."""
        self.call("ProcessKeyEvent", "uuu", 0, 0, RELEASE)

    def key(self, keysym, state=0):
        [handled] = self.call("ProcessKeyEvent", "uuu", keysym, 0, state)
        self.call("ProcessKeyEvent", "uuu", keysym, 0, state | RELEASE)
        return handled

    def type(self, script):
        """Returns the keys that came back to the application."""
        passed = ""
        for key in re.findall(r"<\w+>|.", script):
            name = key[1:-1]
            keysym = {"shift": 0xFFE1, **keysyms.KEYSYMS}[name] if name else ord(key)
            passed += "" if self.key(keysym) or name == "shift" else key
        return passed

    def surround(self, left, right=""):
        self.call("SetSurroundingText", "vuu", text(left + right), len(left), len(left))

    def content_type(self, purpose, hints=0):
        value = Variant("(uu)", [purpose, hints])
        self.send(self.path, PROPERTIES, "Set", "ssv", f"{IBUS}.InputContext", "ContentType", value)

    def _receive(self, message):
        if message.message_type is not MessageType.SIGNAL or message.path != self.path:
            return
        member, body = message.member, message.body
        if member == "CommitText":
            self.text += body[0].value[2]
        elif member == "UpdatePreeditText":
            self.preedit = body[0].value[2] if body[2] else ""
            self.attributes = [tuple(each.value[2:4]) for each in body[0].value[3].value[2]]
        elif member == "UpdateAuxiliaryText":
            self.auxiliary = body[0].value[2] if body[1] else ""
        elif member == "UpdateLookupTable":
            size, cursor = body[0].value[2:4]
            table, self.labels = (
                [entry.value[2] for entry in column if body[1]] for column in body[0].value[7:9]
            )
            self.orientation = body[0].value[6]
            # As GNOME Shell reads it.
            start = cursor // size * size
            self.candidates = table[start : start + size]
            self.arrows = start > 0, start + size < len(table)
        elif member in ("RegisterProperties", "UpdateProperty"):
            for item in body[0].value[2] if member == "RegisterProperties" else body:
                self.menu[item.value[2]] = item.value[11].value[2] or item.value[9]
                if member == "UpdateProperty":  # GNOME Shell heeds no later registration
                    self.updated[item.value[2]] = self.menu[item.value[2]]

    def close(self):
        self.bus.disconnect()
        self.wait(asyncio.sleep(0))
        self.loop.close()


@pytest.fixture
def rig():
    with scratch_desktop() as rig:
        yield rig


@pytest.fixture
def open_application():
    opened = []

    def open_application(rig):
        opened.append(Application(rig.env["IBUS_ADDRESS"]))
        return opened[-1]

    yield open_application
    for application in opened:
        application.close()


@pytest.fixture(scope="module")
def shared_rig():
    """One ibus-daemon with the engines registered, for a whole file of tests."""
    with scratch_desktop() as rig:
        rig.start_ibus("--cache=none")
        rig.start(*IME, "ibus")
        application = Application(rig.env["IBUS_ADDRESS"])
        wait_for(application.engines, ["yinzi-pinyin", "yinzi-zhuyin"])
        application.close()
        yield rig


@pytest.fixture
def app(shared_rig, open_application):
    application = open_application(shared_rig)
    application.use("yinzi-pinyin")  # so that IBus makes a new zhuyin engine
    application.use("yinzi-zhuyin")
    yield application
    (shared_rig.home / "settings.toml").unlink(missing_ok=True)
