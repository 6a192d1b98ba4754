"""Who may use the page.

The browser is started with an address that holds a ticket, which the page trades once for the
secret that every other call needs. Any user can read that address in the process list, so on Linux
a connection must also come from the user's own process. Elsewhere the ticket travels in a file.
"""

import os
import secrets
import socket
import sys
import threading
from pathlib import Path

Address = tuple[str, int]

_IPV4_TABLE, _IPV6_TABLE = Path("/proc/net/tcp"), Path("/proc/net/tcp6")
_MAPPED_PREFIX = bytes(10) + b"\xff\xff"  # before an IPv4 address in an IPv6 socket
_ESTABLISHED = "01"
# The kernel can skip a row if a socket closes while the table is being read.
_READINGS = 3


class Access:
    """The ticket and the secret of one run."""

    def __init__(self) -> None:
        self.ticket = secrets.token_urlsafe(16)
        self._secret = secrets.token_urlsafe(32)
        self._unused = threading.Lock()

    def redeem(self, ticket: str) -> str | None:
        """The secret, the first time that the right ticket is shown."""
        if _same(ticket, self.ticket) and self._unused.acquire(blocking=False):
            return self._secret
        return None

    def admits(self, secret: str) -> bool:
        return _same(secret, self._secret)


def _same(given: str, wanted: str) -> bool:
    return given.isascii() and secrets.compare_digest(given, wanted)


def is_own(client: Address, server: Address) -> bool:
    """Whether the client's end of a loopback connection belongs to the user who runs us."""
    for _ in range(_READINGS):
        for table, prefix in ((_IPV4_TABLE, b""), (_IPV6_TABLE, _MAPPED_PREFIX)):
            wanted = [_as_listed(client, prefix), _as_listed(server, prefix), _ESTABLISHED]
            for row in _rows(table):
                if row[1:4] == wanted:
                    return int(row[7]) == os.geteuid()
    return False


def can_tell_users(server: Address) -> bool:
    """Whether the system lists sockets with their users, as it then lists the server's own."""
    return any(row[1] == _as_listed(server, b"") for row in _rows(_IPV4_TABLE))


def _rows(table: Path) -> list[list[str]]:
    try:
        return [line.split() for line in table.read_text("ascii").splitlines()[1:]]
    except OSError:
        return []


def _as_listed(address: Address, prefix: bytes) -> str:
    """The tables give an address as 32-bit words in the processor's byte order."""
    packed = prefix + socket.inet_aton(address[0])
    words = (int.from_bytes(packed[at : at + 4], sys.byteorder) for at in range(0, len(packed), 4))
    return "".join(f"{word:08X}" for word in words) + f":{address[1]:04X}"
