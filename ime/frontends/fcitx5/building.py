"""Compiling the addon against the Fcitx5 of this machine."""

import os
import re
import shlex
import shutil
import subprocess
import zlib
from pathlib import Path

from ime.errors import ImeError
from ime.i18n import tr, tr_noop

SOURCE = Path(__file__).with_name("addon")

_PACKAGES = tr_noop(
    "on Debian and Ubuntu, install g++ pkg-config libfcitx5core-dev; on Fedora, gcc-c++ "
    "fcitx5-devel; on Arch, base-devel fcitx5"
)
_FIRST_WITH_CXX20 = (5, 1)


def source_fingerprint() -> str:
    sources = b"".join(path.read_bytes() for path in sorted(SOURCE.iterdir()))
    return f"{zlib.crc32(sources):08x}"


def build(library: Path) -> None:
    options = ("-O1", "-shared", "-fPIC", "-fvisibility=hidden", "-s")
    compile_for_fcitx5(SOURCE / "engine.cpp", library, *options)


def compile_for_fcitx5(source: Path, output: Path, *options: str) -> None:
    compiler = _compiler()
    version = _pkg_config("--modversion")
    is_recent = tuple(map(int, re.findall(r"\d+", version))) >= _FIRST_WITH_CXX20
    command = [*compiler, "-std=c++20" if is_recent else "-std=c++17", *options]
    command += [str(source), "-o", str(output), *shlex.split(_pkg_config("--cflags", "--libs"))]
    done = subprocess.run([*command, "-ldl"], capture_output=True, text=True, errors="replace")
    if done.returncode:
        lines = done.stderr.splitlines() or [str(done.returncode)]
        cause = next((line for line in lines if "error" in line), lines[-1])
        raise ImeError(
            tr(
                "the addon does not compile against Fcitx5 {version}: {cause}",
                version=version,
                cause=cause,
            )
        )


def _compiler() -> list[str]:
    if chosen := shlex.split(os.environ.get("CXX", "")):
        if not shutil.which(chosen[0]):
            raise ImeError(tr("$CXX names {chosen}, which is not installed", chosen=chosen[0]))
        return chosen
    if found := next(filter(shutil.which, ("c++", "g++", "clang++")), None):
        return [found]
    raise ImeError(
        tr("building the addon needs a C++ compiler; {packages}", packages=tr(_PACKAGES))
    )


def _pkg_config(*questions: str) -> str:
    if not shutil.which("pkg-config"):
        raise ImeError(
            tr("building the addon needs pkg-config; {packages}", packages=tr(_PACKAGES))
        )
    done = subprocess.run(["pkg-config", *questions, "Fcitx5Core"], capture_output=True, text=True)
    if done.returncode:
        raise ImeError(
            tr("building the addon needs Fcitx5's headers; {packages}", packages=tr(_PACKAGES))
        )
    return done.stdout.strip()
