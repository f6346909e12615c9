"""The HTML report."""

from dataclasses import dataclass, field

from . import _core
from ._documents import FilePath
from ._errors import InputError
from ._evaluation import Evaluation, Solution
from ._interrupt import interruptible
from ._notebook import framed
from ._policies import PolicyComparison
from ._simulation import Policy
from ._sweep_result import Sweep


@dataclass(frozen=True)
class Report:
    """One HTML page that needs no other file and no network. A notebook shows it in place."""

    html: str = field(repr=False)

    def write(self, path: FilePath) -> None:
        """Write the page to a file."""
        _core.write_file(path, self.html)

    def _repr_html_(self) -> str:
        return framed(self.html)


def report(result: Evaluation | Sweep | PolicyComparison, *, policy: Policy | None = None) -> Report:
    """The report on a result of `solve`, `evaluate` or `compare_policies`, or the charts of a `sweep`.

    A plan from `evaluate` is first set against planning routes first, which may take a few seconds. With
    `policy`, by default the one given to `solve`, the page adds what that saves in a simulation.
    """
    if isinstance(result, (Sweep, PolicyComparison)):
        if policy is not None:
            raise InputError("policy: this result has its own; give the policy when you make it")
        return Report(result._page)
    if not isinstance(result, Evaluation):
        raise InputError(
            f"result: is {type(result).__name__}; give a result of solve, evaluate, compare_policies or sweep"
        )
    simulated = result.simulated if isinstance(result, Solution) else None
    name = policy or (simulated.policies[-1].policy if simulated else "fixed")
    _core.require_policy(name)
    priced, seed, stop = result, simulated._seed if simulated else 1, _core.Stop()
    return interruptible(lambda: Report(priced._page(True, stop, name, seed)), stop)
