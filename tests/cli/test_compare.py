import csv

import pytest


def test_two_plans_with_what_changed(milkrun, examples, tmp_path):
    words = ["compare", *(examples / name for name in ("toy.json", "toy.plan.json", "toy-shifted.plan.json"))]
    result = milkrun.json(*words, "-o", "both.csv")
    assert result["baseline"] == result["cheapest"] == "toy.plan.json"
    shifted = result["plans"][1]
    # The paper's purchasing costs for the two plans are 782 and 2025.
    assert shifted["difference"]["purchasing"] == pytest.approx(2025 - 782, rel=0.02)
    assert shifted["difference"]["transport"] == 0
    [change] = shifted["changes"]
    assert change["before"]["stops"] == change["after"]["stops"]
    assert change["before"]["periods"] != change["after"]["periods"]
    rows = list(csv.DictReader((tmp_path / "both.csv").read_text("utf-8-sig").splitlines()))
    assert float(rows[1]["total"]) == shifted["cost"]["total"]
    assert "with 1 route unchanged" in milkrun(*words).stdout


def test_methods_give_what_solve_gives(milkrun, examples):
    toy = examples / "toy.json"
    result = milkrun.json("compare", toy, "--method", "step-by-step", "--method", "direct")
    assert [plan["name"] for plan in result["plans"]] == ["step-by-step", "direct"]
    for plan in result["plans"]:
        assert plan["cost"] == milkrun.json("solve", toy, "--method", plan["name"])["cost"]


def test_a_broken_plan_is_priced_but_never_the_cheapest(milkrun, examples, save):
    partial = save("partial.json", {"routes": [{"stops": ["c1", "c2"], "periods": [1, 4, 6]}]})
    out = milkrun("compare", examples / "toy.json", partial, examples / "toy.plan.json", code=3).stdout
    assert "partial.json is infeasible" in out
    assert "cheapest feasible plan here is toy.plan.json" in out


def test_no_plan_at_all(milkrun, toy, save):
    toy["customers"][0]["capacity"] = 1
    words = ["compare", save("tight.json", toy), "--method", "direct", "--method", "line-search"]
    assert milkrun.json(*words, code=3)["cheapest"] is None
    assert "direct gave no plan" in milkrun(*words, code=3).stdout


def test_one_side_is_not_enough(milkrun, examples):
    assert "two sides" in milkrun("compare", examples / "toy.json", "--method", "direct", code=2).stderr
