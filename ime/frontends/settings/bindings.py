"""The key bindings: those in force, and changing one."""

from ime.editor import presets
from ime.editor.configuration import load_settings
from ime.editor.keymap import ACTIONS, keymap
from ime.errors import ImeError
from ime.frontends.settings.labels import STATES
from ime.i18n import tr
from ime.settings import SCHEMES, Settings
from ime.settings.checks import check_binding
from ime.settings.keys import key_named, spelled
from ime.settings.writing import store


def keymaps() -> dict[str, object]:
    settings = load_settings()
    return {
        "states": [(state, tr(title)) for state, title in STATES.items()],
        "actions": [(action, tr(what)) for action, what in ACTIONS.items()],
        "keys": {scheme: _rows(scheme, settings) for scheme in SCHEMES},
    }


def _rows(scheme: str, settings: Settings) -> dict[str, list[dict[str, object]]]:
    usual = keymap(scheme, presets.bindings(settings._replace(keys={})))
    return {
        state: [
            {
                "key": key,
                "title": spelled(key),
                "action": action,
                "own": key in settings.keys.get((scheme, state), ()),
                "added": key not in usual[state],
            }
            for key, action in keys.items()
        ]
        for state, keys in keymap(scheme, presets.bindings(settings)).items()
    }


def bind(scheme: str, state: str, key: str, action: str) -> dict[str, object]:
    """The key may be written as people write it, such as Ctrl+J."""
    place = scheme, state, key_named(key)
    try:
        store({("keys", *place): check_binding(place, action, ACTIONS)})
    except ValueError as error:
        raise ImeError(str(error)) from None
    return keymaps()


def unbind(scheme: str, state: str, key: str) -> dict[str, object]:
    """The key goes back to what it does by default."""
    store({("keys", scheme, state, key): None})
    return keymaps()
