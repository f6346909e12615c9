#!/usr/bin/python3
"""Rerun the experiments of Hasturk et al. (arXiv 2212.10532), with the direct search beside them.

Prints Markdown tables of our figures beside the paper's; docs/reproduction.md explains them.
"""
import argparse
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean
from typing import Any, Sequence

import paper_figures as paper

ROOT = Path(__file__).resolve().parent.parent
Json = dict[str, Any]


@dataclass(frozen=True)
class Size:
    draws: int  # Random instances of each scenario.
    grid_draws: int  # Of those, how many get a grid search,
    grid_customers: int  # if they have no more customers than this.
    every: int  # Take every so many points of a sensitivity curve.
    grid_seconds: float = 0  # For each grid search; 0 is no limit.


SIZES = {"quick": Size(3, 1, 10, 5), "full": Size(20, 20, 20, 1, 3)}


@dataclass(frozen=True)
class Milkrun:
    program: Path
    folder: Path

    def run(self, *arguments: object) -> Json:
        command = [str(self.program), *map(str, arguments), "--json"]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)} exited with {done.returncode}:\n{done.stderr}")
        result: Json = json.loads(done.stdout)
        return result

    def save(self, instance: Json) -> Path:
        """Writes an instance with the paper's own vehicle test."""
        instance.setdefault("service", {})["vehicle_test"] = "paper"
        path = self.folder / f"{instance['name']}.json"
        path.write_text(json.dumps(instance), encoding="utf-8")
        return path

    def case(self, name: str) -> tuple[Path, Path]:
        """A case study, and the paper's plan for it."""
        instance = json.loads((ROOT / "examples" / f"{name}.json").read_text(encoding="utf-8"))
        return self.save(instance), ROOT / "examples" / f"{name}.plan.json"

    def solve(self, instance: Path, method: str, *options: object) -> Json:
        return self.run("solve", instance, "--method", method, *options)

    def sweep(self, *arguments: object, scale: str, values: Sequence[float]) -> list[Json | None]:
        """The costs at each multiplier; None where there is no plan."""
        result = self.run("sweep", *arguments, "--scale", f"{scale}={','.join(map(str, values))}")
        return [point.get("cost") for point in result["points"]]


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def total(result: Json) -> float:
    return float(result["cost"]["total"])


def tactical(cost: Json) -> float:
    return float(cost["total"] - cost["purchasing"])


def percent_above(result: Json, base: Json) -> float:
    return 100 * (total(result) / total(base) - 1)


def solve_draws(milkrun: Milkrun, scenario: paper.Scenario, size: Size) -> list[dict[str, Json]]:
    """Each method's result on each random instance of a scenario."""
    draws, gridded = [], []
    for seed in range(1, size.draws + 1):
        print(f"{scenario.name}, draw {seed}", file=sys.stderr)
        path = milkrun.folder / "generated.json"
        milkrun.run("generate", "-o", path, "--seed", seed, "--customers", scenario.customers,
                    "--periods", scenario.periods, "--uncertainty", scenario.uncertainty,
                    "--vehicle-capacity", scenario.capacity)
        instance = milkrun.save(json.loads(path.read_text(encoding="utf-8")))
        draws.append({method: milkrun.solve(instance, method) for method in ("step-by-step", "line-search", "direct")})
        if seed <= size.grid_draws and scenario.customers <= size.grid_customers:
            gridded.append(instance)
    # No time is reported for these, so they may share the machine.
    options = ["--threads", 1, *(["--time-limit", size.grid_seconds] if size.grid_seconds else [])]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for draw, grid in zip(draws, pool.map(lambda file: milkrun.solve(file, "grid-search", *options), gridded)):
            draw["grid-search"] = grid
    return draws


def scenario_row(scenario: paper.Scenario, draws: list[dict[str, Json]]) -> list[str]:
    lines = [draw["line-search"] for draw in draws]
    per_week = 7 / scenario.periods
    loss = fmean(percent_above(draw["step-by-step"], draw["line-search"]) for draw in draws)
    return [
        scenario.name,
        f"{loss:.1f} ({scenario.step_by_step_loss})",
        f"{per_week * fmean(tactical(line['cost']) for line in lines):.0f} ({scenario.tactical})",
        f"{per_week * fmean(line['cost']['purchasing'] for line in lines):.0f} ({scenario.purchasing})",
        f"{fmean(len(line['visited']) for line in lines):.1f} ({scenario.points})",
        f"{fmean(line['seconds'] for line in lines):.2f} ({scenario.points * scenario.mip_seconds:.0f})",
        f"{fmean(percent_above(draw['direct'], draw['line-search']) for draw in draws):+.2f}",
        f"{fmean(draw['direct']['seconds'] for draw in draws):.2f}",
    ]


