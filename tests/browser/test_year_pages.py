"""The report of a plan with seasons, and the page of a backtest."""

import pytest


@pytest.fixture
def case(examples):
    return examples / "seasons/instance.json"


def test_the_report_has_the_months_the_years_and_each_months_rule(milkrun, page, case, tmp_path):
    result = milkrun.json("solve", case, "--report", "plan.html")
    page.open(tmp_path / "plan.html", (390, 800))
    assert len(page.each("#months svg.chart")) == 2 and not page.overflows()
    assert f"{result['months'][6]['cost']['purchasing']:,.0f}".replace("-", "−") in page.text("#month-figures")
    assert f"{result['years']['drawn']['bad']:,.0f}" in page.text("#years")
    january = next(rule for rule in result["policy"] if rule["cycle"] == result["months"][0]["middle_cycle"])
    assert f"{january['order_up_to']:,.0f}" in page.text("#buying-rule")


def test_the_backtest_draws_each_run(milkrun, page, case, tmp_path):
    result = milkrun.json("backtest", case, "--split", "2024-01-01", "--model", "normal", "--model", "own",
                          "--report", "backtest.html")
    page.open(tmp_path / "backtest.html", (390, 800))
    assert len(page.each(".year-chart rect.bar")) == 4 and not page.overflows()
    assert all(f"{run['replayed']['cost']['total']:,.0f}" in page.text("#runs") for run in result["runs"])
