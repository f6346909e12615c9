#!/usr/bin/python3
"""Times `milkrun check` on each kind of file at two sizes, to show that reading grows in step with the file.

Usage: benchmarks/reading.py [--program build/milkrun]

"Growth" is the time per byte of the larger file over that of the smaller: 1 is linear.
"""

import argparse
import datetime
import json
import os
import random
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import openpyxl

TOY = json.loads((Path(__file__).resolve().parents[1] / "examples/toy.json").read_text())
Fields = dict[str, Any]


def sites(count: int) -> Fields:
    """Customers that are cheap to check, so that the time is the reading's."""
    return {"periods": 1, "customer_defaults": {"demand": {"mean": 1, "sd": 0.1}, "capacity": 9},
            "customers": [{"id": f"s{index}", "x": index % 70, "y": index // 70} for index in range(count)]}


def from_history(count: int) -> Fields:
    return {**sites(count), "customer_defaults": {"demand": {"history": "data"}, "capacity": 900}}


def days(count: int) -> list[str]:
    return [str(datetime.date(2000, 1, 1) + datetime.timedelta(day)) for day in range(count)]


def roads(count: int) -> tuple[list[str], list[list[float]]]:
    points = [TOY["producer"], *sites(count)["customers"]]
    return ([point["id"] for point in points],
            [[abs(a["x"] - b["x"]) + abs(a["y"] - b["y"]) + 0.5 for b in points] for a in points])


def write_rows(file: Path, rows: list[list[Any]]) -> None:
    file.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))


def wide_rows(columns: int, day_count: int) -> list[list[Any]]:
    header = ["date", *(f"s{index}" for index in range(columns))]
    return [header, *([day, *(random.randint(10, 99) for _ in range(columns))] for day in days(day_count))]


def customer_table(file: Path, scale: int) -> Fields:
    rows = [[f"s{index}", index % 70, index // 70, *["remark"] * 200] for index in range(1250 * scale)]
    write_rows(file, [["id", "x", "y", *(f"extra {index}" for index in range(200))], *rows])
    return {**sites(0), "customers": "data"}


def long_history(file: Path, scale: int) -> Fields:
    rows = [[day, f"s{index}", random.randint(10, 99)] for day in days(730) for index in range(500 * scale)]
    write_rows(file, [["date", "site", "quantity"], *rows])
    return from_history(500 * scale)


def wide_history(file: Path, scale: int) -> Fields:
    write_rows(file, wide_rows(1250 * scale, 730))
    return from_history(1250 * scale)


def workbook_history(file: Path, scale: int) -> Fields:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in wide_rows(100, 730 * scale):
        sheet.append(row)
    book.save(file)
    return from_history(100)


def labelled_matrix(file: Path, scale: int) -> Fields:
    ids, matrix = roads(int(1000 * scale ** 0.5))
    write_rows(file, [["", *ids], *([name, *row] for name, row in zip(ids, matrix))])
    return {**sites(len(ids) - 1), "distances": "data"}


def from_to_list(file: Path, scale: int) -> Fields:
    ids, matrix = roads(int(500 * scale ** 0.5))
    write_rows(file, [["from", "to", "km"], *([a, b, km] for a, row in zip(ids, matrix) for b, km in zip(ids, row))])
    return {**sites(len(ids) - 1), "distances": "data"}


def valhalla_response(file: Path, scale: int) -> Fields:
    ids, matrix = roads(int(300 * scale ** 0.5))
    cells = [[{"distance": km, "time": 60 * km} for km in row] for row in matrix]
    file.write_text(json.dumps({"sources_to_targets": cells, "units": "kilometers"}))
    return {**sites(len(ids) - 1), "distances": "data"}


def measure(program: str, write: Callable[[Path, int], Fields], scale: int) -> tuple[float, float]:
    """The file's megabytes, and the least processor seconds of three runs."""
    with tempfile.TemporaryDirectory() as name:
        data, instance = Path(name, "data"), Path(name, "instance.json")
        instance.write_text(json.dumps({**TOY, **write(data, scale)}))
        seconds = []
        for _ in range(3):
            before = os.times()
            subprocess.run([program, "check", instance], check=True, capture_output=True)
            after = os.times()
            seconds.append(after.children_user + after.children_system - before.children_user - before.children_system)
        return data.stat().st_size / 1e6, min(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/milkrun")
    program = parser.parse_args().program
    random.seed(1)
    print("| file | MB | seconds | MB | seconds | growth |\n|---|---|---|---|---|---|")
    for write in (customer_table, long_history, wide_history, workbook_history, labelled_matrix, from_to_list,
                  valhalla_response):
        (small, quick), (large, slow) = (measure(program, write, scale) for scale in (1, 4))
        print(f"| {write.__name__.replace('_', ' ')} | {small:.1f} | {quick:.2f} | {large:.1f} | {slow:.2f} "
              f"| {slow / large / (quick / small):.2f} |", flush=True)


if __name__ == "__main__":
    main()
