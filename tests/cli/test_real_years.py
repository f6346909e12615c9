"""Seasons, correlation, the range of years and the backtest, on days whose law is known."""

import csv
import datetime
import json
import math
import random
import statistics

import pytest

FIRST = datetime.date(2001, 1, 1)
CURVE = [1 - 0.5 * math.cos(2 * math.pi * month / 12) + 0.1 * math.sin(4 * math.pi * month / 12) for month in range(12)]


def table(days, **columns):
    """CSV with a column for each function of the date."""
    dates = [FIRST + datetime.timedelta(offset) for offset in range(days)]
    rows = [[str(date), *(f"{max(value(date), 0):.2f}" for value in columns.values())] for date in dates]
    return "".join(",".join(row) + "\n" for row in [["date", *columns], *rows])


def sunny(seed=1, curve=CURVE):
    draw = random.Random(seed)
    return lambda date: 900 * curve[date.month - 1] * draw.gammavariate(9, 1 / 9)


def together(loadings, days, memory=0.0, surge=1.0):
    """Demands of mean 200 and deviation 20, with one shared source of chance."""
    draw, sources, scores = random.Random(2), [0.0] * (len(loadings) + 1), []
    for day in range(days):
        sources = [memory * source + math.sqrt(1 - memory ** 2) * draw.gauss(0, 1) for source in sources]
        scale = (surge if day % 200 < 10 else 1) / math.sqrt(0.95 + 0.05 * surge ** 2)
        scores.append([scale * (a * sources[-1] + math.sqrt(1 - a * a) * own) for a, own in zip(loadings, sources)])
    return table(days, **{f"c{site + 1}": lambda date, site=site: 200 + 20 * scores[(date - FIRST).days][site]
                          for site in range(len(loadings))})


@pytest.fixture
def fitted(toy, save):
    """`fitted(csv, **keys)` saves the worked example with that supply history."""

    def build(text, **keys):
        save("output.csv", text)
        toy.pop("stock_step", None)
        toy["producer"].update(capacity=6000, supply={"history": "output.csv", **keys})
        return save("case.json", toy)

    return build


def test_a_fit_recovers_the_curve(milkrun, save):
    (fit,) = milkrun.json("fit", save("output.csv", table(7305, output=sunny())), "--seasons")["fits"]
    assert fit["seasons"] == pytest.approx(CURVE, abs=0.04)
    assert fit["regimes"][0]["sd"][0] / fit["regimes"][0]["mean"][0] == pytest.approx(1 / 3, rel=0.04)
    assert fit["warnings"] == [] or all("skewed" in warning for warning in fit["warnings"])


def test_a_month_of_standstill_is_kept(milkrun, fitted, examples):
    case = fitted(table(1461, output=sunny(curve=[1] * 6 + [0] + [1] * 5)), seasons=True, regimes=3)
    months = milkrun.json("evaluate", case, examples / "toy.plan.json")["months"]
    assert [month["supply"] for month in months] == pytest.approx([6300] * 6 + [0] + [6300] * 5, rel=0.08)


def test_a_shutdown_need_not_follow_the_calendar(milkrun, fitted, examples):
    draw = sunny(curve=[1] * 12)
    case = fitted(table(1461, output=lambda date: draw(date) * (date.month != 8 or date.day == 31)), seasons=True,
                  regimes=5)
    replay = milkrun.json("simulate", case, examples / "toy.plan.json", "--supply-history", "output.csv")
    assert replay["predicted_cost"]["total"] == pytest.approx(replay["adjusted_total"]["mean"], rel=0.04)


def test_typed_seasons_keep_a_historys_mean_and_are_doubted_if_they_do_not_fit(milkrun, fitted):
    text = table(1461, output=sunny())
    for curve, doubted in ((CURVE, False), (CURVE[6:] + CURVE[:6], True)):
        result = milkrun.json("check", fitted(text, seasons=curve))
        assert result["supply_mean"] == pytest.approx(900, rel=0.02)
        assert any("do not match" in warning["message"] for warning in result["warnings"]) == doubted


def test_the_mean_is_that_of_a_year_however_often_a_month_was_seen(milkrun, save):
    (fit,) = milkrun.json("fit", save("output.csv", table(365 + 240, output=lambda date: 900 * CURVE[date.month - 1])),
                          "--seasons")["fits"]
    assert fit["regimes"][0]["mean"][0] == pytest.approx(900, rel=0.004) and fit["mean"] > 920


