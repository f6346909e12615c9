"""Time windows, from a VRPLIB file or an instance's own keys."""

import json

import pytest


@pytest.fixture
def square(root, tmp_path):
    """The seed with some lines replaced. Its far corner must come first, which takes both diagonals."""
    def changed(*pairs):
        text = (root / "fuzz/seeds/cvrplib/windows.vrp").read_text()
        for old, new in pairs:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "square.vrp").write_text(text)
        return tmp_path / "square.vrp"
    return changed


def test_legs_are_truncated_and_a_stop_may_begin_as_its_window_closes(milkrun, square):
    result = milkrun.json("solve", square())
    assert result["cost"]["total"] == pytest.approx(10 + 10 + 2 * 14.1)
    assert result["routes"][0]["stops"][0] == "3"


def test_service_times_by_node_count(milkrun, square):
    slow = square(("SERVICE_TIME : 5\n", ""), ("VEHICLES : 1\n", ""),
                  ("DEPOT_SECTION", "SERVICE_TIME_SECTION\n1 0\n2 0\n3 90\n4 0\nDEPOT_SECTION"))
    assert milkrun.json("solve", slow)["cost"]["total"] == pytest.approx(2 * 14.1 + 10 + 14.1 + 10)


def test_a_late_plan_is_told_where_and_by_how_much(milkrun, square, tmp_path):
    (tmp_path / "plan.json").write_text(json.dumps({"routes": [{"stops": ["2", "3", "4"], "periods": [1]}]}))
    result = milkrun.json("evaluate", square(), tmp_path / "plan.json", code=3)
    [violation] = result["violations"]
    assert violation["constraint"] == "time_window"
    assert "reaches 3 40.9 minutes after" in violation["message"]  # At 40 + 5 + 10.


@pytest.mark.parametrize("old, new, code, words", [
    ("3 0 14.1", "3 0 14", 3, "3 cannot be reached before minute 14.1, but its window closes at 14"),
    ("1 0 200", "1 0 54", 3, "2 keeps a vehicle away until minute 55"),
    ("2 40 50", "2 50 40", 2, "is 50 to 40 for node 2"),
    ("4 0 100\n", "", 2, "needs 3 for each of the 4 nodes"),
    ("VEHICLES : 1", "DISTANCE : 50", 2, "could limit length or time"),
    ("TIME_WINDOW_SECTION", "DISPLAY_DATA_SECTION", 2, "TIME_WINDOW_SECTION: is missing"),
])
def test_impossible_or_faulty_windows_are_named(milkrun, square, old, new, code, words):
    done = milkrun("solve", square((old, new)), code=code)
    assert words in " ".join(done.stderr.split())


@pytest.mark.parametrize("window, code, words", [
    ([0, 299], 3, "cannot be reached before minute 300"),
    (["8:00", "12:00"], 2, "[480, 720] for 8:00 to 12:00"),
    ([480, None], 2, "[480, 720] for 8:00 to 12:00"),
])
def test_no_trip_leaves_before_the_period_and_a_window_is_in_minutes(milkrun, toy, tmp_path, window, code, words):
    toy["speed"] = 1
    toy["customers"][0].update(x=toy["producer"]["x"] + 3, y=toy["producer"]["y"] + 4, window=window)
    (tmp_path / "case.json").write_text(json.dumps(toy))
    assert words in " ".join(milkrun("solve", "case.json", code=code).stderr.split())
