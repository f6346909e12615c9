"""The `solve` command: its options, its files and how it stops."""

import json
import os
import pty
import signal

import pytest


def test_the_plan_file_prices_as_reported_and_beats_the_papers(milkrun, examples):
    solved = milkrun.json("solve", examples / "toy.json", "-o", "plan.json")
    assert (solved["method"], solved["violations"]) == ("direct", [])
    assert solved["cost"]["total"] <= 4580.5
    assert milkrun.json("evaluate", examples / "toy.json", "plan.json")["cost"] == solved["cost"]
    assert solved["tactical_bound"] <= solved["cost"]["total"] - solved["cost"]["purchasing"] + 1e-6
    assert solved["saving"] == pytest.approx(solved["routes_first"]["total"] - solved["cost"]["total"])


@pytest.mark.parametrize("case, method", [("emmen", "direct"), ("toy", "line-search")])
def test_the_same_seed_gives_the_same_bytes_on_any_number_of_threads(milkrun, examples, tmp_path, case, method):
    for threads in (1, 2):
        milkrun("solve", examples / f"{case}.json", "--method", method, "--seed", 7, "--threads", threads,
                "-o", f"{threads}.json")
    assert (tmp_path / "1.json").read_bytes() == (tmp_path / "2.json").read_bytes()


def test_summary_says_what_is_proven(milkrun, examples):
    direct = milkrun("solve", examples / "toy.json").stdout
    assert "not proven optimal" in direct and "cost at least" in direct and "routes first" in direct
    assert "This plan is optimal" in milkrun("solve", examples / "toy.json", "--method", "exact").stdout
    assert "cost at least" not in milkrun("solve", examples / "toy.json", "--no-bound").stdout
    assert "Points visited" in milkrun("solve", examples / "toy.json", "--method", "line-search").stdout


def test_a_penalty_means_one_solve_of_the_papers_model(milkrun, examples, tmp_path):
    result = milkrun.json("solve", examples / "toy.json", "--eta1", 2, "--write-mps", "model.mps")
    assert result["method"] == "penalty"
    assert [(point["eta1"], point["eta2"], point["optimal"]) for point in result["visited"]] == [(2, 0, True)]
    assert (tmp_path / "model.mps").read_text().rstrip().endswith("ENDATA")
    refusal = milkrun("solve", examples / "toy.json", "--eta1", 2, "--method", "direct", code=2)
    assert "--eta1" in refusal.stderr


def test_a_start_may_be_improved_in_place_and_is_never_made_worse(milkrun, examples, save):
    plan = save("plan.json", (examples / "emmen.plan.json").read_text())
    before = milkrun.json("evaluate", examples / "emmen.json", plan)["cost"]["total"]
    milkrun("solve", examples / "emmen.json", "--start", plan, "-o", plan, "--time-limit", 0.01)
    assert json.loads(plan.read_text())["cost"]["total"] <= before


def test_a_time_limit_is_named_as_the_reason_for_stopping(milkrun, network, save):
    result = milkrun.json("solve", save("case.json", network(80)), "--time-limit", 0.3)
    assert (result["outcome"], result["violations"]) == ("time_limit", [])


def test_an_infeasible_case_exits_3_and_writes_nothing(milkrun, toy, save, tmp_path):
    toy["customers"][1]["capacity"] = 100
    error = milkrun.json("solve", save("case.json", toy), "-o", "plan.json", code=3)["error"]
    assert error["kind"] == "infeasible" and error["proven"] and "c2" in error["reasons"][0]
    assert not (tmp_path / "plan.json").exists()


def test_a_search_that_found_no_plan_names_its_time_limit(milkrun, network, save):
    case = network(400)  # Too many for a proof.
    # No vehicle takes three of these customers, but the fleet has room for all that they use.
    for customer in case["customers"]:
        customer.update(demand={"mean": 40, "sd": 0}, capacity=41)
    case["vehicles"] = [{"id": "van", "capacity": 110, "fixed_cost": 10, "cost_per_distance": 1,
                         "max_trips_per_period": 199}]
    error = milkrun.json("solve", save("case.json", case), "--time-limit", 0.3, code=3)["error"]
    assert not error["proven"] and "time limit" in error["reasons"][-1]


def read_until(terminal, wanted):
    seen = b""
    while wanted not in seen:
        seen += os.read(terminal, 1000)
    return seen


@pytest.mark.parametrize("stop, method", [
    (signal.SIGINT, "direct"), (signal.SIGTERM, "direct"), (signal.SIGINT, "grid-search")])
def test_a_terminal_shows_progress_and_a_signal_keeps_the_best_plan(milkrun, examples, tmp_path, stop, method):
    case = examples / "eemshaven-2.json"
    terminal, stderr = pty.openpty()
    words = "solve", case, "--method", method, "--time-limit", 100, "-o", "plan.json"
    with milkrun.start(*words, stderr=stderr, env={**os.environ, "TERM": "xterm"}) as process:
        os.close(stderr)
        read_until(terminal, b" s  ")
        process.send_signal(stop)
        summary, _ = process.communicate(timeout=60)
    os.close(terminal)
    assert process.returncode == 0 and "Interrupted" in summary
    assert json.loads((tmp_path / "plan.json").read_text())["outcome"] == "interrupted"
    milkrun("evaluate", case, "plan.json")


def test_nothing_is_drawn_without_a_terminal_and_quiet_prints_nothing(milkrun, examples, tmp_path):
    result = milkrun("solve", examples / "toy.json", "--time-limit", 0.6, "--quiet", "--report", "plan.html")
    assert (result.stdout, result.stderr) == ("", "")
    assert (tmp_path / "plan.html").read_text().rstrip().endswith("</html>")
