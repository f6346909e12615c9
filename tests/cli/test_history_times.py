"""The time of a reading, and the layouts around it. Every file holds one flow, whose local days are known."""

import datetime
import statistics
import zoneinfo

import pytest

ZONE = zoneinfo.ZoneInfo("Europe/Amsterdam")
UTC = datetime.timezone.utc
# Each has a change of the clock, and a 13th that shows the order of day and month.
SPRING, AUTUMN = datetime.date(2024, 3, 18), datetime.date(2024, 10, 14)
DAYS = 21


def intervals(first, minutes):
    """The local start and end of each, its number in its day, and its quantity, which is low on Sundays."""
    at = datetime.datetime.combine(first, datetime.time(), ZONE).astimezone(UTC)
    number = 0
    while (start := at.astimezone(ZONE)).date() < first + datetime.timedelta(DAYS):
        number = 1 if start.time() == datetime.time() else number + 1
        at += datetime.timedelta(minutes=minutes)
        yield start, at.astimezone(ZONE), number, (2 if start.weekday() == 6 else 10 + start.day % 3) * minutes / 60


def by_weekday(first):
    totals = {}
    for start, _, _, value in intervals(first, 60):
        totals[start.date()] = totals.get(start.date(), 0) + value
    return [statistics.mean(total for day, total in totals.items() if day.weekday() == weekday) for weekday in range(7)]


def until_24(start, end):
    return f"{start:%F} " + ("24:00" if end.date() != start.date() else f"{end:%R}")


def with_a_and_b(start):
    twice = start.replace(fold=0).utcoffset() != start.replace(fold=1).utcoffset()
    return f"{start:%d.%m.%Y} {start.hour}{'AB'[start.fold] * twice}:{start:%M}"


# The headings of the time, the minutes between rows, each row's cells, and options.
TIMES = {
    "local": ("time", 15, lambda s, e, n: f"{s:%F %R}", []),
    "local, in a named zone": ("time", 60, lambda s, e, n: f"{s:%F %R}", ["--time-zone", "Europe/Amsterdam"]),
    "with offsets": ("time", 30, lambda s, e, n: s.isoformat(), []),
    "UTC": ("time", 30, lambda s, e, n: f"{s.astimezone(UTC):%FT%TZ}", ["--time-zone", "Europe/Amsterdam"]),
    "UTC by its heading": ("Time (UTC)", 60, lambda s, e, n: f"{s.astimezone(UTC):%F %R}", ["--time-zone", "CET"]),
    "UTC, at the end": ("period_end", 30, lambda s, e, n: f"{e.astimezone(UTC):%FT%TZ}", ["--time-zone", "CET"]),
    "UTC by a line above": ("timezone,GMT\ntime", 60, lambda s, e, n: f"{s.astimezone(UTC):%FT%R}",
                            ["--time-zone", "CET"]),
    "end, under the old date": ("Datum,bis", 15, lambda s, e, n: f"{s:%d.%m.%Y},{e:%R}", []),
    "Unix": ("timestamp", 60, lambda s, e, n: int(s.timestamp()), ["--time-zone", "Europe/Amsterdam"]),
    "basic": ("time", 30, lambda s, e, n: f"{s:%Y%m%dT%H%M%S%z}", []),
    "packed hours": ("MESS_DATUM", 60, lambda s, e, n: f"{s:%Y%m%d%H}", []),
    "end by its heading": ("Interval End", 30, lambda s, e, n: f"{e:%F %R}", []),
    "end by its span": ("time", 15, lambda s, e, n: f"{e:%F %R}", []),
    "end, as told": ("time", 60, lambda s, e, n: f"{e:%F %R}", ["--stamps", "end"]),
    "end and start": ("End,Begin", 60, lambda s, e, n: f"{e:%F %R},{s:%F %R}", []),
    "24:00": ("time", 30, lambda s, e, n: until_24(s, e), []),
    "2A and 2B": ("Von", 15, lambda s, e, n: with_a_and_b(s), []),
    "a.m.": ("Timestamp", 60, lambda s, e, n: f"{s:%m/%d/%Y} {s.hour % 12 or 12} {'ap'[s.hour // 12]}.m. CET", []),
    "hour alone": ("time", 60, lambda s, e, n: f"{s:%FT%H}", []),
    "range": ("Date,Time", 15, lambda s, e, n: f"{s:%F},{s:%R}-{e:%R}", []),
    "hour and minute": ("YEAR,MO,DY,HR,MN", 30, lambda s, e, n: f"{s:%Y,%m,%d},{s.hour},{s.minute}", []),
    "day of year": ("Year,DOY,Hour", 60, lambda s, e, n: f"{s.year},{s:%j},{s.hour}", []),
    "hundreds": ("Date,Time", 30, lambda s, e, n: f"{s:%F},{s:%H%M}", []),
    "hour ending, counted": ("Date,Hour Ending", 60, lambda s, e, n: f"{s:%F},{n}", []),
    "hour ending, by the clock": ("Date,HE", 60, lambda s, e, n: f"{s:%F},{s.hour + 1}", []),
    "hour and interval": ("Delivery Date,Delivery Hour,Delivery Interval", 15,
                          lambda s, e, n: f"{s:%m/%d/%Y},{s.hour + 1},{s.minute // 15 + 1}", []),
    "settlement period": ("SETTLEMENT_DATE,SETTLEMENT_PERIOD", 30, lambda s, e, n: f"{s:%d-%b-%Y},{n}", []),
}


