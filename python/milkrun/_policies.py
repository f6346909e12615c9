"""Policies side by side. docs/policies.md defines each field."""

from collections.abc import Sequence
from dataclasses import dataclass

from . import _core
from ._frames import TableFiles
from ._histories import DemandHistory, SupplyHistory, history_keywords
from ._instance import Instance, native, tell
from ._interrupt import interruptible
from ._plan import PlanLike, priced_plan
from ._records import Cost
from ._result import Study, result_of
from ._simulation import Figure, Policy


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
class PolicyComparison(Study):
    """Policies on the same days. `print` gives a table, and `report` a page."""

    baseline: str
    cheapest: str
    policies: tuple[PolicyResult, ...]
    warnings: tuple[str, ...]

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
    call = _core.Call()
    with TableFiles() as tables:
        keywords = dict(history_keywords(instance, tables, supply_history, demand_history), cycles=cycles, seed=seed,
                        threads=threads, policies=[policies] if isinstance(policies, str) else list(policies))

        def work() -> PolicyComparison:
            priced = priced_plan(plan, instance)
            return result_of(PolicyComparison, _core.compare_policies(native(instance), priced, keywords, call))

        comparison = interruptible(work, call)
    tell(call, tables)
    return comparison
