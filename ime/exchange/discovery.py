"""The dictionaries that other input methods keep in their usual folders."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import platformdirs

from ime.i18n import tr, tr_noop

_CHEWING = (
    "v4/user_dict.csv",
    "chewing.dat",
    "chewing.sqlite3",
    "uhash.dat",
    "chewing-deleted.dat",
)
_MCBOPOMOFO = ("data.txt", "exclude-phrases.txt", "phrases-replacement.txt")
_RIME = ("sync/*/*.userdb.txt", "custom_phrase.txt")
_RIME_FOLDERS = (
    *("{data}/fcitx5/rime", "{config}/ibus/rime", "{config}/fcitx/rime"),
    *("{home}/Library/Rime", "{appdata}/Rime"),
)
_EXPORTS = (
    *("*.scel", "*.qcel", "*.bdict", "*.qpyd", "UserDefinedPhrase*.dat", "PhraseEdit*.txt"),
    *("PersonalDictionary*.zip", "Text Substitutions*.plist", "搜狗词库备份*.bin", "chewing*.json"),
    *("*.bcd", "ChsPinyinUDL*.dat", "百度输入法词库导出*.bin", "user_dict.csv"),
)
# The system says where downloads go. A browser, or an earlier language, may have left others.
_USERS_FOLDERS = (
    *("{downloads}", "{desktop}"),
    *(f"{{home}}/{name}" for name in ("Downloads", "下载", "下載", "Desktop", "桌面")),
)
# What it is, the folders, and the files in them. Every system's folders are tried on each.
_PLACES = (
    (
        tr_noop("chewing"),
        (
            *("{chewing}", "{data}/chewing", "{home}/.chewing", "{support}/im.chewing.Chewing"),
            *("{appdata}/Chewing", "{appdata}/chewing/Chewing/data", "{home}/ChewingTextService"),
        ),
        _CHEWING,
    ),
    (tr_noop("McBopomofo"), ("{support}/McBopomofo", "{data}/fcitx5/mcbopomofo"), _MCBOPOMOFO),
    ("Rime", _RIME_FOLDERS, _RIME),
    ("fcitx5", ("{data}/fcitx5/pinyin",), ("customphrase",)),
    (
        tr_noop("Microsoft Pinyin"),
        ("{appdata}/Microsoft/InputMethod/Chs",),
        ("ChsPinyinUDL*.dat", "ChsPinyinEUDP*.lex"),
    ),
    (tr_noop("a download or export"), _USERS_FOLDERS, _EXPORTS),
)
_TO_CONVERT = (
    (
        ("{data}/fcitx5/pinyin",),
        "user.dict",
        tr_noop("fcitx5 has words in {path}; import what `libime_pinyindict -d` writes from it"),
    ),
    (
        _RIME_FOLDERS,
        "*.userdb",
        tr_noop(
            'Rime has words in {path}; choose "Sync user data" in its menu for a current snapshot'
        ),
    ),
)


class Found(NamedTuple):
    """A dictionary on this machine, and the program that it belongs to."""

    path: Path
    program: str


def find_dictionaries() -> list[Found]:
    found = {
        path.resolve(): Found(path, program)
        for program, folders, patterns in _PLACES
        for path in _matches(folders, *patterns)
        if os.path.isfile(path) and os.path.getsize(path)
    }
    return list(found.values())


def advice() -> list[str]:
    """How to get at the words in each store that only its own program can read."""
    return [
        tr(message, path=path)
        for folders, pattern, message in _TO_CONVERT
        if (path := next(_matches(folders, pattern), None))
    ]


def _matches(folders: tuple[str, ...], *patterns: str) -> Iterator[Path]:
    home = Path.home()
    roots = {
        "home": home,
        "downloads": platformdirs.user_downloads_path(),
        "desktop": platformdirs.user_desktop_path(),
        "data": os.environ.get("XDG_DATA_HOME") or home / ".local/share",
        "config": os.environ.get("XDG_CONFIG_HOME") or home / ".config",
        "support": home / "Library/Application Support",
        "appdata": os.environ.get("APPDATA") or home / "AppData/Roaming",
        "chewing": os.environ.get("CHEWING_USER_PATH") or home / ".chewing",
    }
    for folder in folders:
        for pattern in patterns:
            try:
                yield from sorted(Path(folder.format_map(roots)).glob(pattern))
            except OSError:  # a folder that we may not enter
                continue
