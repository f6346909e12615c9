"""The schedule command and the daily policy. tests/horizon/ and tests/policy/ check their decisions."""

import json
import runpy

import openpyxl
import pytest

# Two sites, 50 from the depot and 60 from each other, that each need 20 more units by the third day.
TINY = "3 3 40 1\n0 0 0 100 20 0.1\n1 30 40 10 30 0 10 0.2\n2 -30 40 10 30 0 10 0.3\n"


@pytest.fixture
def morning(examples):
    wind = examples / "wind"
    return wind / "instance.json", wind / "plan.json", "--policy", "daily", "--date", "2025-03-04", \
        "--tanks", wind / "tanks.csv", "--stock", 300, "--supply", 450


def test_a_dimacs_file_gets_its_optimum_by_the_challenges_rules(milkrun, save, root):
    result = milkrun.json("schedule", save("tiny.dat", TINY))
    # One trip of 160 on the second day. The depot then closes at 120, 100 and 120, and each tank at 0, 10 and 0.
    assert result["cost"]["total"] == pytest.approx(160 + 34 + 5)
    assert [sorted(stop["id"] for trip in day["trips"] for stop in trip["stops"]) for day in result["days"]] == \
        [[], ["1", "2"], []]
    audited_cost = runpy.run_path(str(root / "benchmarks/inventory_routing.py"))["audited_cost"]
    assert audited_cost(TINY, result["days"]) == pytest.approx(199)


def test_a_dimacs_file_without_a_plan_exits_3(milkrun, save):
    assert "minimum" in milkrun("schedule", save("tight.dat", TINY.replace("3 3 40", "3 3 5")), code=3).stderr


@pytest.mark.parametrize("old, new, words", [
    ("3 3 40 1", "4 3 40 1", "ends where"), ("3 3 40 1", "2 3 40 1", "line 4: follows"), ("0.3", "x", "line 4"),
    ("30 0 10 0.2", "30 0 10.5 0.2", "whole"), ("\n2 -30", "\n1 -30", "twice"), ("40 10 30", "40 50 30", "maximum")])
def test_a_bad_dimacs_file_is_refused_with_its_place(milkrun, save, old, new, words):
    assert words in milkrun("schedule", save("bad.dat", TINY.replace(old, new, 1)), code=2).stderr


def test_an_instance_is_scheduled_from_its_readings_and_its_books_add_up(milkrun, examples):
    wind = examples / "wind"
    result = milkrun.json("schedule", wind / "instance.json", "--tanks", wind / "tanks.csv", "--stock", 300,
                          "--period", "Friday", "--days", 9, "--supply", "0,0,2500", "-o", "days.xlsx")
    assert [day["period"] for day in result["days"]] == [5, 6, 7, 1, 2, 3, 4, 5, 6]
    tanks, stock = result["opening"]["tanks"], 300
    for day in result["days"]:
        for stop in (stop for trip in day["trips"] for stop in trip["stops"]):
            tanks[stop["id"]] += stop["quantity"]
            stock -= stop["quantity"]
        assert max(tanks.values()) <= 600 + 1e-6
        tanks = {name: level - day["demand"][name] for name, level in tanks.items()}
        stock += day["supply"] + day["buy"] - day["sell"]
        assert min(tanks.values()) > 0 and -1e-6 <= stock <= 1000 + 1e-6
    assert openpyxl.load_workbook(milkrun.folder / "days.xlsx").sheetnames == ["stops", "plant", "at_risk"]


def test_today_writes_every_format_and_heeds_the_dispatcher(milkrun, morning):
    text = milkrun("today", *morning, "--shut", "bus depot", "--deliver", "Airport=123",
                   *(word for ending in ("json", "csv", "xlsx", "html") for word in ("-o", f"day.{ending}"))).stdout
    result = json.loads((milkrun.folder / "day.json").read_text())
    stops = {stop["id"]: stop["quantity"] for route in result["routes"] for stop in route["stops"]}
    assert "Bus depot" not in stops and stops["Airport"] == pytest.approx(123)
    assert result["at_risk"] == [{"id": "Bus depot", "dry_in": 0, "lacking": pytest.approx(10), "low_in": 0,
                                  "deepest": pytest.approx(10)}]
    assert "Bus depot is expected to be dry on Tuesday" in text and "Outlook" in text
    assert [day["days_ahead"] for day in result["outlook"]] == [1, 2, 3, 4]
    assert openpyxl.load_workbook(milkrun.folder / "day.xlsx").sheetnames == ["stops", "plant", "outlook", "at_risk"]
    assert milkrun.json("today", *morning, "--out", "trailer=all")["routes"] == []


@pytest.mark.parametrize("words, message", [
    (("--out", "trailer"), "no limit on trips"), (("--out", "lorry"), "give trailer"),
    (("--shut", "Habour"), "Harbour"), (("--deliver", "Harbour=500"), "room for 80"),
    (("--deliver", "Harbour=5", "--shut", "Harbour"), "so does shut"), (("-o", "day.pdf"), ".xlsx")])
def test_an_exception_that_makes_no_sense_is_refused(milkrun, morning, words, message):
    assert message in milkrun("today", *morning, *words, code=2).stderr


def test_only_the_daily_policy_takes_exceptions(milkrun, morning):
    assert "use daily" in milkrun("today", *morning[:2], *morning[4:], "--shut", "Harbour", code=2).stderr


def test_a_lone_daily_policy_is_set_beside_both_others_on_the_same_days(milkrun, morning):
    result = milkrun.json("compare", *morning[:4], "--cycles", 4)
    assert [run["policy"] for run in result["policies"]] == ["fixed", "flexible", "daily"]
    ledgers = []
    for policy in ("fixed", "daily"):
        milkrun("simulate", *morning[:2], "--policy", policy, "--cycles", 2, "--trace", "ledger.json")
        days = json.loads((milkrun.folder / "ledger.json").read_text())["days"]
        ledgers.append([(day["supply"], day["demand"]) for day in days])
    assert ledgers[0] == ledgers[1]
