"""Exports, read back by other programs."""

import json

import openpyxl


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
