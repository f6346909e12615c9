"""Each function gives what its command gives."""

import datetime
import json
import pickle
import shutil

import milkrun
import pandas
import pytest


@pytest.fixture
def printed(command):
    return lambda *words: json.loads(command(*map(str, words), "--json").stdout)


@pytest.fixture
def scaled(examples, tmp_path):
    """The wind example, with its history in a unit of its own, and the plan."""
    shutil.copytree(examples / "wind", tmp_path, dirs_exist_ok=True)
    data = json.loads((tmp_path / "instance.json").read_text())
    data["producer"]["supply"].update(factor=1.1, date_order="ymd", delimiter=",", column="output")
    (tmp_path / "instance.json").write_text(json.dumps(data))
    return tmp_path / "instance.json", tmp_path / "plan.json"


def test_check_and_generate(printed, examples):
    file = examples / "stations/instance.json"
    assert milkrun.check(file).to_dict() == printed("check", file)
    instance = milkrun.generate(customers=4, uncertainty="high", vehicle_capacity=2000, seed=3)
    assert instance.to_dict() == printed("generate", "--customers", 4, "--uncertainty", "high",
                                         "--vehicle-capacity", 2000, "--seed", 3)
    data = instance.to_dict()
    data["customers"][0]["capacity"] = 50
    assert "c1 needs a tank" in str(milkrun.check(milkrun.Instance(data)))


@pytest.mark.filterwarnings("ignore::milkrun.InputWarning")
def test_fit(printed, examples):
    history, instance = examples / "winter/output.csv", examples / "stations/instance.json"
    assert milkrun.fit(history, regimes=3, months=[1, 2]).to_dict() == printed("fit", history, "--regimes", 3,
                                                                               "--months", "1,2")
    assert milkrun.fit(instance).to_dict() == milkrun.fit(milkrun.read_instance(instance)).to_dict() == printed(
        "fit", instance)
    series = pandas.Series([90.0, 110.0] * 20, pandas.date_range("2024-01-01", periods=40))
    assert milkrun.fit(series, from_="2024-01-11").table().loc[0, ["days", "mean"]].tolist() == [30, 100]


def test_today(printed, scaled, tmp_path):
    instance, history = milkrun.read_instance(scaled[0]), tmp_path / "output.csv"
    expected = printed("today", *scaled, "--policy", "flexible", "--date", "2025-03-04", "--stock", 300, "--supply",
                       450, "--tanks", tmp_path / "tanks.csv", "--supply-history", history)
    table = pandas.read_csv(tmp_path / "tanks.csv")
    for tanks in tmp_path / "tanks.csv", table, table.set_index("id")["stock"], dict(table.values):
        orders = milkrun.today(instance, scaled[1], policy="flexible", date=datetime.date(2025, 3, 4), stock=300,
                               supply=450, tanks=tanks, supply_history=history)
        assert orders.to_dict() == expected
    assert orders.table()["quantity"].sum() == pytest.approx(orders.load)
    assert pickle.loads(pickle.dumps(orders)) == orders and "Bus depot" in milkrun.report(orders).html


def test_compare(printed, examples, toy, plan):
    files = examples / "toy.plan.json", examples / "toy-shifted.plan.json"
    assert milkrun.compare(toy, files).to_dict() == printed("compare", examples / "toy.json", *files)
    result = milkrun.compare(toy, {"shifted": files[1]}, methods=["direct"])
    assert (result.baseline, result.cheapest) == ("shifted", "direct")
    assert milkrun.evaluate(toy, result.plans[1]).cost == result.plans[1].cost


def test_export(command, examples, toy, plan, tmp_path):
    priced = milkrun.evaluate(toy, plan)
    milkrun.export(priced, tmp_path / "python-levels.csv", tmp_path / "plan.xlsx")
    command("export", examples / "toy.json", examples / "toy.plan.json", "-o", tmp_path / "levels.csv")
    assert (tmp_path / "python-levels.csv").read_bytes() == (tmp_path / "levels.csv").read_bytes()
    with pytest.raises(milkrun.InputError, match="latitude"):
        milkrun.export(priced, tmp_path / "unwritten.csv", tmp_path / "map.geojson")
    assert not (tmp_path / "unwritten.csv").exists()


