"""Tables, matrices and histories as planners have them."""

import json

import jsonschema
import pytest

CLEAN = "id,x,y,mean,sd,capacity\nc1,4,0,100.5,25,1200\nCafé,4,3,250,50,1200\nc3,-3,0,500,75,1200\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200")
ROADS = [[0, 4, 5, 3], [4, 0, 3, 7], [5, 3, 0, 8], [3, 7, 8, 0]]


@pytest.mark.parametrize("content", [
    CLEAN.encode("utf-8-sig"), CLEAN.replace(",", "\t").encode("utf-16"), CLEAN.replace("\n", "\r\n").encode("cp1252"),
    ("sep=;\n" + EUROPEAN).encode(), ("Stations\n\n" + CLEAN.replace("id", "Name").replace("sd", "Std dev")).encode()])
def test_each_way_of_saving_a_table_gives_the_same_plan(milkrun, save, toy, content):
    instance = save("instance.json", {**toy, "customers": "sites.csv"})
    save("sites.csv", CLEAN)
    clean = milkrun.json("solve", instance)
    save("sites.csv", content)
    assert milkrun.json("solve", instance)["routes"] == clean["routes"]


def test_a_last_row_of_totals_is_no_customer(milkrun, save, toy):
    save("sites.csv", CLEAN + "Total,5,3,850.5,150,3600\n")
    result = milkrun("check", save("instance.json", {**toy, "customers": "sites.csv"}))
    assert "3 customers" in result.stdout and "totals" in result.stderr


def test_check_lists_every_bad_cell(milkrun, save, toy):
    save("sites.csv", CLEAN.replace("250", "lots").replace("75", "-75"))
    errors = milkrun("check", save("instance.json", {**toy, "customers": "sites.csv"}), code=2).stderr
    assert "row 3" in errors and "row 4" in errors and "sites.csv" in errors


def test_an_osrm_table_is_converted_to_km(milkrun, save, toy, examples):
    save("roads.json", {"code": "Ok", "distances": [[1000 * leg for leg in row] for row in ROADS]})
    result = milkrun.json("evaluate", save("i.json", {**toy, "distances": "roads.json"}), examples / "toy.plan.json")
    assert result["cost"]["transport"] == pytest.approx(1900)


def test_a_blank_day_is_not_a_zero(milkrun, save):
    rows = "".join(f"2024-03-{day:02},{'' if day == 5 else 10 + 4 * (day % 2)}\n" for day in range(1, 22))
    fit = milkrun.json("fit", save("output.csv", "date,output\n" + rows))["fits"][0]
    assert (fit["days"], fit["missing_days"], fit["mean"]) == (20, 1, pytest.approx(12))


def test_dates_that_could_be_swapped_are_refused(milkrun, save):
    history = save("output.csv", "date,output\n01/02/2024,5\n03/04/2024,6\n05/07/2024,7\n")
    assert "date" in milkrun("fit", history, code=2).stderr


def test_a_replay_covers_the_days_of_its_history(milkrun, examples):
    winter = examples / "winter"
    milkrun("solve", winter / "instance.json", "-o", "plan.json")
    result = milkrun("simulate", winter / "instance.json", "plan.json", "--supply-history", winter / "output.csv")
    assert "730 days" in result.stdout


def test_init_overwrites_nothing(milkrun):
    milkrun("init", "new")
    assert milkrun.json("check", "new/instance.json")["mean_demand"] == pytest.approx(350)
    assert "exists" in milkrun("init", "new", code=2).stderr


def test_the_schema_accepts_the_examples_and_refuses_a_typo(root, examples, toy):
    schema = json.loads((root / "schema/instance.schema.json").read_text())
    for name in ("toy.json", "emmen.json", "winter/instance.json"):
        jsonschema.validate(json.loads((examples / name).read_text()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({**toy, "stock_stpe": 1}, schema)
