"""Policies side by side. docs/policies.md defines each field."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _core
from ._documents import FilePath, from_json
from ._errors import Problem
from ._frames import Table, to_frame
from ._instance import Instance, warn_of
from ._interrupt import interruptible
from ._notebook import framed
from ._plan import PlanLike, plan_json
from ._records import Cost
from ._simulation import DemandHistory, Figure, Policy, SupplyHistory, run_request

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class PolicyResult:
    """One policy's figures per cycle. `saving` is the first policy's adjusted total less this one's."""

    policy: str
    cost: Cost
    settlement: Figure
    adjusted_total: Figure
    saving: Figure
    saving_share: float | None
    trips: Figure
    busiest_period_trips: int
    overflow_share: Figure
    service_level: Figure
    worst_service_level: float
    dry_share: Figure
    cycles: float
    interrupted: bool


@dataclass(frozen=True, repr=False)
class PolicyComparison:
    """Policies on the same days. `print` gives a table, and `report` a page."""

    baseline: str
    cheapest: str
    policies: tuple[PolicyResult, ...]
    warnings: tuple[str, ...]
    _json: str = field(compare=False)
    _table: Table = field(compare=False)
    _csv: str = field(compare=False)
    _summary: str = field(compare=False)
    _page: str = field(compare=False)
    _seed: int = field(compare=False)

    def table(self) -> "DataFrame":
        """One row for each policy, with the columns of the command line's CSV. Needs pandas."""
        return to_frame(self._table)

    def to_dict(self) -> dict[str, Any]:
        """What `milkrun compare --policy` prints with --json."""
        return dict(json.loads(self._json))

    def write(self, path: FilePath) -> None:
        """Write the results to a .csv or .json file."""
        _core.write_file(path, self._json if _core.wants_json(path) else self._csv)

    def _repr_html_(self) -> str:
        return framed(self._page)

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        totals = ", ".join(f"{run.policy} {run.adjusted_total.mean:.6g}" for run in self.policies)
        return f"<PolicyComparison: {totals}>"


def compare_policies(
    instance: Instance,
    plan: PlanLike,
    policies: Sequence[Policy] = ("fixed", "flexible"),
    *,
    cycles: int | None = None,
    seed: int = 1,
    threads: int = 0,
    supply_history: SupplyHistory = None,
    demand_history: DemandHistory = None,
) -> PolicyComparison:
    """Run one plan under each policy on the same days, drawn or replayed as by `simulate`.

    The first policy is the baseline, and a single one is set against "fixed".
    """
    names: list[str] = [policies] if isinstance(policies, str) else list(policies)
    if len(names) == 1:
        names.insert(0, "fixed")
    routes, stop = plan_json(plan, instance), _core.Stop()
    doubts: list[Problem] = []
    # The slower policy sets the default length of the run.
    options = dict(policy="flexible", cycles=cycles, seed=seed, threads=threads, idealised=False, trace=False,
                   supply_history=supply_history, demand_history=demand_history)

    def work() -> PolicyComparison:
        text, table, csv, summary, page = run_request(instance, routes, options, stop, doubts).comparison(names)
        return from_json(
            PolicyComparison, text, _json=text, _table=table, _csv=csv, _summary=summary, _page=page, _seed=seed
        )

    comparison = interruptible(work, stop)
    warn_of([*doubts, *(Problem("", "", warning) for warning in comparison.warnings)])
    return comparison
