"""The parts of a priced plan. docs/results.md defines each field."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    """Costs per cycle."""

    transport: float
    holding: float
    emergency: float
    purchasing: float
    total: float


@dataclass(frozen=True)
class RouteCost:
    """What one route costs per cycle. Purchasing belongs to the plan as a whole."""

    transport: float
    holding: float
    emergency: float
    total: float


@dataclass(frozen=True)
class Delivery:
    """One run of a route. `levels` (order-up-to) and mean `quantities` follow the order of its stops."""

    period: int
    periods_since_last: int
    periods_until_next: int
    trips: int
    load_mean: float
    load_sd: float
    overflow_probability: float
    expected_overflow: float
    levels: tuple[float, ...]
    quantities: tuple[float, ...]


@dataclass(frozen=True)
class RouteResult:
    """A route and what follows from it. `vehicle` is None if the instance has one type."""

    stops: tuple[str, ...]
    periods: tuple[int, ...]
    distance: float
    duration: float | None
    cost: RouteCost
    deliveries: tuple[Delivery, ...]
    vehicle: str | None = None


@dataclass(frozen=True)
class Trade:
    """At positions `from_` to `to`, both included, the plant trades to `target`."""

    from_: float
    to: float
    target: float


@dataclass(frozen=True)
class BuyingRule:
    """What the plant does in one period and regime and, with seasons, one `cycle` of the year.

    A rule that is not `simple` lists its `trades`.
    """

    period: int
    reorder_below: float
    order_up_to: float
    sell_above: float
    simple: bool
    regime: int | None = None
    regime_name: str | None = None
    trades: tuple[Trade, ...] = ()
    cycle: int | None = None


@dataclass(frozen=True)
class Purchasing:
    """The plant's long-run dealings on the market, per cycle."""

    purchase_cost: float
    sales_revenue: float
    order_cost: float
    shortage_cost: float
    holding_cost: float
    bought: float
    sold: float
    orders: float
    shortage_probability: float
    stock_step: float
    unconverged_gap: float | None


@dataclass(frozen=True)
class PeriodResult:
    """The loads and the plant in one period. `trips` is by vehicle type."""

    period: int
    name: str
    load_mean: float
    load_sd: float
    trips: dict[str, int]
    supply_mean: float
    supply_sd: float
    stock_mean: float
    stock_low: float
    stock_high: float
    bought: float
    sold: float
    order_probability: float
    shortage_probability: float


@dataclass(frozen=True)
class TankStock:
    """A customer's stock in each period. Low and high are the 5th and 95th percentiles."""

    start_mean: tuple[float, ...]
    end_mean: tuple[float, ...]
    end_low: tuple[float, ...]
    end_high: tuple[float, ...]


@dataclass(frozen=True)
class CustomerResult:
    """How a customer is served. `route` counts from 1, and is None if the plan leaves the customer out."""

    id: str
    route: int | None
    service_level: float
    fill_rate: float
    stock: TankStock


@dataclass(frozen=True)
class Violation:
    """A constraint that the plan breaks."""

    constraint: str
    message: str
    route: int | None
    customer: str | None
    period: int | None


@dataclass(frozen=True)
class VisitedPoint:
    """One solve of the paper's MIP."""

    eta1: float
    eta2: float
    cost: Cost
    optimal: bool
    gap: float | None
    seconds: float


@dataclass(frozen=True)
class MonthResult:
    """One month of a case with seasons, per cycle. If demand has seasons, `deliveries` are each route's."""

    month: int
    name: str
    middle_cycle: int
    cost: Cost
    supply: float
    delivered: float
    bought: float
    sold: float
    stock_change: float
    stock_mean: float
    shortage_probability: float
    deliveries: tuple[tuple[Delivery, ...], ...] = ()


@dataclass(frozen=True)
class YearSpread:
    """The 10th, 50th and 90th percentiles of the cost per cycle over so many `years`."""

    years: int
    good: float
    middling: float
    bad: float


@dataclass(frozen=True)
class RecordedYear:
    """What the plan would have cost per cycle in one year of the history."""

    year: str
    total: float


@dataclass(frozen=True)
class YearRange:
    """What single years cost, and how far the mean may be off for want of more history."""

    drawn: YearSpread
    recorded: YearSpread | None
    recorded_years: tuple[RecordedYear, ...]
    history_days: int
    mean_margin: float | None
