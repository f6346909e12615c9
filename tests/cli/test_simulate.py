"""The `simulate` command."""

import pytest


@pytest.fixture
def simulate(examples):
    return "simulate", examples / "toy.json", examples / "toy.plan.json"


def test_cost_is_the_plain_object_with_margins_and_predictions_beside_it(milkrun, simulate):
    result = milkrun.json(*simulate, "--cycles", 50000, "--idealised")
    assert list(result["cost"]) == ["transport", "holding", "emergency", "purchasing", "total"]
    assert 0 < result["cost_margin"]["total"] < 50
    assert result["cost"]["total"] == pytest.approx(4580, abs=2 * result["cost_margin"]["total"])  # The paper's.
    assert result["predicted_cost"]["total"] == pytest.approx(4580, rel=0.002)
    assert (result["cycles"], result["idealised"], result["replay"]) == (50000, True, None)
    for customer in result["customers"]:
        assert customer["service_level"]["mean"] == pytest.approx(0.95, abs=0.005)


def test_the_seed_decides_the_figures_and_the_threads_do_not(milkrun, simulate):
    def run(seed, threads):
        return milkrun(*simulate, "--cycles", 20000, "--seed", seed, "--threads", threads).stdout

    assert run(1, 1) == run(1, 2) != run(2, 2)


def test_one_cycle_has_no_interval(milkrun, simulate):
    assert milkrun.json(*simulate, "--cycles", 1)["cost_margin"]["total"] is None
    assert "+/-" not in milkrun(*simulate, "--cycles", 1).stdout
