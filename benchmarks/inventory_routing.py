#!/usr/bin/python3
"""Schedules DIMACS inventory routing files, checks each result by the challenge's rules, and prints its gap."""

import argparse
import csv
import json
import math
import statistics
import subprocess
from pathlib import Path
from typing import Any


def require(condition: bool, fault: str) -> None:
    if not condition:
        raise ValueError(fault)


def audited_cost(text: str, days: list[dict[str, Any]]) -> float:
    """Raises a ValueError if the days break a rule. It shares no code with the program."""
    (_, horizon, capacity, vehicles), depot, *rows = [[*map(float, line.split())] for line in text.splitlines() if line]
    sites = {str(int(row[0])): row for row in rows}
    stocks = {name: row[3] for name, row in sites.items()}
    stock, cost = depot[3], 0.0
    require(len(days) == horizon, "wrong number of days")
    for day in days:
        called = [stop["id"] for trip in day["trips"] for stop in trip["stops"]]
        require(len(day["trips"]) <= vehicles and len(set(called)) == len(called), "too many trips or visits")
        for trip in day["trips"]:
            tour = [depot, *(sites[stop["id"]] for stop in trip["stops"]), depot]
            cost += sum(math.floor(math.dist(one[1:3], other[1:3]) + 0.5) for one, other in zip(tour, tour[1:]))
            require(sum(stop["quantity"] for stop in trip["stops"]) <= capacity, "overloaded")
            for stop in trip["stops"]:
                require(stop["quantity"] >= 0 and stop["quantity"] % 1 == 0, "not a whole quantity")
                stocks[stop["id"]] += stop["quantity"]
                stock -= stop["quantity"]
                require(stocks[stop["id"]] <= sites[stop["id"]][4], "overfilled")
        stock += depot[4]
        require(stock >= 0, "the depot is short")
        cost += depot[5] * stock
        for name, (*_, least, demand, holding) in sites.items():
            stocks[name] -= demand
            require(stocks[name] >= least, "below the minimum")
            cost += holding * stocks[name]
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--best-known", type=Path, required=True, help="a table with a column named instance")
    parser.add_argument("--column", default="dimacs_best", help="the column of that table to compare with")
    parser.add_argument("--time-limit", default="5")
    parser.add_argument("--program", default="build/milkrun")
    options = parser.parse_args()
    rows = csv.DictReader(options.best_known.read_text().splitlines())
    known = {row["instance"]: row[options.column] for row in rows}
    gaps = []
    for file in (file for file in options.files if known.get(file.stem)):
        command = [options.program, "schedule", str(file), "--time-limit", options.time_limit, "--json"]
        result = json.loads(subprocess.check_output(command))
        cost = audited_cost(file.read_text(), result["days"])
        require(math.isclose(cost, result["cost"]["total"]), "the stated cost is wrong")
        gaps.append(cost / float(known[file.stem]) - 1)
        print(f"{file.stem:20} {cost:10.2f} {gaps[-1]:+.2%}", flush=True)
    print(f"Mean of {len(gaps)}: {statistics.mean(gaps):+.3%}; worst: {max(gaps):+.2%}; "
          f"below it: {sum(gap < 0 for gap in gaps)}")


if __name__ == "__main__":
    main()
