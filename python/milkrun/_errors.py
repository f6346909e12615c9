"""What the package raises. The messages are those of the command line."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong, or suspect, in the input. `file` is empty for data given in code."""

    file: str
    place: str
    message: str

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.message) if part)


class Error(Exception):
    """The base of every error that Milkrun raises on purpose."""


class InputError(Error, ValueError):
    """Bad input or usage. `problems` lists every fault that was found."""

    def __init__(self, message: str, problems: tuple[Problem, ...] = ()) -> None:
        super().__init__(message)
        self.problems = problems or (Problem("", "", message),)


class InfeasibleError(Error):
    """There is no feasible plan or, unless `proven`, none was found. Each of `reasons` names a limit."""

    def __init__(self, message: str, reasons: tuple[str, ...] = (), proven: bool = False) -> None:
        super().__init__(message)
        self.reasons = reasons
        self.proven = proven


class OutputError(Error, OSError):
    """A result could not be written. Any earlier file of that name is untouched."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped the work. `partial` is what the call would have returned by then, or None."""

    def __init__(self, partial: Any = None) -> None:
        super().__init__()
        self.partial = partial


class InputWarning(UserWarning):
    """Input that is usable but suspect."""
