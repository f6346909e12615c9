"""Prints two years of invented daily output, in spells and higher in winter: output.csv."""

import datetime
import math
import random


def main() -> None:
    draw = random.Random(1)
    spell = 0.0
    print("date,output")
    for offset in range(730):
        spell = 0.65 * spell + draw.gauss(0, 0.3)
        season = 1 + 0.2 * math.cos(2 * math.pi * offset / 365)
        print(f"{datetime.date(2021, 1, 1) + datetime.timedelta(offset)},{700 * season * math.exp(spell):.0f}")


if __name__ == "__main__":
    main()