@pytest.fixture
def fit(milkrun, save):
    return lambda content, *options: milkrun.json("fit", save("h.csv", content), *options)["fits"]


@pytest.mark.parametrize("name", TIMES)
@pytest.mark.parametrize("first", [SPRING, AUTUMN], ids=["spring", "autumn"])
def test_each_way_to_tell_the_time_gives_the_local_days_whole(fit, name, first):
    headings, minutes, cells, options = TIMES[name]
    found = fit(f"{headings},Energy (kWh),Power (kW)\n" + "".join(
        f"{cells(start, end, number)},{value},{value * 60 / minutes}\n"
        for start, end, number, value in intervals(first, minutes)), "--by-weekday", *options)
    assert [(series["site"], series["first_day"], series["days"], series["missing_days"]) for series in found] == [
        ("Energy (kWh)", str(first), DAYS, 0), ("Power (kW)", str(first), DAYS, 0)]
    for series in found:
        assert series["regimes"][0]["mean"] == pytest.approx(by_weekday(first))


def test_a_counter_runs_on_through_the_repeated_hour_in_either_order(fit):
    total, rows = 0, []
    for _, end, _, value in intervals(AUTUMN, 15):
        total += value
        rows.append(f"{end:%F %R},{total}\n")
    for lines in (rows, rows[::-1]):
        found, = fit("time,Counter\n" + "".join(lines), "--by-weekday")
        assert found["regimes"][0]["mean"] == pytest.approx(by_weekday(AUTUMN))


def test_what_is_assumed_of_the_time_is_said_with_its_remedy(milkrun, save, toy):
    save("h.csv", "end date,kg\n2024-01-01,1\n2024-01-02,3\n")
    assert "set --stamps" in milkrun("fit", "h.csv").stderr
    assert milkrun.json("fit", "h.csv", "--stamps", "end")["fits"][0]["first_day"] == "2023-12-31"
    assert "IANA name" in milkrun("fit", "h.csv", "--time-zone", "Amsterdam", code=2).stderr
    toy["producer"]["supply"] = {"history": "h.csv", "time_zone": "Mars/Olympus"}
    assert "producer.supply.time_zone" in milkrun("check", save("i.json", toy), code=2).stderr


ROWS = [(datetime.date(2024, 1, 1) + datetime.timedelta(day), 10 + day * 7 % 5) for day in range(30)]


def lines(pattern):
    return "".join(pattern.format(day=day, value=value) + "\n" for day, value in ROWS)


@pytest.mark.parametrize("content", [
    "Some office\n\n# STN,YYYYMMDD,   FG\n#\n" + lines("  260,{day:%Y%m%d},  {value}"),
    "# about\n# When FG\n" + lines("{day} {value}"),
    "#YY  MM DD hh mm FG\n#yr  mo dy hr mn m/s\n" + lines("{day:%Y %m %d} 12 00 {value}"),
    "When,FG\n,m/s\n" + lines("{day},{value}"),
    "date,FG\n" + lines("{day},{value}") + "\nMonthly\nMonth,Sum,Count\n2024-01-01,360,30\n",
    "When,FG\n" + lines("{day},{value}") + "date,Rain\n" + lines("{day},99"),
    "date,FG\n" + lines("{day},{value}").replace("2024-01-10", "Date,fg\n2024-01-10"),
    "date,FG\n" + lines("{day},{value}").replace("2024-01-10", "serviced,see log\n2024-01-10"),
    '"date;FG"\n' + lines('"{day};{value},0"'),
    '"date,""FG""";;\n' + lines('"{day},""{value}""";;'),
    "date,FG,remark\n" + lines("{day},{value},").replace("2024-01-02,12,", '"2024-01-02,12,""wet, cold"""'),
])
def test_the_layouts_of_exports(fit, content):
    found, = fit(content, "--column", "FG")
    assert (found["days"], found["mean"]) == (30, pytest.approx(12))


def test_a_workbook_with_each_line_in_one_cell(milkrun, workbook):
    file = workbook("h.xlsx", data=[["date,kg"], *([line] for line in lines("{day},{value}").splitlines())])
    assert milkrun.json("fit", file)["fits"][0]["mean"] == pytest.approx(12)
