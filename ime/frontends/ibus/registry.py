"""IBus's system-wide cache of components, which Fedora and others write.

While it is up to date, ibus-daemon reads neither the user's cache nor $IBUS_COMPONENT_PATH.
"""

import os
import re
import subprocess

from ime.frontends.ibus.component import NAME
from ime.i18n import tr_noop

HIDDEN = tr_noop("IBus will not offer Yinzi, as it reads only its system-wide list of engines")
REMEDY = tr_noop(
    "run 'sudo rm /var/cache/ibus/bus/registry', which IBus does without, then 'ibus restart'"
)

# IBus escapes nothing in this listing, so it is not always XML.
_OBSERVED = re.compile(r'<path mtime="(-?\d+)" (?:type="dir" path="(.*)">|>(.*)</path>)')


def hides_yinzi() -> bool:
    try:
        done = subprocess.run(["ibus", "read-cache", "--system"], capture_output=True)
    except FileNotFoundError:
        return False
    listing = os.fsdecode(done.stdout)
    if done.returncode or f"<name>{NAME}</name>" in listing:
        return False
    observed = _OBSERVED.findall(listing)
    return all(int(then) == _modified(folder or file) for then, folder, file in observed)


def _modified(path: str) -> int:
    try:
        return int(os.stat(os.path.expanduser(path)).st_mtime)
    except OSError:
        return 0
