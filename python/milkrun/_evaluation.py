"""Pricing a plan, and finding one."""

import json
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._documents import FilePath, from_json
from ._frames import to_frame
from ._instance import Instance, native
from ._interrupt import interruptible
from ._notebook import framed
from ._plan import Plan, PlanLike, Route, plan_json
from ._policies import PolicyComparison, compare_policies
from ._records import (
    BuyingRule,
    Cost,
    CustomerResult,
    PeriodResult,
    Purchasing,
    RouteResult,
    Violation,
    VisitedPoint,
)
from ._simulation import Policy

if TYPE_CHECKING:
    from pandas import DataFrame

Method = Literal["direct", "exact", "step-by-step", "line-search", "grid-search", "penalty"]


@dataclass(frozen=True, repr=False)
class Evaluation:
    """A plan with everything that follows from it. `print` gives the planner's summary."""

    instance: Instance
    feasible: bool
    cost: Cost
    delivered: float
    cost_per_unit: float | None
    trips: int
    busiest_period_trips: int
    violations: tuple[Violation, ...]
    routes: tuple[RouteResult, ...]
    policy: tuple[BuyingRule, ...]
    purchasing: Purchasing
    by_period: tuple[PeriodResult, ...]
    customers: tuple[CustomerResult, ...]
    _json: str = field(compare=False)

    @property
    def plan(self) -> Plan:
        """The decisions alone."""
        return Plan([Route(route.stops, route.periods, route.vehicle) for route in self.routes])

    def tables(self) -> "dict[str, DataFrame]":
        """The tables of `milkrun export` by name: "schedule", "levels", "policy" and more. Needs pandas."""
        return {table[0]: to_frame(table) for table in self._priced().tables()}

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with --json."""
        return dict(json.loads(self._json))

    def write(self, path: FilePath) -> None:
        """Write the plan file, as `milkrun solve -o` does."""
        self._priced().write(path)

    def _priced(self) -> _core.PricedPlan:
        return _core.PricedPlan(native(self.instance), self._json)

    def _page(self, comparison: bool, stop: _core.Stop, policy: str = "fixed", seed: int = 1) -> str:
        warnings = [(problem.file, problem.place, problem.message) for problem in self.instance.warnings]
        return self._priced().page(warnings, comparison, policy, seed, stop)

    def _repr_html_(self) -> str:
        return framed(self._page(False, _core.Stop()))

    def __str__(self) -> str:
        return self._priced().summary()

    def __repr__(self) -> str:
        verdict = "" if self.feasible else ", infeasible"
        return f"<{type(self).__name__}: {len(self.routes)} routes, total {self.cost.total:.6g}{verdict}>"


@dataclass(frozen=True, repr=False)
class Solution(Evaluation):
    """A priced plan, and how it was found. Only an `outcome` of "optimal" is a proof."""

    method: str
    outcome: str
    seconds: float = field(compare=False)
    tactical_bound: float | None
    routes_first: Cost | None
    saving: float | None
    visited: tuple[VisitedPoint, ...] = field(compare=False)
    simulated: PolicyComparison | None = None

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with --json."""
        return super().to_dict() | ({"simulated": self.simulated.to_dict()} if self.simulated else {})

    def __str__(self) -> str:
        return super().__str__() + (f"\n{self.simulated}" if self.simulated else "")


def evaluate(instance: Instance, plan: PlanLike) -> Evaluation:
    """Price a plan as it stands. A broken constraint is listed in `violations`, and raises nothing.

    `plan` is a Plan, an earlier result, a dict in the form of a plan file, or the path of one.
    """
    text = _core.evaluate(native(instance), plan_json(plan, instance))
    return from_json(Evaluation, text, instance=instance, _json=text)


def solve(
    instance: Instance,
    *,
    method: Method = "direct",
    time_limit: float | None = None,
    seed: int = 1,
    threads: int = 0,
    start: PlanLike | None = None,
    bound: bool = True,
    eta1: float = 0,
    eta2: float = 0,
    policy: Policy = "fixed",
) -> Solution:
    """Find a feasible plan, or raise InfeasibleError.

    Without `time_limit` (wall seconds) the search stops by itself, and the seed alone decides the plan.
    `threads=0` uses every core. The result is never dearer than a feasible `start`. `bound=False` skips the
    proof of `tactical_bound`. `eta1` and `eta2` are the weights of the method "penalty". Ctrl-C raises
    Interrupted, with the best plan so far.

    The search is for fixed levels. With another `policy`, the plan is then simulated under both, and the result
    has the comparison as `simulated`.
    """
    _core.require_policy(policy)
    options = dict(
        method=method, time_limit=time_limit, seed=seed, threads=threads, bound=bound, eta1=eta1, eta2=eta2
    )
    start_json = None if start is None else plan_json(start, instance)
    stop = _core.Stop()

    def work() -> Solution:
        text = _core.solve(native(instance), options, start_json, stop)
        return from_json(Solution, text, instance=instance, _json=text)

    solution = interruptible(work, stop)
    if policy == "fixed":
        return solution
    return replace(solution, simulated=compare_policies(instance, solution, [policy], seed=seed, threads=threads))
