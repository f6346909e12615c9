"""What a reading is. Each file is a meter's view of a flow that is known minute by minute."""

import datetime
import itertools
import math
import random
import statistics

import pytest

START = datetime.datetime(2024, 5, 1)
DAYS = 70
A_DAY = 1440


def windy(seed=1):
    """The quantity of each minute."""
    draw, level, minutes = random.Random(seed), 0.0, []
    for _ in range(DAYS * 24):
        level = 0.9 * level + draw.gauss(0, 0.2)
        minutes += [math.exp(level)] * 60
    return minutes


def sunny():
    draw = random.Random(2)
    days = [(draw.uniform(0.2, 1), 300 + 2 * day) for day in range(DAYS)]
    return [clear * max(0.0, 1 - ((minute - 720) / half) ** 2) for clear, half in days for minute in range(A_DAY)]


WIND, SUN = windy(), sunny()


def per_day(minutes):
    return [sum(minutes[day * A_DAY:(day + 1) * A_DAY]) for day in range(DAYS)]


def log(heading, rows):
    """`rows` are minutes since the start, and values."""
    return f"time,{heading}\n" + "".join(
        f"{START + datetime.timedelta(minutes=minute):%Y-%m-%d %H:%M},{value:.4f}\n" for minute, value in rows)


def amounts(minutes, step, first=0, end=DAYS * A_DAY):
    return [(at, sum(minutes[at:at + step])) for at in range(first, end, step)]


def rates(minutes, step, per=60, first=0, end=DAYS * A_DAY):
    return [(at, value * per / step) for at, value in amounts(minutes, step, first, end)]


def counter(minutes, step, start=0.0):
    totals = [start, *(start + total for total in itertools.accumulate(minutes))]
    return [(at, totals[at]) for at in range(0, len(totals), step)]


def levels(minutes, step, noise=0.0, filling=1):
    """Of a tank of 9000 that is filled, over `filling` minutes, when it is low."""
    draw, level, rows, to_fill = random.Random(3), 7000.0, [], 0
    for at, use in enumerate([*minutes, 0]):
        if at % step == 0:
            rows.append((at, level + draw.gauss(0, noise)))
        to_fill = to_fill or (filling if level < 2000 else 0)
        level += (6500 / filling if to_fill else 0) - use
        to_fill = max(to_fill - 1, 0)
    return rows


@pytest.fixture
def fit(milkrun, save):
    return lambda content, *options: milkrun.json("fit", save("h.csv", content), *options)["fits"][0]


def assert_gives(found, minutes, kind, within=1e-4, days=DAYS):
    truth = per_day(minutes)
    assert (found["readings"], found["days"]) == (kind, days)
    assert found["mean"] == pytest.approx(statistics.mean(truth), rel=within)
    assert found["sd"] == pytest.approx(statistics.stdev(truth), rel=max(10 * within, 1e-3))


@pytest.mark.parametrize("heading, per", [
    ("Power", 60), ("AC_POWER", 60), ("Power [W]", 60), ("GHI (W/m²)", 60), ("wind_MW", 60), ("Wirkleistung", 60),
    ("H2 (Nm³/h)", 60), ("Flow rate", 60), ("flow_kg_min", 1), ("Gas (g/s)", 1 / 60), ("Use (kg per day)", A_DAY),
    ("Flow (SLPM)", 1), ("H2 [kg h-1]", 60)])
def test_a_rate_is_known_by_its_heading_in_any_time_unit(fit, heading, per):
    assert_gives(fit(log(heading, rates(WIND, 30, per))), WIND, "rate")


@pytest.mark.parametrize("heading", ["kg", "Energy (kWh)", "consumption", "Power consumption (kWh)", "kWh/30min",
                                     "Output of the 5 MW plant (kg)"])
def test_amounts_stay_amounts(fit, heading):
    assert fit(log(heading, amounts(WIND, 30)))["mean"] == pytest.approx(statistics.mean(per_day(WIND)), rel=1e-4)


