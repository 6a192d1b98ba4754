import os
import sys

import pytest
from hypothesis import settings

import ime
from ime import i18n
from ime.daemon import control
from ime.daemon.endpoint import Endpoint, is_supported
from tests import on_windows

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Messages are in English, whatever the machine's locale, also in the programs that tests start.
os.environ["LANGUAGE"] = "en"

if sys.platform == "win32":
    collect_ignore = on_windows.NOT_COLLECTED

    def pytest_runtest_setup(item):
        if reason := on_windows.reason_to_skip(item):
            pytest.skip(reason)


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test reads or writes the real user's files, or leaves a daemon behind."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("IME_HOME", str(folder))
    yield folder
    monkeypatch.setenv("IME_HOME", str(folder))
    if is_supported():
        control.stop(Endpoint())


@pytest.fixture(autouse=True)
def language_is_found_anew():
    i18n.use(None)
    yield
    i18n.use(None)


@pytest.fixture
def engine(home):
    with ime.Engine() as engine:
        yield engine
