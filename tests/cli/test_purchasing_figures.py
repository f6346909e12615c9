"""The paper's purchasing figures. Beside each stands that of an independent value iteration in SciPy."""

import json
import re

import pytest


def evaluate(milkrun, instance, plan):
    """The paper's Eemshaven 1 plan breaks a constraint, and is priced all the same."""
    with milkrun.start("evaluate", instance, plan, "--json") as process:
        return json.loads(process.communicate()[0])


def test_the_worked_examples_policy(milkrun, examples):
    result = evaluate(milkrun, examples / "toy.json", examples / "toy.plan.json")
    assert result["cost"]["purchasing"] == pytest.approx(782.39, abs=0.005)
    assert [rule["reorder_below"] for rule in result["policy"]] == [0, 340, 30, 315, 70, 350, 330]
    # The paper has one step less on Monday and on Saturday.
    assert [rule["order_up_to"] for rule in result["policy"]] == [390, 795, 605, 805, 670, 825, 640]


@pytest.mark.parametrize("case, plan, supply, paper, independent, tolerance", [
    ("toy", "toy-shifted", 1, 2025, 2007.15, 0.005),
    ("emmen", "emmen", 1, 4894, 4809, 0.5),
    ("eemshaven-1", "eemshaven-1", 1, 2553, 2536, 0.5),
    ("eemshaven-2", "eemshaven-2", 1, 679, 666, 0.5),
    # These three were computed from the paper's rounded load tables.
    ("emmen", "emmen", 0.9, 7529, 7454, 15),
    ("eemshaven-1", "eemshaven-1", 0.9, 12535, 12506, 25),
    ("eemshaven-2", "eemshaven-2", 0.9, 11613, 11612, 23),
])
def test_purchasing_costs(milkrun, examples, save, case, plan, supply, paper, independent, tolerance):
    instance = json.loads((examples / f"{case}.json").read_text())
    instance["producer"]["supply"] = {name: supply * value for name, value in instance["producer"]["supply"].items()}
    cost = evaluate(milkrun, save("case.json", instance), examples / f"{plan}.plan.json")["cost"]["purchasing"]
    assert cost == pytest.approx(independent, abs=tolerance)
    assert cost == pytest.approx(paper, rel=0.02)


def test_many_rules_are_shown_as_a_table_of_the_same_figures(milkrun, examples, toy, save):
    regimes = [{"mean": mean, "sd": 50} for mean in range(600, 1200, 100)]
    toy["producer"]["supply"] = {"regimes": regimes, "transitions": [[0.1] * n + [0.5] + [0.1] * (5 - n)
                                                                     for n in range(6)]}
    words = "evaluate", save("case.json", toy), examples / "toy.plan.json"
    shown = re.findall(r"(\d+) / (\d+)", milkrun(*words).stdout)
    rules = milkrun.json(*words)["policy"]
    assert sorted((int(low), int(high)) for low, high in shown) == sorted(
        (rule["reorder_below"], rule["order_up_to"]) for rule in rules)
