"""Checks one setting or key binding. A mistake is a ValueError that names the nearest choice."""

import re
import unicodedata
from collections.abc import Callable, Collection
from typing import Any

from ime.errors import ImeError
from ime.i18n import tr, tr_noop
from ime.phonetics.fuzzy import FUZZY_PAIRS
from ime.phonetics.layouts import layout_names, load_layout
from ime.settings.keys import STATES, is_key, key_named
from ime.settings.values import SCHEMES, Settings

NAMES = tuple(name for name in Settings._fields if name not in ("keys", "problems"))

_KINDS = {
    bool: tr_noop("true or false"),
    int: tr_noop("a whole number"),
    str: tr_noop("text in quotes"),
}
_LISTS = {"fuzzy pair": FUZZY_PAIRS, "name target": ("zh", "zh-Hant", "ru")}
_COMMON_KEYS = "space enter tab escape backspace delete left right up down home end pageup pagedown"


def rule_of(name: str) -> object:
    """What a setting's annotation says: its choices, its range, the name of a rule, or None."""
    (rule,) = getattr(Settings.__annotations__[name], "__metadata__", (None,))
    return rule


def choices_of(name: str) -> tuple[str, ...]:
    """Empty if they are not a fixed list."""
    rule = rule_of(name)
    return rule if isinstance(rule, tuple) else _LISTS.get(str(rule), ())


def check_setting(name: str, value: object) -> object:
    """The value as `Settings` holds it."""
    choose(name, NAMES, tr("a setting"))
    default = Settings._field_defaults[name]
    rule = rule_of(name)
    try:
        if not isinstance(default, tuple | frozenset):
            return _check_value(value, type(default), rule)
        if not isinstance(value, list):
            example = to_toml([value if isinstance(value, str) else "..."])
            raise ValueError(tr("expected a list, such as {example}", example=example))
        return type(default)(_check_value(item, str, rule) for item in value)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def check_binding(path: tuple[str, ...], action: object, actions: Collection[str]) -> str:
    """`path` is what follows `keys`: a scheme, a state and a key."""
    if len(path) != 3:
        raise ValueError(
            tr("key bindings go in a table such as [keys.zhuyin.{state}]", state=STATES[0])
        )
    scheme, state, key = path
    choose(scheme, SCHEMES, tr("a scheme"))
    choose(state, STATES, tr("a state"))
    if not is_key(key):
        if key in NAMES:
            raise ValueError(
                tr("{key} is a setting: move it above the first [keys] table", key=key)
            )
        bases = [*_COMMON_KEYS.split(), *(f"f{n}" for n in range(1, 13)), key[-1:].lower()]
        names = [held + base for held in ("", "c-", "a-", "s-") for base in bases]
        nearest = _nearest(key_named(key), [name for name in names if is_key(name)])
        raise ValueError(
            tr(
                "{key} is not a key; did you mean {nearest}?",
                key=to_toml(key),
                nearest=to_toml(nearest),
            )
        )
    return choose(action, actions, tr("an action"))


def choose(value: object, choices: Collection[str], kind: str) -> str:
    if isinstance(value, str) and value in choices:
        return value
    nearest = _nearest(str(value), choices)
    raise ValueError(
        tr(
            "{value} is not {kind}; did you mean {nearest}?",
            value=to_toml(value),
            kind=kind,
            nearest=to_toml(nearest),
        )
    )


def to_toml(value: object) -> str:
    import json

    listed = sorted(value) if isinstance(value, frozenset) else value
    return json.dumps(listed, ensure_ascii=False, default=str)


def _nearest(word: str, choices: Collection[str]) -> str:
    from difflib import get_close_matches

    return get_close_matches(word[:100].lower(), choices, n=1, cutoff=0)[0]


def _check_value(value: Any, kind: type, rule: object) -> object:
    if isinstance(rule, tuple):
        plain = unicodedata.normalize("NFKC", str(value)).strip().lower()
        spelled = {choice.lower(): choice for choice in rule}
        return choose(spelled.get(plain, value), rule, tr("a choice"))
    is_of_kind = type(value) is kind
    if not is_of_kind:
        raise ValueError(
            tr("expected {kind}, not {value}", kind=tr(_KINDS[kind]), value=to_toml(value))
        )
    if isinstance(rule, range) and value not in rule:
        nearest = min(max(value, rule[0]), rule[-1])
        raise ValueError(
            tr(
                "{value} is not from {least} to {most}; the nearest is {nearest}",
                value=value,
                least=rule[0],
                most=rule[-1],
                nearest=nearest,
            )
        )
    if isinstance(rule, str):
        _RULES[rule](value)
    return value


def _layout(name: str, scheme: str) -> None:
    try:
        if load_layout(name).scheme == scheme:
            return
    except (ImeError, OSError) as error:
        if name in layout_names(scheme):  # it exists, and has a mistake of its own
            raise ValueError(str(error)) from None
    choose(
        name,
        layout_names(scheme),
        tr("a zhuyin layout") if scheme == "zhuyin" else tr("a pinyin layout"),
    )


def _matches(pattern: str, expected: str) -> Callable[[str], None]:
    def check(value: str) -> None:
        if not re.fullmatch(pattern, value):
            raise ValueError(
                tr("expected {kind}, not {value}", kind=tr(expected), value=to_toml(value))
            )

    return check


_RULES: dict[str, Callable[[str], object]] = {
    "zhuyin layout": lambda name: _layout(name, "zhuyin"),
    "pinyin layout": lambda name: _layout(name, "pinyin"),
    "fuzzy pair": lambda pair: choose(pair, FUZZY_PAIRS, tr("a fuzzy pair")),
    "name target": lambda name: choose(name, _LISTS["name target"], tr("a target for names")),
    "selection keys": _matches(
        r"(?!.*(.).*\1)[!-~]{2,10}", tr_noop('2 to 10 different keys, such as "asdfghjkl"')
    ),
    "one key": _matches("[!-~]", tr_noop('one key, such as "|"')),
    "hotkey": _matches(
        r"(?:(?:<\w+>|\S)\+)*(?:<\w+>|\S)",
        tr_noop('keys joined by +, such as "<ctrl>+<alt>+<space>"'),
    ),
}
