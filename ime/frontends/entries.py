"""Yinzi's icons, and its entries in the desktop's menus. Fcitx5 and IBus share them."""

import os
import re
from contextlib import suppress
from pathlib import Path

from ime.frontends.launching import ime_command, user_data_folder
from ime.settings import SCHEMES

ICONS = Path(__file__).with_name("icons")

_THEME = "icons/hicolor"
_ENTRY = """\
[Desktop Entry]
Type=Application
Name=Yinzi Settings
Name[zh_CN]=音字设置
Name[zh_SG]=音字设置
Name[zh_HK]=音字設定
Name[zh_TW]=音字設定
Comment=Keyboard layouts, options and your dictionary
Comment[zh_CN]=键盘布局、选项与用户词库
Comment[zh_SG]=键盘布局、选项与用户词库
Comment[zh_HK]=鍵盤排列、選項與使用者詞庫
Comment[zh_TW]=鍵盤排列、選項與使用者詞庫
Keywords=input method;Chinese;zhuyin;pinyin;輸入法;输入法;注音;拼音;
Categories=Settings;
Icon=yinzi
Exec={command}
"""


def contents(settings_command: list[str]) -> dict[str, str]:
    """The text of each file, by its path under a data folder such as /usr/share."""
    entry = _ENTRY.format(command=" ".join(map(_quoted, settings_command)))
    files = {"applications/yinzi.desktop": entry}
    # GNOME's settings find an engine's preferences by this name alone.
    for scheme in SCHEMES:
        files[f"applications/ibus-setup-yinzi-{scheme}.desktop"] = f"{entry}NoDisplay=true\n"
    for icon in sorted(ICONS.glob("*.svg")):
        files[f"{_THEME}/scalable/apps/{icon.name}"] = icon.read_text("utf-8")
    return files


def install() -> list[Path]:
    files = _users_files()
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8", "surrogateescape")
    _outdate_icon_cache()
    return list(files)


def uninstall() -> list[Path]:
    present = [path for path in _users_files() if path.exists()]
    for path in present:
        path.unlink()
    if present:
        _outdate_icon_cache()
    return present


def _users_files() -> dict[Path, str]:
    folder = user_data_folder()
    return {folder / name: text for name, text in contents(ime_command("settings")).items()}


def _outdate_icon_cache() -> None:
    """A theme's cache counts only while it is newer than the theme's folder."""
    with suppress(FileNotFoundError):
        os.utime(user_data_folder() / _THEME)


def _quoted(word: str) -> str:
    """A desktop entry escapes twice: for the command line, and then for the file."""
    if not re.fullmatch(r"[\w/.=-]+", word):
        word = '"{}"'.format(re.sub(r'["`$\\]', r"\\\g<0>", word))
    return word.replace("\\", "\\\\").replace("\n", "\\n").replace("%", "%%")
