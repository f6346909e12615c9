"""The files of tests/exports. Each right value comes from the series that the file was made from."""

import re
import shlex

import pytest


@pytest.fixture(scope="module")
def exports(root):
    return root / "tests" / "exports"


# The file, the options that say which series is meant, its days and its mean.
HISTORIES = [
    ("daylight-only-rate/h.csv", "", 30, 401.3),
    ("dst-2a-2b/h.csv", "", 30, 485.0),
    ("error-code-spike/h.csv", "", 40, 95.4),
    ("header-in-comment/h.txt", "--column WS", 35, 58.5),
    ("hour-without-minutes/h.csv", "", 14, 7251.2),
    ("iso-basic/basic.csv", "", 2, 24),
    ("rate-per-minute/h.csv", "", 28, 561.3),
    ("rate-unnoticed/h.csv", "", 28, 14358.9),
    ("resetting-counter/h.csv", "", 30, 96.3),
    ("resolution-change/h.csv", "", 30, 241.3),
    ("rows-quoted-whole/h.csv", "", 30, 1282.6),
    ("second-table-below/h.csv", "", 30, 2429.3),
    ("standby-negative/h.csv", "", 45, 318.4),
    ("sum-rows-hides-rate/h.csv", "", 30, 2390.2),
    ("tank-level/h.csv", "", 30, 60.3),
    ("time-in-columns/h.csv", "", 30, 4836.9),
    ("wrong-site-column/h.csv", "--site 1 --sum-rows", 30, 84.3),
    ("xlsx-24-00/long.xlsx", "", 30, 24),
    ("xlsx-24-00/wide.xlsx", "", 30, 24),
    ("xlsx-24-00/wide.csv", "", 30, 24),
    ("year-mo-dy/h.csv", "", 30, 144.5),
]
# A lost reading, and the use during a refill, can only be estimated.
CLOSE = 0.002
# Those of the model, and not of the reading, which need a value or cannot change a day's quantity.
OF_THE_MODEL = {"--from", "--months", "--regimes", "--distribution", "--by-weekday"}
ANSWERS = {"--time-zone": "UTC", "--site-column": "'Delivery Location'"}


@pytest.mark.parametrize("file, options, days, mean", HISTORIES)
def test_a_history_gives_its_mean_and_so_does_every_hint_alone_and_together(milkrun, exports, file, options, days,
                                                                            mean):
    def read(more):
        done = milkrun("fit", exports / file, *shlex.split(options), *shlex.split(more), "--json")
        found, = milkrun.json("fit", exports / file, *shlex.split(options), *shlex.split(more))["fits"]
        assert (found["days"], found["mean"]) == (days, pytest.approx(mean, rel=CLOSE)), more
        return done.stderr

    hinted = re.findall(r'set (--[a-z-]+)(?: to "(\w+)")?', read(""))
    hints = {f"{option} {value or ANSWERS.get(option, '')}" for option, value in hinted if option not in OF_THE_MODEL}
    for hint in [*hints, " ".join(hints)]:
        read(hint)


@pytest.mark.parametrize("file, options, mean", [
    ("daylight-only-rate/h.csv", "--hourly-rate", 401.3),
    ("resolution-change/h.csv", "--hourly-rate", 241.3),
    ("resolution-change/h.csv", "--sum-rows", 241.3),
    ("resolution-change/h.csv", "--hourly-rate --sum-rows", 241.3),
    ("second-table-below/h.csv", "--sum-rows", 2429.3),
    ("sum-rows-hides-rate/h.csv", "--sum-rows", 2390.2),
    ("sum-rows-hides-rate/h.csv", "--sum-rows --hourly-rate", 2390.2),
    ("time-in-columns/h.csv", "--column Output --sum-rows --hourly-rate", 4836.9),
    ("resetting-counter/h.csv", "--sum-rows", 96.3),
    ("tank-level/h.csv", "--readings level", 60.2),
])
def test_the_options_that_a_user_may_add_keep_the_mean(milkrun, exports, file, options, mean):
    assert milkrun.json("fit", exports / file, *options.split())["fits"][0]["mean"] == pytest.approx(mean, abs=0.051)


