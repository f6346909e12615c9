"""The workbench's page in Chromium, against the real server. tests/cli/test_serve.py tries its guards."""

import json
import time

import openpyxl
import pytest
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

MARKUP = "<img src=x onerror=alert(1)>"


class Bench:
    """A user at the page. Controls are found by their `data-key`."""

    def __init__(self, page, server):
        self.page, self.server, self.folder = page, server, server.folder
        page.open(server.address)

    def until(self, condition):
        deadline = time.monotonic() + 40
        while True:
            try:
                if found := condition():
                    return found
            except StaleElementReferenceException:
                pass
            assert time.monotonic() < deadline, self.page.text("body")[:3000]
            time.sleep(0.03)

    def shows(self, words, selector="body"):
        visible = "node.checkVisibility({opacityProperty: true}) ? node.innerText : ''"
        self.until(lambda: words in "".join(self.page.each(selector, visible)))

    def use(self, key, action):
        selector = f'[data-key="{key}"]:not(:disabled)'

        def attempt():
            if any(self.page.each(selector, "node.checkVisibility()")):
                node = self.page.run("return [...document.querySelectorAll(arguments[0])]"
                                     ".find((node) => node.checkVisibility())", selector)
                self.page.run("arguments[0].scrollIntoView({block: 'center'})", node)
                return action(node) or True

        self.until(attempt)

    def press(self, key):
        self.use(key, lambda node: node.click())

    def type(self, key, text):
        self.use(key, lambda node: node.send_keys(Keys.CONTROL, "a", Keys.NULL, str(text), Keys.ENTER))

    def pick(self, key, label):
        self.use(key, lambda node: Select(node).select_by_visible_text(label))

    def drop(self, key, file):
        self.until(lambda: self.page.each(f"#file-{key}") and not self.page.find(f"#file-{key}").send_keys(str(file)))

    def total(self, other_than=None):
        def shown():
            values = [float(value) for value in self.page.each("#cost-total", "node.dataset.value") if value]
            return values and values[0] != other_than and values[0]
        return self.until(shown)

    def framed(self, kind, selector):
        """The texts in a result's own page, once there are any."""
        script = f"[...node.contentDocument.querySelectorAll('{selector}')].map((each) => each.textContent)"
        return self.until(lambda: sum(self.page.each(f"#{kind}-result iframe", script), []))

    def download(self, label):
        links = ".tab:not([hidden]) a", "[node.textContent, node.href]"
        address = self.until(lambda: dict(self.page.each(*links)).get(label))
        return bytes(self.page.driver.execute_async_script(
            "fetch(arguments[0]).then((r) => r.arrayBuffer()).then((b) => arguments[1]([...new Uint8Array(b)]))",
            address))


@pytest.fixture
def bench(browser, serve):
    """Every test also shows that the page has no error in its scripts, and asks nothing of any other server."""
    browser.block()
    browser.console()
    browser.requests()
    yield Bench(browser, serve())
    browser.open("about:blank")
    browser.block("http://*", "https://*")
    assert [line for line in browser.console() if "Failed to load resource" not in line] == []
    assert [url for url in browser.requests() if not url.startswith("http://127.0.0.1:")] == []


def test_from_a_spreadsheet_to_the_drivers_sheets(bench, workbook, save, examples, milkrun):
    stations = workbook("sites.xlsx", Sites=[
        ["Our stations"], ["Name", "Latitude", "Longitude", "Inhoud", "Demand"], ["North", 53.2, 6.6, 700, 150],
        [MARKUP, 53.3, 6.9, 500, 90], ["West", 53.2, 5.8, 800, 200], ["South", 52.5, 6.2, 600, 120]])
    bench.press("Start-a-new-network")
    bench.drop("stations", stations)
    bench.shows("4 stations")
    bench.shows(MARKUP, "#stations")
    assert len(bench.page.each("#map .site")) == 4
    bench.pick("role-3", "Tank size")
    bench.until(lambda: '"capacity": "Inhoud"' in (bench.folder / "instance.json").read_text())
    bench.drop("output", examples / "wind/output.csv")
    bench.shows("5 regimes, with seasons", ".series")
    bench.press("producer-supply-seasons")
    bench.shows("Model (5 regimes)", ".series")

    bench.type("vehicles-0-capacity", -5)
    bench.shows("This is -5", '.field:has([data-key="vehicles-0-capacity"])')
    bench.type("vehicles-0-capacity", "900,5")
    bench.press("Go-on-to-the-plan")
    bench.press("Find-a-plan")
    files = "network/instance.json", "network/solved 1.plan.json"
    assert bench.total() == pytest.approx(milkrun.json("evaluate", *files)["cost"]["total"], rel=1e-12)
    assert b"Delivery plan" in bench.download("The report")
    assert openpyxl.load_workbook(save("plan.xlsx", bench.download("Excel workbook"))).sheetnames

    bench.press("tab-today")
    bench.drop("tanks", save("levels.csv", f"id,stock\nNorth,20\n{MARKUP},30\nWest,700\n"))
    bench.until(lambda: bench.page.each('[data-key="tank-2"]', "node.value") == ["700"])
    bench.type("stock", 400)
    bench.type("supply", 650)
    bench.type("forecast0", 900)
    bench.press("Get-today-s-trips")
    bench.shows("no reading for South", "#today-result")
    bench.type("tank-3", 10)
    bench.press("shut-3")
    bench.press("Get-today-s-trips")
    expected = milkrun.json("today", *files, "--policy", "daily", "--tanks", "levels.csv", "--tank", "South=10",
                            "--shut", "South", "--stock", 400, "--supply", 650, "--forecast", 900)
    assert [name.split(" ", 1)[1].rsplit(" ", 2)[0] for name in bench.framed("today", ".sheet tbody th")] == \
        [stop["id"] for route in expected["routes"] for stop in route["stops"]] != []
    assert "South" in "".join(bench.framed("today", ".notice"))
    assert bench.page.each("img") == []


