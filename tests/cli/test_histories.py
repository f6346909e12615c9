"""Demand and supply from meter histories: reading, fitting and replaying them."""

import datetime
import math
import random
import statistics

import pytest

# From a Monday, past a 12th so that the order of day and month shows.
DAYS = [datetime.date(2024, 1, 1) + datetime.timedelta(day) for day in range(140)]
NOISE = random.Random(7)
VALUES = [round(NOISE.gauss(100, 10), 1) for _ in DAYS]


def history(values=VALUES, spelling="%Y-%m-%d", heading="output"):
    return f"date;{heading}\n" + "".join(f"{day:{spelling}};{value}\n" for day, value in zip(DAYS, values))


@pytest.fixture
def fit(milkrun, save):
    return lambda content, *options: milkrun.json("fit", save("h.csv", content), *options)["fits"][0]


@pytest.mark.parametrize("spelling", ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y%m%d", "%d-%b-%y",
                                      "%A, %B %d, %Y", "%Y-%m-%dT00:00:00Z"])
def test_each_spelling_of_dates_gives_the_same_days(fit, spelling):
    found = fit(history(spelling=spelling))
    assert (found["first_day"], found["last_day"], found["days"]) == ("2024-01-01", "2024-05-19", 140)
    assert (found["mean"], found["sd"]) == pytest.approx((statistics.mean(VALUES), statistics.stdev(VALUES)))
    assert found["warnings"] == []


def test_dates_in_a_workbook(milkrun, workbook):
    file = workbook("h.xlsx", data=[["Day", "kg"], *zip(DAYS, VALUES)])
    found = milkrun.json("fit", file)["fits"][0]
    assert (found["first_day"], found["mean"]) == ("2024-01-01", pytest.approx(statistics.mean(VALUES)))


def test_dates_that_could_be_swapped_are_refused_with_the_remedy_as_the_user_would_type_it(milkrun, save, toy, fit):
    content = "date,output\n01/02/2024,5\n03/04/2024,6\n05/07/2024,7\n"
    assert fit(content, "--date-order", "mdy")["first_day"] == "2024-01-02"
    assert "set --date-order to" in milkrun("fit", "h.csv", code=2).stderr
    toy["producer"]["supply"] = {"history": "h.csv"}
    assert 'set "date_order" to' in milkrun("check", save("i.json", toy), code=2).stderr


def test_gaps_blanks_and_duplicates_are_reported_and_never_zero(fit):
    lines = history().splitlines(keepends=True)
    lines[1], lines[10], lines[20] = f"{DAYS[0]};\n", "", lines[20] * 2
    lines[30] += f"{DAYS[29]};1\n"
    found = fit("".join(lines))
    kept = [value for day, value in enumerate(VALUES) if day not in (0, 9, 29)]
    assert (found["days"], found["missing_days"], found["mean"]) == (137, 3, pytest.approx(statistics.mean(kept)))
    assert [warning[warning.index("(") + 1:][:10] for warning in found["warnings"]] == [
        str(DAYS[day]) for day in (9, 0, 29, 19)]


def readings(heading):
    return f"time,{heading}\n" + "".join(f"{day} {quarter // 4:02}:{quarter % 4 * 15:02},{value}\n"
                                         for day, value in zip(DAYS[:30], VALUES) for quarter in range(96))


def test_readings_are_summed_to_days_and_a_partial_day_is_left_out(fit):
    found = fit(readings("kg").replace(f"{DAYS[0]} 10:15,{VALUES[0]}\n", ""))
    assert (found["days"], found["mean"]) == (29, pytest.approx(96 * statistics.mean(VALUES[1:30])))


def test_a_factor_beside_a_rate_is_doubted_until_the_rate_is_declared(fit):
    assert "--factor must do no more than change the unit" in fit(readings("Power (kW)"), "--factor", 2)["warnings"][0]
    found = fit(readings("Power (kW)"), "--factor", 0.02, "--hourly-rate")
    assert (found["mean"], found["warnings"]) == (pytest.approx(0.02 * 24 * statistics.mean(VALUES[:30])), [])


def test_lost_readings_never_pass_for_a_low_day(milkrun, save, fit):
    header, *lines = readings("kg").splitlines(keepends=True)
    draw = random.Random(1)
    lossy = [line for line in lines[96 * 5:] if draw.random() < 0.7]
    found = fit("".join([header, *lines[:96 * 5], *lossy]))
    assert (found["days"], found["mean"]) == (5, pytest.approx(96 * statistics.mean(VALUES[:5])))
    assert "fewer than the usual" in milkrun("fit", save("h.csv", "".join([header, *lossy])), code=2).stderr
    log = "".join(f"{day} {draw.randrange(24)}:{draw.randrange(60):02}:{second:02},5\n"
                  for day in DAYS for second in range(9))
    assert "no regular clock" in fit(header + log)["warnings"][0]


@pytest.mark.parametrize("header, row", [
    ("date,site,H2 (kg),Amount (EUR)", "{day},a,{value},1500"),
    ("Date,kg,Downtime", "{day},{value},{sometimes}"),
    ("Date,00:00,12:00,Total", "{day},{half},{half},{value}"),
    ("time,kg", "{day:%Y%m%d}0600,{value}"),
    ("time,kg", "{day:%Y%m%d}:0610,{value}"),
])
def test_the_layouts_of_meter_portals(fit, header, row):
    rows = [row.format(day=day, value=value, half=value / 2, sometimes="0:30" * (day.day % 2))
            for day, value in zip(DAYS, VALUES)]
    found = fit("\n".join([header, *rows]))
    assert (found["first_day"], found["days"]) == ("2024-01-01", 140)
    assert (found["mean"], found["warnings"]) == (pytest.approx(statistics.mean(VALUES)), [])