@pytest.mark.parametrize("file, options, words", [
    ("error-code-spike/h.csv", [], "error code: row 502 (65535)"),
    ("rate-per-minute/h.csv", [], 'a rate per minute, and integrated over time, as the unit "kg/min" shows'),
    ("rate-per-minute/h.csv", ["--hourly-rate"], 'its unit "kg/min" is per minute'),
    ("resetting-counter/h.csv", [], "starts again each day"),
    ("second-table-below/h.csv", [], "row 726: starts a second table"),
    ("tank-level/h.csv", [], 'the column "Site" was taken as the site'),
    ("utc-midnight/utc.csv", [], "set --time-zone"),
    ("wrong-site-column/h.csv", ["--sum-rows"], '"Delivery Location" was taken as the site, though "Fuel Type"'),
])
def test_what_was_inferred_is_said(milkrun, exports, file, options, words):
    assert words in milkrun("fit", exports / file, *options).stderr


def test_rows_that_another_column_tells_apart_are_added_only_on_request(milkrun, exports):
    file = exports / "wrong-site-column/h.csv"
    assert 'differ in "Fuel Type"' in milkrun("fit", file, code=2).stderr
    fits = milkrun.json("fit", file, "--sum-rows")["fits"]
    assert {found["site"]: round(found["mean"], 1) for found in fits} == {"1": 84.3, "2": 82.5, "3": 82.0}


@pytest.mark.parametrize("file, options, same_as", [
    ("interval-end/end-first.csv", [], "interval-end/sales.csv"),
    ("utc-midnight/utc.csv", [], "utc-midnight/local.csv"),
    ("utc-midnight/utc.csv", ["--time-zone", "Europe/Amsterdam"], "utc-midnight/local.csv"),
])
def test_the_low_day_stays_a_sunday(milkrun, exports, file, options, same_as):
    found, plain = (milkrun.json("fit", exports / name, "--by-weekday", *more)["fits"][0]
                    for name, more in [(file, options), (same_as, [])])
    means = found["regimes"][0]["mean"]
    assert means.index(min(means)) == 6
    assert (found["first_day"], found["regimes"]) == (plain["first_day"], plain["regimes"])


@pytest.mark.parametrize("file, code, words", [
    ("closed-flag/i.json", 0, 'yes/no flag, but 1 was taken as closed in period 1 only, so these are still supplied: '
                              '"Birch" and "Dogwood"'),
    ("cvrplib-rounding/tiny.vrp", 0, "rounded to the nearest whole number, as EUC_2D demands; EXACT_2D"),
    ("description-as-sd/i.json", 0, "No errors."),
    ("geojson-kml/i.json", 0, "4 customers"),
    ("google-matrix/i.json", 0, "the Google response were converted from metres"),
    ("no-road-sentinel/i.json", 3, '"Cedar" cannot be reached'),
    ("osrm-negative/instance.json", 0, "small negative"),
    ("osrm-snap/instance.json", 0, 'the service moved "Leer" (17.55 km) to the nearest road'),
    ("prefixed-headings/i.json", 0, 'id from "Fuel Stop Name", lat from "Fuel Stop Latitude"'),
    ("wrong-capacity-column/i.json", 0, '"Capacity (kg/day)" is a rate and no tank\'s size, so it was ignored'),
    ("xlsx-error-cell/instance.json", 0, 'row 3, column F ("capacity" of "Harbour"): is the error #N/A'),
    ("xlsx-hidden-rows/instance.json", 0, "2 hidden rows"),
    ("xlsx-part-name/instance.json", 0, "5 customers"),
    ("xlsx-uncomputed/instance.json", 2, "calculate all formulas"),
    ("xlsx-uncomputed/openpyxl.json", 2, "calculate all formulas"),
])
def test_check_says_what_it_found(milkrun, exports, file, code, words):
    done = milkrun("check", exports / file, code=code)
    assert words in " ".join((done.stderr + done.stdout).split())


def test_googles_matrix_prices_the_trip(milkrun, exports):
    assert milkrun.json("solve", exports / "google-matrix/i.json")["cost"]["transport"] == pytest.approx(272, abs=0.5)


def test_a_custom_format_of_minutes_reads_as_the_built_in_one(milkrun, exports):
    custom, built_in = (milkrun.json("solve", exports / "xlsx-minutes-format" / name)["routes"]
                        for name in ("custom.json", "builtin.json"))
    assert custom == built_in and 221.8 in [round(route["duration"], 1) for route in custom]


@pytest.mark.parametrize("options", [[], ["--server", "https://api.heigit.org/openrouteservice/"]])
def test_openrouteservice_is_asked_at_its_address_with_the_key(milkrun, exports, options):
    words = shlex.split(milkrun("matrix-request", exports / "ors-old-host/instance.json", "--service",
                                "openrouteservice", *options).stdout)
    assert "https://api.heigit.org/openrouteservice/v2/matrix/driving-hgv" in words
    assert "Authorization: $API_KEY" in words
