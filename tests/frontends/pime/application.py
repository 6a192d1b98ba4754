"""An application with PIME's text service in it: what that sends, and what it does with a reply.

It follows PIMEClient.cpp and libIME2's TextService.cpp, and imports nothing of Yinzi's.
"""

import json
import re
import uuid

SHIFT, CONTROL, ALT, CAPS_LOCK, LEFT_SHIFT = 0x10, 0x11, 0x12, 0x14, 0xA0
CODES = {
    **{"backspace": 8, "tab": 9, "enter": 13, "escape": 27, "space": 32, "pageup": 33},
    **{"pagedown": 34, "left": 37, "up": 38, "right": 39, "down": 40, "kp1": 0x61, "menu": 0x5D},
    **{"shift": SHIFT, "ctrl": CONTROL, "alt": ALT, "capslock": CAPS_LOCK, "mute": 0xAD},
    **{"f2": 0x71, "f3": 0x72, "f4": 0x73, "f8": 0x77},
    **dict(zip(";=,-./`", range(0xBA, 0xC1), strict=True)),
}
CHARACTERS = {"backspace": "\b", "tab": "\t", "enter": "\r", "space": " ", "kp1": "1"}


class Application:
    def __init__(self, exchange, guid):
        """`exchange` gives the back end a line, and returns the line that answers it."""
        self._exchange, self._guid = exchange, guid.lower()
        self._states, self._number, self._name = [0] * 256, 0, None
        self.text, self.selection = "", ""
        self.composition, self.cursor = None, 0
        self.passed, self.given_back = [], []
        """The keys that the application got, and those of them that were first claimed."""
        self.candidates, self.labels, self.highlighted = None, "", None
        self.message, self.buttons, self.style, self.open = None, {}, {}, False
        self._connect()

    def _connect(self):
        self._name = str(uuid.uuid4())
        flags = dict.fromkeys(("isMetroApp", "isUiLess", "isConsole"), False)
        if self.call("init", id=self._guid, isWindows8Above=True, **flags).get("success"):
            self.call("onActivate", isKeyboardOpen=self.open)
        else:
            self._name = None

    def call(self, method, editing=False, **fields):
        if not self._name:
            self._connect()
            if not self._name:
                return {}
        self._number += 1
        request = json.dumps({"method": method, "seqNum": self._number, **fields})
        line = self._exchange(f"{self._name}|{request}\n".encode())
        prefix, name, body = line.decode().split("|", 2)
        assert (prefix, name, body.count("\n")) == ("PIME_MSG", self._name, 1)
        reply = json.loads(body)
        if reply.get("seqNum") != self._number:
            self._name, self.buttons = None, {}
            return {}
        if reply["success"]:
            self._obey(reply, editing)
        return reply

    def close(self):
        self.call("onDeactivate")
        return self._exchange(f'{self._name}|{{"method":"close"}}\n'.encode())

    def _obey(self, reply, editing):
        self.labels = reply.get("setSelKeys", self.labels)
        ends = False
        if "showMessage" in reply:
            assert editing, "PIME would follow a null pointer"
            ends = self.composition is None
            self._start()
            self.message = reply["showMessage"]["message"]
        if reply.get("hideMessage"):
            self.message = None
        if editing:
            self._edit(reply, ends)
        for button in reply.get("addButton", ()):
            self.buttons.setdefault(button["id"], button)
        for name in reply.get("removeButton", ()):
            del self.buttons[name]
        for button in reply.get("changeButton", ()):
            self.buttons[button["id"]] |= button
        if reply.get("openKeyboard", self.open) != self.open:
            self.switch_keyboard()
        self.style |= reply.get("customizeUI", {})

    def _edit(self, reply, ends):
        if reply.get("showCandidates"):
            self._start()
            self.candidates = reply["candidateList"]
            assert len(self.candidates) <= len(self.labels)
            self.highlighted = reply["candidateCursor"] if self.style["candUseCursor"] else None
        elif "showCandidates" in reply:
            self.candidates = None
        if reply.get("commitString"):
            self._write(reply["commitString"])
            self.end_composition(forced=False)
        if reply.get("compositionString"):
            self._write(reply["compositionString"])
            self.cursor = reply["compositionCursor"]
            assert self.cursor <= len(self.composition)
        elif "compositionString" in reply and self.composition is not None and not self.candidates:
            self._write("")
            ends = True
        if ends:
            self.end_composition(forced=False)

    def _start(self):
        self.composition = self.composition or ""

    def _write(self, text):
        self.composition, self.selection = text, ""

    def end_composition(self, *, forced):
        """Windows leaves the composition's text in the document."""
        if self.composition is not None:
            self.text, self.composition = self.text + self.composition, None
            if forced:
                self.candidates = self.message = None
            self.call("onCompositionTerminated", forced=forced)

    def switch_keyboard(self):
        self.open = not self.open
        self.call("onKeyboardStatusChanged", opened=self.open)
        if not self.open:
            self.end_composition(forced=False)
            self.candidates = None

    def choose(self, text):
        menu = self.call("onMenu", id="windows-mode-icon")["return"]
        self.call("onCommand", id=next(i["id"] for i in menu if i["text"] == text), type=2)

    def checked(self):
        return [i["text"] for i in self.call("onMenu", id="menu")["return"] if i.get("checked")]

    def event(self, key, down):
        """Windows tests a key first, and PIME asks again when it is handed the key."""
        code, states = CODES.get(key) or ord(key.upper()), self._states
        for each in (code, LEFT_SHIFT) if code == SHIFT else (code,):
            is_new = down and not states[each] & 0x80
            states[each] = 0x80 * down | (states[each] & 1) ^ is_new
        character = CHARACTERS.get(key, key if len(key) == 1 else "\0")
        if bool(states[SHIFT] & 0x80) != bool(states[CAPS_LOCK] & 1):
            character = character.upper()
        fields = {"keyCode": code, "charCode": ord(character), "keyStates": states}
        fields |= {"repeatCount": 1, "scanCode": 0, "isExtended": False}
        way = "Down" if down else "Up"

        def ask(method, editing=False):
            return self.call(f"{method}Key{way}", editing, **fields).get("return", False)

        claimed = self.open and ask("filter")
        eaten = claimed and ask("filter") and ask("on", editing=True)
        if down and not eaten:
            self.passed.append(key)
            self.given_back += [key] * claimed

    def type(self, script):
        """As in "su3<down>1<ctrl+s>"."""
        for chord, key in re.findall(r"<([^>]+)>|(.)", script):
            keys = chord.split("+") if chord else [key]
            for each in keys:
                self.event(each, True)
            for each in reversed(keys):
                self.event(each, False)
        return self
