"""The page of `fit --report`."""

import datetime

import pytest

NAME = "</script><b>North"


@pytest.fixture
def drawn(milkrun, save, page, tmp_path):
    """Forty days with a gap of three and an error code."""
    days = [datetime.date(2024, 1, 1) + datetime.timedelta(day) for day in range(40) if day not in (10, 11, 12)]
    save("h.csv", f"date,{NAME}\n" + "".join(f"{day},{65535 if day.day == 25 else 90 + day.day * 7 % 20}\n"
                                             for day in days))

    def show(*options, size=(1366, 900)):
        found = milkrun.json("fit", "h.csv", "--report", "fit.html", *options)["fits"][0]
        return found, page.open(tmp_path / "fit.html", size)

    return show


def test_it_draws_the_days_the_gaps_the_bad_readings_and_the_model(drawn):
    found, page = drawn()
    runs = page.each(".chart .days", "node.points.length")
    assert runs == [10, 11, 15] and sum(runs) == found["days"]
    three_days, one_day = (box["width"] for box in page.boxes(".chart .gap"))
    assert three_days == pytest.approx(3 * one_day, rel=0.01)
    assert len(page.each(".chart .cross")) == 1
    text = page.text("#series")
    assert NAME in text and "row 23 (65535)" in text and f"mean {found['mean']:.2f}" in text


def test_each_regime_has_a_line_and_a_phone_needs_no_sideways_scrolling(drawn):
    _, page = drawn("--regimes", 2, size=(390, 800))
    assert len(page.each(".chart .model")) == 2 and not page.overflows()
