#!/usr/bin/python3
"""Sets predictions beside a replay of the days that they were fitted from, with and without seasons and correlation.

Each instance names one history of its supply, or one of all its customers' demand.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

STORES = [4000, 15000, 60000]
SIZES = [2000, 4000, 8000, 15000, 30000, 60000, 120000]
STORAGE_COSTS = [0.03, 0.10, 0.48]


class Trial:
    """One instance under one model."""

    def __init__(self, program: str, file: Path, refined: bool, folder: Path) -> None:
        self.program, self.file, self.plan = program, folder / "instance.json", folder / "plan.json"
        self.data = json.loads(file.read_text())
        supply = self.data["producer"]["supply"]
        self.of_supply = "history" in supply
        for source in [supply] if self.of_supply else [customer["demand"] for customer in self.data["customers"]]:
            source["history"] = self.history = str((file.parent / source["history"]).resolve())
        if refined and self.of_supply:
            supply["seasons"] = True
        elif refined:
            self.data["demand_correlation"] = "history"

    def run(self, command: str, store: float, *words: object) -> Any:
        self.data["producer"]["capacity"] = store
        self.file.write_text(json.dumps(self.data))
        line = [self.program, command, str(self.file), *map(str, words), "--json"]
        return json.loads(subprocess.check_output(line, stderr=subprocess.DEVNULL))

    def replay(self, store: float) -> Any:
        option = "--supply-history" if self.of_supply else "--demand-history"
        return self.run("simulate", store, self.plan, option, self.history)

    def error(self, store: float) -> float:
        started = time.perf_counter()
        cost = self.run("solve", store, "-o", self.plan)["cost"]
        seconds = time.perf_counter() - started
        replay = self.replay(store)
        error: float = cost["total"] / replay["adjusted_total"]["mean"] - 1
        print(f"  store {store:6}: {seconds:4.1f} s, total {cost['total']:6.0f} ({error:+.1%}), emergency "
              f"{cost['emergency']:.0f} against {replay['cost']['emergency']:.0f}, overflow "
              f"{replay['overflow_share']['mean']:.1%}, service {replay['service_level']['mean']:.1%}", flush=True)
        return abs(error)

    def regrets(self) -> list[float]:
        """What the size that a sweep of the last plan picks costs in the replay, over the replay's best size."""
        points = self.run("sweep", SIZES[0], self.plan, "--set", "producer.capacity=" + ",".join(map(str, SIZES)))
        predicted = dict(zip(SIZES, (point["cost"]["total"] for point in points["points"])))
        replayed = {size: self.replay(size)["adjusted_total"]["mean"] for size in SIZES}
        regrets = []
        for price in STORAGE_COSTS:
            picked = min(SIZES, key=lambda size: predicted[size] + price * size)
            best = min(replayed[size] + price * size for size in SIZES)
            regrets.append((replayed[picked] + price * picked) / best - 1)
            print(f"  at {price:.2f}: picks {picked}, which costs {regrets[-1]:.1%} too much", flush=True)
        return regrets


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="folders of .json instances")
    parser.add_argument("--program", default="build/milkrun")
    options = parser.parse_args()
    files = [file for folder in options.folders for file in sorted(folder.glob("*.json"))]
    for refined in (False, True):
        errors, regrets = [], []
        for file in files:
            print(file.stem, "refined" if refined else "as it stands")
            with tempfile.TemporaryDirectory() as folder:
                trial = Trial(options.program, file, refined, Path(folder))
                stores = STORES if trial.of_supply else [trial.data["producer"]["capacity"]]
                errors += [trial.error(store) for store in stores]
                regrets += trial.regrets() if trial.of_supply else []
        for name, shares in (("Error of the total", errors), ("Excess cost of the picked size", regrets)):
            if shares:
                print(f"{name}: {statistics.mean(shares):.1%} on average, {max(shares):.1%} at worst")


if __name__ == "__main__":
    main()