def test_a_plan_is_changed_by_keyboard_and_mouse_and_kept_under_a_name(bench, milkrun):
    bench.press("example-wind")
    bench.press("tab-plan")
    first = bench.total()
    bench.use("stop-1", lambda node: node.send_keys(Keys.ENTER))
    bench.until(lambda: bench.page.run("return document.activeElement.dataset.key") == "move-to")
    bench.page.driver.switch_to.active_element.send_keys(Keys.TAB)
    bench.page.driver.switch_to.active_element.send_keys(Keys.ENTER)
    moved = bench.total(first)
    assert "Ring road" in bench.page.each(".chips")[1]
    bench.press("day-1-0")
    bench.shows("breaks a limit", "#verdict")
    bench.press("Undo")
    bench.until(lambda: bench.total() == moved)

    bench.page.run("""const dataTransfer = new DataTransfer();
        document.querySelector('[data-key="stop-0"]').dispatchEvent(new DragEvent("dragstart", {dataTransfer}));
        document.querySelector(".route-block.new").dispatchEvent(new DragEvent("drop", {dataTransfer}));""")
    dragged = bench.total(moved)
    bench.page.driver.refresh()
    assert bench.total() == dragged
    bench.type("plan-name", "by hand")
    bench.press("Save")
    bench.shows("Saved as by hand.plan.json")
    result = milkrun.json("evaluate", "network/instance.json", "network/by hand.plan.json")
    assert result["cost"]["total"] == pytest.approx(dragged) and result["routes"][2]["stops"] == ["Bus depot"]
    bench.press("Compare")
    totals = bench.until(lambda: bench.page.numbers("#comparison .total td"))
    assert totals[:2] == pytest.approx([dragged, first], abs=1)

    bench.pick("seconds", "20 minutes")
    bench.press("Improve-from-here")
    bench.shows("best so far", "#progress")
    bench.page.find("#stop").click()
    bench.shows("improved 1", "#verdict")
    assert bench.total() <= dragged


def test_each_question_gets_its_chart(bench):
    bench.press("example-wind")
    bench.press("tab-plan")
    bench.total()
    bench.press("tab-question")
    bench.pick("replayOutput", "output.csv")
    bench.press("Compare-the-policies")
    assert bench.framed("policies", "#stretch svg")
    bench.press("ask-backtest")
    bench.press("Run-the-backtest")
    assert bench.framed("backtest", "svg.chart")
    bench.press("ask-sweep")
    bench.press("keepRoutes")
    bench.press("Vary-it")
    assert bench.framed("sweep", "#total svg")
    assert len(bench.download("CSV").splitlines()) == 8
    bench.press("tab-data")
    bench.type("producer-capacity", 2000)
    bench.press("tab-question")
    bench.shows("The data have changed")


def test_a_problem_of_the_list_stands_beside_its_row(bench, save):
    bench.press("Start-a-new-network")
    rows = [f"s{number},52.{number},6.{number},{'lots' if number == 30 else 500}" for number in range(10, 40)]
    bench.drop("stations", save("list.csv", "\n".join(["id,lat,lon,capacity", *rows])))
    bench.shows("lots", "#stations tr.remark")
    assert "s30" in bench.page.text("#stations tbody tr")


