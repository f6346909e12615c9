"""Running a plan day by day. docs/results.md defines each field."""

import json
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._errors import InputError
from ._frames import TableFiles, to_frame
from ._histories import DemandHistory, SupplyHistory, history_keywords
from ._instance import Instance, native, tell
from ._interrupt import interruptible
from ._plan import PlanLike, priced_plan
from ._records import Cost, Violation
from ._result import Result, result_of

if TYPE_CHECKING:
    from pandas import DataFrame

Policy = Literal["fixed", "flexible", "daily"]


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
class Simulation(Result):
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

    def __repr__(self) -> str:
        return f"<Simulation: {self.cycles:.6g} cycles, total {self.cost.total:.6g}>"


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
    One that the instance was fitted from is read with the instance's settings, as far as no key replaces them.
    `idealised` allows negative orders, demand and supply, as the model does. Ctrl-C raises Interrupted, with
    the cycles so far.
    """
    call = _core.Call()
    with TableFiles() as tables:
        keywords = dict(history_keywords(instance, tables, supply_history, demand_history), policy=policy,
                        cycles=cycles, seed=seed, threads=threads, idealised=idealised, trace=trace)

        def work() -> Simulation:
            documents, ledger = _core.simulate(native(instance), priced_plan(plan, instance), keywords, call)
            return result_of(Simulation, documents, _ledger=ledger)

        simulation = interruptible(work, call)
    if supply_history is not None or demand_history is not None or policy != "fixed":
        tell(call, tables)
    return simulation
