"""Exports, read back by other programs."""

import csv
import json

import openpyxl
import pytest


def test_a_name_like_a_formula_stays_text(milkrun, save, toy, tmp_path):
    toy["customers"][0]["id"] = "=1+1"
    instance = save("instance.json", toy)
    milkrun("solve", instance, "-o", "plan.json")
    milkrun("export", instance, "plan.json", "-o", "plan.xlsx", "-o", "levels.csv")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "plan.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    assert "'=1+1" in (tmp_path / "levels.csv").read_text()


def test_geojson_has_longitude_first(milkrun, examples, tmp_path):
    milkrun("export", examples / "emmen.json", examples / "emmen.plan.json", "-o", "routes.geojson")
    shapes = [feature["geometry"] for feature in json.loads((tmp_path / "routes.geojson").read_text())["features"]]
    assert {"type": "Point", "coordinates": [6.56667, 53.21917]} in shapes
    assert sum(shape["type"] == "LineString" for shape in shapes) == 4


def test_a_route_is_cut_where_it_crosses_the_antimeridian(milkrun, toy, save, tmp_path):
    toy["customers"] = toy["customers"][:1]
    for site, lon, lat in (toy["producer"], 179, -16), (toy["customers"][0], -179, -18):
        del site["x"], site["y"]
        site.update(lon=lon, lat=lat)
    plan = {"routes": [{"stops": ["c1"], "periods": [1]}]}
    milkrun("export", save("i.json", toy), save("p.json", plan), "-o", "routes.geojson")
    shapes = [feature["geometry"] for feature in json.loads((tmp_path / "routes.geojson").read_text())["features"]]
    parts = [[[179, -16], [180, -17]], [[-180, -17], [-179, -18], [-180, -17]], [[180, -17], [179, -16]]]
    assert {"type": "MultiLineString", "coordinates": parts} in shapes


@pytest.mark.parametrize("table, columns", [
    ("schedule", ["period", "load_mean", "load_sd"]),
    ("levels", ["period", "level", "quantity"]),
    ("policy", ["period", "reorder_below", "order_up_to", "sell_above"]),
])
def test_tables_equal_the_json(milkrun, examples, tmp_path, table, columns):
    files = examples / "emmen.json", examples / "emmen.plan.json"
    result = milkrun.json("evaluate", *files)
    runs = sorted((run for route in result["routes"] for run in route["deliveries"]), key=lambda run: run["period"])
    stops = [{"period": run["period"], "level": level, "quantity": quantity}
             for run in runs for level, quantity in zip(run["levels"], run["quantities"])]
    expected = {"schedule": runs, "levels": stops, "policy": result["policy"]}[table]

    milkrun("export", *files, "-o", "plan.xlsx", "-o", f"{table}.csv")
    from_csv = list(csv.DictReader((tmp_path / f"{table}.csv").read_text("utf-8-sig").splitlines()))
    heading, *rows = openpyxl.load_workbook(tmp_path / "plan.xlsx")[table].values
    for column in columns:
        values = pytest.approx([row[column] for row in expected])
        assert [float(row[column]) for row in from_csv] == values, column
        assert [row[heading.index(column)] for row in rows] == values, column


def test_the_report_states_a_chosen_chance_in_full_and_its_comparison_ends_by_itself(milkrun, save, toy, tmp_path):
    toy["service"]["customer"] = 0.99999
    milkrun("solve", save("i.json", toy), "-o", "plan.json")
    milkrun("report", "i.json", "plan.json", "-o", "plan.html", "--time-limit", 100)
    page = (tmp_path / "plan.html").read_text()
    assert "99.999% of the time" in page and "cut short" not in page
