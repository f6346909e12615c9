import json


def test_a_seed_gives_the_same_instance_in_every_form(milkrun, tmp_path):
    printed = milkrun("generate", "--seed", 4).stdout
    milkrun("generate", "--seed", 4, "-o", "made.json")
    assert (tmp_path / "made.json").read_text() == printed
    assert milkrun.json("generate", "--seed", 4) == json.loads(printed)
    assert milkrun("generate", "--seed", 5).stdout != printed


def test_options_reach_an_instance_that_solves(milkrun):
    made = milkrun.json("generate", "--customers", 6, "--periods", 4, "--uncertainty", "high",
                        "--vehicle-capacity", 800, "--supply-ratio", 0.5, "-o", "made.json")
    demands = [customer["demand"] for customer in made["customers"]]
    assert (len(demands), made["periods"], made["vehicles"][0]["capacity"]) == (6, 4, 800)
    assert made["producer"]["supply"]["mean"] == sum(demand["mean"] for demand in demands) / 2
    assert max(demand["sd"] / demand["mean"] for demand in demands) > 0.05
    assert milkrun.json("solve", "made.json")["violations"] == []


def test_senseless_options_are_refused(milkrun):
    assert "--customers" in milkrun("generate", "--customers", 0, code=2).stderr
    assert "capacity" in milkrun("generate", "--vehicle-capacity", 0, code=2).stderr
