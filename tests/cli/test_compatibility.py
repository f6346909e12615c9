"""Files of a released format version open whole. Never edit the samples."""

import json

import pytest


def test_a_saved_plan_of_version_1_prices_as_it_says(milkrun, root):
    folder = root / "tests/compatibility/version-1"
    saved = json.loads((folder / "plan.json").read_text())
    again = milkrun.json("evaluate", folder / "instance.json", folder / "plan.json")
    assert again["cost"] == pytest.approx(saved["cost"], rel=1e-3)


def test_typed_files_without_a_version_give_the_papers_figures(milkrun, root):
    folder = root / "tests/compatibility/version-1"
    cost = milkrun.json("evaluate", folder / "toy.json", folder / "toy.plan.json")["cost"]
    assert (cost["transport"], round(cost["purchasing"])) == (1900, 782)
