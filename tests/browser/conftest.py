"""One headless Chromium for all tests. It can resolve no host name, so nothing leaves the machine."""

import json
import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--hide-scrollbars",
    "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
LAPTOP = (1366, 900)


class Page:
    """The browser's one tab."""

    def __init__(self, driver):
        self.driver = driver
        self.run = driver.execute_script
        self.devtools = driver.execute_cdp_cmd
        self.devtools("Network.enable", {})
        self.block("http://*", "https://*")

    def block(self, *patterns):
        self.devtools("Network.setBlockedURLs", {"urls": patterns})

    def open(self, path, size=LAPTOP):
        screen = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False}
        self.devtools("Emulation.setDeviceMetricsOverride", screen)
        self.driver.get(path if isinstance(path, str) else path.as_uri())
        return self

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def each(self, selector, expression="node.textContent"):
        script = f"return [...document.querySelectorAll(arguments[0])].map((node) => {expression})"
        return self.run(script, selector)

    def text(self, selector):
        return self.find(selector).text

    def numbers(self, selector):
        """As the reader sees them; None for an empty cell."""
        cleaned = (text.replace(",", "").replace("−", "-").strip("%!*") for text in self.each(selector))
        return [float(text) if text else None for text in cleaned]

    def boxes(self, selector):
        return self.each(selector, "node.getBoundingClientRect().toJSON()")

    def press(self, selector, label):
        self.driver.find_elements(By.CSS_SELECTOR, selector)[self.each(selector).index(label)].click()
        self.settle()

    def settle(self):
        """Waits for drawing that was put off until the next frame."""
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def data(self, name):
        return json.loads(self.each(f"script#{name}")[0])

    def console(self):
        """Messages since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self):
        """Addresses asked for since the last call, other than pages on disk."""
        events = (json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance"))
        urls = [e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"]
        local = ("data:", "chrome:", "chrome-untrusted:")
        return [url for url in urls if not url.startswith(local) and not url.endswith(".html")]

    def overflows(self):
        return self.run("return document.documentElement.scrollWidth > innerWidth")


@pytest.fixture(scope="session")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver_path = shutil.which("chromedriver")
    assert driver_path, "These tests need Debian's chromium and chromium-driver."
    with webdriver.Chrome(service=Service(driver_path), options=options) as driver:
        yield Page(driver)


@pytest.fixture
def page(browser):
    """Every test also shows that its pages log no error and ask for nothing."""
    browser.console()
    browser.requests()
    yield browser
    assert browser.console() == []
    assert browser.requests() == []


@pytest.fixture
def report(milkrun, save, page, tmp_path):
    """Opens the report of an instance and a plan, each a path or a dict."""

    def show(instance, plan, *words, code=0, size=LAPTOP):
        files = [save(name, given) if isinstance(given, dict) else given
                 for name, given in [("instance.json", instance), ("plan.json", plan)]]
        milkrun("report", *files, "-o", "report.html", *(words or ["--no-comparison"]), code=code)
        return page.open(tmp_path / "report.html", size)

    return show


@pytest.fixture
def emmen(examples):
    return examples / "emmen.json", examples / "emmen.plan.json"
