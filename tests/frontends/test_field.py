from ime.frontends.field import Field
from ime.frontends.keysyms import KEYPAD, KEYSYMS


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
