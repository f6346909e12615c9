"""The plan's page. The `page` fixture also fails on any console message or network request."""

import json

import pytest
from selenium.webdriver.support.wait import WebDriverWait


def test_the_figures_equal_the_json(report, milkrun, emmen):
    answer = report(*emmen).text("#answer")
    for name, cost in milkrun.json("evaluate", *emmen)["cost"].items():
        assert f"{cost:,.0f}" in answer, name


def test_the_day_filter_keeps_that_days_routes(report, emmen):
    page = report(*emmen)
    assert "Pesse" in page.text("#calendar")
    page.press("#day-filter button", "Mon")
    assert "Haerst" in page.text("#calendar") and "Pesse" not in page.text("#calendar")


def test_a_phone_needs_no_sideways_scrolling(report, emmen):
    assert not report(*emmen, size=(390, 800)).overflows()


def test_names_stay_text(report, toy):
    names = ["</script><b>x", "=1+1", "c3"]
    for customer, name in zip(toy["customers"], names):
        customer["id"] = name
    plan = {"routes": [{"stops": names[:2], "periods": [1, 4, 6]}, {"stops": names[2:], "periods": [2, 3, 5, 7]}]}
    assert names[0] in report(toy, plan).text("#customers")


def test_a_matrix_without_coordinates_still_has_a_map(report, emmen):
    instance = json.loads(emmen[0].read_text())
    for site in [instance["producer"], *instance["customers"]]:
        del site["lat"], site["lon"]
    assert "Groningen" in report(instance, emmen[1]).each("#map")[0]


@pytest.mark.parametrize("case", ["winter", "large"])
def test_other_cases_draw(milkrun, page, examples, save, network, tmp_path, case):
    instance = examples / "winter/instance.json" if case == "winter" else save("large.json", network(1000))
    milkrun("solve", instance, "--time-limit", 0.5, "--report", "plan.html")
    assert page.open(tmp_path / "plan.html").each("#tanks svg")


def test_the_sweeps_page_shows_its_points(milkrun, page, examples, tmp_path):
    milkrun("sweep", examples / "toy.json", examples / "toy.plan.json", "--set", "producer.capacity=500,1500",
            "--report", "sweep.html")
    page.open(tmp_path / "sweep.html")
    assert page.each("svg") and "782" in page.text("body")


def test_the_sweeps_table_equals_the_json(milkrun, page, examples, tmp_path):
    points = milkrun.json("sweep", examples / "toy.json", examples / "toy.plan.json",
                          "--set", "vehicles.capacity=100,1400", "--report", "sweep.html")["points"]
    page.open(tmp_path / "sweep.html", (390, 800))
    assert page.each(".point .remark") == ["infeasible", ""]
    for name, cost in points[1]["cost"].items():
        assert page.numbers(f"td[data-figure={name}]")[1] == pytest.approx(cost, abs=0.5), name
    assert not page.overflows()


def test_another_server_may_give_the_tiles(report, milkrun, emmen):
    page = report(*emmen, "--no-comparison", "--map-tiles", "https://maps.test/t/{z}/{y}/{x}",
                  "--map-credit", "<i>Ours")
    page.find("#streets").click()
    WebDriverWait(page.driver, 20, 0.05).until(lambda _: "could not be loaded" in page.text("#map-note"))
    assert page.text("#map-credit") == "<i>Ours"
    assert {url.rsplit("/", 3)[0] for url in page.requests()} == {"https://maps.test/t"}
    assert all("ERR_BLOCKED" in message for message in page.console())
    for wrong in ["https://maps.test/tiles", "https://a.test; script-src */{z}/{x}/{y}", "javascript:{z}/{x}/{y}"]:
        assert "--map-tiles" in milkrun("report", *emmen, "-o", "x.html", "--map-tiles", wrong, code=2).stderr


def test_street_tiles_are_asked_for_only_on_request(report, emmen):
    page = report(*emmen)
    assert page.requests() == []
    page.find("#streets").click()
    # The browser blocks every address, so this is also what a reader sees offline.
    WebDriverWait(page.driver, 20, 0.05).until(lambda _: "could not be loaded" in page.text("#map-note"))
    assert "OpenStreetMap" in page.text("#map-credit")
    page.find("#streets").click()
    assert page.each(".streets image") == []
    assert {url.split("/")[2] for url in page.requests()} == {"tile.openstreetmap.org"}
    assert all("ERR_BLOCKED" in message for message in page.console())


def test_a_weeks_tables_fit_a_phone(report, emmen):
    page = report(*emmen, size=(390, 800))
    assert page.each(":is(#calendar, #buying-rule) .scroll", "node.scrollWidth - node.clientWidth") == [0, 0]


def test_the_saving_ignores_costs_in_the_plan_file(report, milkrun, examples):
    solution = milkrun.json("solve", examples / "toy.json")
    other = solution["routes_first"]["total"]
    saving = other - solution["cost"]["total"]
    solution["routes_first"]["total"] = solution["cost"]["total"] = 1
    page = report(examples / "toy.json", solution, "--time-limit", 20)
    assert saving > 0 and page.numbers("#saving") == [round(saving)]


def test_a_broken_limit_comes_first(report, examples):
    page = report(examples / "eemshaven-1.json", examples / "eemshaven-1.plan.json", code=3)
    assert page.text("#answer").startswith("This plan breaks 1 limit")
    assert len(page.each("#calendar .load.broken")) == 1