def test_seasons_need_every_month(milkrun, save):
    error = milkrun("fit", save("output.csv", table(300, output=sunny())), "--seasons", code=2).stderr
    assert "too few days in November" in error


@pytest.mark.parametrize("seasons", [True, [1, 2], [0] * 12, [-1] + [1] * 11, "yes"])
def test_typed_seasons_must_be_twelve_factors(milkrun, toy, save, seasons):
    toy["producer"]["supply"]["seasons"] = seasons
    assert "producer.supply.seasons" in milkrun("check", save("case.json", toy), code=2).stderr


def test_a_fit_recovers_the_correlation(milkrun, save):
    loadings = [0.9, 0.7, 0.7, 0.5, 0.3, 0.0]
    result = milkrun.json("fit", save("sales.csv", together(loadings, 6000, memory=0.6)))
    assert [fit["loading"] for fit in result["fits"]] == pytest.approx(loadings, abs=0.06)
    pairs = [a * b for index, a in enumerate(loadings) for b in loadings[:index]]
    assert result["demand_correlation"] == pytest.approx(
        {"between_customers": statistics.mean(pairs), "memory": 0.6, "retention": 0.6, "surge": 1}, abs=0.05)


def test_a_fit_finds_surges(milkrun, save):
    result = milkrun.json("fit", save("sales.csv", together([0.6] * 8, 10000, surge=3)))
    assert result["demand_correlation"]["surge"] == pytest.approx(3, abs=0.6)


def test_warnings_name_the_key_and_end_with_it(milkrun, toy, fitted, save):
    save("sales.csv", together([0.7] * 3, 1461, memory=0.5))
    for customer in toy["customers"]:
        customer["demand"] = {"history": "sales.csv"}
    case = fitted(table(1461, output=sunny()), regimes=3)
    for command in ("fit", "check", "solve"):
        said = milkrun(command, case).stderr
        assert 'set "seasons" to true' in said and 'move together' in said and '"demand_correlation"' in said
    toy["demand_correlation"] = "history"
    assert "warning" not in milkrun("check", fitted(table(1461, output=sunny()), regimes=3, seasons=True)).stderr


def test_steady_days_get_no_warning_and_drift_gets_one(milkrun, save):
    assert "warning" not in milkrun("fit", save("sales.csv", together([0] * 12, 1100))).stderr
    draw = random.Random(1)
    hump = table(273, sales=lambda date: draw.gauss(140 if 4 <= date.month <= 6 else 100, 10))
    assert "the level drifts" in milkrun("fit", save("sales.csv", hump)).stderr


def test_a_flat_curve_and_no_correlation_change_nothing(milkrun, toy, save, examples):
    toy["producer"]["supply"]["seasons"] = [1] * 12
    toy["customers"][0]["demand"]["seasons"] = [1] * 12
    toy["demand_correlation"] = 0
    for words in (["evaluate"], ["simulate", "--cycles", 200], ["simulate", "--cycles", 200, "--policy", "flexible"]):
        flat, plain = (milkrun.json(words[0], case, examples / "toy.plan.json", *words[1:])
                       for case in (save("flat.json", toy), examples / "toy.json"))
        assert flat == plain


def test_the_months_add_up_and_today_takes_its_rule(milkrun, fitted, examples):
    case, plan = fitted(table(1461, output=sunny()), seasons=True), examples / "toy.plan.json"
    result = milkrun.json("evaluate", case, plan)
    days = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    mean = sum(month["cost"]["total"] * count for month, count in zip(result["months"], days)) / 365
    assert mean == pytest.approx(result["cost"]["total"], rel=0.01)
    tanks = ["--tank", "c1=0", "--tank", "c2=0", "--tank", "c3=0", "--stock", 0, "--supply", 0]
    bought = []
    for date, cycle in (("2024-01-15", 3), ("2024-07-15", 29)):  # Mondays.
        (rule,) = (rule for rule in result["policy"] if (rule["cycle"], rule["period"]) == (cycle, 1))
        orders = milkrun.json("today", case, plan, "--date", date, *tanks)
        assert orders["buy"] == pytest.approx(rule["order_up_to"] - orders["position"])
        bought.append(orders["buy"])
    assert bought[0] > bought[1] + 2000


