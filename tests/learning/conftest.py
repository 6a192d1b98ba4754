import pytest


@pytest.fixture
def zhuyin(engine):
    return engine.session("zhuyin")


@pytest.fixture
def pinyin(engine):
    return engine.session("pinyin")
