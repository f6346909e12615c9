"""Tables, matrices and histories as planners have them."""

import json
import re

import jsonschema
import openpyxl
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


def cells(roads):
    return [[{"from_index": i, "to_index": j, "distance": leg, "time": 60 * leg} for j, leg in enumerate(row)]
            for i, row in enumerate(roads)]


SITES = ["plant", "c1", "c2", "c3"]
MILES = [[leg / 1.609344 for leg in row] for row in ROADS]


@pytest.mark.parametrize("name, content", [
    ("valhalla.json", {"sources_to_targets": cells(ROADS), "units": "kilometers"}),
    ("valhalla.json", {"sources_to_targets": {"distances": MILES, "durations": ROADS}, "units": "miles"}),
    ("ors.json", {"distances": MILES, "metadata": {"service": "matrix", "query": {"units": "mi"}}}),
    ("list.csv", "from,to,km\n" + "".join(f"{a},{b},{ROADS[i][j]}\n" for i, a in enumerate(SITES)
                                          for j, b in enumerate(SITES))),
    ("matrix.csv", ",c3,c2,c1,plant\n" + "".join(f"{a},{','.join(map(str, row[::-1]))}\n"
                                                 for a, row in zip(SITES, ROADS)))])
def test_each_kind_of_matrix_gives_the_papers_transport_cost(milkrun, save, toy, examples, name, content):
    save(name, content)
    instance = save("instance.json", {**toy, "distances": name})
    assert milkrun.json("evaluate", instance, examples / "toy.plan.json")["cost"]["transport"] == pytest.approx(1900)


def test_a_workbook_reads_as_its_csv(milkrun, save, toy, tmp_path):
    book = openpyxl.Workbook()
    for line in CLEAN.splitlines():
        book.active.append([cell if cell[0].isalpha() else float(cell) for cell in line.split(",")])
    book.save(tmp_path / "sites.xlsx")
    assert milkrun.json("check", save("i.json", {**toy, "customers": "sites.xlsx"}))["mean_demand"] == 850.5


def test_a_long_history_gives_each_customer_its_demand(milkrun, save, toy):
    rows = [f"2024-03-{day:02} {hour}:00,{site},{amount + day % 2}\n" for day in range(1, 21) for hour in (10, 22)
            for site, amount in [("c1", 10), ("c2", 20), ("c3", 30)]]
    save("sales.csv", "date,site,quantity\n" + "".join(rows))
    for customer in toy["customers"]:
        del customer["demand"]
    instance = save("i.json", {**toy, "customer_defaults": {"demand": {"history": "sales.csv"}}})
    assert [fit["mean"] for fit in milkrun.json("fit", instance)["fits"]] == pytest.approx([21, 41, 61])


def test_swapped_coordinates_are_named(milkrun, save, examples):
    emmen = json.loads((examples / "emmen.json").read_text())
    del emmen["distances"]
    site = emmen["customers"][1]
    site["lat"], site["lon"] = site["lon"], site["lat"]
    warnings = milkrun("check", save("i.json", emmen)).stderr
    assert "Delfzijl" in warnings and "swapped" in warnings


def test_a_cvrplib_file_costs_its_distance(milkrun, save):
    lines = ["NAME : two", "TYPE : CVRP", "DIMENSION : 3", "EDGE_WEIGHT_TYPE : EUC_2D", "CAPACITY : 10",
             "NODE_COORD_SECTION", "1 0 0", "2 3 4", "3 0 7", "DEMAND_SECTION", "1 0", "2 6", "3 6",
             "DEPOT_SECTION", "1", "-1", "EOF"]
    assert milkrun.json("solve", save("two.vrp", "\n".join(lines)))["cost"]["total"] == pytest.approx(24)


def test_deep_nesting_is_refused(milkrun, save):
    assert "64" in milkrun("check", save("deep.json", "[" * 100000), code=2).stderr


def test_the_schema_has_every_word_of_the_reader(root):
    vocabulary = (root / "src/input/instance/keys.hpp").read_text().split("namespace", 1)[1]
    schema = (root / "schema/instance.schema.json").read_text()
    words = re.findall(r'"[^"]+"', vocabulary)
    assert len(words) > 70 and [word for word in words if word not in schema] == []
