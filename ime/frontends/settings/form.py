"""The settings as the page's controls, made from their definition in `ime.settings`."""

from collections.abc import Mapping
from importlib import metadata
from typing import Any

from ime import i18n
from ime.editor.keymap import ACTIONS
from ime.errors import ImeError
from ime.frontends.desktop.hotkey import parse_hotkey
from ime.frontends.own_models import model_problems
from ime.frontends.settings import keyboard
from ime.frontends.settings.labels import CHOICES, GROUPS, HINTS, LANGUAGES, TITLES
from ime.frontends.settings.texts import texts
from ime.frontends.starting import locale_defaults
from ime.i18n import tr
from ime.phonetics.layouts import layout_titles
from ime.plugins import ENTRY_POINT_GROUP
from ime.settings import SCHEMES, Settings, load, settings_path
from ime.settings.checks import NAMES, check_setting, choices_of, choose, rule_of
from ime.settings.template import explanations
from ime.settings.writing import store

_MOST_BUTTONS = 12  # a longer range of numbers is typed in


def describe() -> dict[str, object]:
    """All that the page shows of the settings, as the file has them now."""
    i18n.use(None)  # the language is one of them
    defaults = locale_defaults()
    settings = load(ACTIONS, defaults=defaults)
    hints = explanations() | {name: hint and tr(hint) for name, hint in HINTS.items()}
    return {
        "texts": texts(),
        "groups": _groups(),
        "settings": {name: _control(name, settings, defaults, hints[name]) for name in NAMES},
        "keyboards": {s: keyboard.picture(getattr(settings, f"{s}_layout")) for s in SCHEMES},
        "problems": [*settings.problems, *model_problems(settings)],
        "file": str(settings_path()),
    }


def change(name: str, value: object) -> dict[str, object]:
    try:
        checked = check_setting(name, value)
    except ValueError as error:
        raise ImeError(str(error).removeprefix(f"{name}: ")) from None
    alone = Settings(**{name: checked})  # type: ignore[arg-type]
    parse_hotkey(alone.desktop_hotkey)
    if problems := model_problems(alone):
        raise ImeError(problems[0].removeprefix(f"{name}: "))
    store({(name,): checked})
    return describe()


def reset(name: str) -> dict[str, object]:
    try:
        store({(choose(name, NAMES, tr("a setting")),): None})
    except ValueError as error:
        raise ImeError(str(error)) from None
    return describe()


def _groups() -> list[dict[str, object]]:
    """A setting that no group names joins the last."""
    placed = {name for group in GROUPS for name in group.names}
    *groups, last = GROUPS
    groups.append(last._replace(names=[*last.names, *(n for n in NAMES if n not in placed)]))
    return [group._replace(title=group.title and tr(group.title))._asdict() for group in groups]


def _control(name: str, settings: Settings, defaults: Settings, hint: str) -> dict[str, object]:
    value, rule = getattr(settings, name), rule_of(name)
    is_list = isinstance(value, tuple | frozenset)
    control: dict[str, object] = {
        "title": tr(TITLES.get(name, name)),
        "hint": hint.replace("`", ""),
        "value": list(value) if is_list else value,
        "changed": value != getattr(defaults, name),
    }
    if isinstance(value, bool):
        return control | {"kind": "switch"}
    if choices := _choices(name, settings):
        return control | {"kind": "several" if is_list else "one", "choices": list(choices.items())}
    if isinstance(rule, range):
        return control | {"kind": "number", "least": rule[0], "most": rule[-1]}
    return control | {"kind": "text"}


def _choices(name: str, settings: Settings) -> Mapping[Any, str]:
    """Each value with its title, if the setting has a list of them."""
    if name in ("zhuyin_layout", "pinyin_layout"):
        return layout_titles(name.removesuffix("_layout"))
    values: list[Any]
    if isinstance(rule := rule_of(name), range) and len(rule) <= _MOST_BUTTONS:
        values = list(rule)
    elif name == "disabled_plugins":
        installed = metadata.entry_points(group=ENTRY_POINT_GROUP).names
        values = sorted({*installed, *settings.disabled_plugins})
    else:
        values = list(choices_of(name))
    titles = {value: tr(title) for value, title in CHOICES.get(name, {}).items()}
    titles |= LANGUAGES if name == "language" else {}
    return {value: titles.get(str(value), str(value)) for value in values}
