from ime import i18n
from ime.daemon import connect


def opened(wire, **hello):
    wire.call("hello", **hello)
    return wire.call("open", scheme="zhuyin")["session"]


def said(wire, session):
    return dict(wire.call("help", session=session)["help"])["F4"]


def test_each_connection_is_answered_in_its_own_language(daemon):
    wanted = {
        "zh-Hant": "隱私模式",
        "en": "private mode",
        "zh-Hans": "隐私模式",
        "xx": "private mode",
    }
    wires = [daemon.wire() for _ in wanted]
    sessions = [opened(wire, language=name) for wire, name in zip(wires, wanted, strict=True)]
    assert list(map(said, wires, sessions)) == list(wanted.values())


def test_one_that_names_none_follows_the_setting(daemon, home):
    wire = daemon.wire()
    session = opened(wire)
    assert said(wire, session) == "private mode"
    (home / "settings.toml").write_text('language = "zh-Hans"\n')
    assert said(wire, session) == "隐私模式"
    assert wire.request("nothing")["error"] == {
        "code": -32601,
        "message": "there is no such method",
    }


def test_our_client_names_its_language_again_to_a_new_daemon(daemon):
    i18n.use("zh-Hant")
    with connect() as client:
        session = client.session("zhuyin")
        assert dict(session.help())["F4"] == "隱私模式"
        daemon.kill()
        assert dict(session.help())["F4"] == "隱私模式"
        assert not client.in_process
