"""Trouble with output never leaves a half-written file, damages an earlier one or wastes a long solve.

tests/output/atomic_file_test.cpp kills a process in the middle of a write, and test_solve.py sends SIGTERM.
"""

import json
import os
import resource
import shutil
import subprocess

import pytest


@pytest.fixture
def evaluate(examples):
    return "evaluate", examples / "toy.json", examples / "toy.plan.json"


def files_up_to(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("option", ["-o", "--report"])
def test_a_disk_that_fills_up_keeps_the_earlier_file_and_shows_the_plan(milkrun, examples, save, option):
    earlier = save("result", "earlier")
    result = milkrun("solve", examples / "toy.json", option, earlier, code=2, preexec_fn=files_up_to(500))
    assert f"{earlier}: cannot be written" in result.stderr and "Routes" in result.stdout
    assert earlier.read_text() == "earlier" and os.listdir(earlier.parent) == ["result"]


def test_a_full_device_is_an_error_as_a_file_and_as_standard_output(milkrun, evaluate):
    assert milkrun.json(*evaluate, "-o", "/dev/full", code=2)["error"]["kind"] == "output"
    with open("/dev/full", "w") as full:
        assert "No space left" in milkrun(*evaluate, "--json", stdout=full, code=2).stderr


@pytest.mark.parametrize("option", ["-o", "--report", "--write-mps"])
@pytest.mark.parametrize("path, cause", [("missing/result", "folder does not exist"), (".", "is a folder")])
def test_an_unwritable_output_is_found_before_a_long_solve(milkrun, examples, option, path, cause):
    result = milkrun("solve", examples / "emmen.json", "--time-limit", 1000, option, path, code=2)
    assert cause in result.stderr


def test_a_disk_that_is_already_full_is_found_before_a_long_solve(milkrun, examples, tmp_path):
    milkrun("solve", examples / "emmen.json", "--time-limit", 1000, "-o", "plan.json", code=2,
            preexec_fn=files_up_to(0))
    assert os.listdir(tmp_path) == []


def test_bad_input_leaves_the_earlier_output(milkrun, save):
    earlier = save("plan.json", "earlier")
    milkrun("solve", save("broken.json", "{"), "-o", earlier, code=2)
    assert earlier.read_text() == "earlier"


def test_a_closed_pipe_is_quiet_and_the_file_is_still_written(milkrun, evaluate, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    result = milkrun(*evaluate, "-o", "priced.json", stdout=writer)
    os.close(writer)
    assert result.stderr == "" and json.loads((tmp_path / "priced.json").read_text())["feasible"]


@pytest.mark.parametrize("name", ["toy.json", "./toy.json", "soft-link", "hard-link"])
def test_an_output_may_not_be_an_input(milkrun, toy, save, tmp_path, name):
    instance = save("toy.json", toy)
    (tmp_path / "soft-link").symlink_to(instance)
    (tmp_path / "hard-link").hardlink_to(instance)
    assert "INSTANCE" in milkrun("solve", instance, "-o", name, code=2).stderr
    assert json.loads(instance.read_text()) == toy


def test_two_outputs_may_not_share_a_file(milkrun, examples):
    assert "--report" in milkrun("solve", examples / "toy.json", "-o", "x", "--report", "./x", code=2).stderr


def test_a_link_stays_a_link(milkrun, evaluate, save, tmp_path):
    target = save("target.json", "earlier")
    (tmp_path / "latest.json").symlink_to(target)
    milkrun(*evaluate, "-o", "latest.json")
    assert (tmp_path / "latest.json").is_symlink() and json.loads(target.read_text())["feasible"]


@pytest.mark.parametrize("name", ["/dev/stdout", "-"])
def test_an_output_on_standard_output_moves_the_summary_aside(milkrun, evaluate, name):
    result = milkrun(*evaluate, "-o", name)
    assert json.loads(result.stdout)["feasible"] and "Routes" in result.stderr


def test_standard_output_that_appends_to_a_file_keeps_its_start(milkrun, evaluate, save):
    log = save("log", "earlier\n")
    with log.open("a") as appended:
        milkrun(*evaluate, "-o", "/dev/stdout", stdout=appended)
    assert log.read_text().startswith("earlier\n{")


def test_a_locale_with_decimal_commas_changes_nothing(milkrun, examples, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "comma"], check=True)
    german = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "comma"}
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"

    def results(environment):
        milkrun("solve", examples / "toy.json", "--eta1", "0.5", "-o", "plan.json", "--write-mps", "model.mps",
                env=environment)
        summary = milkrun("evaluate", examples / "toy.json", "plan.json", env=environment).stdout
        return summary, (tmp_path / "plan.json").read_bytes(), (tmp_path / "model.mps").read_bytes()

    assert results(german) == results({**os.environ, "LC_ALL": "C"})


@pytest.mark.parametrize("command, name", [
    (["export", "plan.json"], "stations.csv"), (["export", "plan.json"], "roads.csv"),
    (["sweep", "plan.json", "--set", "producer.capacity=500,900"], "sales.csv"),
    (["solve", "--report", "stations.csv"], "other.json")])
def test_no_output_replaces_a_file_that_the_instance_reads(milkrun, examples, tmp_path, save, command, name):
    shutil.copytree(examples / "stations", tmp_path, dirs_exist_ok=True)
    instance = json.loads((tmp_path / "instance.json").read_text())
    instance["producer"]["supply"] = {"mean": 430, "sd": 50}
    save("instance.json", instance)
    save("plan.json", {"routes": []})
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    assert "the instance reads" in milkrun(command[0], "instance.json", *command[1:], "-o", name, code=2).stderr
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_json_is_not_written_under_the_name_of_a_workbook(milkrun, evaluate, tmp_path):
    assert "export" in milkrun(*evaluate, "-o", "plan.xlsx", code=2).stderr
    assert os.listdir(tmp_path) == []