def test_the_unit_may_stand_in_a_row_or_a_column_of_its_own(fit):
    header, *rows = log("Channel 1", rates(WIND, 30)).splitlines()
    assert_gives(fit("\n".join([header, ",kW", *rows])), WIND, "rate")
    assert_gives(fit("\n".join(['"TOA5","mast"', "TIMESTAMP,Channel 1", "TS,kW", ",Avg", *rows])), WIND, "rate")
    assert_gives(fit("\n".join([header + ",Unit", *(row + ",kW" for row in rows)])), WIND, "rate")


def test_a_days_mean_power_counts_24_times(fit):
    assert_gives(fit(log("Wind (MW)", rates(WIND, A_DAY))), WIND, "rate")


@pytest.mark.parametrize("change", [30 * A_DAY, 30 * A_DAY + 600])
@pytest.mark.parametrize("steps", [(60, 15), (10, 60)])
def test_the_resolution_may_change(fit, change, steps):
    for heading, kind, meter in [("kW", "rate", rates), ("kWh", "amount", amounts)]:
        rows = meter(WIND, steps[0], end=change) + meter(WIND, steps[1], first=change)
        assert_gives(fit(log(heading, rows)), WIND, kind)


def test_lost_readings_of_a_rate_are_bridged_but_an_outage_is_not(fit):
    draw = random.Random(1)
    assert_gives(fit(log("kW", [row for row in rates(WIND, 10) if draw.random() < 0.7])), WIND, "rate", 0.003)
    found = fit(log("kW", [row for row in rates(WIND, 10) if not 500 < row[0] < 1000]))
    assert (found["days"], found["mean"]) == (DAYS - 1, pytest.approx(statistics.mean(per_day(WIND)[1:]), rel=1e-4))


@pytest.mark.parametrize("heading, kind, meter", [("kW", "rate", rates), ("kWh", "amount", amounts)])
@pytest.mark.parametrize("step", [15, 60])
def test_nights_without_rows_count_as_nothing_as_the_days_grow(fit, heading, kind, meter, step):
    assert_gives(fit(log(heading, [row for row in meter(SUN, step) if row[1] > 0])), SUN, kind, 0.002)


def test_a_logger_that_writes_only_changes(fit):
    draw = random.Random(4)
    moments = [0, *sorted(draw.sample(range(1, DAYS * A_DAY - 30), DAYS * 12)), DAYS * A_DAY - 30]
    rows = [(at, draw.choice([0, 30, 90])) for at in moments]
    minutes = [rate / 60 for (at, rate), end in zip(rows, [*moments[1:], DAYS * A_DAY]) for _ in range(at, end)]
    assert_gives(fit(log("Flow (kg/h)", rows)), minutes, "rate", 0.001)


def resetting(rows, starts_anew):
    """As a counter that shows 0 at each moment at which it starts anew."""
    base, shown = 0, []
    for at, total in rows:
        base = total if starts_anew(START + datetime.timedelta(minutes=at)) else base
        shown.append((at, total - base))
    return shown


