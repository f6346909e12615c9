"""The printed requests, run in a shell against a stand-in for each service on this computer, and other replies."""

import http.server
import json
import math
import os
import random
import subprocess
import threading
import urllib.parse

import pytest


def metres(one, other):
    """Longer eastwards, so that a block in the wrong place or transposed shows."""
    return round(math.dist(one, other) * (110000 if other[0] > one[0] else 100000))


def answer(path, body):
    """As each service does, with its usual limit."""
    if "/table/" in path:
        address = urllib.parse.urlsplit(path)
        points = [[float(part) for part in point.split(",")] for point in address.path.split("/")[-1].split(";")]
        query = dict(pair.split("=") for pair in address.query.split("&"))
        sources, targets = ([points[int(index)] for index in query[key].split(";")] if key in query else points
                            for key in ("sources", "destinations"))
        if len(points) > 100:
            return 400, {"code": "TooBig", "message": "Too many table coordinates"}
    elif "targets" in body:
        sources, targets = ([[point["lon"], point["lat"]] for point in body[key]] for key in ("sources", "targets"))
        if len(sources) * len(targets) > 2500:
            return 400, {"error_code": 150, "error": "Exceeded max locations: 2500"}
    else:
        points = body["locations"]
        sources, targets = ([points[index] for index in body.get(key, range(len(points)))]
                            for key in ("sources", "destinations"))
        if len(sources) * len(targets) > 3500:
            return 400, {"error": {"code": 6004, "message": "Only a total of 3500 routes are allowed."}}
    size = 1 if "/table/" in path else 1000
    matrices = {"distances": [[metres(one, other) / size for other in targets] for one in sources],
                "durations": [[metres(one, other) / 20 for other in targets] for one in sources]}
    if "targets" in body:
        return 200, {"sources_to_targets": matrices, "units": "kilometers", **body}
    located = {"sources": [{"location": point} for point in sources],
               "destinations": [{"location": point} for point in targets]}
    return 200, {**matrices, **located, **({"code": "Ok"} if size == 1 else {"metadata": {"query": body}})}


class Service(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        status, reply = answer(self.path, json.loads(sent or "{}"))
        if "/v2/" in self.path and self.headers.get("Authorization") != "secret":
            status, reply = 401, {"error": "Authorization field missing"}
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(reply, indent=1).encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def server():
    with http.server.HTTPServer(("127.0.0.1", 0), Service) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}"
        running.shutdown()


@pytest.fixture
def sites(save, network):
    """Writes an instance of so many sites that names roads.json, and returns their [lon, lat]."""

    def write(count):
        instance = network(count - 1)
        for site in [instance["producer"], *instance["customers"]]:
            site.update(lon=round(6 + site.pop("x") / 20, 2), lat=round(52 + site.pop("y") / 20, 2))
        save("i.json", {**instance, "distances": "roads.json"})
        return [[site["lon"], site["lat"]] for site in [instance["producer"], *instance["customers"]]]

    return write


@pytest.fixture
def fetch(milkrun, server, tmp_path):
    def run(service, *options):
        script = milkrun("matrix-request", "i.json", "--service", service, "--server", server, *options).stdout
        return subprocess.run(["sh"], input=script, cwd=tmp_path, text=True, capture_output=True,
                              env={"PATH": os.environ["PATH"], "API_KEY": "secret"}).returncode

    return run


@pytest.fixture
def trips(milkrun, save):
    """The evaluated routes through these sites, each a list of numbers from 1."""

    def evaluate(tours, code=0):
        routes = [{"stops": [f"site-{site - 1}" for site in tour], "periods": [1, 4]} for tour in tours]
        return milkrun.json("evaluate", "i.json", save("p.json", {"routes": routes}), code=code)["routes"]

    return evaluate


@pytest.fixture
def assert_roads_of(trips):
    """Shuffled routes cross every block of the matrix."""

    def check(points):
        for seed in range(4):
            order = random.Random(seed).sample(range(1, len(points)), len(points) - 1)
            tours = [order[first:first + 3] for first in range(0, len(order), 3)]
            for tour, route in zip(tours, trips(tours), strict=True):
                length = sum(metres(points[one], points[other]) for one, other in zip([0, *tour], [*tour, 0]))
                assert (route["distance"], route["duration"]) == pytest.approx((length / 1000, length / 20 / 60))

    return check


