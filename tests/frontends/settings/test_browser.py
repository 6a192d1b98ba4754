"""`ime settings` in Chromium, from the command to the closing of the page."""

import os
import shutil
import subprocess
import sys
import time

import pytest
from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from ime.editor.configuration import load_settings
from ime.frontends.settings.launch import RELOAD_SECONDS
from ime.settings.checks import NAMES
from ime.settings.writing import store
from tests.support import REFINED

CHROMIUM, DRIVER = shutil.which("chromium"), shutil.which("chromedriver")
FLAGS = "headless disable-gpu disable-quic no-first-run disable-background-networking"
FLAGS += " disable-component-update disable-sync window-size=1100,900"
PATIENCE = 90  # seconds, which only a failing test waits
MARKUP = '<script>document.title="x"</script><img src=x onerror=alert(1)>'

pytestmark = pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="needs chromium and its driver")


class Browser(webdriver.Chrome):
    """Chromium, with steps that wait for the page."""

    def until(self, condition):
        return WebDriverWait(self, PATIENCE, 0.05, [WebDriverException]).until(
            lambda _: condition()
        )

    def find(self, selector):
        return self.until(lambda: self.find_element("css selector", selector))

    def shows(self, selector, text):
        self.until(lambda: text in self.find(selector).text)

    def click(self, text):
        shown = f"//button[.='{text}'][not(ancestor-or-self::*[@hidden])]"
        self.until(lambda: self.find_element("xpath", shown).click() or True)

    def type(self, *keys):
        ActionChains(self).send_keys(*keys).perform()

    def tab_to(self, selector):
        for _ in range(40):
            self.type(Keys.TAB)
            if self.execute_script("return document.activeElement.matches(arguments[0])", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")


@pytest.fixture(scope="module")
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    for flag in FLAGS.split() + ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with Browser(options, webdriver.ChromeService(DRIVER)) as browser:
        yield browser


@pytest.fixture
def browser(chromium, server):
    store({("daemon",): False})
    chromium.get_log("browser")
    chromium.get(server.entrance)
    chromium.find("#scheme")
    yield chromium
    # A script's error, or anything that the page may not load. Refused values are no faults.
    assert [entry for entry in chromium.get_log("browser") if "422" not in entry["message"]] == []
    chromium.get("about:blank")


def test_choosing_and_trying_a_layout_by_keyboard_alone(browser):
    assert [name for name in NAMES if not browser.find_elements("id", name)] == []
    browser.tab_to("[name=zhuyin_layout]")
    browser.type(Keys.RIGHT)
    browser.shows('.zhuyin [data-key="b"]', "ㄅ")
    assert load_settings().zhuyin_layout == "eten"
    browser.tab_to("#trial")
    browser.type("ne3hz3", Keys.ENTER, "ne3", Keys.DOWN)
    browser.shows("#trial", "你好你")
    browser.shows(".candidates", "妳")
    browser.tab_to("[role=tab]")
    browser.type(Keys.END)
    browser.tab_to("[name=language]")
    browser.type(Keys.LEFT)
    browser.until(lambda: browser.find("html").get_attribute("lang") == "zh-Hans")
    assert browser.switch_to.active_element.get_attribute("value") == "zh-Hans"


def test_a_wrong_value_is_explained_and_a_right_one_can_be_reset(browser):
    browser.click("Candidates")
    browser.find("#selection_keys").send_keys("1", Keys.ENTER)
    browser.shows("#selection_keys-error", "different keys")
    browser.find("#selection_keys").send_keys(Keys.BACKSPACE * 2, Keys.ENTER)
    browser.until(lambda: load_settings().selection_keys == "123456789")
    browser.click("Reset")
    browser.until(lambda: browser.find("#selection_keys").get_property("value") == "1234567890")
    browser.click("Keys")
    browser.find("#binding-key").send_keys("ctrl+j", Keys.ENTER)
    browser.shows(".bindings li", "Ctrl+J")
    assert load_settings().keys == {("zhuyin", "entering"): {"c-j": "commit"}}


def test_the_dictionary_keeps_markup_as_text(browser, tmp_path):
    browser.click("Dictionary")
    browser.find("#abbreviation textarea").send_keys(MARKUP)
    browser.find("#abbreviation input").send_keys("tag", Keys.ENTER)
    browser.shows("#words", MARKUP)
    browser.find("#phrase input").send_keys("陳筱珮", Keys.ENTER)
    browser.shows("#words", "陳筱珮")
    browser.click("Forget")
    browser.tab_to("dialog .primary")
    browser.type(Keys.ENTER)
    browser.until(lambda: "陳筱珮" not in browser.find("#words").text)
    browser.click("Import and backup")
    browser.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
    )
    browser.click("Export")
    browser.until(lambda: any(MARKUP in file.read_text("utf-8") for file in tmp_path.glob("*.txt")))
    assert not browser.find_elements("css selector", "body script, main img")


def test_a_dropped_file_is_previewed_imported_and_taken_back(browser, tmp_path):
    file = tmp_path / "<b>詞.txt"
    file.write_text("王大明\n林小華\n", "utf-8")
    data = {"items": [], "files": [str(file)], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        browser.execute_cdp_cmd(
            "Input.dispatchDragEvent", {"type": kind, "x": 500, "y": 200, "data": data}
        )
    browser.shows("#outcome", "Would import 2 phrases")
    browser.shows("#outcome", file.name)
    browser.click("Import")
    browser.shows("#outcome", "Imported 2 phrases")
    browser.click("Take it back")
    browser.shows("#outcome", "Would take back")
    browser.click("Take it back")
    browser.shows("#outcome", "Took back the last import: 2 phrases")


def test_the_command_opens_the_page_and_ends_when_it_is_closed(chromium, tmp_path):
    opened, opener = tmp_path / "opened", tmp_path / "browser"
    opener.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    opener.chmod(0o700)
    store({("daemon",): False})
    command = [sys.executable, "-m", "ime", "settings"]
    with subprocess.Popen(command, env={**os.environ, "BROWSER": str(opener)}) as process:
        try:
            address = chromium.until(lambda: opened.exists() and opened.read_text().strip())
            first = chromium.current_window_handle
            chromium.switch_to.new_window()
            chromium.get(address)
            chromium.find("#scheme")
            assert chromium.execute_script("return sessionStorage.secret") not in address
            chromium.refresh()
            chromium.find("#scheme")
            time.sleep(RELOAD_SECONDS + 1)
            assert process.poll() is None
            chromium.close()
            chromium.switch_to.window(first)
            assert process.wait(PATIENCE) == 0
        finally:
            process.terminate()


def test_a_pause_in_the_box_brings_the_rerankers_text(browser):
    browser.find("#trial").click()
    browser.type(Keys.F2, REFINED.keys)
    browser.shows("#trial", REFINED.after)
