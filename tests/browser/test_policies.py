"""The report's section on policies, and the drivers' sheets."""

import pytest

OPTIONS = ("--policy", "flexible", "--cycles", 640)


def test_the_saving_equals_that_of_compare(report, milkrun, emmen):
    page = report(*emmen, "--no-comparison", *OPTIONS)
    fixed, flexible = milkrun.json("compare", *emmen, *OPTIONS)["policies"]
    for figure in (fixed["adjusted_total"], flexible["adjusted_total"], flexible["saving"]):
        assert f"{figure['mean']:,.0f}" in page.text("#policies")
    assert "simulation" in page.text("#policies")
    assert len(page.each("#stretch svg")) >= 3


def test_the_section_fits_a_phone(report, emmen):
    assert not report(*emmen, "--no-comparison", *OPTIONS, size=(390, 800)).overflows()


@pytest.mark.parametrize("policy", ["fixed", "flexible"])
def test_each_driver_has_a_sheet_and_names_stay_text(milkrun, page, toy, save, tmp_path, policy):
    names = ["</td><b>x", "=1+1", "c3"]
    for customer, name in zip(toy["customers"], names):
        customer["id"] = name
    plan = {"routes": [{"stops": names[:2], "periods": [1, 4, 6]}, {"stops": names[2:], "periods": [1, 3, 5, 7]}]}
    tanks = [word for name in names for word in ("--tank", f"{name}=50")]
    orders = milkrun.json("today", save("instance.json", toy), save("plan.json", plan), "--period", 1, *tanks,
                          "--stock", 900, "--supply", 900, "--policy", policy, "--sheets", "sheets.html")
    sheets = page.open(tmp_path / "sheets.html", (390, 800)).each("main section")
    assert len(sheets) == 2 and not page.overflows()
    for sheet, route in zip(sheets, orders["routes"]):
        assert all(stop["id"] in sheet and f"{stop['quantity']:,.0f}" in sheet for stop in route["stops"])
