"""Policies on the command line. tests/policy/ checks their decisions and their books."""

import csv
import json
import re
import shutil
import statistics

import jsonschema
import pytest

FLEXIBLE = ("--policy", "flexible")


@pytest.fixture
def wind(examples, tmp_path):
    """A copy of the example, to edit: the instance and the plan."""
    shutil.copytree(examples / "wind", tmp_path, dirs_exist_ok=True)
    return tmp_path / "instance.json", tmp_path / "plan.json"


@pytest.fixture
def later():
    """The year after the one that the example is fitted on."""
    return "--supply-history", "output.csv", "--from", "2025-01-01"


def traced(milkrun, *words):
    result = milkrun.json("simulate", *words, "--trace", "ledger.json")
    return result, json.loads((milkrun.folder / "ledger.json").read_text())


def tanks_after(ledger, days):
    tanks = dict(ledger["opening"]["tanks"])
    for day in ledger["days"][:days]:
        for stop in (stop for trip in day["trips"] for stop in trip["stops"]):
            tanks[stop["id"]] += stop["quantity"]
        tanks = {name: stock - day["demand"][name] for name, stock in tanks.items()}
    return tanks


@pytest.mark.parametrize("policy", ["fixed", "flexible"])
def test_the_ledger_holds_the_history_and_the_change_in_stock(milkrun, wind, later, policy):
    result, ledger = traced(milkrun, *wind, *later, "--policy", policy)
    with open(milkrun.folder / "output.csv") as file:
        recorded = {row["date"]: float(row["output"]) for row in csv.DictReader(file) if row["date"] > "2025"}
    days = ledger["days"]
    assert {day["date"]: day["supply"] for day in days} == recorded
    change = sum(day["supply"] + day["buy"] - day["sell"] - sum(day["demand"].values()) for day in days)
    opening = ledger["opening"]["stock"] + sum(ledger["opening"]["tanks"].values())
    assert days[-1]["closing_stock"] + sum(tanks_after(ledger, len(days)).values()) == pytest.approx(opening + change)
    assert result["stock_change"]["mean"] == pytest.approx(change * 7 / len(days))
    assert result["settlement"]["mean"] == pytest.approx(-change * (2 if change > 0 else 7.5) * 7 / len(days))
    assert result["adjusted_total"]["mean"] == pytest.approx(result["cost"]["total"] + result["settlement"]["mean"])


def test_a_trace_of_drawn_days_has_the_cycles_asked_for(milkrun, wind):
    assert [day["period"] for day in traced(milkrun, *wind, "--cycles", 3)[1]["days"]] == [1, 2, 3, 4, 5, 6, 7] * 3


def test_a_ledger_too_long_to_hold_is_refused(milkrun, wind):
    assert "cycles" in milkrun("simulate", *wind, "--cycles", 10 ** 9, "--trace", "ledger.json", code=2).stderr


def test_the_summary_shows_the_settlement_and_both_shares(milkrun, wind, later):
    text = milkrun("simulate", *wind, *later, *FLEXIBLE).stdout
    assert all(words in text for words in ("Change in stock", "Adjusted total", "overflowed", "dry"))


def test_compare_gives_each_policys_own_simulation_and_their_difference(milkrun, wind, later):
    fixed, flexible = milkrun.json("compare", *wind, *FLEXIBLE, *later, "-o", "policies.csv")["policies"]
    for entry in (fixed, flexible):
        assert entry["cost"] == milkrun.json("simulate", *wind, *later, "--policy", entry["policy"])["cost"]
    saving = fixed["adjusted_total"]["mean"] - flexible["adjusted_total"]["mean"]
    assert flexible["saving"]["mean"] == pytest.approx(saving)
    assert saving > flexible["saving"]["margin"] > 0
    assert flexible["dry_share"]["mean"] < fixed["dry_share"]["mean"]
    with open(milkrun.folder / "policies.csv", encoding="utf-8-sig") as file:
        assert [float(row["saving"]) for row in csv.DictReader(file)] == pytest.approx([0, saving])


