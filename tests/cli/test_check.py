"""Starting an instance, and checking what was understood of it."""

import json
import math
import re

import jsonschema
import pytest


def test_init_writes_a_working_instance_and_overwrites_nothing(milkrun):
    assert [file["content"] for file in milkrun.json("init", "new")["files"]] == [
        "instance", "customer table", "schema"]
    summary = milkrun.json("check", "new/instance.json")
    assert (summary["customers"], summary["demand_mean"]) == (5, pytest.approx(350))
    assert (summary["units"]["quantity"], summary["warnings"], summary["reasons"]) == ("kg", [], [])
    assert milkrun.json("solve", "new/instance.json")["feasible"]
    assert "exists" in milkrun("init", "new", code=2).stderr


def test_the_schema_accepts_the_examples_and_refuses_a_typo(root, examples, toy):
    schema = json.loads((root / "schema/instance.schema.json").read_text())
    for name in ("toy.json", "emmen.json", "winter/instance.json"):
        jsonschema.validate(json.loads((examples / name).read_text()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({**toy, "stock_stpe": 1}, schema)


def test_the_schema_has_every_word_of_the_reader(root):
    vocabulary = (root / "src/input/instance/keys.hpp").read_text().split("namespace", 1)[1]
    schema = (root / "schema/instance.schema.json").read_text()
    words = re.findall(r'"[^"]+"', vocabulary)
    assert len(words) > 70 and [word for word in words if word not in schema] == []


def test_the_problems_of_several_files_come_at_once(milkrun, save, toy):
    save("sites.csv", "id,x,y,mean,sd,capacity\na,1,1,ten,1,50\n")
    save("output.csv", "date,kg\n2024-01-01,5\n2024-01-02,five\n")
    toy["producer"]["supply"] = {"history": "output.csv"}
    toy["costs"]["holding"] = -1
    error = milkrun.json("check", save("i.json", {**toy, "customers": "sites.csv"}), code=2)["error"]
    assert sorted((problem["file"].split("/")[-1], problem["place"].split(" (")[0]) for problem in error["problems"]) \
        == [("i.json", "costs.holding"), ("output.csv", "row 3, column B"), ("sites.csv", "row 2, column D")]


def test_a_customer_that_cannot_be_served_gives_exit_code_3(milkrun, save, toy):
    toy["customers"][2]["capacity"] = 100
    (reason,) = milkrun.json("check", save("i.json", toy), code=3)["reasons"]
    assert "c3" in reason


def test_quantities_in_different_units_are_doubted(milkrun, save, toy):
    toy["vehicles"][0]["capacity"] = 1.2
    toy["producer"]["supply"] = {"mean": 28000, "sd": 4000}
    places = [warning["place"].split(" ")[0] for warning in milkrun.json("check", save("i.json", toy))["warnings"]]
    assert places == ["producer.supply", "vehicles"]


def test_a_degree_of_latitude_is_its_share_of_a_great_circle_times_the_detour(milkrun, save, toy):
    del toy["producer"]["x"], toy["producer"]["y"]
    toy["producer"].update(lat=52, lon=6)
    toy["customers"] = [{"id": "a", "lat": 53, "lon": 6, "demand": {"mean": 800, "sd": 20}, "capacity": 1200}]
    (route,) = milkrun.json("solve", save("i.json", {**toy, "detour_factor": 1.3}))["routes"]
    assert route["distance"] == pytest.approx(2 * 1.3 * 6371 * math.pi / 180, rel=1e-5)


@pytest.mark.parametrize("move, word", [(lambda lat, lon: (lon, lat), "swapped"), (lambda lat, lon: (41, 29), "far")])
def test_a_site_in_an_unlikely_place_is_named(milkrun, save, examples, move, word):
    emmen = json.loads((examples / "emmen.json").read_text())
    del emmen["distances"]
    assert milkrun("check", save("i.json", emmen)).stderr == ""
    site = emmen["customers"][1]
    site["lat"], site["lon"] = move(site["lat"], site["lon"])
    warnings = milkrun("check", save("i.json", emmen)).stderr
    assert site["id"] in warnings and word in warnings


@pytest.mark.parametrize("seed, distance", [("points.vrp", 2 * 5 + 2 * 7), ("explicit.vrp", 2 * 5 + 2 * 4)])
def test_a_cvrplib_file_costs_its_distance(milkrun, root, seed, distance):
    assert milkrun.json("solve", root / "fuzz/seeds/cvrplib" / seed)["cost"]["total"] == pytest.approx(distance)
