import json
import pickle

import milkrun
import pandas
import pytest


def test_a_comparison_equals_that_of_the_command(command, examples, toy, plan):
    files = examples / "toy.json", examples / "toy.plan.json"
    comparison = milkrun.compare_policies(toy, plan, cycles=320)
    assert comparison.to_dict() == json.loads(
        command("compare", *files, "--policy", "flexible", "--cycles", "320", "--json").stdout)
    assert list(comparison.table()["policy"]) == ["fixed", "flexible"]
    assert pickle.loads(pickle.dumps(comparison)) == comparison
    assert 'id="policies"' in milkrun.report(comparison).html


def test_solve_sweep_and_report_take_the_policy(toy, plan):
    best = milkrun.solve(toy, policy="flexible")
    assert best.simulated == milkrun.compare_policies(toy, best)
    assert 'id="policies"' in milkrun.report(best).html
    assert 'id="policies"' not in milkrun.report(best, policy="fixed").html
    (point,) = milkrun.sweep(toy, plan, set={"producer.capacity": [1500]}, policy="flexible", cycles=320).points
    run = milkrun.simulate(toy, plan, policy="flexible", cycles=320)
    assert point.cost.total == pytest.approx(run.adjusted_total.mean)


def test_a_table_brings_its_forecasts_to_the_ledger(examples):
    instance = milkrun.read_instance(examples / "wind/instance.json")
    table = pandas.read_csv(examples / "wind/output.csv", index_col="date", parse_dates=True).loc["2025"]
    run = milkrun.simulate(instance, examples / "wind/plan.json", policy="flexible", supply_history=table, trace=True)
    first = run.ledger()["days"][0]
    assert first["supply"] == table["output"].iloc[0]
    assert first["forecasts"] == [table["forecast_1"].iloc[1], table["forecast_2"].iloc[2]]


def test_a_fitted_instance_keeps_what_it_learned_in_a_dict(examples):
    instance = milkrun.read_instance(examples / "wind/instance.json")
    assert len(instance.to_dict()["producer"]["supply"]["record"]) == 366
    assert milkrun.Instance(instance.to_dict()) == instance


def test_bad_requests_are_named(toy, plan):
    with pytest.raises(milkrun.InputError, match="flexible"):
        milkrun.simulate(toy, plan, policy="flexibel")
    with pytest.raises(milkrun.InputError, match="trace=True"):
        milkrun.simulate(toy, plan, cycles=10).ledger()


def test_the_daily_policy_heeds_the_dispatcher_and_gives_an_outlook(examples):
    instance = milkrun.read_instance(examples / "toy.json")
    morning = dict(tanks={"c1": 20, "c2": 100, "c3": 100}, stock=1400, supply=900, period=1, policy="daily")
    with pytest.warns(milkrun.InputWarning, match="at risk"):
        orders = milkrun.today(instance, examples / "toy.plan.json", shut=["c1"], deliver={"c2": 444}, **morning)
        assert milkrun.today(instance, examples / "toy.plan.json", out={"trailer": "all"}, **morning).routes == ()
    stops = [stop for route in orders.routes for stop in route.stops]
    assert sum(stop.quantity for stop in stops if stop.id == "c2") == pytest.approx(444)
    assert [risk.id for risk in orders.at_risk] == ["c1"]
    assert "c1" in [stop.id for trip in orders.outlook[0].trips for stop in trip.stops]