def test_solve_and_sweep_simulate_the_policy_and_say_so(milkrun, wind):
    options = (*FLEXIBLE, "--cycles", 640)
    solved = milkrun.json("solve", wind[0], *options, "-o", "solved.json")
    assert solved["cost"] == milkrun.json("solve", wind[0])["cost"]
    assert solved["simulated"] == milkrun.json("compare", wind[0], "solved.json", *options)
    sweep = ("sweep", *wind, "--set", "producer.capacity=1000", *options)
    (point,) = milkrun.json(*sweep)["points"]
    assert point["cost"]["total"] == pytest.approx(milkrun.json("simulate", *wind, *options)["adjusted_total"]["mean"])
    assert "simulat" in milkrun(*sweep).stdout and "simulat" in milkrun("solve", wind[0], *options).stdout


def test_replaying_the_fitted_days_is_pointed_out(milkrun, wind, later):
    assert "fitted on 366 of these 366 days" in milkrun("compare", *wind, *FLEXIBLE, *later[:2]).stderr
    assert "fitted on" not in milkrun("compare", *wind, *FLEXIBLE, *later).stderr


def test_the_best_store_is_smaller_when_the_tanks_help(milkrun, wind):
    def best(policy):
        result = milkrun.json("sweep", *wind, "--set", "producer.capacity=500:6500:1000", "--storage-cost", 0.48,
                              "--policy", policy)
        return result["best_sizes"][0]["storage"]

    assert best("flexible") < best("fixed")


def test_today_repeats_a_day_of_the_ledger_from_the_histories(milkrun, wind, later, save):
    dates = re.findall(r"^2025-\S{5}", (milkrun.folder / "output.csv").read_text(), re.MULTILINE)
    use = [f"{date},{(230 if index > 60 else 150) + index * 37 % 50}" for index, date in enumerate(dates)]
    save("use.csv", "\n".join(["date,Harbour", *use]))
    _, ledger = traced(milkrun, *wind, *later, *FLEXIBLE, "--demand-history", "use.csv")
    names = list(ledger["opening"]["tanks"])
    rows = [["date", *names], *([day["date"], *map(repr, day["demand"].values())] for day in ledger["days"])]
    save("all.csv", "\n".join(map(",".join, rows)))
    reasons = ""
    for index in (150, 151, 300):
        day = ledger["days"][index]
        save("tanks.csv", "id,stock\n" + "".join(f"{name},{x!r}\n" for name, x in tanks_after(ledger, index).items()))
        words = ("today", *wind, *FLEXIBLE, "--date", day["date"], "--tanks", "tanks.csv", "--supply", day["supply"],
                 "--stock", ledger["days"][index - 1]["closing_stock"], "--supply-history", "output.csv",
                 "--demand-history", "all.csv")
        orders = milkrun.json(*words)
        stops = [stop for route in orders["routes"] for stop in route["stops"]]
        assert {stop["id"]: stop["quantity"] for stop in stops} == pytest.approx(
            {stop["id"]: stop["quantity"] for trip in day["trips"] for stop in trip["stops"]}, abs=1e-6)
        assert (orders["buy"], orders["sell"]) == pytest.approx((day["buy"], day["sell"]), abs=1e-6)
        assert sorted(stop["id"] for stop in stops + orders["skipped"]) == sorted(names)
        assert orders == milkrun.json(*words, "--forecast", ",".join(map(str, day["forecasts"])))
        reasons += " ".join(stop["reason"] for stop in stops)
    assert "its use is up" in reasons


def test_stock_is_worth_more_before_a_calm(milkrun, wind):
    def worth(forecast):
        return milkrun.json("today", *wind, *FLEXIBLE, "--period", 1, "--tanks", "tanks.csv", "--stock", 500,
                            "--supply", 600, "--forecast", forecast)["unit_value"]

    assert worth("100,100") > worth("1400,1400") + 1


