from ime.frontends.field import Field
from ime.frontends.keysyms import KEYPAD, KEYSYMS
from ime.frontends.remote import RemoteField


def test_the_keypad_has_its_own_names_while_composing_and_passes_otherwise(engine, monkeypatch):
    session, names = engine.session("pinyin"), []
    press = session.press
    monkeypatch.setattr(session, "press", lambda key: names.append(key) or press(key))
    field = Field(session)
    assert not field.key_down(KEYPAD + ord("1"), 0).handled
    for keysym in (ord("n"), ord("i"), KEYPAD + ord("2")):
        field.key_down(keysym, 0)
    assert names == ["n", "i", "kp2"]


def test_of_the_function_keys_only_the_look_up_and_bound_ones_are_ours_when_idle(engine):
    field = Field(engine.session())

    def ours():
        keys = ("f2", "f5", "f8")
        return [key for key in keys if not field.belongs_to_application(KEYSYMS[key], 0, {"f5"})]

    assert ours() == ["f5", "f8"]
    field.switch("english")
    assert ours() == ["f5"]


def test_a_script_that_cannot_be_saved_still_holds_here(engine, home):
    field = Field(engine.session())
    (home / "settings.toml").mkdir()
    view = field.choose_script()
    assert (view.script, view.message[:24]) == ("simplified", "the choice is not saved:")


def test_only_a_client_that_asks_follows_the_locale(engine, monkeypatch):
    monkeypatch.delenv("LANGUAGE")
    monkeypatch.setenv("LC_ALL", "zh_TW.UTF-8")
    field = RemoteField(engine.session("pinyin"))
    assert field.focus(True).script == "simplified"
    assert field.focus(True, follow_settings=True).script == "traditional"


def test_f3_holds_and_is_not_saved_nor_is_a_programs_click(engine, home):
    field = RemoteField(engine.session())
    for keysym in (*map(ord, "2u04"), KEYSYMS["f3"], KEYSYMS["enter"], *map(ord, "2u04sl3")):
        view = field.keysym(keysym, follow_settings=True)
    assert view.preedit == "电脑"
    assert field.click("script").preedit == "電腦"
    assert not (home / "settings.toml").exists()
