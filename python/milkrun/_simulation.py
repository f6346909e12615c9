"""Running a plan day by day. docs/results.md defines each field."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _core
from ._documents import FilePath, from_json, to_json
from ._errors import InputError, Problem
from ._frames import TableFiles, to_frame
from ._instance import Instance, native, warn_of
from ._interrupt import interruptible
from ._plan import PlanLike, plan_json
from ._records import Cost, Violation

if TYPE_CHECKING:
    from pandas import DataFrame, Series

Policy = Literal["fixed", "flexible"]
SupplyHistory: TypeAlias = "FilePath | Series | DataFrame | Mapping[str, Any] | None"
DemandHistory: TypeAlias = "FilePath | DataFrame | Mapping[str, Any] | None"


@dataclass(frozen=True)
class Figure:
    """A simulated mean, and half the width of its 95% confidence interval if the run allows one."""

    mean: float
    margin: float | None


@dataclass(frozen=True)
class Estimate:
    """A simulated mean, half the width of its 95% confidence interval, and the model's prediction."""

    mean: float
    margin: float | None
    predicted: float


@dataclass(frozen=True)
class CostMargin:
    """Half the width of each cost's 95% confidence interval, or None if the run allows none."""

    transport: float | None
    holding: float | None
    emergency: float | None
    purchasing: float | None
    total: float | None


@dataclass(frozen=True)
class SimulatedCustomer:
    """The service that a customer got."""

    id: str
    service_level: Estimate
    fill_rate: Estimate
    dry_share: Figure | None = None


@dataclass(frozen=True)
class Replay:
    """The days that a history covered, with dates as YYYY-MM-DD."""

    first_day: str
    last_day: str
    days: int
    missing_days: int


@dataclass(frozen=True, repr=False)
class Simulation:
    """Simulated figures per cycle, beside the model's. `print` gives the planner's summary."""

    cycles: float
    idealised: bool
    interrupted: bool
    replay: Replay | None
    cost: Cost
    cost_margin: CostMargin
    predicted_cost: Cost
    bought: Estimate
    sold: Estimate
    shortage_probability: Estimate
    customers: tuple[SimulatedCustomer, ...]
    violations: tuple[Violation, ...]
    warnings: tuple[str, ...]
    policy: str
    stock_change: Figure
    settlement: Figure
    adjusted_total: Figure
    delivered: Figure
    trips: Figure
    busiest_period_trips: int
    overflow_share: Figure
    service_level: Figure
    worst_service_level: float
    dry_share: Figure
    _json: str = field(compare=False)
    _summary: str = field(compare=False)
    _ledger: str | None = field(compare=False, default=None)

    def ledger(self) -> dict[str, Any]:
        """The books of every day, as `milkrun simulate --trace` writes them. Needs a run with `trace=True`."""
        if self._ledger is None:
            raise InputError("ledger: this run kept none; call simulate with trace=True")
        return dict(json.loads(self._ledger))

    def table(self) -> "DataFrame":
        """One row for each customer, with the service that it got and the prediction. Needs pandas."""
        parts = ("", "_margin", "_predicted")
        columns = [name + part for name in ("service_level", "fill_rate") for part in parts]
        rows = [[site.id, *vars(site.service_level).values(), *vars(site.fill_rate).values()]
                for site in self.customers]
        return to_frame(("customers", ["customer", *columns], rows))

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with --json."""
        return dict(json.loads(self._json))

    def write(self, path: FilePath) -> None:
        """Write the results as JSON, as `milkrun simulate -o` does."""
        _core.require_json_name(path)
        _core.write_file(path, self._json)

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return f"<Simulation: {self.cycles:.6g} cycles, total {self.cost.total:.6g}>"


def run_request(
    instance: Instance, plan: str, options: dict[str, Any], stop: _core.Stop, doubts: list[Problem]
) -> _core.RunRequest:
    """Reads the histories among `options`, and adds what is suspect in them to `doubts`."""
    with TableFiles() as tables:
        sources = {}
        for name in ("supply_history", "demand_history"):
            history = options[name]
            source = history if isinstance(history, Mapping) else {"history": history}
            sources[name] = None if history is None else to_json(source, tables.convert)
        request = _core.RunRequest(native(instance), plan, {**options, **sources}, stop)
        doubts.extend(map(tables.renamed_problem, request.warnings()))
    return request


def simulate(
    instance: Instance,
    plan: PlanLike,
    *,
    policy: Policy = "fixed",
    cycles: int | None = None,
    seed: int = 1,
    threads: int = 0,
    idealised: bool = False,
    supply_history: SupplyHistory = None,
    demand_history: DemandHistory = None,
    trace: bool = False,
) -> Simulation:
    """Run a plan day by day under a policy. The result does not depend on `threads`.

    `cycles` is 100,000 for the fixed policy, and otherwise 10,000, or fewer in a large network. With `trace`
    there is one unbroken run, of ten years by default, and the result has its `ledger()`.

    A history is replayed in place of random draws, and sets the length of the run. To choose or scale its
    values, give a dict as in an instance: {"history": table, "column": "wind", "factor": 0.03}.
    `idealised` allows negative orders, demand and supply, as the model does. Ctrl-C raises Interrupted, with
    the cycles so far.
    """
    routes, stop = plan_json(plan, instance), _core.Stop()
    doubts: list[Problem] = []
    options = dict(policy=policy, cycles=cycles, seed=seed, threads=threads, idealised=idealised, trace=trace,
                   supply_history=supply_history, demand_history=demand_history)

    def work() -> Simulation:
        text, summary, ledger = run_request(instance, routes, options, stop, doubts).simulation()
        return from_json(Simulation, text, _json=text, _summary=summary, _ledger=ledger)

    simulation = interruptible(work, stop)
    if supply_history is not None or demand_history is not None:
        warn_of([*doubts, *(Problem("", "", warning) for warning in simulation.warnings)])
    return simulation
