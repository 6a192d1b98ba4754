"""Where the daemon of a user folder listens, and who may speak there."""

import os
import socket
import stat
import struct
import sys
from pathlib import Path

from ime.errors import ImeError
from ime.i18n import tr
from ime.paths import data_folder

# The room for a socket's path is 104 bytes on macOS and 108 on Linux.
_LONGEST_PATH = 100


def is_supported() -> bool:
    """Whether there are Unix sockets, and a way to ask who is at the other end."""
    return hasattr(socket, "AF_UNIX") and sys.platform.startswith(("linux", "darwin", "freebsd"))


def peer_user(connection: socket.socket) -> int:
    if sys.platform == "linux":
        credentials = connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12)
    else:
        credentials = connection.getsockopt(0, socket.LOCAL_PEERCRED, 128)
    # In both `ucred` and `xucred` the user id is the second of the 32-bit fields.
    return int(struct.unpack_from("II", credentials)[1])


class Endpoint:
    """Where this user's daemon listens."""

    def __init__(self) -> None:
        self.home = Path(os.path.realpath(data_folder()))
        self.folder = self.home / "daemon"
        self.lock = self.folder / "lock"
        self.log = self.folder / "log"
        self.socket = self.folder / "socket"
        if len(os.fsencode(self.socket)) > _LONGEST_PATH:
            import hashlib

            # Not $TMPDIR, which can be as long, and need not be the same for two clients.
            name = hashlib.sha256(os.fsencode(self.home)).hexdigest()[:32]
            self.socket = Path(f"/tmp/yinzi-{os.geteuid()}", name)

    def prepare(self) -> None:
        """Make the folders, closed to everyone else."""
        self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        for folder in {self.folder, self.socket.parent}:
            folder.mkdir(mode=0o700, exist_ok=True)
            status = folder.lstat()
            if not stat.S_ISDIR(status.st_mode) or status.st_uid != os.geteuid():
                raise ImeError(tr("{folder} is not a folder of your own", folder=folder))
            if stat.S_IMODE(status.st_mode) != 0o700:
                folder.chmod(0o700)

    def try_lock(self) -> int | None:
        """The descriptor that holds the lock, or None if another does. Death releases it."""
        import fcntl

        descriptor = os.open(self.lock, os.O_RDWR | os.O_CREAT, 0o600)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            os.close(descriptor)
            if isinstance(error, BlockingIOError):
                return None
            raise
        return descriptor

    def holder(self) -> int | None:
        """The process that holds the lock."""
        try:
            descriptor = self.try_lock()
            if descriptor is None:
                return int(self.lock.read_bytes())
        except (OSError, ValueError):
            return None
        os.close(descriptor)
        return None