def test_simulate_adds_seasons_as_the_key_does(milkrun, fitted, examples):
    text, words = table(1461, output=sunny()), [examples / "toy.plan.json", "--supply-history", "output.csv"]
    by_option = milkrun.json("simulate", fitted(text, regimes=2), *words, "--seasons")
    assert by_option == milkrun.json("simulate", fitted(text, regimes=2, seasons=True), *words)


def test_proofs_decline_what_they_do_not_cover(milkrun, toy, save):
    case = save("case.json", {**toy, "demand_correlation": 0.5})
    assert "correlated demand" in milkrun("solve", case, "--method", "exact", code=2).stderr
    assert milkrun.json("solve", case)["tactical_bound"] is None
    assert "No bound is given" in milkrun("solve", case).stdout


def test_the_range_of_years(milkrun, fitted, examples):
    plan = examples / "toy.plan.json"
    result = milkrun.json("evaluate", fitted(table(14610, output=sunny()), seasons=True, distribution="gamma"), plan)
    drawn, recorded = result["years"]["drawn"], result["years"]["recorded"]
    assert drawn["good"] < result["cost"]["total"] < drawn["bad"] and recorded["years"] == 40
    for name in ("good", "middling", "bad"):  # The record was drawn by the same law, but not by Milkrun.
        assert drawn[name] == pytest.approx(recorded[name], abs=0.3 * (drawn["bad"] - drawn["good"]))
    short = milkrun("evaluate", fitted(table(100, output=sunny())), plan).stdout
    assert "only 100 days, less than a year" in short


@pytest.mark.parametrize("keys", [{}, {"scale_to_mean": 900}])
def test_a_backtest_is_a_solve_and_a_replay_that_knows_nothing_of_later_days(milkrun, fitted, keys):
    draw = sunny()
    text = table(2191, output=lambda date: draw(date) * (0.8 if date.year > 2004 else 1))
    result = milkrun.json("backtest", fitted(text, regimes=3, seasons=True, **keys), "--split", "2005-01-01")
    earlier = fitted(text, regimes=3, seasons=True, to="2004-12-31", **keys)
    assert result["predicted"]["cost"] == pytest.approx(milkrun.json("solve", earlier, "-o", "plan.json")["cost"])
    recorded = statistics.mean(float(line.split(",")[1]) for line in text.splitlines()[1:1462])
    replay = milkrun.json("simulate", earlier, "plan.json", "--supply-history", "output.csv", "--from", "2005-01-01",
                          "--factor", 900 / recorded if keys else 1)
    assert result["replayed"]["cost"]["total"] == pytest.approx(replay["adjusted_total"]["mean"], rel=1e-6)
    assert [year["name"] for year in result["years"]] == ["2005", "2006"]
    assert result["replayed"]["supply_ratio"] == pytest.approx(0.8, abs=0.03)
    assert result["miss"]["mean"] == pytest.approx(result["miss"]["total"], rel=0.15)
    beyond = milkrun.json("backtest", earlier, "--split", "2005-01-01")
    assert beyond["replayed"]["cost"] == pytest.approx(result["replayed"]["cost"])


def test_a_backtest_compares_models_and_policies(milkrun, fitted, tmp_path):
    case = fitted(table(3652, output=sunny()))
    words = ["--model", "normal", "--model", "seasons", "--policy", "fixed", "--policy", "flexible"]
    milkrun("backtest", case, "--split", "2006-01-01", *words, "-o", "runs.json", "-o", "runs.csv")
    runs = json.loads((tmp_path / "runs.json").read_text())["runs"]
    errors = [abs(run["miss"]["other"]) / run["replayed"]["cost"]["total"] for run in runs]
    assert min(errors[:2]) > 0.1 and max(errors[2:]) < 0.05
    assert len(list(csv.DictReader((tmp_path / "runs.csv").open()))) == 4 * (2 + 5)


@pytest.mark.parametrize("words, said", [([], "--split: is missing"), (["--split", "2000-01-01"], "no day before"),
                                         (["--split", "2030-01-01"], "nothing to replay")])
def test_a_backtest_needs_days_on_both_sides(milkrun, fitted, words, said):
    assert said in milkrun("backtest", fitted(table(400, output=sunny())), *words, code=2).stderr


@pytest.mark.parametrize("method", ["direct", "line-search"])
def test_a_method_says_why_correlated_demand_gets_no_bound(milkrun, toy, save, method):
    toy["demand_correlation"] = 0.3
    result = milkrun.json("solve", save("case.json", toy), "--method", method)
    assert result["tactical_bound"] is None and "moves together" in result["why_no_bound"]
