"""Which language the user reads: the setting's, or else the locale's."""

import os
import re
import sys
import unicodedata

from ime.paths import config_folder

ENGLISH, TRADITIONAL, SIMPLIFIED = LANGUAGES = "en", "zh-Hant", "zh-Hans"

_MAX_SETTINGS_BYTES = 256 << 10
_SETTING = r"""(?m)^[^\n#a-z]*language[^\n#a-z=]*=[^\n#"']*["']([^\n"']*)"""
_TRADITIONAL_REGIONS = {"tw", "hk", "mo"}


def users_language() -> str:
    return _from_settings() or _from_locale()


def chinese_of_locale() -> str | None:
    """TRADITIONAL or SIMPLIFIED, if any part of the locale is Chinese.

    People who read their menus in English often set LC_CTYPE alone.
    """
    parts = ("LC_ALL",) if os.environ.get("LC_ALL") else ("LC_CTYPE", "LC_MESSAGES", "LANG")
    locales = [os.environ.get(part, "") for part in parts]
    locales += [*os.environ.get("LANGUAGE", "").split(":"), _system_locale()]
    return next((each for each in map(_language_of, locales) if each not in (None, ENGLISH)), None)


def _from_settings() -> str | None:
    """Without the settings' parser, which is slow to import and has messages of its own."""
    try:
        with (config_folder() / "settings.toml").open("rb") as file:
            data = file.read(_MAX_SETTINGS_BYTES)
    except (OSError, RuntimeError):  # the latter without a home folder
        return None
    # Whatever the encoding, the line is ASCII among zeros, a byte order mark and wide spaces.
    text = data.replace(b"\0", b"").decode("utf-8-sig", "ignore")
    top = re.split(r"(?m)^\s*\[", text, maxsplit=1)[0]
    found = re.search(_SETTING, top)
    if not found:
        return None
    value = unicodedata.normalize("NFKC", found[1]).strip().lower()
    return next((language for language in LANGUAGES if language.lower() == value), None)


def _from_locale() -> str:
    """By gettext's rules, but the locale need not be installed."""
    names = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    locale = next(filter(None, names), "") or _system_locale()
    codeset = locale.partition("@")[0].partition(".")[2]
    # We write UTF-8, which a terminal set to Big5 or GBK would garble.
    if locale in ("C", "POSIX") or codeset.lower() not in ("", "utf-8", "utf8"):
        return ENGLISH
    preferred = os.environ.get("LANGUAGE", "").split(":")
    return next(filter(None, map(_language_of, [*preferred, locale])), ENGLISH)


def _language_of(locale: str) -> str | None:
    tongue, *tags = re.split("[-_.@]", locale.lower())
    if tongue not in ("zh", "cmn", "yue"):
        return ENGLISH if tongue == "en" else None
    traditional = "hant" in tags or ("hans" not in tags and _TRADITIONAL_REGIONS & set(tags))
    return TRADITIONAL if traditional else SIMPLIFIED


def _system_locale() -> str:
    if sys.platform == "win32":
        import ctypes
        from locale import windows_locale

        return windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