def test_a_newer_file_keeps_the_corrections_and_a_plan_can_be_mended_for_it(bench, save):
    text = "id,lat,lon,Volume,Demand,Storage\nA,53,6,400,50,9\nB,53.1,6.2,300,60,9\nC,53.2,6,500,70,9\n"
    bench.page.run("window.confirm = () => true")
    bench.press("Start-a-new-network")
    bench.drop("stations", save("list.csv", text))
    bench.pick("role-5", "Not used")
    bench.until(lambda: '"capacity": ""' in (bench.folder / "instance.json").read_text())
    bench.pick("role-3", "Tank size")
    bench.press("tab-plan")
    bench.press("Find-a-plan")
    bench.total()
    bench.press("tab-data")
    bench.drop("stations", save("list.csv", text.replace("B,", "D,")))
    bench.until(lambda: "D" in bench.page.each("#stations td"))
    assert [customer["capacity"] for customer in bench.server.ask("case")["setting"]["customers"]] == [400, 300, 500]
    days = [f"2025-01-{day:02},{10 + day % 3},{20 + day % 4},{30 + day % 5}" for day in range(1, 29)]
    bench.drop("sales", save("sales.csv", "\n".join(["date,A,D,C", *days])))
    bench.shows("read as amounts", ".series")
    bench.press("tab-plan")
    bench.press("Take-out-what-no-longer-exists")
    bench.shows("On no route: 1 station")


def test_a_reading_that_is_in_doubt_is_never_used(bench):
    paste = """const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", arguments[0]);
        document.querySelector('[data-key="tank-0"]')
            .dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));"""

    def readings():
        return bench.page.each('[data-key^="tank-"]', "node.value")

    bench.press("example-wind")
    bench.press("tab-today")
    bench.type("stock", 400)
    bench.page.run(paste, "Stock\n1\n2\n3\n4\n5\n6\n")
    bench.until(lambda: readings() == list("123456"))
    bench.page.run(paste, "7\n1,200")
    bench.shows("Nothing was pasted", "#notice")
    bench.page.run(paste, "harbour\t9\nAirport\t8")
    bench.until(lambda: readings() == list("123958"))
    bench.type("stock", "1,200")
    bench.type("supply", 700)
    bench.press("Get-today-s-trips")
    bench.shows("marked red", "#notice")
    bench.shows("Not taken", "#today-form")


def test_comments_survive_and_nothing_is_overwritten_or_lost_in_a_restart(bench, toy, serve, save):
    lines = json.dumps(toy, indent=2).replace('"costs": {', '"costs": { /* agreed, 2025 */').splitlines()
    text = "\n".join(line + " // keep } me" * ('"capacity": 1500' in line or '"sd": 120' in line) for line in lines)
    file = save("network/instance.json", text)
    bench.type("costs-holding", 0.25)
    bench.type("producer-holding_cost", 0.5)
    bench.until(lambda: "holding_cost" in file.read_text())
    assert file.read_text().count("// keep } me") == text.count("// keep } me") > 0
    assert "agreed, 2025" in file.read_text()
    assert text in [kept.read_text() for kept in (bench.folder / "earlier-versions").iterdir()]

    bench.press("fold-text")
    bench.use("text", lambda node: node.send_keys(" "))
    theirs = file.read_text().replace('"toy"', '"theirs"')
    file.write_text(theirs)
    bench.page.run("""document.querySelector('[data-key="Save-the-text"]')?.click()""")
    bench.shows("has changed since you began")
    assert file.read_text() == theirs

    assert bench.server.stop() == 0
    bench.shows("does not answer", "#notice")
    bench.page.open(serve().address)
    bench.until(lambda: bench.page.each('[data-key="costs-holding"]', "node.value") == ["0.25"])


def test_the_user_is_asked_before_a_comment_goes(bench, toy, save):
    text = json.dumps(toy).replace('"id": "c2"', '/* closes soon */ "id": "c2"')
    file = save("network/instance.json", text)
    bench.shows("3 stations")
    bench.page.run("window.confirm = (question) => (window.asked = question) && false")
    bench.press("drop-1")
    assert "removes a comment" in bench.until(lambda: bench.page.run("return window.asked"))
    assert file.read_text() == text


def test_an_edit_of_the_text_changes_that_value_alone(bench):
    """Random edits, against the same edits of the parsed value."""
    assert bench.page.driver.execute_async_script("""import("./jsonc.js").then((jsonc) => {
      let text = '{ // a, "b": }\\n  "a": {"x": 1 /* , */, "y": [1, 2] // end\\n  },\\n  "b": "//", "c": {}\\n}';
      const value = {a: {x: 1, y: [1, 2]}, b: "//", c: {}};
      let seed = 1;
      const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
      for (let step = 0; step < 500; step++) {
        const [outer, key] = ["ac"[below(2)], "xyz"[below(3)]];
        const fresh = [undefined, undefined, step, "/* \\" */", [step], {n: null}][below(6)];
        fresh === undefined ? delete value[outer][key] : (value[outer][key] = fresh);
        text = jsonc.withValue(text, [outer, key], fresh === step && step % 2 ? new jsonc.Example(step) : fresh);
        if (JSON.stringify(jsonc.parse(text).value) !== JSON.stringify(value)) return text;
        if (jsonc.countComments(text) !== 3) return text;
      }
      return "same";
    }).catch(String).then(arguments[0])""") == "same"