@pytest.mark.parametrize("service, limit", [("osrm", 100), ("valhalla", 50), ("openrouteservice", 59)])
def test_a_network_past_the_limit_is_fetched_in_blocks_and_joined(milkrun, sites, fetch, assert_roads_of, service,
                                                                  limit):
    for count in (limit, limit + 1):
        points = sites(count)
        requests = milkrun.json("matrix-request", "i.json", "--service", service)["requests"]
        assert (len(requests) == 1) == (count == limit)
        assert fetch(service) == 0
        assert_roads_of(points)


@pytest.mark.parametrize("service, words", [("osrm", "Too many table coordinates"), ("valhalla", "Exceeded max"),
                                            ("openrouteservice", "3500 routes")])
def test_the_servers_error_reaches_the_user(milkrun, sites, fetch, service, words):
    sites(101)
    assert fetch(service, "--max-sites", 200) != 0
    assert words in milkrun("check", "i.json", code=2).stderr


def test_replies_may_be_a_list_but_must_all_be_there_in_order(milkrun, save, sites, assert_roads_of):
    points = sites(7)
    requests = milkrun.json("matrix-request", "i.json", "--max-sites", 6)["requests"]
    replies = [answer(request["url"], {})[1] for request in requests]
    save("roads.json", replies)
    assert_roads_of(points)
    for content, words in [(replies[:-1], "8 replies, whose blocks do not make up"),
                           ([*replies[:3], replies[4], replies[3], *replies[5:]], "reply 4: is for other sites"),
                           (json.dumps(replies[0]) + "<html><h1>429 Slow down</h1></html>", '"429 Slow down"'),
                           ("Quota exceeded", '"Quota exceeded"')]:
        save("roads.json", content)
        assert words in milkrun("check", "i.json", code=2).stderr


def test_dangerous_goods_are_asked_for_only_where_that_has_an_effect(milkrun, sites):
    sites(3)
    request = ["matrix-request", "i.json", "--dangerous-goods", "--service"]
    assert json.loads(milkrun.json(*request, "valhalla")["body"])["costing_options"] == {"truck": {"hazmat": True}}
    assert "no option for dangerous goods" in milkrun(*request, "osrm", code=2).stderr


def google_routes(legs):
    pairs = [{"originIndex": i, "destinationIndex": j, "status": {}, "distanceMeters": leg, "condition": "ROUTE_EXISTS",
              "duration": f"{leg / 20}s"} for i, row in enumerate(legs) for j, leg in enumerate(row)]
    return [{key: value for key, value in pair.items() if value != 0} for pair in reversed(pairs)]


@pytest.mark.parametrize("reply", [
    google_routes,
    lambda legs: {"status": "OK", "rows": [{"elements": [
        {"status": "OK", "distance": {"text": "1 mi", "value": leg}, "duration": {"value": leg / 20}} for leg in row]}
        for row in legs]},
    lambda legs: {"distances": legs, "times": [[leg / 20 for leg in row] for row in legs]},
], ids=["Google Routes", "Google Distance Matrix", "GraphHopper"])
def test_the_matrices_of_google_and_graphhopper_whole_and_in_strips(save, sites, assert_roads_of, reply):
    points = sites(4)
    legs = [[metres(one, other) for other in points] for one in points]
    for content in (reply(legs), json.dumps(reply(legs[:2])) + "\n" + json.dumps(reply(legs[2:]))):
        save("roads.json", content)
        assert_roads_of(points)


@pytest.mark.parametrize("reply, words", [
    ({"status": "REQUEST_DENIED", "rows": [], "error_message": "The provided API key is invalid."}, "key is invalid"),
    ([{"error": {"code": 400, "message": "FieldMask is required"}}], "FieldMask is required"),
    ({"message": "Too many points", "hints": []}, "Too many points")])
def test_their_errors_are_quoted(milkrun, save, sites, reply, words):
    sites(3)
    save("roads.json", reply)
    assert words in milkrun("check", "i.json", code=2).stderr


@pytest.mark.parametrize("marker, is_road", [(2147483647, False), (214748364.7, False), (999999, False),
                                             (1e9, False), (3.4028235e38, False), (9999, True), (654321, True)])
def test_a_marker_far_above_the_rest_is_no_road(save, sites, trips, marker, is_road):
    points = sites(4)
    legs = [[metres(one, other) for other in points] for one in points]
    legs[1][2] = marker
    save("roads.json", {"code": "Ok", "distances": legs, "durations": [[60] * 4] * 4})
    route, = trips([[1, 2, 3]], code=0 if is_road else 3)
    assert not is_road or route["distance"] == pytest.approx((legs[0][1] + marker + legs[2][3] + legs[3][0]) / 1000)
