"""The HTML report."""

from dataclasses import dataclass, field

from . import _core
from ._documents import FilePath
from ._errors import InputError
from ._evaluation import Evaluation
from ._interrupt import interruptible
from ._notebook import framed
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


def report(result: Evaluation | Sweep) -> Report:
    """The report on a result of `solve` or `evaluate`, or the charts of a `sweep`.

    A plan from `evaluate` is first set against planning routes first, which may take a few seconds.
    """
    if isinstance(result, Sweep):
        return Report(result._page)
    if not isinstance(result, Evaluation):
        raise InputError(f"result: is {type(result).__name__}; give a result of solve, evaluate or sweep")
    priced, stop = result, _core.Stop()
    return interruptible(lambda: Report(priced._page(True, stop)), stop)
