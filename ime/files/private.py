"""Folders that only their owner can open."""

import os
import sys
from pathlib import Path


def make_private_folder(folder: Path) -> None:
    """Its parents are made in the ordinary way. One that exists is left as it is."""
    if sys.platform == "win32" and not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        _make_on_windows(folder)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)


if sys.platform == "win32":

    def _make_on_windows(folder: Path) -> None:
        """Windows has access lists and no modes. What is made inside inherits the list."""
        import ctypes
        from ctypes import wintypes

        class SecurityAttributes(ctypes.Structure):
            """Windows's SECURITY_ATTRIBUTES."""

            _fields_ = (
                ("size", wintypes.DWORD),
                ("descriptor", wintypes.LPVOID),
                ("inherit_handle", wintypes.BOOL),
            )

        # Nothing from the parent; all rights, inherited, for the user and the system.
        rights = f"D:P(A;OICI;FA;;;{_user_sid()})(A;OICI;FA;;;SY)"
        descriptor = wintypes.LPVOID()
        parse = ctypes.windll.advapi32.ConvertStringSecurityDescriptorToSecurityDescriptorW
        if not parse(rights, 1, ctypes.byref(descriptor), None):
            raise ctypes.WinError()
        attributes = SecurityAttributes(ctypes.sizeof(SecurityAttributes), descriptor, False)
        # If this fails, the caller's `mkdir` fails too, and names the cause.
        ctypes.windll.kernel32.CreateDirectoryW(os.fspath(folder), ctypes.byref(attributes))
        ctypes.windll.kernel32.LocalFree(descriptor)

    def _user_sid() -> str:
        """Naming the owner would not do, as an administrator's terminal makes that a group."""
        import ctypes
        from ctypes import wintypes

        security = ctypes.windll.advapi32
        own_token, token_user = wintypes.HANDLE(-4), 1
        # The answer starts with a pointer to the SID, which follows it.
        answer, size, text = (wintypes.LPVOID * 32)(), wintypes.DWORD(), wintypes.LPWSTR()
        if not (
            security.GetTokenInformation(
                own_token, token_user, answer, ctypes.sizeof(answer), ctypes.byref(size)
            )
            and security.ConvertSidToStringSidW(wintypes.LPVOID(answer[0]), ctypes.byref(text))
        ):
            raise ctypes.WinError()
        sid = str(text.value)
        ctypes.windll.kernel32.LocalFree(text)
        return sid
