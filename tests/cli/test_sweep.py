import csv
import json
import signal
import time

import pytest

STORES = ["--set", "producer.capacity=500,1500"]


@pytest.fixture
def fixed(examples):
    return ["sweep", examples / "toy.json", examples / "toy.plan.json"]


def saved_points(file):
    return file.read_text().count("\n")


@pytest.mark.parametrize("case, short, balanced", [("emmen", 7529, 4894), ("eemshaven-2", 11613, 679)])
def test_the_papers_supply_level_study(milkrun, examples, case, short, balanced):
    result = milkrun.json("sweep", examples / f"{case}.json", examples / f"{case}.plan.json",
                          "--scale", "producer.supply=0.9,1")
    purchasing = [point["cost"]["purchasing"] for point in result["points"]]
    assert purchasing == pytest.approx([short, balanced], rel=0.025)


def test_every_output_holds_the_same_points(milkrun, fixed, tmp_path):
    out = milkrun(*fixed, "--set", "customers.capacity=-1,100,1200,1500", "--storage-cost", 0.1,
                  "-o", "out.csv", "-o", "out.json", "--report", "out.html").stdout
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    result = json.loads((tmp_path / "out.json").read_text())
    assert [row["status"] for row in rows] == ["invalid", "infeasible", "feasible", "feasible"]
    assert result["points"][0]["cost"] is None and rows[0]["total"] == ""
    assert float(rows[2]["total"]) == result["points"][2]["cost"]["total"]
    assert float(rows[2]["total_with_storage"]) == pytest.approx(float(rows[2]["total"]) + 0.1 * 3 * 1200)
    assert result["best_sizes"][0]["values"] == {"customers.capacity": 1200}
    assert "customers.capacity = 1200, at" in out
    assert sorted(file.name for file in tmp_path.iterdir()) == ["out.csv", "out.html", "out.json"]


def test_points_equal_solves_of_edited_files_with_every_extension(milkrun, toy, save):
    def edited(level):
        calm = {"distribution": "gamma", "mean": 500 * level, "sd": 100 * level}
        windy = {"distribution": "empirical", "values": [1000 * level, 1400 * level]}
        toy["producer"]["supply"] = {"regimes": [calm, windy], "transitions": [[0.8, 0.2], [0.2, 0.8]]}
        return save(f"level-{level}.json", toy)

    toy.update(periods=3, stock_step=25)
    toy["customers"][0]["demand"] = {"distribution": "lognormal", "mean": [80, 100, 120], "sd": 20}
    toy["vehicles"].append({"id": "van", "capacity": 400, "fixed_cost": 30, "cost_per_distance": 8})
    words = ["sweep", edited(1), "--scale", "producer.supply=0.5,2"]
    result = milkrun.json(*words, "--threads", 2, "--checkpoint", "points")
    assert result == milkrun.json(*words, "--threads", 1) == milkrun.json(*words, "--checkpoint", "points")
    for point in result["points"]:
        solved = milkrun.json("solve", edited(point["values"]["producer.supply"]))
        assert point["cost"] == pytest.approx(solved["cost"], rel=1e-6)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_rerun_resumes(milkrun, examples, tmp_path, ending):
    words = ["sweep", examples / "toy.json", "--set", "producer.capacity=1000:1700:100", "--time-limit", 0.1,
             "--threads", 1, "--json"]
    with milkrun.start(*words) as process:
        while process.poll() is None and not any(map(saved_points, tmp_path.glob("*.jsonl"))):
            time.sleep(0.01)
        process.send_signal(ending)
        out, err = process.communicate()
    [checkpoint] = tmp_path.glob("*.jsonl")
    if ending == signal.SIGINT:
        assert json.loads(out)["unfinished"] == 8 - saved_points(checkpoint) > 0
        assert "resume" in err
    # A mark in a saved point shows that it is not computed again.
    checkpoint.write_text(checkpoint.read_text().replace('"message":""', '"message":"saved"', 1))
    points = json.loads(milkrun(*words).stdout)["points"]
    assert len(points) == 8 and points[0]["message"] == "saved"
    assert not checkpoint.exists()


def test_a_checkpoint_serves_only_its_own_sweep(milkrun, examples, toy, save, tmp_path):
    def computed(*words):
        before = saved_points(checkpoint)
        milkrun("sweep", *words, "--checkpoint", checkpoint)
        return saved_points(checkpoint) - before

    checkpoint, plan = save("points.jsonl", ""), examples / "toy.plan.json"
    case = save("case.json", toy)
    assert computed(case, plan, *STORES) == 2
    assert computed(case, plan, "--set", "producer.capacity=500:1500:500", "--storage-cost", 1) == 1
    assert computed(case, plan, "--set", "market.order_cost=500,1500") == 2
    assert computed(case, examples / "toy-shifted.plan.json", *STORES) == 2
    assert computed(case, *STORES) == 2
    assert computed(case, *STORES, "--seed", 2) == 2
    assert computed(case, *STORES, "--method", "step-by-step") == 2
    assert computed(case, plan, *STORES) == 0
    toy["costs"]["holding"] = 0.3
    assert computed(save("case.json", toy), plan, *STORES) == 2


def test_a_line_cut_short_costs_one_point(milkrun, fixed, tmp_path):
    words = [*fixed, *STORES, "--checkpoint", "points"]
    whole = milkrun.json(*words)
    checkpoint = tmp_path / "points"
    checkpoint.write_text(checkpoint.read_text()[:-40])
    assert milkrun.json(*words) == milkrun.json(*words) == whole
    assert saved_points(checkpoint) == 3


def test_another_file_is_never_taken_for_a_checkpoint(milkrun, fixed, save):
    notes = save("notes.txt", "my notes\n")
    assert "not a sweep's checkpoint" in milkrun(*fixed, *STORES, "--checkpoint", notes, code=2).stderr
    assert notes.read_text() == "my notes\n"


@pytest.mark.parametrize("words, remedy", [
    ([], "--set"),
    (["--set", "producer.capcity=1"], "did you mean producer.capacity"),
    (["--set", "producer.capacity=1:5"], "FROM:TO:STEP"),
    (["--set", "periods=1:1000:1", "--set", "stock_step=1:1000:1"], "limit is 100000"),
    ([*STORES, "-o", "out.html"], ".csv or .json"),
])
def test_bad_usage_names_the_remedy(milkrun, fixed, tmp_path, words, remedy):
    assert remedy in milkrun(*fixed, *words, code=2).stderr
    assert list(tmp_path.iterdir()) == []


def test_cycles_of_different_lengths_are_compared_per_unit(milkrun, examples):
    text = milkrun("sweep", examples / "toy.json", "--set", "periods=2,7").stdout
    assert "per week" not in text and "Per unit" in text


def test_a_json_file_is_not_taken_for_a_checkpoint_that_was_cut_short(milkrun, examples, save):
    other = save("plan.json", '{\n  "routes": []\n}\n')
    milkrun("sweep", examples / "toy.json", "--set", "producer.capacity=500", "--checkpoint", other, code=2)
    assert other.read_text() == '{\n  "routes": []\n}\n'
