#!/usr/bin/python3
"""Solves each instance of a folder, and prints its cost and time beside the best known and a peer's."""

import argparse
import json
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any


def timed_solve(program: str, instance: Path, limit: float | None, seed: int = 1,
                threads: int = 0) -> tuple[dict[str, Any], float]:
    started = time.perf_counter()
    options = ["--seed", str(seed), "--threads", str(threads)] + ([] if limit is None else ["--time-limit", str(limit)])
    output = subprocess.check_output([program, "solve", str(instance), "--json", *options])
    return json.loads(output), time.perf_counter() - started


def time_to_match(program: str, instance: Path, cost: float) -> float | None:
    """The wall time of the shortest doubling time limit that reaches the cost."""
    for doubling in range(10):
        result, seconds = timed_solve(program, instance, 0.005 * 2 ** doubling)
        if result["cost"]["total"] <= cost + 0.01:
            return seconds
    return None


def published_cost(instance: Path) -> float | None:
    solution = instance.with_suffix(".sol")
    return float(solution.read_text().split()[-1]) if solution.exists() else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="instances, or folders of .json and .vrp instances")
    parser.add_argument("--program", default="build/milkrun")
    parser.add_argument("--against", help="another build, to run beside it on each instance")
    parser.add_argument("--time-limit", type=float)
    parser.add_argument("--seeds", type=int, default=1, help="gives the mean time and the worst total over so many")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--best-known", type=Path, default=Path(__file__).with_name("best_known.json"),
                        help="a JSON object of totals by instance name")
    parser.add_argument("--peer", type=Path, help="JSON lines with name, line_search and solver_seconds")
    options = parser.parse_args()
    known = json.loads(options.best_known.read_text())
    peers = {row["name"]: row for row in map(json.loads, options.peer.read_text().splitlines())} if options.peer else {}
    files = [file for path in options.paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]
    speedups = []
    for file in files:
        if file.suffix not in (".json", ".vrp") or file.stem.endswith(".plan"):
            continue
        runs = [timed_solve(options.program, file, options.time_limit, seed + 1, options.threads)
                for seed in range(options.seeds)]
        result = max((run[0] for run in runs), key=lambda run: run["cost"]["total"])
        total, seconds = result["cost"]["total"], statistics.mean(run[1] for run in runs)
        line = f"{file.stem:22} {total:12.2f} {seconds:7.2f} s"
        if best := known.get(file.stem) or published_cost(file):
            line += f"  {total / best - 1:+.3%} on the best known"
        if bound := result["tactical_bound"]:
            line += f"  bound {1 - bound / (total - result['cost']['purchasing']):.2%} below"
        if options.against:
            other, other_seconds = timed_solve(options.against, file, options.time_limit, threads=options.threads)
            speedups.append(other_seconds / seconds)
            line += f"  {total / other['cost']['total'] - 1:+.3%} on the other, {speedups[-1]:.2f} times as fast"
        elif peer := peers.get(file.stem):
            speedups.append(peer["solver_seconds"] / seconds)
            line += f"  {total / peer['line_search'] - 1:+.3%} on the peer, {speedups[-1]:.0f} times as fast"
            if matched := time_to_match(options.program, file, peer["line_search"]):
                line += f", {peer['solver_seconds'] / matched:.0f} times to match it"
        print(line, flush=True)
    if speedups:
        print(f"Geometric mean: {statistics.geometric_mean(speedups):.3g} times as fast")


if __name__ == "__main__":
    main()
