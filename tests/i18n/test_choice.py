import subprocess
import sys

import pytest

from ime import i18n
from ime.editor.configuration import load_settings
from ime.i18n import tr, tr_count


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"LANG": "zh_TW.UTF-8"}, "zh-Hant"),
        ({"LANG": "zh_HK.utf8"}, "zh-Hant"),
        ({"LANG": "cmn_TW"}, "zh-Hant"),
        ({"LANG": "zh_CN.UTF-8"}, "zh-Hans"),
        ({"LANG": "zh_SG.UTF-8"}, "zh-Hans"),
        ({"LANG": "zh-Hans_TW.UTF-8"}, "zh-Hans"),
        ({"LANG": "de_DE.UTF-8"}, "en"),
        ({"LANG": "C.UTF-8"}, "en"),
        ({"LANG": "zh_TW.Big5"}, "en"),
        ({"LANG": "en_US.UTF-8", "LC_CTYPE": "zh_CN.UTF-8"}, "en"),
        ({"LANG": "en_US.UTF-8", "LC_MESSAGES": "zh_CN.UTF-8"}, "zh-Hans"),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "zh_TW.UTF-8"}, "zh-Hant"),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "", "LANGUAGE": ""}, "zh-Hans"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "ja:zh_TW:en"}, "zh-Hant"),
        ({"LANG": "zh_CN.UTF-8", "LANGUAGE": "en_GB:zh_CN"}, "en"),
        ({"LC_ALL": "C", "LANGUAGE": "zh_CN"}, "en"),
    ],
)
def test_the_locale_chooses(locale, variables, language):
    locale(**variables)
    assert i18n.language() == language


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "big5"])
@pytest.mark.parametrize(
    "text",
    [
        'language = "zh-Hant"\n',
        "# 這是我的設定，請不要修改\r\n  language='zh-Hant' # 繁體\r\n",
        '"language"\u3000=\u3000"en"',
        '# language = "zh-Hant"\n',
        'language = "auto"\nlanguage = "en"\n',
        'language = " ZH-hant"\n',
        'language = "klingon"\n',
        "language = zh-Hant\n",
        '[keys.zhuyin.idle]\nlanguage = "en"\n',
    ],
)
def test_the_setting_comes_first_and_is_read_as_the_settings_read_it(locale, home, text, encoding):
    locale(LANG="zh_CN.UTF-8")
    (home / "settings.toml").write_bytes(text.encode(encoding))
    assert i18n.language() == load_settings().language.replace("auto", "zh-Hans")


def test_values_are_never_taken_for_fields(locale):
    locale(LANG="zh_TW.UTF-8")
    assert tr("wrote {path}", path="{x}%s") == "已寫入 {x}%s"


def test_english_has_plurals():
    assert [tr_count("{count} egg", "{count} eggs", n) for n in (1, 2)] == ["1 egg", "2 eggs"]


def test_english_reads_no_catalogue_and_no_settings_parser(home):
    (home / "settings.toml").write_text('language = "en"\n')
    code = "import sys, ime.cli; ime.cli.main(['--help']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "ime.i18n" in loaded
    assert not {"ime.i18n.catalogue", "tomllib"} & set(loaded)
