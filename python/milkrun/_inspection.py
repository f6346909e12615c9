"""Looking at data before planning. docs/results.md defines each field."""

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core
from ._documents import FilePath, to_json
from ._errors import InputError, Problem
from ._frames import TableFiles, to_frame
from ._instance import Instance, loaded_instance, native, tell, warn_of, warning_parts
from ._result import Result, result_of

if TYPE_CHECKING:
    from pandas import DataFrame, Series


@dataclass(frozen=True, repr=False)
class Check(Result):
    """What was understood of an instance. Each of `reasons` proves that it has no feasible plan."""

    customers: int
    periods: int
    demand_mean: float
    supply_mean: float
    units: dict[str, str]
    notes: tuple[Problem, ...]
    warnings: tuple[Problem, ...]
    reasons: tuple[str, ...]

    def __str__(self) -> str:
        return self._summary + "".join(f"No feasible plan: {reason}\n" for reason in self.reasons)

    def __repr__(self) -> str:
        return f"<Check: {len(self.warnings)} warnings, {len(self.reasons)} reasons against any plan>"


@dataclass(frozen=True)
class FittedRegime:
    """The mean and deviation, once or for each weekday from Monday, and the top of the regime's band."""

    mean: tuple[float, ...]
    sd: tuple[float, ...]
    up_to: float | None = None


@dataclass(frozen=True)
class FittedSeries:
    """What one series of a history says. `correlation` is that between consecutive days.

    `readings` is what its values were taken for: "amount", "rate", "counter" or "level".
    """

    site: str
    distribution: str
    days: int
    missing_days: int
    first_day: str
    last_day: str
    mean: float
    sd: float
    skewness: float
    correlation: float | None
    regimes: tuple[FittedRegime, ...]
    transitions: tuple[tuple[float, ...], ...]
    warnings: tuple[str, ...]
    readings: str
    seasons: tuple[float, ...] = ()
    loading: float | None = None


@dataclass(frozen=True)
class DemandCorrelation:
    """How several series move together, in the terms of an instance's "demand_correlation"."""

    between_customers: float
    memory: float
    retention: float
    surge: float


@dataclass(frozen=True, repr=False)
class Fit(Result):
    """The series that were fitted. `print` gives a table."""

    fits: tuple[FittedSeries, ...]
    demand_correlation: DemandCorrelation | None = None

    def table(self) -> "DataFrame":
        """One row for each series. Needs pandas."""
        columns = ["site", "distribution", "days", "missing_days", "mean", "sd", "skewness", "correlation"]
        return to_frame(("fits", columns, [[getattr(series, name) for name in columns] for series in self.fits]))

    def __repr__(self) -> str:
        return f"<Fit: {len(self.fits)} series>"


def check(instance: Instance | FilePath) -> Check:
    """Say what was understood of an instance or its file, and what keeps it from having any plan.

    Errors in a file raise InputError, which lists them all. Its warnings are part of the result.
    """
    if isinstance(instance, (str, os.PathLike)):
        instance = loaded_instance(instance)
    return result_of(Check, _core.check(native(instance), warning_parts(instance)))


def fit(source: "Instance | FilePath | DataFrame | Series", **keys: Any) -> Fit:
    """Estimate each series of a table of dates and quantities, or show the histories that an instance names.

    For a table, `keys` are those of a history in an instance file, such as `regimes=3` or `months=[12, 1, 2]`.
    Write `from_` for "from".
    """
    call = _core.Call()
    if isinstance(source, (str, os.PathLike)) and _core.is_instance_file(source):
        source = loaded_instance(source)
        warn_of(source.warnings)
    if isinstance(source, Instance):
        if keys:
            raise InputError(f"{next(iter(keys))}: applies to a table; an instance sets this beside each history")
        return result_of(Fit, _core.fit_case(native(source), call))
    with TableFiles() as tables:
        request = {"history": source, **{key.rstrip("_"): value for key, value in keys.items()}}
        text, summary, _, _, page = _core.fit_table(to_json(request, tables.convert), call)
        documents = (tables.renamed(text), tables.renamed(summary), None, None, page)
    tell(call, tables)
    return result_of(Fit, documents)
