"""Cyclic delivery plans for a producer whose supply is uncertain.

    import milkrun
    result = milkrun.solve(milkrun.read_instance("examples/toy.json"), seed=1)
    print(result.cost.total)

Results mirror the command line's JSON: periods and routes count from 1, and costs are per cycle.
"""

from . import _core
from ._backtest import Backtest, BacktestRun, Miss, ReplayedDays, RunFigures, backtest
from ._comparison import ComparedPlan, Comparison, RouteChange, compare
from ._errors import Error, InfeasibleError, InputError, InputWarning, Interrupted, OutputError, Problem
from ._evaluation import Evaluation, Solution, evaluate, export, solve
from ._inspection import Check, DemandCorrelation, Fit, FittedRegime, FittedSeries, check, fit
from ._instance import Instance, generate, read_instance
from ._plan import Plan, Route, read_plan
from ._policies import PolicyComparison, PolicyResult, compare_policies
from ._records import (
    BuyingRule,
    Cost,
    CustomerResult,
    Delivery,
    MonthResult,
    PeriodResult,
    Purchasing,
    RecordedYear,
    RouteCost,
    RouteResult,
    TankStock,
    Trade,
    Violation,
    VisitedPoint,
    YearRange,
    YearSpread,
)
from ._report import Report, report
from ._simulation import CostMargin, Estimate, Figure, Replay, SimulatedCustomer, Simulation, simulate
from ._sweep import sweep
from ._sweep_result import BestSize, Sweep, SweepAxis, SweepPoint
from ._today import Instructions, PlannedDay, PlannedStop, PlannedTrip, Risk, RouteOrders, SkippedStop, StopOrder, today

__version__ = _core.version

__all__ = [
    "Backtest", "BacktestRun", "BestSize", "BuyingRule", "Check", "ComparedPlan", "Comparison", "Cost", "CostMargin",
    "CustomerResult", "Delivery", "DemandCorrelation", "Error", "Estimate", "Evaluation", "Figure", "Fit",
    "FittedRegime", "FittedSeries", "InfeasibleError", "InputError", "InputWarning", "Instance", "Instructions",
    "Interrupted", "Miss", "MonthResult", "OutputError", "PeriodResult", "Plan", "PolicyComparison", "PolicyResult",
    "Problem", "Purchasing", "RecordedYear", "Replay", "ReplayedDays", "Report", "Route", "RouteChange", "RouteCost",
    "RouteOrders", "RouteResult", "RunFigures", "SimulatedCustomer", "Simulation", "SkippedStop", "Solution",
    "StopOrder", "Sweep", "SweepAxis", "SweepPoint", "TankStock", "Trade", "Violation", "VisitedPoint", "YearRange",
    "YearSpread", "backtest", "check", "compare", "compare_policies", "evaluate", "export", "fit", "generate",
    "read_instance", "read_plan", "report", "simulate", "solve", "sweep", "today",
    "PlannedDay", "PlannedStop", "PlannedTrip", "Risk",
]

# Tracebacks and pickles name the package, so that its private modules are free to change.
for _name in __all__:
    globals()[_name].__module__ = __name__
