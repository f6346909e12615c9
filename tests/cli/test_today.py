import datetime
import re

import pytest

MONDAY = ("--tank", "c1=60", "--tank", "c2=110", "--stock", 400, "--supply", 650)
EVERYONE = (*MONDAY, "--tank", "c3=90")


@pytest.fixture
def case(examples):
    return examples / "toy.json", examples / "toy.plan.json"


def test_the_orders_follow_the_papers_levels(milkrun, case):
    result = milkrun.json("today", *case, "--period", 1, *MONDAY)
    (route,) = result["routes"]
    assert [stop["id"] for stop in route["stops"]] == ["c1", "c2"]
    assert [stop["quantity"] for stop in route["stops"]] == pytest.approx([371 - 60, 892 - 110], abs=0.5)
    assert result["position"] == pytest.approx(400 + 650 - 311 - 782, abs=1)
    assert result["shortage"] and result["sell"] == 0
    assert result["position"] + result["buy"] == pytest.approx(385, abs=5)


def test_readings_come_from_a_table_and_an_option_corrects_one(milkrun, case, save):
    table = save("tanks.csv", "Station;Stock (kg)\nc2;110,0\nc1;999\nc3;\nc9;5\n")
    result = milkrun("today", *case, "--period", 1, "--tanks", table, "--tank", "c1=60", *MONDAY[4:])
    assert result.stdout == milkrun("today", *case, "--period", 1, *MONDAY).stdout
    assert '"c9" is not a customer' in result.stderr
    assert "--tanks" in milkrun("today", *case, "--period", 2, "--tanks", table, *MONDAY[4:], code=2).stderr


def test_readings_in_percent_are_refused(milkrun, case, save):
    table = save("tanks.csv", "id,level (%)\nc1,50\nc2,80\n")
    assert "percent" in milkrun("today", *case, "--period", 1, "--tanks", table, *MONDAY[4:], code=2).stderr


def test_the_text_shows_an_emergency_shipment(milkrun, case):
    text = milkrun("today", *case, "--period", "mon", "--tank", "c1=0", "--tank", "C2=-20",
                   "--stock", 1500, "--supply", 1400).stdout
    assert re.search(r"c2 +-20 +892 +829 +84\n", text)
    assert "By emergency shipment" in text and "Sell 116" in text


@pytest.mark.parametrize("when", [("--period", 4), ("--period", "Thursday"), ("--date", "2026-03-12")])
def test_a_period_has_three_spellings(milkrun, case, when):
    assert milkrun.json("today", *case, *when, *EVERYONE)["period"] == 4


def test_the_default_is_the_computers_date(milkrun, case):
    before = datetime.date.today().isoweekday()
    period = milkrun.json("today", *case, *EVERYONE)["period"]
    assert period in (before, datetime.date.today().isoweekday())


def test_a_long_cycle_needs_its_start(milkrun, toy, save):
    routes = [{"stops": [customer], "periods": list(range(1, 11))} for customer in ("c1", "c2", "c3")]
    words = ("today", save("ten.json", {**toy, "periods": 10}), save("plan.json", {"routes": routes}), *EVERYONE)
    assert "period 1 fell" in milkrun(*words, "--date", "2026-03-12", code=2).stderr
    assert milkrun.json(*words, "--date", "2026-03-12", "--cycle-start", "2026-02-28")["period"] == 3


@pytest.mark.parametrize("words, message", [
    (("--period", 8), "1 to 7"),
    (("--period", "Someday"), "Someday"),
    (("--date", "2026-02-30"), "not a date"),
    (("--period", 1, "--date", "2026-03-09"), "one or the other"),
    (("--period", 2), "no reading for c3"),
    (("--period", 1, "--tank", "c1=5"), "twice"),
    (("--period", 1, "--tank", "c3"), "not a reading"),
    (("--period", 1, "--tank", "depot=5"), "not a customer"),
    (("--period", 1, "--regime", "stormy"), "not a regime"),
])
def test_bad_input_is_named(milkrun, case, words, message):
    assert message in milkrun("today", *case, *words, *MONDAY, code=2).stderr
