"""The page's HTTP server: its files, the checks on every request, and the way to its calls."""

import json
import socketserver
import sys
from collections.abc import Iterator
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path

from ime.errors import ImeError
from ime.files.reading import MAX_BYTES, MEGABYTE
from ime.frontends.settings.access import Access, Address, can_tell_users, is_own
from ime.frontends.settings.calls import BadCall, Calls
from ime.frontends.settings.presence import Presence
from ime.frontends.settings.texts import texts
from ime.i18n import reason, tr

HOST = "127.0.0.1"
MAX_CALL_BYTES = MEGABYTE

_STATIC = Path(__file__).with_name("static")
_ICON = Path(__file__).parents[1] / "icons/yinzi.svg"
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_HEADERS = {
    # Nothing from outside, no inline script, and no string may be turned into markup.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Server(socketserver.ThreadingTCPServer):
    """Listens on a free port of the loopback address.

    It is not an `HTTPServer`, which looks up the machine's name and can hang on that.
    """

    daemon_threads = True
    request_queue_size = 32

    def __init__(self, calls: Calls) -> None:
        super().__init__((HOST, 0), _Request)
        self.calls, self.access, self.presence = calls, Access(), Presence()
        self.address: Address = HOST, self.server_address[1]
        self.host = f"{HOST}:{self.address[1]}"
        self.origin = f"http://{self.host}"
        self.tells_users = can_tell_users(self.address)
        self.files = {f"/{path.name}": path for path in _STATIC.iterdir() if path.suffix in _TYPES}
        self.files |= {"/": _STATIC / "index.html", "/yinzi.svg": _ICON}

    @property
    def entrance(self) -> str:
        """A browser does not send what follows the #, so the ticket stays out of any proxy."""
        return f"{self.origin}/#{self.access.ticket}"

    def verify_request(self, request: object, client_address: object) -> bool:
        assert isinstance(client_address, tuple)
        return not self.tells_users or is_own(client_address, self.address)

    def handle_error(self, request: object, client_address: object) -> None:
        """No traceback, as its message could hold what the user typed."""
        if not isinstance(error := sys.exception(), ConnectionError):
            print(f"ime settings: {type(error).__name__}", file=sys.stderr)


class _Refusal(Exception):
    """A request that is answered with this status alone."""

    def __init__(self, status: HTTPStatus) -> None:
        self.status = status


class _Request(BaseHTTPRequestHandler):
    """One connection. GET gives the page's files, which are no secret; every call is a POST."""

    server: Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True  # or each key in the try-it box waits 40 ms

    def log_message(self, format: str, *args: object) -> None:
        """Nothing is logged."""

    def do_GET(self) -> None:
        if not self._is_from_page(needs_origin=False):
            self._refuse(HTTPStatus.FORBIDDEN)
        elif file := self.server.files.get(self.path):
            self._send(HTTPStatus.OK, _TYPES[file.suffix], file.read_bytes())
        elif self.path == "/texts":
            self._send_json(HTTPStatus.OK, texts())
        else:
            self._refuse(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        try:
            self._post()
        except _Refusal as refusal:
            self._refuse(refusal.status)
        except BadCall:
            self._refuse(HTTPStatus.BAD_REQUEST)
        except (ImeError, OSError) as error:
            self.close_connection = True  # a part of an upload may be unread
            self._send_json(HTTPStatus.UNPROCESSABLE_ENTITY, {"error": reason(error)})
        except Exception as error:
            # Without an answer the browser would send the call again.
            fault = tr("Yinzi has a fault ({name})", name=type(error).__name__)
            self.close_connection = True
            self._send_json(HTTPStatus.INTERNAL_SERVER_ERROR, {"error": fault})

    def _post(self) -> None:
        server = self.server
        if not self._is_from_page(needs_origin=True):
            raise _Refusal(HTTPStatus.FORBIDDEN)
        credential = self.headers.get("Authorization", "").removeprefix("Bearer ")
        if self.path == "/enter" and (secret := server.access.redeem(credential)):
            with server.presence.held():
                self.close_connection = True
                self._send_json(HTTPStatus.OK, secret)
            return
        if not server.access.admits(credential):
            raise _Refusal(HTTPStatus.FORBIDDEN)
        with server.presence.held():
            if self.path == "/stay":
                self._stay()
            elif self.path == "/upload":
                self._send_json(HTTPStatus.OK, server.calls.upload(self._body(MAX_BYTES)))
            else:
                self._send_json(HTTPStatus.OK, server.calls.call(self.path[1:], self._arguments()))

    def _is_from_page(self, *, needs_origin: bool) -> bool:
        """Another site's request has its own Origin, or after DNS rebinding its own Host."""
        origins = self.headers.get_all("Origin") or ([] if needs_origin else [self.server.origin])
        return (self.headers.get_all("Host"), origins) == ([self.server.host], [self.server.origin])

    def _stay(self) -> None:
        """An answer that never ends. The browser hangs up when the page is closed."""
        self.close_connection = True
        self._begin(HTTPStatus.OK, "application/octet-stream")
        self.end_headers()
        with suppress(OSError):
            self.wfile.write(b"\n")  # a browser may hold back the headers until the first byte
            while self.rfile.read(1):
                pass

    def _body(self, limit: int) -> Iterator[bytes]:
        length = self.headers.get("Content-Length", "")
        if not length.isdecimal() or len(length) > 20:
            raise _Refusal(HTTPStatus.LENGTH_REQUIRED)
        if (left := int(length)) > limit:
            raise _Refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        while left:
            if not (piece := self.rfile.read(min(left, MEGABYTE))):
                raise _Refusal(HTTPStatus.BAD_REQUEST)
            left -= len(piece)
            yield piece

    def _arguments(self) -> object:
        try:
            arguments = json.loads(b"".join(self._body(MAX_CALL_BYTES)))
            json.dumps(arguments, ensure_ascii=False).encode()  # half a character cannot be stored
        except (ValueError, RecursionError):
            raise _Refusal(HTTPStatus.BAD_REQUEST) from None
        return arguments

    def _refuse(self, status: HTTPStatus) -> None:
        self.close_connection = True  # the body is unread
        self._send(status, "text/plain", status.phrase.encode())

    def _send_json(self, status: HTTPStatus, value: object) -> None:
        self._send(status, "application/json", json.dumps(value).encode())

    def _send(self, status: HTTPStatus, kind: str, body: bytes) -> None:
        self._begin(status, f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def _begin(self, status: HTTPStatus, kind: str) -> None:
        self.send_response_only(status)
        for name, value in {**_HEADERS, "Content-Type": kind}.items():
            self.send_header(name, value)
        if self.close_connection:
            self.send_header("Connection", "close")
