"""One day's orders. docs/simulation.md defines each field."""

import datetime
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _core
from ._documents import FilePath
from ._errors import InputError
from ._frames import TableFiles, to_frame
from ._histories import DemandHistory, SupplyHistory, history_keywords
from ._instance import Instance, native, tell
from ._plan import PlanLike, priced_plan
from ._records import Violation
from ._result import Result, result_of
from ._simulation import Policy

if TYPE_CHECKING:
    from pandas import DataFrame, Series


@dataclass(frozen=True)
class StopOrder:
    """What one customer gets. `emergency` is the part of `quantity` that does not fit on the vehicle."""

    id: str
    reading: float
    level: float
    quantity: float
    emergency: float
    reason: str


@dataclass(frozen=True)
class RouteOrders:
    """A route that runs today, with its stops in driving order."""

    route: int
    vehicle: str
    trips: int
    load: float
    emergency: float
    stops: tuple[StopOrder, ...]


@dataclass(frozen=True)
class SkippedStop:
    """A planned stop that is left out."""

    route: int
    id: str
    reading: float
    reason: str


@dataclass(frozen=True)
class PlannedStop:
    """What a customer is planned to get on a later day."""

    id: str
    quantity: float


@dataclass(frozen=True)
class PlannedTrip:
    """A trip of a later day, with its stops in driving order."""

    vehicle: str
    stops: tuple[PlannedStop, ...]


@dataclass(frozen=True)
class PlannedDay:
    """A later day, as the daily policy plans it now."""

    days_ahead: int
    period: int
    load: float
    trips: tuple[PlannedTrip, ...]


@dataclass(frozen=True)
class Risk:
    """A customer that runs dry in `dry_in` days or, if that is None, is left below its safe level in `low_in`.

    It is `lacking` that much then. `deepest` is its largest back-order on any of the days.
    """

    id: str
    dry_in: int | None
    lacking: float
    low_in: int | None = None
    deepest: float = 0.0


@dataclass(frozen=True, repr=False)
class Instructions(Result):
    """The day's deliveries and trade. `print` gives them as text, and `report` gives the drivers' sheets."""

    policy: str
    period: int
    regime: int
    routes: tuple[RouteOrders, ...]
    skipped: tuple[SkippedStop, ...]
    load: float
    position: float
    shortage: bool
    buy: float
    sell: float
    closing_stock: float
    unit_value: float | None
    violations: tuple[Violation, ...]
    warnings: tuple[str, ...]
    outlook: tuple[PlannedDay, ...]
    at_risk: tuple[Risk, ...]

    def table(self) -> "DataFrame":
        """One row for each stop that is made. Needs pandas."""
        columns = ["route", "vehicle", "customer", "reading", "level", "quantity", "emergency", "reason"]
        rows = [[route.route, route.vehicle, *vars(stop).values()] for route in self.routes for stop in route.stops]
        return to_frame(("stops", columns, rows))

    def __repr__(self) -> str:
        return f"<Instructions: {len(self.routes)} routes, buy {self.buy:.6g}, sell {self.sell:.6g}>"


def today(
    instance: Instance,
    plan: PlanLike,
    *,
    tanks: "Mapping[str, float] | Series | DataFrame | FilePath",
    stock: float,
    supply: float,
    policy: Policy = "fixed",
    period: int | str | None = None,
    date: datetime.date | str | None = None,
    cycle_start: datetime.date | str | None = None,
    regime: int | str | None = None,
    forecast: Iterable[float] = (),
    supply_history: SupplyHistory = None,
    demand_history: DemandHistory = None,
    out: Mapping[str, int | Literal["all"]] | None = None,
    shut: Iterable[str] = (),
    deliver: Mapping[str, float] | None = None,
) -> Instructions:
    """Give one day's deliveries and trade, decided exactly as in `simulate`.

    `tanks` has the readings by id, or is a table with the columns id and stock, or a dated log of levels.
    `stock` is the plant's, before the
    day's `supply`. The day is a `period` (its number or weekday) or a `date`, and otherwise the computer's date.
    The other policies also use the `forecast` of tomorrow and the days after, and the recent days of both histories.
    The daily one heeds the trips that are `out` by vehicle type, the sites that are `shut`, and what to `deliver`.
    """
    call = _core.Call()
    with TableFiles() as tables:
        is_table = isinstance(tanks, (str, os.PathLike)) or hasattr(tanks, "columns")
        if not is_table and not hasattr(tanks, "items"):
            raise InputError(f"tanks: is {type(tanks).__name__}; give a dict of readings by id, or a table")
        keywords = dict(
            history_keywords(instance, tables, supply_history, demand_history),
            tanks=[] if is_table else [(str(name), reading) for name, reading in getattr(tanks, "items")()],
            tank_table=(tanks if isinstance(tanks, str) else tables.convert(tanks)) if is_table else None,
            stock=stock, supply=supply, policy=policy, forecast=list(forecast),
            period=_text(period), date=_text(date), cycle_start=_text(cycle_start), regime=_text(regime),
            out=[(name, _core.every_trip if trips == "all" else trips) for name, trips in (out or {}).items()],
            shut=[shut] if isinstance(shut, str) else [str(name) for name in shut],
            deliver=[(str(name), quantity) for name, quantity in (deliver or {}).items()],
        )
        documents = _core.today(native(instance), priced_plan(plan, instance), keywords, call)
    tell(call, tables)
    return result_of(Instructions, documents)


def _text(value: object) -> str | None:
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    return None if value is None else str(value)
