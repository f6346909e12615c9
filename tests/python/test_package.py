import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading

import milkrun
import pandas
import pytest


def test_the_worked_example_costs_what_the_paper_says(toy, plan):
    assert milkrun.evaluate(toy, plan).cost.total == pytest.approx(4580, abs=1)


def test_results_equal_those_of_the_command(command, examples, toy, plan, tmp_path):
    files = examples / "toy.json", examples / "toy.plan.json"
    assert milkrun.evaluate(toy, plan).to_dict() == json.loads(command("evaluate", *files, "--json").stdout)
    simulated = json.loads(command("simulate", *files, "--cycles", "500", "--json").stdout)
    assert milkrun.simulate(toy, plan, cycles=500).to_dict() == simulated
    milkrun.solve(toy).write(tmp_path / "python.json")
    command("solve", files[0], "-o", tmp_path / "command.json")
    assert (tmp_path / "python.json").read_text() == (tmp_path / "command.json").read_text()


def test_objects_pickle(toy, plan):
    best = milkrun.solve(toy)
    results = [best, milkrun.evaluate(toy, plan), milkrun.simulate(toy, plan, cycles=100),
               milkrun.report(best), milkrun.sweep(toy, plan, scale={"producer.supply": [1, 1.1]})]
    for original in [toy, plan, *results]:
        copy = pickle.loads(pickle.dumps(original))
        assert copy == original and str(copy) == str(original)


def test_a_notebook_shows_the_report(toy, plan):
    assert "&lt;html" in milkrun.evaluate(toy, plan)._repr_html_()


def test_bad_input_has_the_message_of_the_command(command, toy, tmp_path):
    path = tmp_path / "bad.json"
    path.write_text(json.dumps({**toy.to_dict(), "periods": -1}))
    with pytest.raises(milkrun.InputError) as caught:
        milkrun.read_instance(path)
    problem = pickle.loads(pickle.dumps(caught.value)).problems[0]
    assert problem.place == "periods (line 1)"
    assert problem.message.split() == command("solve", path).stderr.split()[-len(problem.message.split()):]


def test_errors_are_typed(toy, tmp_path):
    with pytest.raises(milkrun.InputError, match="seed"):
        milkrun.solve(toy, seed=-1)
    with pytest.raises(milkrun.OutputError):
        toy.write(tmp_path)
    data = toy.to_dict()
    data["customers"][0]["capacity"] = 1
    with pytest.raises(milkrun.InfeasibleError) as caught:
        milkrun.solve(milkrun.Instance(data))
    assert caught.value.proven and caught.value.reasons


def test_ctrl_c_gives_the_result_so_far(toy, plan):
    # The timer's thread can only run if the simulation has released the GIL.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(milkrun.Interrupted) as caught:
            timer.start()
            milkrun.simulate(toy, plan, cycles=10**9, threads=1)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert caught.value.partial.interrupted and caught.value.partial.cycles < 10**9


def test_customers_come_from_a_data_frame(examples):
    data = json.loads((examples / "emmen.json").read_text())
    frame = pandas.json_normalize(data["customers"], sep="_")
    assert milkrun.Instance({**data, "customers": frame}) == milkrun.Instance(data)
    frame.loc[1, "capacity"] = -5
    with pytest.raises(milkrun.InputError, match="<DataFrame 1>"):
        milkrun.Instance({**data, "customers": frame})


def test_a_series_is_replayed(toy, plan):
    supply = pandas.Series(800.0, pandas.date_range("2024-01-01", "2024-12-31"))
    run = milkrun.simulate(toy, plan, supply_history=supply)
    assert (run.replay.last_day, run.replay.missing_days) == ("2024-12-31", 0)
    assert list(run.table()["customer"]) == [customer["id"] for customer in toy.to_dict()["customers"]]


def test_a_history_takes_the_keys_of_an_instance_and_warns_of_its_gaps(toy, plan):
    days = pandas.date_range("2024-01-01", "2024-12-31")
    plain = milkrun.simulate(toy, plan, supply_history=pandas.Series(800.0, days))
    weather = pandas.DataFrame({"sun": 1.0, "wind": 200.0}, days)
    assert milkrun.simulate(toy, plan, supply_history={"history": weather, "column": "wind", "factor": 4}) == plain
    with pytest.warns(milkrun.InputWarning, match="2024-01-10"):
        milkrun.simulate(toy, plan, supply_history=pandas.Series(800.0, days.delete(9)))


def test_demand_beyond_the_levels_is_replayed_as_stock_outs(toy, plan):
    sales = pandas.DataFrame({"c1": 200.0, "c2": 10.0}, pandas.date_range("2024-01-01", "2024-12-31"))
    with pytest.warns(milkrun.InputWarning, match="c3"):
        served = milkrun.simulate(toy, plan, demand_history=sales).customers
    assert [customer.service_level.mean for customer in served[:2]] == pytest.approx([0, 1], abs=0.01)


def test_infinity_in_a_matrix_is_no_road(toy):
    def with_leg(leg):
        distances = [[0, leg, 5, 3], [4, 0, 3, 7], [5, 3, 0, 8], [3, 7, 8, 0]]
        return milkrun.Instance({**toy.to_dict(), "distances": distances})

    assert with_leg(float("inf")) == with_leg(None) != with_leg(4)


def test_the_shapes_that_pandas_gives(toy):
    sites = pandas.DataFrame({"id": ["#1", "#2"], "x": [1, 2], "y": 0, "tank": 900,
                              "stop time": pandas.Timedelta("45min")})
    days = pandas.date_range("2024-01-01", periods=30)
    sales = pandas.DataFrame({"#1": 400.0, "#2": 450.0}, days).stack().rename_axis(["date", "site"]).rename("kg")
    roads = [[0, 1, 2], [1.1, 0, 1.2], [2.1, 1.3, 0]]
    data = milkrun.Instance({**toy.to_dict(), "customers": sites, "distances": pandas.DataFrame(roads),
                             "customer_defaults": {"demand": {"history": sales, "from": days[1].date()}}}).to_dict()
    assert data["distances"] == roads
    assert [(site["id"], site["demand"]["mean"], site["stop_duration"]) for site in data["customers"]] == [
        ("#1", 400, 45), ("#2", 450, 45)]


def test_a_series_with_labels_is_not_read_by_position(toy):
    data = toy.to_dict()
    data["customers"][0]["demand"]["mean"] = pandas.Series(100, ["Fri", "Mon", "Sat", "Sun", "Thu", "Tue", "Wed"])
    with pytest.raises(milkrun.InputError, match="Fri"):
        milkrun.Instance(data)


def test_the_examples_in_the_manual_run(package_path, examples, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (examples.parent / "docs/python.md").read_text(), re.DOTALL)
    (tmp_path / "examples").symlink_to(examples)
    (tmp_path / "manual.py").write_text("\n".join(blocks))
    subprocess.run([sys.executable, "manual.py"], cwd=tmp_path, check=True, timeout=120)
    assert (tmp_path / "sizes.jsonl").exists()