def summary_rows(draws: list[dict[str, Json]]) -> list[list[str]]:
    grids = [percent_above(draw["line-search"], draw["grid-search"])
             for draw in draws if "grid-search" in draw]
    directs = [percent_above(draw["direct"], draw["line-search"]) for draw in draws]

    def proven(method: str) -> str:
        mips = [point for draw in draws if method in draw for point in draw[method]["visited"]]
        return f"{sum(point['optimal'] for point in mips)} of {len(mips)}"

    tie = 1e-4
    return [
        ["line search above grid search, on average", f"{fmean(grids):.2f}%", f"{paper.GRID_GAP}%"],
        ["line search finds the grid's best", f"{sum(gap < tie for gap in grids)} of {len(grids)}",
         f"{paper.GRID_HITS}%"],
        ["direct cheaper than line search", f"{sum(gap < -tie for gap in directs)} of {len(draws)}", ""],
        ["direct dearer than line search", f"{sum(gap > tie for gap in directs)} of {len(draws)}", ""],
        ["direct above line search, at worst", f"{max(directs):.2f}%", ""],
        ["MIPs of the line search proven optimal", proven("line-search"), ""],
        ["MIPs of the grid search proven optimal", proven("grid-search"), ""],
    ]


def random_family(milkrun: Milkrun, size: Size) -> None:
    results = [(scenario, solve_draws(milkrun, scenario, size)) for scenario in paper.SCENARIOS]
    print_table(f"The random family, {size.draws} instances a row",
                ["N, T, uncertainty, Q", "step-by-step dearer by %", "line search: tactical", "purchasing",
                 "points", "seconds", "direct: % against line search", "seconds"],
                [scenario_row(scenario, draws) for scenario, draws in results])
    print_table("Over all instances", ["", "ours", "paper"],
                summary_rows([draw for _, draws in results for draw in draws]))


def case_studies(milkrun: Milkrun) -> None:
    methods = ["step-by-step", "line-search", "direct"]
    rows = []
    for name, published in paper.CASE_TOTALS.items():
        instance, plan = milkrun.case(name)
        results = [milkrun.run("evaluate", instance, plan)]
        results += [milkrun.solve(instance, method) for method in methods]
        rows.append([name, published, *(f"{total(result):.0f}" for result in results)])
    print_table("The case studies: total cost per week",
                ["case", "paper", "the paper's plan", *methods], rows)


def thinned(curve: paper.Curve, size: Size) -> list[int]:
    """The points to run, spaced evenly on both sides of the base case."""
    base = curve.multipliers.index(1)
    return [index for index in range(len(curve.multipliers)) if (index - base) % size.every == 0]


def supply_curve(milkrun: Milkrun, size: Size, title: str, scale: str, curve: paper.Curve) -> None:
    points = thinned(curve, size)
    values = [curve.multipliers[index] for index in points]
    rows = []
    for name, published in curve.by_case.items():
        swept = milkrun.sweep(*milkrun.case(name), scale=scale, values=values)
        costs = [cost["purchasing"] for cost in swept if cost]
        base, digits = (costs[values.index(1)], 3) if curve.relative else (1, 0)
        rows.append([name, *(f"{cost / base:.{digits}f} ({published[index]:.{digits}f})"
                             for cost, index in zip(costs, points, strict=True))])
    print_table(title, ["case", *(f"× {value:g}" for value in values)], rows)


def demand_curves(milkrun: Milkrun, size: Size) -> None:
    points = thinned(paper.DEMAND_TACTICAL, size)
    values = [paper.DEMAND_TACTICAL.multipliers[index] for index in points]
    rows = []
    for name in paper.CASE_TOTALS:
        for method in ("line-search", "direct"):
            costs = milkrun.sweep(milkrun.case(name)[0], "--method", method, scale="customers.demand.sd",
                                  values=values)
            for part, curve in (("tactical", paper.DEMAND_TACTICAL), ("purchasing", paper.DEMAND_PURCHASING)):
                ours = [cost and (tactical(cost) if part == "tactical" else cost[part]) for cost in costs]
                base = ours[values.index(1)]
                rows.append([name, method, part, *(
                    f"{cost / base:.3f} ({curve.by_case[name][index]:.3f})" if cost and base else "no plan"
                    for cost, index in zip(ours, points))])
    print_table("Demand deviation: cost over the base case's",
                ["case", "method", "cost", *(f"× {value:g}" for value in values)], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", choices=SIZES, default="quick", help="default: quick; full is the paper's")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "milkrun",
                        help="default: build/milkrun")
    parser.add_argument("--grid-seconds", type=float, help="for each grid search; 0 is no limit, which takes hours")
    options = parser.parse_args()
    if not options.program.is_file():
        parser.error(f"{options.program} does not exist; run make first, or give --program")
    size = SIZES[options.size]
    if options.grid_seconds is not None:
        size = replace(size, grid_seconds=options.grid_seconds)
    print(f"Size: {options.size}. The paper's figures are in brackets.")
    with tempfile.TemporaryDirectory() as folder:
        milkrun = Milkrun(options.program.resolve(), Path(folder))
        case_studies(milkrun)
        supply_curve(milkrun, size, "Supply level: purchasing cost", "producer.supply", paper.SUPPLY_LEVEL)
        supply_curve(milkrun, size, "Supply deviation: purchasing cost over the base case's",
                     "producer.supply.sd", paper.SUPPLY_DEVIATION)
        demand_curves(milkrun, size)
        random_family(milkrun, size)


if __name__ == "__main__":
    main()
