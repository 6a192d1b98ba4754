"""The lines between PIME's launcher and us, on standard input and output.

    CLIENT|{"method": "filterKeyDown", "seqNum": 7, ...}
    PIME_MSG|CLIENT|{"success": true, "seqNum": 7, "return": true}

Every line gets an answer, as the launcher restarts a back end that leaves one without.
"""

import json
import sys
from typing import BinaryIO

from ime.daemon import Client
from ime.daemon.protocol import Object, encode
from ime.daemon.rpc import log_failure
from ime.errors import ImeError
from ime.frontends.pime.installing import PROFILES
from ime.frontends.pime.service import Desktop, TextService

_SCHEMES = {profile.guid.lower(): scheme for scheme, profile in PROFILES.items()}


class Server:
    """Has a text service for each client, and passes it that client's requests."""

    def __init__(self, client: Client) -> None:
        self._desktop = Desktop(client)
        self._services: dict[bytes, TextService] = {}

    def serve(self, requests: BinaryIO, replies: BinaryIO) -> None:
        for line in requests:
            replies.write(self.answer(line))
            replies.flush()

    def answer(self, line: bytes) -> bytes:
        name, _, text = line.strip().partition(b"|")
        reply: Object = {"success": False}
        try:
            request = json.loads(text)
            # A client of an earlier run gets no number, which makes it connect and start again.
            if name in self._services or request["method"] == "init":
                reply["seqNum"] = request.get("seqNum")
                reply |= self._carry_out(name, request) | {"success": True}
        except ImeError as error:
            print(f"ime: {error}", file=sys.stderr, flush=True)
        except Exception as error:  # The other applications must be able to go on typing.
            log_failure(error)
        return b"PIME_MSG|" + name + b"|" + encode(reply)

    def _carry_out(self, name: bytes, request: Object) -> Object:
        method = request["method"]
        if method not in ("init", "close"):
            return self._services[name].answer(request)
        if old := self._services.pop(name, None):
            old.close()
        if method == "init":
            self._services[name] = TextService(self._desktop, _SCHEMES[request["id"].lower()])
        return {}
