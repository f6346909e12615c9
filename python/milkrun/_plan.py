"""Plans: the decisions that repeat every cycle."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Protocol, cast

from . import _core
from ._documents import FilePath, from_json, to_json
from ._errors import InputError
from ._instance import Instance, native


@dataclass(frozen=True)
class Route:
    """Customer ids in driving order, periods from 1, and the vehicle type if there are several."""

    stops: Sequence[str]
    periods: Sequence[int]
    vehicle: str | None = None

    def __post_init__(self) -> None:
        if isinstance(self.stops, str):
            raise InputError(f"stops: is {self.stops!r}; use a list of ids, such as [{self.stops!r}]")
        object.__setattr__(self, "stops", tuple(self.stops))
        object.__setattr__(self, "periods", tuple(self.periods))


@dataclass(frozen=True)
class Plan:
    """Routes alone. Levels, loads and the buying rule follow from the instance."""

    routes: Sequence[Route]

    def __post_init__(self) -> None:
        object.__setattr__(self, "routes", tuple(self.routes))


class HasPlan(Protocol):
    @property
    def plan(self) -> Plan | None: ...


PlanLike = Plan | HasPlan | Mapping[str, Any] | FilePath


def read_plan(path: FilePath, instance: Instance) -> Plan:
    """Read the routes of a plan file. Raises InputError if they do not fit the instance."""
    return from_json(Plan, _core.read_plan(path, native(instance)))


def plan_json(plan: PlanLike, instance: Instance) -> str:
    if isinstance(plan, (str, os.PathLike)):
        return _core.read_plan(plan, native(instance))
    if isinstance(plan, Mapping):
        return to_json(plan)
    own = getattr(plan, "plan", plan)
    if not isinstance(own, Plan):
        raise InputError("plan: holds no routes; give a Plan, a result with a plan, a dict or a file's path")
    routes = [{key: item for key, item in asdict(route).items() if item is not None} for route in own.routes]
    return to_json({"routes": routes})


def priced_plan(plan: PlanLike, instance: Instance) -> _core.PricedPlan:
    """An earlier result for this very instance is not priced again."""
    if getattr(plan, "instance", None) is instance and hasattr(plan, "_priced"):
        return cast(_core.PricedPlan, plan._priced())
    return _core.evaluate(native(instance), plan_json(plan, instance))
