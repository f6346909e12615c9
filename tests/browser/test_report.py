"""The plan's page. The `page` fixture also fails on any console message or network request."""

import json

import pytest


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
