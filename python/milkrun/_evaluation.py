"""Pricing a plan, and finding one."""

import json
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from . import _core
from ._documents import FilePath, from_json
from ._errors import InputError
from ._frames import to_frame
from ._instance import Instance, native, warn_of, warning_parts
from ._interrupt import interruptible
from ._notebook import framed
from ._plan import Plan, PlanLike, Route, plan_json
from ._policies import PolicyComparison
from ._records import (
    BuyingRule,
    Cost,
    CustomerResult,
    MonthResult,
    PeriodResult,
    Purchasing,
    RouteResult,
    Violation,
    VisitedPoint,
    YearRange,
)
from ._result import result_of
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
    months: tuple[MonthResult, ...] = field(default=(), kw_only=True)
    years: YearRange | None = field(default=None, kw_only=True, compare=False)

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
        """The library's own form of this result. Only a copy, which has none, prices the plan again, and once."""
        if "_kept" not in vars(self):
            vars(self)["_kept"] = self._restored()
        kept: _core.PricedPlan = vars(self)["_kept"]
        return kept

    def _restored(self) -> _core.PricedPlan:
        return _core.restore_plan(native(self.instance), self._json)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_kept"}

    def _repr_html_(self) -> str:
        return framed(self._priced().report(warning_parts(self.instance), False, None, "", _core.Call()))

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
    _seed: int = field(compare=False, default=1)

    def _restored(self) -> _core.PricedPlan:
        policy = self.simulated.policies[-1].policy if self.simulated else "fixed"
        return super()._restored().with_policy(dict(policy=policy, seed=self._seed, threads=0), _core.Call())


Priced = TypeVar("Priced", bound=Evaluation)


def _holding(kind: type[Priced], instance: Instance, priced: _core.PricedPlan, **extra: Any) -> Priced:
    text = priced.json()
    result = from_json(kind, text, instance=instance, _json=text, **extra)
    vars(result)["_kept"] = priced
    return result


def evaluate(instance: Instance, plan: PlanLike) -> Evaluation:
    """Price a plan as it stands. A broken constraint is listed in `violations`, and raises nothing.

    `plan` is a Plan, an earlier result, a dict in the form of a plan file, or the path of one.
    """
    priced = _core.evaluate(native(instance), plan_json(plan, instance))
    priced.add_years(native(instance))
    return _holding(Evaluation, instance, priced)


def export(result: Evaluation, *paths: FilePath) -> None:
    """Write a result of `solve` or `evaluate` to each path, in the form that its name calls for.

    An .xlsx file gets every table, a .csv file the one that it is named after or else the schedule, and a .geojson
    file the routes and sites. If one name is refused, nothing is written.
    """
    if not isinstance(result, Evaluation) or not paths or any(isinstance(path, (list, tuple)) for path in paths):
        raise InputError("export: give a result of solve or evaluate, and then one or more paths")
    result._priced().export(paths)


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
    call = _core.Call()

    def work() -> Solution:
        priced = _core.solve(native(instance), options, start_json, call)
        if policy == "fixed":
            return _holding(Solution, instance, priced)
        priced = priced.with_policy(dict(policy=policy, seed=seed, threads=threads), call)
        simulated = result_of(PolicyComparison, priced.policies())
        return _holding(Solution, instance, priced, simulated=simulated, _seed=seed)

    solution = interruptible(work, call)
    warn_of(call.warnings())
    return solution
