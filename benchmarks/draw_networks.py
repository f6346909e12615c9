#!/usr/bin/python3
"""Draws fresh networks of the kinds in instances/networks, so that a method can be judged on cases it has not met.

A draw keeps its model's vehicles, costs, weekly patterns and closed days. The towns, the plant's place and each
station's place, demand and tank are new. Supply, the plant's store and the fleet follow the total demand.
"""

import argparse
import json
import math
import random
import statistics
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# These describe the networks in instances/networks. Distances are in km.
REGION = 150
TOWN_RADIUS = 6
STATIONS_PER_TOWN = 12
SHARE_IN_TOWNS = 0.75
SPREAD_OF_SIZES = 0.7  # The deviation of the logarithm of demand.
LARGEST_DEMAND = 1 / 3.2  # Of the largest vehicle.
VARIATION = (0.15, 0.35)
# Every seventh station admits only the smallest vehicle, unless its demand is above this share of that vehicle.
NARROW_EVERY = 7
LARGEST_NARROW = 0.2


def average(value: float | list[float]) -> float:
    return statistics.fmean(value) if isinstance(value, list) else value


def scaled(value: float | list[float], factor: float) -> float | list[float]:
    if isinstance(value, list):
        return [round(part * factor, 1) for part in value]
    return float(round(value * factor, 1))


def mean_demands(network: Json) -> list[float]:
    return [average(customer["demand"]["mean"]) for customer in network["customers"]]


def redraw_places(network: Json, draw: random.Random) -> None:
    def anywhere(margin: float = 0) -> list[float]:
        return [draw.uniform(margin, REGION - margin) for _ in "xy"]

    towns = [anywhere() for _ in range(max(3, len(network["customers"]) // STATIONS_PER_TOWN))]
    network["producer"]["x"], network["producer"]["y"] = (round(at, 2) for at in anywhere(REGION / 5))
    for customer in network["customers"]:
        in_town = draw.random() < SHARE_IN_TOWNS
        place = [draw.gauss(at, TOWN_RADIUS) for at in draw.choice(towns)] if in_town else anywhere()
        customer["x"], customer["y"] = (round(at, 2) for at in place)


def redraw_sizes(network: Json, draw: random.Random) -> None:
    means = mean_demands(network)
    usual = statistics.geometric_mean(means)
    tank_days = [customer["capacity"] / mean for customer, mean in zip(network["customers"], means)]
    smallest, *larger = sorted(network["vehicles"], key=lambda vehicle: vehicle["capacity"])
    largest_demand = LARGEST_DEMAND * max(vehicle["capacity"] for vehicle in network["vehicles"])
    for index, (customer, old_mean) in enumerate(zip(network["customers"], means)):
        mean = min(usual * draw.lognormvariate(0, SPREAD_OF_SIZES), largest_demand)
        demand = customer["demand"]
        demand["sd"] = scaled(demand["mean"], draw.uniform(*VARIATION) * mean / old_mean)
        demand["mean"] = scaled(demand["mean"], mean / old_mean)
        customer["capacity"] = round(mean * draw.uniform(min(tank_days), max(tank_days)))
        customer.pop("vehicles", None)
        if larger and index % NARROW_EVERY == NARROW_EVERY // 2 and mean < LARGEST_NARROW * smallest["capacity"]:
            customer["vehicles"] = [smallest["id"]]


def redrawn(model: Path, seed: int) -> Json:
    network: Json = json.loads(model.read_text())
    network["name"] = f"{model.stem.rpartition('-')[0] or model.stem}-{seed}"
    draw = random.Random(network["name"])
    old_demand = sum(mean_demands(network))
    redraw_places(network, draw)
    redraw_sizes(network, draw)
    growth = sum(mean_demands(network)) / old_demand
    plant = network["producer"]
    plant["capacity"] = round(growth * plant["capacity"])
    for supply in plant["supply"].get("regimes", [plant["supply"]]):
        supply["mean"], supply["sd"] = round(growth * supply["mean"]), round(growth * supply["sd"])
    for vehicle in network["vehicles"]:
        if "max_trips_per_period" in vehicle:
            vehicle["max_trips_per_period"] = math.ceil(growth * vehicle["max_trips_per_period"])
    return network


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to write them")
    parser.add_argument("--seeds", type=int, nargs="+", default=[2], help="the models themselves are numbered 1")
    parser.add_argument("--models", type=Path, nargs="+",
                        default=sorted((Path(__file__).parent / "instances/networks").glob("*.json")))
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for model in options.models:
        for seed in options.seeds:
            network = redrawn(model, seed)
            (options.folder / f"{network['name']}.json").write_text(json.dumps(network) + "\n")


if __name__ == "__main__":
    main()
