"""How good the default search's plans are, against totals from other methods and against the proofs."""

import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
INSTANCES = ROOT / "benchmarks/instances"
BEST_KNOWN = json.loads((ROOT / "benchmarks/best_known.json").read_text())
CASE_STUDIES = [ROOT / f"examples/{name}.json" for name in ("emmen", "eemshaven-1", "eemshaven-2")]
RANDOM = sorted(INSTANCES.glob("random/n[12][025]-*.json"))


def cases(*groups):
    return [pytest.param(file, allowed, id=file.stem) for files, allowed in groups for file in files]


def tactical(cost):
    return cost["transport"] + cost["holding"] + cost["emergency"]


@pytest.mark.parametrize("file, allowed", cases(
    (CASE_STUDIES, 0.0002),
    (RANDOM, 0.002),
    ([INSTANCES / f"random/n{size}-t7-l-q1000-1.json" for size in (50, 200)], 0.005),
    ([INSTANCES / f"networks/{name}-1.json" for name in ("towns-60", "fleet-60", "short-40")], 0.01),
))
def test_the_total_is_close_to_the_best_known(milkrun, file, allowed):
    result = milkrun.json("solve", file)
    # Far below it, a cost has gone missing, or the best known needs to be brought up to date.
    assert result["feasible"] and -0.005 < result["cost"]["total"] / BEST_KNOWN[file.stem] - 1 < allowed


@pytest.mark.parametrize("file", sorted(INSTANCES.glob("tiny/*.json")), ids=lambda file: file.stem)
def test_a_tiny_case_reaches_its_proven_optimum(milkrun, file):
    assert milkrun.json("solve", file)["cost"]["total"] == pytest.approx(BEST_KNOWN[file.stem], abs=0.01)


@pytest.mark.parametrize("file", CASE_STUDIES + RANDOM, ids=lambda file: file.stem)
def test_the_bound_and_the_first_stage_enclose_the_proven_cheapest_routes(milkrun, file):
    proven = milkrun.json("solve", file, "--method", "step-by-step")
    assert proven["visited"][0]["optimal"]
    least = tactical(proven["cost"])
    result = milkrun.json("solve", file)
    assert 0.95 * least < result["tactical_bound"] <= least * (1 + 1e-9)
    assert tactical(result["routes_first"]) == pytest.approx(least, rel=1e-4)
