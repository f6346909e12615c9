"""Prints five years of invented daily output on sun and wind, and of demands that move together: days.csv."""

import datetime
import math
import random

DEMANDS = {"Bus depot": 160, "Ring road": 90, "Old town": 60, "Harbour": 150, "Motorway": 110, "Airport": 70}


def main() -> None:
    draw = random.Random(1)
    weather = trade = 0.0
    print(",".join(["date", "Plant", *DEMANDS]))
    for offset in range(1826):
        weather = 0.6 * weather + draw.gauss(0, 0.8)
        trade = 0.5 * trade + draw.gauss(0, 0.87)
        season = 1 - 0.55 * math.cos(2 * math.pi * (offset + 10) / 365.25)
        output = 1300 * season / (1 + math.exp(-weather))
        uses = [max(mean * (1 + 0.15 * trade + draw.gauss(0, 0.18)), 0) for mean in DEMANDS.values()]
        day = datetime.date(2021, 1, 1) + datetime.timedelta(offset)
        print(",".join([str(day), *(f"{value:.0f}" for value in [output, *uses])]))


if __name__ == "__main__":
    main()
