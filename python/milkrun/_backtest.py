"""Predictions beside what came of them. docs/real-years.md defines each field."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from . import _core
from ._frames import TableFiles
from ._histories import DemandHistory, SupplyHistory, history_keywords
from ._instance import Instance, native, tell
from ._interrupt import interruptible
from ._records import Cost
from ._result import Study, result_of
from ._simulation import Policy

SupplyModel = Literal["own", "normal", "regimes", "seasons"]


@dataclass(frozen=True)
class RunFigures:
    """Per cycle. Purchasing includes the `settlement` of the change in stock."""

    cost: Cost
    settlement: float
    service_level: float
    worst_service_level: float
    overflow_share: float


@dataclass(frozen=True)
class ReplayedDays(RunFigures):
    """A stretch of the later days. Each ratio is their mean over the one that the model expected."""

    name: str
    first_day: str
    last_day: str
    days: int
    predicted_total: float
    supply_ratio: float | None
    demand_ratio: float | None


@dataclass(frozen=True)
class Miss:
    """The replayed total less the predicted one, and its three parts."""

    total: float
    months: float
    mean: float
    other: float


@dataclass(frozen=True)
class BacktestRun:
    """One model of the supply under one policy."""

    model: str
    policy: str
    predicted: RunFigures
    replayed: ReplayedDays
    miss: Miss
    years: tuple[ReplayedDays, ...]
    interrupted: bool
    warnings: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class Backtest(Study):
    """`predicted` and `replayed` are those of the first run. `print` gives the tables, and `report` a page."""

    split: str
    predicted: RunFigures
    replayed: ReplayedDays
    runs: tuple[BacktestRun, ...]

    def __repr__(self) -> str:
        return f"<Backtest: predicted {self.predicted.cost.total:.6g}, replayed {self.replayed.cost.total:.6g}>"


def backtest(
    instance: Instance,
    split: datetime.date | str | None = None,
    *,
    models: Sequence[SupplyModel] = ("own",),
    policies: Sequence[Policy] = ("fixed",),
    supply_history: SupplyHistory = None,
    demand_history: DemandHistory = None,
    time_limit: float | None = None,
    seed: int = 1,
    threads: int = 0,
) -> Backtest:
    """Fit the instance's histories on the days before `split`, find a plan, and replay the days from then on.

    Give the later days as `supply_history` or `demand_history` if the instance's own tables lack them. `split` is
    then their first day by default. `time_limit` applies to each search.
    """
    call = _core.Call()
    with TableFiles() as tables:
        keywords = dict(history_keywords(instance, tables, supply_history, demand_history), method="direct",
                        split=split.strftime("%Y-%m-%d") if isinstance(split, datetime.date) else split,
                        models=[models] if isinstance(models, str) else list(models),
                        policies=[policies] if isinstance(policies, str) else list(policies),
                        time_limit=time_limit, seed=seed, threads=threads)
        result = interruptible(lambda: result_of(Backtest, _core.backtest(native(instance), keywords, call)), call)
    tell(call, tables)
    return result