def test_an_instances_own_history_is_read_with_its_settings(printed, scaled, tmp_path, monkeypatch):
    history = tmp_path / "output.csv"
    monkeypatch.chdir(tmp_path)
    instance = milkrun.read_instance("instance.json")
    monkeypatch.chdir("/")
    for own in instance, pickle.loads(pickle.dumps(instance)):
        assert milkrun.simulate(own, scaled[1], supply_history=history).to_dict() == printed(
            "simulate", *scaled, "--supply-history", history)
    later = milkrun.simulate(instance, scaled[1], supply_history={"history": history, "from": "2025-01-01"})
    assert later.to_dict() == printed("simulate", *scaled, "--supply-history", history, "--from", "2025-01-01")
    assert milkrun.simulate(instance, scaled[1], supply_history={"history": history, "factor": 1.1}).replay.days == 730


@pytest.mark.filterwarnings("ignore::milkrun.InputWarning")
def test_so_is_its_own_table(toy, plan):
    quarters = pandas.Series([180.0, 245.0, 210.0] * 40, pandas.date_range("2024-01-01", periods=120))
    data = toy.to_dict()
    data["producer"]["supply"] = {"history": quarters, "factor": 4}
    instance = milkrun.Instance(data)
    assert milkrun.simulate(instance, plan, supply_history=quarters) == milkrun.simulate(
        instance, plan, supply_history=4 * quarters)


def test_a_result_is_not_priced_again_and_its_copy_only_once(toy, tmp_path, monkeypatch):
    best, pricings = milkrun.solve(toy), []
    for name in ("evaluate", "restore_plan"):
        original = getattr(milkrun._core, name)
        monkeypatch.setattr(milkrun._core, name, lambda *words, call=original: pricings.append(1) or call(*words))

    def use(result):
        result.write(tmp_path / "plan.json")
        milkrun.simulate(result.instance, result, cycles=10)
        return str(result), list(result.tables()), milkrun.report(result)

    shown = use(best)
    assert pricings == []
    assert use(pickle.loads(pickle.dumps(best))) == shown and pricings == [1]


@pytest.mark.parametrize("call, message", [
    (lambda toy, plan: milkrun.generate(uncertainty="medium"), "low"),
    (lambda toy, plan: milkrun.fit(toy), "names no history"),
    (lambda toy, plan: milkrun.fit(toy, regimes=2), "applies to a table"),
    (lambda toy, plan: milkrun.compare(toy, [plan]), "two"),
    (lambda toy, plan: milkrun.export(plan, "plan.xlsx"), "solve or evaluate"),
    (lambda toy, plan: milkrun.today(toy, plan, tanks=[1], stock=0, supply=0), "dict"),
    (lambda toy, plan: milkrun.today(toy, plan, tanks={}, stock=0, supply=0, period=9), "^period: 9"),
    (lambda toy, plan: milkrun.today(toy, plan, tanks={}, stock=0, supply=0, date="soon"), "not a date"),
])
def test_bad_input_is_named(toy, plan, call, message):
    with pytest.raises(milkrun.InputError, match=message):
        call(toy, plan)


def test_seasons_years_and_the_backtest(printed, examples):
    file = examples / "seasons/instance.json"
    instance = milkrun.read_instance(file)
    assert milkrun.Instance(instance.to_dict()) == instance
    priced = milkrun.evaluate(instance, examples / "wind/plan.json")
    assert priced.to_dict() == printed("evaluate", file, examples / "wind/plan.json")
    assert priced.months[6].supply > 2 * priced.months[0].supply and len(priced.years.recorded_years) == 5
    assert str(pickle.loads(pickle.dumps(priced))) == str(priced)
    result = milkrun.backtest(instance, datetime.date(2024, 1, 1), models=["normal"])
    assert result.to_dict() == printed("backtest", file, "--split", "2024-01-01", "--model", "normal")
    assert list(result.table()["row"]) == ["predicted", "replayed", "2024", "2025"]
    with pytest.raises(milkrun.InputError, match="a copy lacks"):
        milkrun.backtest(pickle.loads(pickle.dumps(instance)), "2024-01-01")
