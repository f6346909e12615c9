"""Plans and methods side by side. docs/studies.md defines each field."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from . import _core
from ._evaluation import Method
from ._instance import Instance, native
from ._interrupt import interruptible
from ._plan import Plan, PlanLike, Route, plan_json
from ._records import Cost
from ._result import Study, result_of


@dataclass(frozen=True)
class RouteChange:
    """A route of the baseline and what became of it. One of the two is None for a route that is new or gone."""

    before: Route | None
    after: Route | None


@dataclass(frozen=True)
class ComparedPlan:
    """A given plan, or what a method found. `difference` is how far its costs lie above the baseline's."""

    name: str
    feasible: bool
    message: str
    outcome: str | None
    seconds: float | None = field(compare=False)
    cost: Cost | None
    difference: Cost | None
    changes: tuple[RouteChange, ...] | None
    plan: Plan | None


@dataclass(frozen=True, repr=False)
class Comparison(Study):
    """The plans in the order given, and then the methods. `print` gives a table."""

    baseline: str | None
    cheapest: str | None
    plans: tuple[ComparedPlan, ...]

    def __repr__(self) -> str:
        return f"<Comparison: {len(self.plans)} plans, cheapest {self.cheapest}>"


def compare(
    instance: Instance,
    plans: Iterable[PlanLike] | Mapping[str, PlanLike] = (),
    *,
    methods: Iterable[Method] = (),
    time_limit: float | None = None,
    seed: int = 1,
    threads: int = 0,
) -> Comparison:
    """Set two or more plans and methods side by side. `compare_policies` does that for policies.

    `plans` is a list, or a dict by name. The first is the baseline. `time_limit` is for each method.
    """
    if isinstance(plans, Mapping) and isinstance(plans.get("routes"), (list, tuple)):
        plans = [plans]
    named = plans.items() if isinstance(plans, Mapping) else _named(plans)
    texts = [(name, plan_json(plan, instance)) for name, plan in named]
    names = [methods] if isinstance(methods, str) else list(methods)
    keywords, call = dict(methods=names, time_limit=time_limit, seed=seed, threads=threads), _core.Call()
    return interruptible(lambda: result_of(Comparison, _core.compare(native(instance), texts, keywords, call)), call)


def _named(plans: Iterable[PlanLike]) -> Iterable[tuple[str, PlanLike]]:
    listed: list[PlanLike] = list(plans) if isinstance(plans, Iterable) and not isinstance(plans, str) else [plans]
    files = [Path(plan if isinstance(plan, (str, os.PathLike)) else f"plan {n}") for n, plan in enumerate(listed, 1)]
    return zip(_core.plan_names(files), listed)