@pytest.mark.parametrize("content, words", [
    ("date,site,kg,pressure\n2024-01-01,a,1,2\n2024-01-02,a,3,4\n", "several columns of numbers"),
    ("timestamp,kg\n1704063600,1\n1704150000,2\n", "midnight UTC"),
])
def test_a_guess_is_said_aloud(milkrun, save, content, words):
    assert words in milkrun("fit", save("h.csv", content)).stderr


def test_days_are_chosen_and_then_scaled(fit):
    assert fit(history(), "--months", "Jan,3")["mean"] == pytest.approx(statistics.mean(VALUES[:31] + VALUES[60:91]))
    found = fit(history(), "--from", "2024-02-01", "--to", "2024-03-31", "--scale-to-mean", 50)
    chosen = VALUES[31:91]
    assert found["sd"] == pytest.approx(statistics.stdev(chosen) * 50 / statistics.mean(chosen))


def test_a_log_of_sales_counts_days_without_one_only_when_told(fit):
    log = "date,site,kg\n" + "".join(f"{day},a,3\n{day},a,4\n" for day in DAYS[1:40:2]) + f"{DAYS[0]},b,1\n"
    found = fit(log, "--site", "a", "--sum-rows")
    assert found["mean"] == 7 and "--gaps-are-zero" in found["warnings"][0]
    found = fit(log, "--site", "a", "--sum-rows", "--gaps-are-zero")
    assert (found["days"], found["missing_days"], found["mean"]) == (40, 0, 3.5)


@pytest.mark.parametrize("long", [True, False])
def test_each_customer_gets_its_own_series(milkrun, save, toy, long):
    amounts = {"c3": 30, "c1": 10, "c2": 20}
    rows = [(day, [amount + index % 2 for amount in amounts.values()]) for index, day in enumerate(DAYS)]
    save("sales.csv", "date,site,quantity\n" + "".join(
        f"{day},{site},{value}\n" for day, values in rows for site, value in zip(amounts, values)) if long else
        "date,c3 (kg),c1,c2\n" + "".join(f"{day},{','.join(map(str, values))}\n" for day, values in rows))
    for customer in toy["customers"]:
        del customer["demand"]
    instance = save("i.json", {**toy, "customer_defaults": {"demand": {"history": "sales.csv", "factor": 2}}})
    assert [found["mean"] for found in milkrun.json("fit", instance)["fits"]] == pytest.approx([21, 41, 61])


@pytest.mark.parametrize("values, words, remedy", [
    ([value + day / 3 for day, value in enumerate(VALUES)], "a trend", ["--from", "2024-04-22"]),
    ([value - 40 * (day % 7 == 6) for day, value in enumerate(VALUES)], "weekday pattern", ["--by-weekday"]),
    ([math.exp(value / 12) for value in VALUES], "skewed", ["--distribution", "empirical"]),
    ([value + 60 * (day // 10 % 2) for day, value in enumerate(VALUES)], "correlation", ["--regimes", 2]),
])
def test_what_the_model_ignores_is_warned_of_until_the_remedy_is_taken(fit, values, words, remedy):
    assert any(words in warning and remedy[0] in warning for warning in fit(history(values))["warnings"])
    assert not any(words in warning for warning in fit(history(values), *remedy)["warnings"])


def test_the_warnings_of_many_series_are_cut_short_but_can_be_listed(milkrun, save):
    save("h.csv", "date,a,b,c,d,e\n" + "".join(f"{day},1,2,3,4,{day.day}\n" for day in DAYS[:5]))
    assert "4 more histories" in milkrun("fit", "h.csv").stderr
    assert milkrun("fit", "h.csv", "--full").stdout.count("only 5 days") == 5


def test_a_replay_reads_the_instances_own_history_as_the_instance_does(milkrun, save, toy, examples):
    save("h.csv", history())
    toy["producer"]["supply"] = {"history": "h.csv", "factor": 8.5, "months": [1, 3]}
    replay = ["simulate", save("i.json", toy), examples / "toy.plan.json", "--supply-history"]
    result = milkrun.json(*replay, "h.csv")
    assert result["replay"]["days"] == 62 and not any("history" in warning for warning in result["warnings"])
    assert result == milkrun.json(*replay, save("copy.csv", history()), "--factor", 8.5, "--months", "1,3")
    assert milkrun.json(*replay, "h.csv", "--months", "2")["replay"]["days"] == 29
    assert "check its unit and season" in milkrun.json(*replay, "copy.csv")["warnings"][0]


def test_one_customers_settings_do_not_choose_anothers_series(milkrun, save, toy, examples):
    # The levels cover 250 a day at c2, so its own 600 empties the tank and c1's 100 would not.
    save("h.csv", "date,meter 7,c2\n" + "".join(f"{day},{value},600\n" for day, value in zip(DAYS, VALUES)))
    toy["customers"][0]["demand"] = {"history": "h.csv", "column": "meter 7"}
    result = milkrun.json("simulate", save("i.json", toy), examples / "toy.plan.json", "--demand-history", "h.csv")
    first, second, _ = (customer["service_level"]["mean"] for customer in result["customers"])
    assert first > 0.8 and second < 0.1


def test_an_option_for_a_history_is_refused_without_one(milkrun, examples):
    error = milkrun("simulate", examples / "toy.json", examples / "toy.plan.json", "--months", 1, code=2).stderr
    assert "--supply-history" in error
