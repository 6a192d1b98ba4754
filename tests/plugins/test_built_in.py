import pytest

from ime.plugins import host


@pytest.fixture
def offered(monkeypatch):
    monkeypatch.setattr(host, "LOAD_WAIT", 20)
    monkeypatch.setattr(host, "ANSWER_WAIT", 20)
    hosts = []

    def offered(query, script="simplified"):
        hosts.append(hosts[0] if hosts else host.PluginHost((), pytest.fail))
        return [text for text, _ in hosts[0].suggest(query, script)]

    yield offered
    hosts[0].close()


@pytest.mark.parametrize("script", ["simplified", "traditional"])
def test_names_are_on_the_first_page(offered, script):
    assert offered("Schmidt", script)[0] == "施密特"
    assert "Шмидт" in offered("Schmidt", script)[:7]
    assert "Мирей Матье" in offered("Mireille Mathieu", script)[:9]


@pytest.mark.parametrize("query", ["Schmidt", "biden", "Bill Gates"])
def test_all_the_chinese_comes_before_the_russian(offered, query):
    is_russian = [text[0] < "一" for text in offered(query)]
    assert is_russian == sorted(is_russian)
    assert set(is_russian) == {False, True}


def test_unless_the_setting_has_russian_first(offered, home):
    (home / "settings.toml").write_text('name_targets = ["ru", "zh"]')
    assert offered("Schmidt")[0] == "Шмидт"
    assert "施密特" in offered("Schmidt")[:7]


def test_chinese_follows_the_session(offered):
    assert offered("Karl Marx")[0] == "卡尔·马克思"
    assert offered("Karl Marx", "traditional")[0] == "卡爾·馬克思"


def test_a_query_chooses_its_languages(offered):
    assert offered("fr>ru:Charles")[0] == "Шарль"
    assert offered("en>ru:Charles")[0].startswith("Чарл")
    assert offered("sv:Schmidt")[0] == "施密特"  # no Swedish model into Chinese
    assert offered("de:") == offered("xx:Schmidt") == offered(">xx:Schmidt") == []


def test_the_setting_chooses_the_targets(offered, home):
    (home / "settings.toml").write_text('name_targets = ["ru"]')
    assert offered("Schmidt")[0] == "Шмидт"
    assert "施密特" not in offered("Schmidt")


def test_russian(offered):
    assert "привет, мир" in offered("privet, mir")[:7]
    assert offered("ru:Shchouka")[0] == "Щука"
    assert offered("ru:Zhizn' eto khoroshiy den', ty znayesh'")[1] == (
        "Жизнь это хороший день, ты знаешь"
    )
    assert offered("щука") == ["shchouka"]


def test_exceptions_apply_as_soon_as_they_are_saved(offered, home):
    assert offered("Schmidt")[0] == "施密特"
    (home / "names").mkdir()
    (home / "names" / "zh.tsv").write_text("Schmidt\t史密特\n", encoding="utf-8")
    assert offered("Schmidt")[0] == "史密特"
    (home / "names" / "zh.tsv").write_bytes(bytes(range(256)))
    assert offered("Schmidt")[0] == "施密特"


@pytest.mark.parametrize("query", ["'", "h", "\u0301", "a" * 200, "a\x1b\n", "ﬃ" * 200, "İ ß ŉ"])
def test_no_query_sets_a_built_in_plugin_aside(offered, query):
    offered(query)
    offered(f"ru:{query}"[:200])
    assert offered("Schmidt")[0] == "施密特"