def test_a_history_that_has_stopped_is_named(milkrun, wind):
    result = milkrun("today", *wind, *FLEXIBLE, "--date", "2026-02-02", "--tanks", "tanks.csv", "--stock", 0,
                     "--supply", 0, "--supply-history", "output.csv")
    assert "2025-12-30" in result.stderr


def test_forecasts_are_scaled_with_the_output(milkrun, wind, later, save):
    instance = json.loads(wind[0].read_text())
    plain = traced(milkrun, *wind, *later, *FLEXIBLE)[1]["days"][0]["forecasts"]
    instance["producer"]["supply"]["factor"] = 1.1
    scaled = traced(milkrun, save("scaled.json", instance), wind[1], *later, *FLEXIBLE)[1]["days"][0]["forecasts"]
    assert scaled == pytest.approx([1.1 * forecast for forecast in plain])


def test_a_forecast_column_is_never_taken_for_the_output(milkrun, wind):
    with open(milkrun.folder / "output.csv") as file:
        mean = statistics.mean(float(row["output"]) for row in csv.DictReader(file) if row["date"] < "2025")
    assert milkrun.json("check", wind[0])["supply_mean"] == pytest.approx(mean, rel=0.01)


@pytest.mark.parametrize("edit, message", [
    (lambda line: ",".join(line.split(",")[:2]), "forecast_1"),
    (lambda line: line.replace("forecast_1", "forecast_3"), "forecast_1"),
    (lambda line: line if line < "2024-01-15" or line[0] == "d" else ",".join(line.split(",")[:2]) + ",,",
     "31 days in a row"),
], ids=["no columns", "a lead is missing", "too few days"])
def test_forecasts_that_cannot_be_learned_from_are_refused(milkrun, wind, edit, message):
    history = milkrun.folder / "output.csv"
    history.write_text("\n".join(map(edit, history.read_text().splitlines())))
    error = milkrun("check", wind[0], code=2).stderr
    assert message in error and ("output.csv" in error or "instance.json" in error)


@pytest.mark.parametrize("day, message", [({"date": "2023-01-01"}, "in order"), ({"forecasts": [1]}, "as on the first"),
                                          ({"output": -1}, "record[5].output")])
def test_a_typed_record_is_checked(milkrun, toy, save, day, message):
    record = [{"date": f"2024-{month:02}-{n:02}", "output": n} for month in (1, 3) for n in range(1, 32)]
    record[5].update(day)
    toy["producer"]["supply"]["record"] = record
    assert message in milkrun("check", save("typed.json", toy), code=2).stderr


def test_the_schema_knows_forecasts(root, wind):
    jsonschema.validate(json.loads(wind[0].read_text()), json.loads((root / "schema/instance.schema.json").read_text()))


@pytest.mark.parametrize("words, message", [
    (("simulate", "--policy", "flexibel"), "flexible"),
    (("simulate", *FLEXIBLE, "--idealised"), "fixed policy only"),
    (("simulate", "--trace", "ledger.csv"), "JSON"),
    (("compare", "--policy", "fixed"), "nothing to be compared"),
    (("compare", *FLEXIBLE, *FLEXIBLE), "twice"),
    (("compare", "plan.json", *FLEXIBLE), "one plan"),
    (("compare", "--method", "direct", "--cycles", 5), "--policy"),
    (("report", "-o", "page.html", "--supply-history", "output.csv"), "--policy"),
    (("today", *FLEXIBLE, "--tanks", "tanks.csv", "--stock", 0, "--supply", 0, "--forecast", "5;6"), "2100,1850.5"),
    (("today", *FLEXIBLE, "--tanks", "tanks.csv", "--stock", 0, "--supply", 0, "--forecast", "5,-6"), "forecast"),
])
def test_bad_input_is_named(milkrun, wind, words, message):
    assert message in milkrun(words[0], *wind, *words[1:], code=2).stderr
