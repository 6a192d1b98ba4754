"""The scheme and script in which a front end starts for a person. Programs keep fixed defaults."""

from importlib import import_module

from ime.editor.keymap import ACTIONS
from ime.i18n.choice import SIMPLIFIED, TRADITIONAL, chinese_of_locale
from ime.settings import Settings, load
from ime.settings.values import DEFAULTS


def locale_defaults() -> Settings:
    """Simplified is typed in pinyin, and those who read Traditional want it from either scheme."""
    chinese = chinese_of_locale()
    if chinese == SIMPLIFIED:
        return DEFAULTS._replace(scheme="pinyin")
    return DEFAULTS._replace(pinyin_script="traditional") if chinese == TRADITIONAL else DEFAULTS


def starting_modes(scheme: str | None = None, script: str | None = None) -> tuple[str, str]:
    """What is not given comes from the settings file, and what is not there from the locale."""
    settings = load(ACTIONS, defaults=locale_defaults())
    scheme = scheme or settings.scheme
    return scheme, script or settings.script_of(scheme)


def import_store() -> None:
    """For a front end with no daemon. An engine that finds no store leaves this until one appears,
    and a new user's first word from `ime dict` would then be too late for the keys that follow.
    """
    import_module("ime.store.sync")


def remember_script(scheme: str, script: str) -> None:
    """Raises ImeError or OSError if the settings file cannot be written."""
    from ime.settings.checks import check_setting
    from ime.settings.writing import store

    name = f"{scheme}_script"
    store({(name,): check_setting(name, script)})
