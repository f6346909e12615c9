"""Road matrices from tables and routing services, and the requests for them."""

import json
import shlex

import pytest

SITES = ["plant", "c1", "c2", "c3"]
# No two legs are alike, so a matrix that is read transposed or out of order costs something else.
KM = [[0, 4.5, 6, 3], [11, 0, 3.25, 7], [5, 13, 0, 8], [2, 17, 19, 0]]
SECONDS = [[90 * leg for leg in row] for row in KM]
# The paper's plan: three trips to c1 and c2, and four to c3.
TRANSPORT = 3 * (100 + 20 * (4.5 + 3.25 + 5)) + 4 * (100 + 20 * (3 + 2))
POINTS = [[6.0, 53.0], [6.05, 53.0], [6.05, 53.03], [5.97, 53.0]]


def scaled(factor):
    return [[leg * factor for leg in row] for row in KM]


def table(rows, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def labelled(matrix=KM):
    return [["", *SITES], *([site, *row] for site, row in zip(SITES, matrix))]


def listed(heading="km", matrix=KM):
    return table([["from", "to", heading],
                  *([a, b, leg] for a, row in zip(SITES, matrix) for b, leg in zip(SITES, row))])


def cells(matrix):
    return [[{"from_index": i, "to_index": j, "distance": leg, "time": SECONDS[i][j]} for j, leg in enumerate(row)]
            for i, row in enumerate(matrix)]


def openrouteservice(matrix, **query):
    return {"distances": matrix, "durations": SECONDS, "metadata": {"service": "matrix", "query": query}}


MILES = scaled(1 / 1.609344)
RESPONSES = {
    "OSRM": {"code": "Ok", "distances": scaled(1000), "durations": SECONDS},
    "Valhalla, verbose": {"sources_to_targets": cells(KM), "units": "kilometers"},
    "Valhalla, verbose in miles": {"sources_to_targets": cells(MILES), "units": "miles"},
    "Valhalla, concise": {"sources_to_targets": {"distances": MILES, "durations": SECONDS}, "units": "miles"},
    "openrouteservice in its default metres": openrouteservice(scaled(1000)),
    "openrouteservice in km": openrouteservice(KM, units="km"),
    "openrouteservice in miles": openrouteservice(MILES, units="mi"),
}
TABLES = {
    "labelled": table(labelled()),
    "rows in another order": table([labelled()[0], *labelled()[:0:-1]]),
    "labels in the last column": table([row[::-1] for row in labelled()]),
    "no corner cell": table([SITES, *labelled()[1:]]),
    "bare": table(KM),
    "bare with decimal commas": table(KM, ";").replace(".", ","),
    "bare with a blank diagonal": table([[leg or "-" for leg in row] for row in KM]),
    "list": listed(),
    "list in metres": listed("Distance (m)", scaled(1000)),
    "list in miles": listed("DistanceMiles", MILES),
    "unit in a title": "Distances in miles\n" + table(labelled(MILES)),
}


@pytest.fixture
def on_roads(save, toy):
    def instance(content, **fields):
        save("roads", content)
        return save("i.json", {**toy, "distances": "roads", **fields})

    return instance


@pytest.fixture
def on_the_map(toy):
    for site, (lon, lat) in zip([toy["producer"], *toy["customers"]], POINTS):
        del site["x"], site["y"]
        site.update(lat=lat, lon=lon)
    return toy


@pytest.mark.parametrize("form", [*TABLES, *RESPONSES])
def test_each_form_gives_the_same_km_and_minutes(milkrun, on_roads, examples, form):
    result = milkrun.json("evaluate", on_roads({**TABLES, **RESPONSES}[form]), examples / "toy.plan.json")
    assert result["cost"]["transport"] == pytest.approx(TRANSPORT)
    assert result["routes"][1]["duration"] == (pytest.approx(1.5 * (3 + 2)) if form in RESPONSES else None)


@pytest.mark.parametrize("unused", ["", "NA"])
def test_a_triangle_is_symmetric(milkrun, on_roads, examples, unused):
    lower = [[leg if to < start else unused for to, leg in enumerate(row)] for start, row in enumerate(KM)]
    result = milkrun.json("evaluate", on_roads(table(labelled(lower))), examples / "toy.plan.json")
    assert [route["distance"] for route in result["routes"]] == [11 + 13 + 5, 2 + 2]


def test_a_unit_may_not_contradict_the_file(milkrun, on_roads):
    instance = on_roads(listed("km"), distances={"file": "roads", "unit": "mi"})
    assert '"unit" says miles' in milkrun("check", instance, code=2).stderr


def test_durations_as_times_and_in_a_doubtful_unit(milkrun, save, on_the_map, examples):
    save("times.csv", table(labelled([[f"0:{round(leg):02}" for leg in row] for row in KM])))
    instance = save("i.json", {**on_the_map, "durations": "times.csv"})
    assert milkrun.json("evaluate", instance, examples / "toy.plan.json")["routes"][1]["duration"] == 3 + 2
    assert "km an hour" not in milkrun("check", instance).stderr
    save("times.csv", table(labelled(SECONDS)))
    assert "km an hour" in milkrun("check", instance).stderr


def test_a_change_of_unit_is_stated(milkrun, on_roads):
    assert "converted from metres to km" in milkrun("solve", on_roads(RESPONSES["OSRM"])).stderr


def test_durations_are_never_taken_for_distances(milkrun, on_roads, examples):
    response = {"code": "Ok", "durations": SECONDS}
    assert "durations only" in milkrun("check", on_roads(response), code=2).stderr
    result = milkrun.json("evaluate", on_roads(response, speed=40), examples / "toy.plan.json")
    assert result["cost"]["transport"] == pytest.approx(TRANSPORT)


def test_a_plan_goes_round_a_missing_road(milkrun, on_roads):
    matrix = [list(row) for row in KM]
    matrix[0][1] = matrix[1][2] = None
    instance = on_roads({"sources_to_targets": cells(matrix)})
    assert "no road on 2 legs" in milkrun("check", instance).stdout
    stops = next(route["stops"] for route in milkrun.json("solve", instance)["routes"] if "c1" in route["stops"])
    legs = list(zip(["plant", *stops], stops))
    assert ("plant", "c1") not in legs and ("c1", "c2") not in legs


def test_a_site_that_cannot_be_reached_is_named(milkrun, on_roads):
    matrix = [[None if column == 2 and leg else leg for column, leg in enumerate(row)] for row in KM]
    for command in ("check", "solve"):
        assert "c2" in milkrun(command, on_roads(openrouteservice(matrix, units="km")), code=3).stderr


@pytest.mark.parametrize("content", [table(labelled()).replace("13", "-13"), listed().replace("13", "-13"),
                                     json.dumps(openrouteservice(KM, units="km")).replace(" 13,", " -13,")])
def test_a_negative_entry_names_its_two_sites(milkrun, on_roads, content):
    assert 'is -13 from "c2" to "c1"' in milkrun("check", on_roads(content), code=2).stderr


@pytest.mark.parametrize("content, words", [
    ({"code": "TooBig", "message": "Too many table coordinates"}, "Too many table coordinates"),
    ({"error_code": 171, "error": "No suitable edges near location"}, "No suitable edges"),
    ({"error": {"code": 6004, "message": "Request parameters exceed the limits"}}, "exceed the limits"),
    ({"code": "Ok", "distances": [row[:3] for row in KM[:3]]}, "needs 4 by 4"),
    ("minutes" + table(labelled()), 'name it under "durations"'),
    (table(labelled()).replace("c2", "c22"), 'did you mean "c22"'),
])
def test_a_file_that_is_no_matrix_of_these_sites_says_why(milkrun, on_roads, content, words):
    assert words in milkrun("check", on_roads(content), code=2).stderr


def test_a_response_in_another_order_is_matched_by_its_points(milkrun, on_the_map, on_roads, examples):
    response = {"code": "Ok", "distances": [row[::-1] for row in scaled(1000)[::-1]],
                "sources": [{"location": point} for point in POINTS[::-1]]}
    result = milkrun("evaluate", on_roads(response), examples / "toy.plan.json", "--json")
    assert json.loads(result.stdout)["cost"]["transport"] == pytest.approx(TRANSPORT)
    assert "another order" in result.stderr


def test_a_bare_matrix_in_metres_is_doubted(milkrun, on_the_map, on_roads):
    assert "disagrees with the coordinates" in milkrun("check", on_roads(table(scaled(1000)))).stderr


def test_each_request_has_the_sites_in_order_and_the_coordinates_as_the_service_wants(milkrun, save, on_the_map):
    instance = save("i.json", {**on_the_map, "distances": "not-fetched-yet.json"})
    osrm, valhalla, ors = (milkrun.json("matrix-request", instance, "--service", service)
                           for service in ("osrm", "valhalla", "openrouteservice"))
    assert osrm["sites"] == SITES
    assert osrm["url"].endswith("/6.0,53.0;6.05,53.0;6.05,53.03;5.97,53.0?annotations=distance,duration")
    named = [{"lat": lat, "lon": lon} for lon, lat in POINTS]
    assert json.loads(valhalla["body"])["sources"] == json.loads(valhalla["body"])["targets"] == named
    assert json.loads(ors["body"]) == {"locations": POINTS, "metrics": ["distance", "duration"], "units": "km"}
    words = shlex.split(milkrun("matrix-request", instance, "--service", "valhalla").stdout)
    assert words[0] == "curl" and valhalla["url"] in words and valhalla["body"] in words
