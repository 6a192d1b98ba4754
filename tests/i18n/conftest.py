import os

import pytest

from ime import i18n


@pytest.fixture
def locale(monkeypatch):
    """Sets these variables and no others, as for a program that is about to start."""

    def set_locale(**variables):
        for name in [name for name in os.environ if name.startswith(("LANG", "LC_"))]:
            monkeypatch.delenv(name)
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        i18n.use(None)

    return set_locale
