"""Files of a released format version open whole. Never edit the samples."""

import json

import pytest


@pytest.mark.parametrize("instance, plan", [("instance.json", "plan.json"),
                                            ("every-key/from-files.json", "every-key/from-files.plan.json"),
                                            ("every-key/typed.json", "every-key/typed.plan.json")])
def test_a_saved_plan_of_version_1_prices_as_it_says(milkrun, root, instance, plan):
    folder = root / "tests/compatibility/version-1"
    saved = json.loads((folder / plan).read_text())
    again = milkrun.json("evaluate", folder / instance, folder / plan)
    assert again["cost"] == pytest.approx(saved["cost"], rel=1e-3)
    for route, saved_route in zip(again["routes"], saved["routes"], strict=True):
        for field in ("stops", "periods", "vehicle", "distance", "duration"):
            assert route.get(field) == pytest.approx(saved_route.get(field))


def test_typed_files_without_a_version_give_the_papers_figures(milkrun, root):
    folder = root / "tests/compatibility/version-1"
    cost = milkrun.json("evaluate", folder / "toy.json", folder / "toy.plan.json")["cost"]
    assert (cost["transport"], round(cost["purchasing"])) == (1900, 782)
