"""Prints two years of invented daily output on wind power, with forecasts of it: output.csv."""

import datetime
import math
import random


def output_at(wind: float) -> float:
    return 1500 / (1 + math.exp(-1.3 * wind))


def main() -> None:
    draw = random.Random(1)
    spell = 0.0
    print("date,output,forecast_1,forecast_2")
    for offset in range(730):
        spell = 0.55 * spell + draw.gauss(0, 0.8)
        wind = spell - 0.3 + 0.3 * math.cos(2 * math.pi * offset / 365)
        first = 0.9 * wind + draw.gauss(0, 0.3)
        second = 0.9 * first + draw.gauss(0, 0.3)
        day = datetime.date(2024, 1, 1) + datetime.timedelta(offset)
        print(f"{day},{output_at(wind):.0f},{output_at(first):.0f},{output_at(second):.0f}")


if __name__ == "__main__":
    main()
