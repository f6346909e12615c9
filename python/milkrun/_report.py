"""The HTML report."""

from dataclasses import dataclass, field

from . import _core
from ._backtest import Backtest
from ._documents import FilePath
from ._errors import InputError
from ._evaluation import Evaluation
from ._inspection import Fit
from ._instance import warn_of, warning_parts
from ._interrupt import interruptible
from ._notebook import framed
from ._policies import PolicyComparison
from ._simulation import Policy
from ._sweep_result import Sweep
from ._today import Instructions


@dataclass(frozen=True)
class Report:
    """One HTML page that needs no other file and no network. A notebook shows it in place."""

    html: str = field(repr=False)

    def write(self, path: FilePath) -> None:
        """Write the page to a file."""
        _core.write_file(path, self.html)

    def _repr_html_(self) -> str:
        return framed(self.html)


def report(
    result: Evaluation | Sweep | PolicyComparison | Instructions | Fit | Backtest,
    *,
    policy: Policy | None = None,
    comparison: bool = True,
    tiles: str | None = None,
    tiles_credit: str = "",
) -> Report:
    """The page of a result: a plan's report, the charts of a sweep, fit or backtest, or the sheets of `today`.

    A plan from `evaluate` is first set against planning routes first, which takes a search of up to three seconds,
    unless `comparison` is False. With `policy`, the page adds what that saves in a simulation. `tiles` is the
    address of the street map's tiles, with {z}, {x} and {y}, and `tiles_credit` says whose they are.
    """
    if isinstance(result, (Sweep, PolicyComparison, Instructions, Fit, Backtest)):
        if policy is not None:
            raise InputError("policy: this result has its own; give the policy when you make it")
        return Report(result._page or "")
    if not isinstance(result, Evaluation):
        raise InputError(f"result: is {type(result).__name__}; "
                         "give a result of solve, evaluate, compare_policies, sweep, today, fit or backtest")
    plan, call = result, _core.Call()

    def work() -> Report:
        priced = plan._priced()
        if policy is not None:
            priced = priced.with_policy(dict(policy=policy, seed=1, threads=0), call)
        return Report(priced.report(warning_parts(plan.instance), comparison, tiles, tiles_credit, call))

    page = interruptible(work, call)
    warn_of(call.warnings())
    return page
