"""The files that add Yinzi to one user's Fcitx5."""

import json
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from ime.daemon.connection import TIMEOUT
from ime.daemon.endpoint import Endpoint
from ime.errors import ImeError
from ime.frontends.fcitx5 import building
from ime.frontends.launching import ime_command, user_data_folder, user_folder
from ime.i18n import tr

METHODS = {
    "zhuyin": ("音字注音", "注", "zh_TW"),
    "pinyin": ("音字拼音", "拼", "zh_CN"),
}
"""By scheme: the name, the sign in the panel, and the language."""

_WAIT_MS = 100
"""How long Fcitx5's thread may wait for an answer, after which the key is answered later."""


def library_file() -> Path:
    return _folder() / "yinzi/libyinzi.so"


def setup_file() -> Path:
    return library_file().with_name("setup.json")


def files() -> list[Path]:
    return [library_file(), setup_file(), *_users_descriptions()]


def setup() -> dict[str, Any]:
    """What the addon reads when it loads."""
    settings = ime_command("settings")
    return {
        "source": building.source_fingerprint(),
        "socket": str(Endpoint().socket),
        "command": ime_command("daemon", "start", "--force"),
        "settings": settings,
        # Fcitx5's configuration tool splits this as Qt does: three quotes stand for one.
        "settings_line": " ".join('"{}"'.format(word.replace('"', '"""')) for word in settings),
        "wait_ms": _WAIT_MS,
        "timeout_ms": round(1000 * TIMEOUT),
        "silent": tr("Yinzi does not answer, so keys go to the program. 'ime doctor' may say why."),
        "signs": {"english": "英", **{scheme: sign for scheme, (_, sign, _) in METHODS.items()}},
        "labels": {
            "english": ["中文", "English"],
            "script": ["繁體", "简体"],
            "private": [tr("Private mode")] * 2,
            "settings": tr("Yinzi Settings"),
            "button": tr("Settings and dictionary"),
        },
    }


def setup_text() -> str:
    return json.dumps(setup(), ensure_ascii=False, indent=2) + "\n"


def installed_setup() -> dict[str, Any]:
    """Empty if it is missing or damaged."""
    try:
        found = json.loads(setup_file().read_text("utf-8", "surrogateescape"))
    except (OSError, ValueError):
        return {}
    return found if isinstance(found, dict) else {}


def install() -> list[Path]:
    """A failed build leaves an earlier install as it was."""
    if not shutil.which("fcitx5"):
        raise ImeError(tr("Fcitx5 is not installed; install the package fcitx5"))
    library = library_file()
    if set(str(library)) & set('"\\\n'):
        raise ImeError(
            tr('Fcitx5 cannot load {library}, as its name has one of " \\', library=library)
        )
    with tempfile.TemporaryDirectory() as scratch:
        built = Path(scratch, library.name)
        building.build(built)
        library.parent.mkdir(parents=True, exist_ok=True)
        library.unlink(missing_ok=True)  # writing over it would crash a running Fcitx5
        shutil.move(built, library)
    describe()
    return files()


def describe() -> None:
    """Write everything but the library."""
    for path, text in ({setup_file(): setup_text()} | _users_descriptions()).items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8", "surrogateescape")


def uninstall() -> list[Path]:
    """Fcitx5 itself drops missing input methods from the user's list."""
    present = [path for path in files() if path.exists()]
    for path in present:
        path.unlink()
    with suppress(OSError):
        library_file().parent.rmdir()
    return present


def chosen_methods() -> list[str]:
    """The names of ours that are in the user's list of input methods."""
    profile = user_folder("XDG_CONFIG_HOME", ".config") / "fcitx5/profile"
    try:
        lines = profile.read_text("utf-8", "replace").splitlines()
    except OSError:
        return []
    return [name for scheme, (name, _, _) in METHODS.items() if f"Name=yinzi-{scheme}" in lines]


def descriptions(library: Path) -> dict[str, str]:
    """The text of each file, by its path under a data folder of Fcitx5's."""
    # Fcitx5 searches no folder of the user's for libraries, but takes a path without suffix.
    addon = (
        "[Addon]\nName=Yinzi\nCategory=InputMethod\nType=SharedLibrary\nOnDemand=True\n"
        f'Configurable=True\nLibrary="{library.with_suffix("")}"\n'
    )
    return {"addon/yinzi.conf": addon} | {
        f"inputmethod/yinzi-{scheme}.conf": (
            f"[InputMethod]\nName={name}\nIcon=yinzi-{scheme}\nLabel={sign}\n"
            f"LangCode={language}\nAddon=yinzi\nConfigurable=True\n"
        )
        for scheme, (name, sign, language) in METHODS.items()
    }


def _folder() -> Path:
    return user_data_folder() / "fcitx5"


def _users_descriptions() -> dict[Path, str]:
    return {_folder() / name: text for name, text in descriptions(library_file()).items()}
