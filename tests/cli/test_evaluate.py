"""`evaluate`, and through it the planner's summary."""

import json
import re

import pytest


def row(summary, label):
    """The cells after `label` in the first table row that starts with it."""
    return re.search(rf"^ +{re.escape(label)}  +(.*)$", summary, re.MULTILINE)[1].split()


def test_json_has_the_figures_of_the_papers_worked_example(milkrun, examples):
    result = milkrun.json("evaluate", examples / "toy.json", examples / "toy.plan.json")
    paper = {"transport": 1900, "holding": 1748, "emergency": 149.6, "purchasing": 782, "total": 4580}
    assert result["cost"] == pytest.approx(paper, rel=0.002)
    assert [rule["period"] for rule in result["policy"]] == [1, 2, 3, 4, 5, 6, 7]
    assert [rule["reorder_below"] for rule in result["policy"]] == [0, 340, 30, 315, 70, 350, 330]
    assert result["routes"][0]["stops"] == ["c1", "c2"] and result["routes"][0]["periods"] == [1, 4, 6]
    assert result["violations"] == [] and result["format_version"] == 1
    assert result["cost_per_unit"] == pytest.approx(4580 / (7 * 850), rel=0.002)


def test_summary_gives_loads_levels_rule_and_costs(milkrun, examples, toy, save):
    toy["units"] = {"quantity": "kg", "currency": "EUR"}
    summary = milkrun("evaluate", save("toy.json", toy), examples / "toy.plan.json").stdout
    # Monday's load covers 3 days after a gap of 2: 3 * 350 + 1.645 * 75 * (sqrt 3 - sqrt 2).
    assert row(summary[summary.index("Loads"):], "1") == ["1089", ".", ".", "661", ".", "700", "."]
    assert row(summary, "c2")[:3] == ["1200", "95.0%", "892"]  # 3 * 250 + 1.645 * 50 * sqrt 3
    assert re.search("Tuesday +below 340 kg, buy up to 795 kg", summary)
    assert row(summary, "Total") == ["4580", "0.7698"]
    assert "4580 EUR per week" in summary and "7 trips, with 1 on the busiest day" in summary


def test_a_broken_constraint_exits_3_and_is_still_priced(milkrun, examples):
    files = examples / "eemshaven-1.json", examples / "eemshaven-1.plan.json"
    result = milkrun.json("evaluate", *files, code=3)
    assert {(each["constraint"], each["period"]) for each in result["violations"]} == {("vehicle_capacity", 7)}
    assert result["cost"]["purchasing"] == pytest.approx(2553, rel=0.01) and not result["feasible"]
    for_people = milkrun("evaluate", *files, code=3)
    assert "Not feasible" in for_people.stdout and "Total" in for_people.stdout
    assert "Sunday" in for_people.stderr


def test_the_written_plan_reads_back_to_the_same_result(milkrun, examples, tmp_path):
    first = milkrun.json("evaluate", examples / "emmen.json", examples / "emmen.plan.json", "-o", "priced.json")
    assert json.loads((tmp_path / "priced.json").read_text()) == first
    assert milkrun.json("evaluate", examples / "emmen.json", "priced.json") == first


@pytest.mark.parametrize("count, periods", [(1, 1), (3, 31), (200, 7), (200, 28)])
def test_summary_fits_a_terminal_at_any_size(milkrun, network, save, count, periods):
    instance = save("case.json", network(count, periods))
    days = list(range(1, periods + 1, 2))
    plan = save("plan.json", {"routes": [{"stops": [f"site-{i}"], "periods": days} for i in range(count)]})
    brief = milkrun("evaluate", instance, plan).stdout
    assert max(map(len, brief.splitlines())) <= 100
    assert len(brief.splitlines()) < 350
    assert ("--full" in brief) == (count == 200)
    assert f"site-{count - 1} " in milkrun("evaluate", instance, plan, "--full").stdout


def test_each_regime_has_its_own_rule(milkrun, examples, toy, save):
    toy["producer"]["supply"] = {
        "regimes": [{"name": "calm", "mean": 500, "sd": 80}, {"name": "windy", "mean": 1200, "sd": 80}],
        "transitions": [[0.8, 0.2], [0.2, 0.8]]}
    words = "evaluate", save("case.json", toy), examples / "toy.plan.json"
    calm, windy = milkrun.json(*words)["policy"][:2]
    assert [(rule["period"], rule["regime_name"]) for rule in (calm, windy)] == [(1, "calm"), (1, "windy")]
    assert calm["order_up_to"] > windy["order_up_to"]
    assert re.search(rf"calm \(50% of days\)\n +Monday .* up to {calm['order_up_to']}", milkrun(*words).stdout)


def test_a_plan_without_routes_is_priced_as_infeasible(milkrun, examples, save):
    result = milkrun("evaluate", examples / "toy.json", save("plan.json", {"routes": []}), code=3)
    assert "3 violations" in result.stdout and "nan" not in result.stdout