COUNTERS = {
    "never reset": counter(WIND, 60, 123456),
    "read once a day": counter(WIND, A_DAY, 5000),
    "daily": resetting(counter(WIND, 15), lambda when: when.time() == datetime.time()),
    "daily, at six": resetting(counter(WIND, 5), lambda when: when.time() == datetime.time(6)),
    "monthly": resetting(counter(WIND, 60), lambda when: when.day == 1 and when.hour == 0),
    "of 16 bits": [(at, total % 65536) for at, total in counter(WIND, 60, 60000)],
    "of four digits": [(at, total % 10000) for at, total in counter(WIND, 60)],
    "of 16 bits with a sign": [(at, (total + 32768) % 65536 - 32768) for at, total in counter(WIND, 60)],
    "that drops out": [(at, 0 if at // 60 % 200 in (50, 51) else total) for at, total in counter(WIND, 60, 5000)],
    "with error codes": [(at, 65535 if at // 60 % 200 == 50 else total) for at, total in counter(WIND, 60, 5000)],
    "with lost readings": [row for row in counter(WIND, 60) if row[0] // 60 % 17 not in (3, 4)],
}


@pytest.mark.parametrize("name", COUNTERS)
@pytest.mark.parametrize("heading", ["Total (kg)", "value"])
def test_a_counter_gives_its_rises(fit, name, heading):
    assert_gives(fit(log(heading, COUNTERS[name])), WIND, "counter", 0.004 if "daily" in name else 0.001)


def test_an_inverters_yield_today_and_a_month_to_date(fit):
    daily = resetting(counter(SUN, 15), lambda when: when.time() == datetime.time())
    lit = [(at, total) for at, total in daily if any(SUN[max(at - 15, 0):at + 15])]
    assert_gives(fit(log("E-Today (kWh)", lit)), SUN, "counter")
    days = [START + datetime.timedelta(day) for day in range(DAYS)]
    totals = [sum(use for earlier, use in zip(days, per_day(WIND)) if earlier.month == day.month and earlier <= day)
              for day in days]
    assert_gives(fit("date,Month to date\n" + "".join(f"{day:%F},{total}\n" for day, total in zip(days, totals))),
                 WIND, "counter")


@pytest.mark.parametrize("heading", ["Tank level (kg)", "Quarry"])
@pytest.mark.parametrize("step, noise, filling", [(60, 0, 1), (60, 25, 1), (5, 10, 40), (240, 0, 1)])
def test_a_level_gives_the_use_between_refills_through_noise(fit, heading, step, noise, filling):
    assert_gives(fit(log(heading, levels(WIND, step, noise, filling))), WIND, "level", 0.01)


def test_a_daily_level_loses_the_days_of_a_refill(fit):
    rows = levels(WIND, A_DAY)
    known = [before - after for (_, before), (_, after) in zip(rows, rows[1:]) if after < before]
    found = fit(log("Stock", rows))
    assert (found["days"], found["mean"]) == (len(known), pytest.approx(statistics.mean(known)))
    assert any("a refill that hides the use" in warning for warning in found["warnings"])


def test_a_level_in_percent_needs_the_tanks_size(milkrun, save, fit):
    content = log("Level (%)", [(at, level / 90) for at, level in levels(WIND, 60)])
    assert "set --factor" in milkrun("fit", save("h.csv", content), code=2).stderr
    assert_gives(fit(content, "--factor", 90), WIND, "level", 0.01)


@pytest.mark.parametrize("heading, rows, kind", [
    ("value", rates(WIND, 10), "rate"), ("Output", amounts(WIND, 15), "amount"), ("Power", rates(WIND, A_DAY), "rate"),
    ("Tank level", amounts(WIND, 60), "amount"), ("Sales", counter(WIND, A_DAY), "counter")])
def test_an_open_choice_is_refused_and_the_right_answer_is_among_those_named(milkrun, save, fit, heading, rows, kind):
    error = milkrun("fit", save("h.csv", log(heading, rows)), code=2).stderr
    assert "set --readings" in error and f'to "{kind}"' in error
    assert_gives(fit(log(heading, rows), "--readings", kind), WIND, kind)


def test_a_choice_that_makes_no_difference_is_not_asked(fit):
    assert_gives(fit(log("value", rates(WIND, 60))), WIND, "amount")
    assert fit(log("value", rates(WIND, 10)), "--scale-to-mean", 5)["mean"] == pytest.approx(5)


def test_an_instance_still_opens_on_an_open_choice_and_its_replay_reads_alike(milkrun, save, toy, examples):
    save("h.csv", log("value", amounts(WIND, 15)))
    toy["producer"]["supply"] = {"history": "h.csv", "factor": 0.5}
    found, = milkrun.json("fit", save("i.json", toy))["fits"]
    assert found["mean"] == pytest.approx(statistics.mean(per_day(WIND)) / 2) and '"readings"' in found["warnings"][0]
    milkrun("simulate", "i.json", examples / "toy.plan.json", "--supply-history", "h.csv")
    toy["producer"]["supply"].update(readings="rate", rate_per="minute")
    assert milkrun.json("fit", save("i.json", toy))["fits"][0]["mean"] == pytest.approx(15 * found["mean"])


def test_a_weekly_pattern_or_a_surge_is_no_meter(fit):
    draw = random.Random(5)
    for pattern in [(10, 20, 30, 40, 50, 60, 1), (70, 60, 50, 40, 30, 20, 10), (0, 0, 0, 80, 0, 0, 0)]:
        rows = [(day * A_DAY, pattern[day % 7] * draw.uniform(0.98, 1.02)) for day in range(DAYS)]
        assert fit(log("sales", rows))["readings"] == "amount"


@pytest.mark.parametrize("seed", range(6))
def test_a_plant_that_stops_and_a_gusty_wind_are_no_tanks(fit, seed):
    draw, speed, gusty = random.Random(seed), 7.0, []
    for _ in range(30 * 96):
        speed = 7 + 0.99 * (speed - 7) + draw.gauss(0, 0.45)
        gusty.append(min(max(speed - 3, 0) ** 3, 500))
    shifts = [draw.gauss(20, 0.3) * (quarter // 96 % 7 < 5) for quarter in range(30 * 96)]
    for values in (gusty, shifts):
        found = fit(log("kg", zip(itertools.count(0, 15), values)))
        assert found["mean"] == pytest.approx(sum(values) / 30, rel=1e-4)


@pytest.mark.parametrize("name, disturb", [
    ("noise", lambda at, level, draw: level + draw.gauss(0, 150)),
    ("warmth", lambda at, level, draw: level + 500 * math.sin(2 * math.pi * at / A_DAY)),
    ("dropouts", lambda at, level, draw: level * (at == 0 or at == DAYS * A_DAY or draw.random() > 0.02))])
def test_what_passes_is_no_refill(fit, name, disturb):
    draw = random.Random(6)
    found = fit(log("Quarry", [(at, disturb(at, level, draw)) for at, level in levels(WIND, 15)]))
    assert (found["readings"], found["mean"]) == ("level", pytest.approx(statistics.mean(per_day(WIND)), rel=0.03))


def test_a_tank_that_was_never_refilled(fit):
    assert_gives(fit(log("Quarry", [(at, 2e5 - total) for at, total in counter(WIND, 60)])), WIND, "level")


@pytest.mark.parametrize("name", ["Woodstock", "Level Road", "Counter sales", "Wind farm (12 MW)", "Harbour (W)",
                                  "Nord A/S", "Power Station"])
def test_a_sites_name_is_no_unit(fit, name):
    assert_gives(fit(log(name, amounts(WIND, A_DAY))), WIND, "amount")


def test_a_closing_count_includes_its_day(fit):
    rows = [f"{START + datetime.timedelta(minutes=at - A_DAY):%F},{total}\n" for at, total in counter(WIND, A_DAY)]
    for heading, options in [("Cumulative sales", []), ("Meter", ["--stamps", "end"])]:
        assert fit(f"date,{heading}\n" + "".join(rows), *options)["first_day"] == "2024-05-01"


def test_a_meter_that_sticks_at_any_code(fit):
    rows = [(at, 8888 if at < 5 * A_DAY else value) for at, value in rates(WIND, 60)]
    found = fit(log("kW", rows))
    assert (found["days"], found["mean"]) == (DAYS - 5, pytest.approx(statistics.mean(per_day(WIND)[5:]), rel=1e-4))


@pytest.mark.parametrize("heading, kind, meter", [("kW", "rate", rates), ("kWh", "amount", amounts)])
@pytest.mark.parametrize("code", [65535, 9999, -9999, -999, 6553.5, 3.4e38, 4294967295])
def test_an_error_code_is_named_and_its_day_is_kept(fit, heading, kind, meter, code):
    rows = meter(WIND, 30)
    rows[100], rows[2000] = (rows[100][0], code), (rows[2000][0], code)
    found = fit(log(heading, rows))
    assert_gives(found, WIND, kind, 0.001)
    assert any("row 102 (" in warning and "row 2002 (" in warning for warning in found["warnings"])


def test_a_days_error_code_costs_the_day_but_a_real_999_does_not(fit):
    rows = amounts(WIND, A_DAY)
    found = fit(log("kg", [(0, 99999), (A_DAY, 999), *rows[2:]]))
    assert (found["days"], found["mean"]) == (DAYS - 1, pytest.approx(statistics.mean([999, *per_day(WIND)[2:]])))


def test_standby_use_keeps_the_calm_days(fit):
    minutes = [-0.01 if minute // A_DAY % 3 == 0 or use < 0.6 else use for minute, use in enumerate(WIND)]
    truth = statistics.mean(max(total, 0) for total in per_day(minutes))
    for heading, rows in [("kW", rates(minutes, 10)), ("kWh", amounts(minutes, 60)), ("kWh", amounts(minutes, A_DAY))]:
        found = fit(log(heading, rows))
        assert (found["days"], found["mean"]) == (DAYS, pytest.approx(truth, rel=1e-4))


@pytest.fixture
def telemetry(save, toy):
    """The worked example's tanks, logged until 9 July 2024, a Tuesday, at 06:00. Returns the last levels."""
    tanks = {name: [(at, level / 10) for at, level in levels(windy(seed), 60) if at <= 69 * A_DAY + 360]
             for seed, name in enumerate(["c1", "c2", "c3"])}
    save("levels.csv", "time,site,Level (kg),Pressure (bar)\n" + "".join(
        f"{START + datetime.timedelta(minutes=at):%F %R},{name},{level:.1f},{level / 3:.1f}\n"
        for name, rows in tanks.items() for at, level in rows))
    return {name: [round(level, 1) for _, level in rows] for name, rows in tanks.items()}


def test_today_takes_the_latest_levels_from_the_log(milkrun, save, toy, examples, telemetry):
    def today(*words, date="2024-07-09", instance=examples / "toy.json"):
        return milkrun("today", instance, examples / "toy.plan.json", "--date", date, "--stock", 500, "--supply", 800,
                       "--json", *words)

    def typed(hours_back=0):
        return [f"--tank={name}={rows[-1 - hours_back]}" for name, rows in telemetry.items()]

    assert today("--tanks", "levels.csv").stdout == today(*typed()).stdout
    assert today("--demand-history", "levels.csv").stdout == today("--demand-history", "levels.csv", *typed()).stdout
    # Nothing that was logged after the day is used.
    assert today("--tanks", "levels.csv", date="2024-07-08").stdout == today(*typed(7), date="2024-07-08").stdout
    assert "has no reading of 2024-07-16 or the day before" in today("--tanks", "levels.csv", date="2024-07-16").stderr
    toy["customers"][2]["demand"] = {"history": "levels.csv", "to": "2024-06-30"}
    fitted = save("i.json", toy)
    assert today(instance=fitted).stdout == today(typed()[2], instance=fitted).stdout


def test_today_doubts_a_last_reading_that_plunges_and_refuses_sales(milkrun, save, examples, telemetry, tmp_path):
    today = ["today", examples / "toy.json", examples / "toy.plan.json", "--date", "2024-07-09", "--stock", 500,
             "--supply", 800, "--tanks"]
    sound = milkrun(*today, "levels.csv").stdout
    for code in (0, -888, 65535):
        done = milkrun(*today, save("bad.csv", (tmp_path / "levels.csv").read_text() + f"2024-07-09 07:00,c3,{code},0"))
        assert done.stdout == sound and f"its latest reading, {code} in row" in done.stderr
    sales = log("c3", amounts(WIND, A_DAY))
    assert "does not look like a tank's levels" in milkrun(*today, save("sales.csv", sales), code=2).stderr
