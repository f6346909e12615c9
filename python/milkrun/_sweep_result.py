"""What a sweep gives. docs/studies.md defines each field."""

import json
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _core
from ._documents import FilePath
from ._frames import Table, to_frame
from ._notebook import framed
from ._plan import Plan, Route
from ._records import Cost

if TYPE_CHECKING:
    from pandas import DataFrame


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
class Sweep:
    """The points of a sweep, in order. `method` is None if the plan was fixed. `print` gives a table."""

    axes: tuple[SweepAxis, ...]
    method: str | None
    points: tuple[SweepPoint, ...]
    unfinished: int
    storage_cost: float | None
    best_sizes: tuple[BestSize, ...]
    policy: str
    simulated: bool
    _json: str = field(compare=False)
    _table: Table = field(compare=False)
    _csv: str = field(compare=False)
    _summary: str = field(compare=False)
    _page: str = field(compare=False)

    def table(self) -> "DataFrame":
        """One row for each point, with the columns of the command line's CSV. Needs pandas."""
        return to_frame(self._table)

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with --json."""
        return dict(json.loads(self._json))

    def write(self, path: FilePath) -> None:
        """Write the results to a .csv or .json file, as `milkrun sweep -o` does."""
        _core.write_file(path, self._json if _core.wants_json(path) else self._csv)

    def _repr_html_(self) -> str:
        return framed(self._page)

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return f"<Sweep: {len(self.points)} points over {', '.join(axis.input for axis in self.axes)}>"
