"""What a sweep gives. docs/studies.md defines each field."""

from dataclasses import dataclass

from ._plan import Plan, Route
from ._records import Cost
from ._result import Study


@dataclass(frozen=True)
class SweepAxis:
    """An input that was varied. With `scale`, its values are multipliers."""

    input: str
    scale: bool
    values: tuple[float, ...]


@dataclass(frozen=True)
class SweepPoint:
    """One combination of values. `status` is "feasible", "infeasible" or "invalid"; `message` says why.

    The figures are None at a point without a plan.
    """

    values: dict[str, float]
    status: str
    message: str
    outcome: str | None
    storage: float
    cost: Cost | None
    delivered: float | None
    cost_per_unit: float | None
    trips: int | None
    busiest_period_trips: int | None
    service_level: float | None
    bought: float | None
    sold: float | None
    shortage_probability: float | None
    routes: tuple[Route, ...] | None
    total_with_storage: float | None = None
    total_margin: float | None = None

    @property
    def plan(self) -> Plan | None:
        """The plan at this point, if there is one."""
        return None if self.routes is None else Plan(self.routes)


@dataclass(frozen=True)
class BestSize:
    """The cheapest size for one setting of the other inputs. If `at_edge`, a better one may lie beyond."""

    values: dict[str, float]
    storage: float
    total_with_storage: float
    at_edge: bool


@dataclass(frozen=True, repr=False)
class Sweep(Study):
    """The points of a sweep, in order. `method` is None if the plan was fixed. `print` gives a table."""

    axes: tuple[SweepAxis, ...]
    method: str | None
    points: tuple[SweepPoint, ...]
    unfinished: int
    storage_cost: float | None
    best_sizes: tuple[BestSize, ...]
    policy: str
    simulated: bool

    def __repr__(self) -> str:
        return f"<Sweep: {len(self.points)} points over {', '.join(axis.input for axis in self.axes)}>"
