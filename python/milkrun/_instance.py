"""A planning problem, from a file or from Python's values."""

import json
import logging
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from . import _core
from ._documents import FilePath, to_json
from ._errors import InputError, InputWarning, Problem
from ._frames import TableFiles


class Instance:
    """Validated problem data that never changes. To vary it, edit `to_dict()` and build another."""

    def __init__(self, data: Mapping[str, Any], *, folder: FilePath = "") -> None:
        """Build an instance from a dict in the form of an instance file, or raise InputError.

        Wherever a file may name a table (customers, a matrix, a history), a DataFrame or a Series over dates
        may stand. Paths are relative to `folder`. What is suspect gives an InputWarning.
        """
        if not isinstance(data, Mapping):
            raise InputError(f"data: is {type(data).__name__}; give a dict, or use read_instance for a file")
        call = _core.Call()
        with TableFiles() as tables:
            self._native = _core.parse_case(to_json(data, tables.convert), folder, call)
        self._warnings = tuple(map(tables.renamed_problem, call.warnings()))
        self._tables = {digest: path for path, digest in tables.digests.items()}
        warn_of(self._warnings)

    @property
    def name(self) -> str:
        """The name that results and reports bear. It may be empty."""
        return self._native.outline()[0]

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """What was suspect in the input."""
        return self._warnings

    def to_dict(self) -> dict[str, Any]:
        """The data in the form of an instance file, with every table and history resolved."""
        return dict(json.loads(self._native.json()))

    def write(self, path: FilePath) -> None:
        """Write an instance file that needs no other file."""
        _core.require_json_name(path)
        _core.write_file(path, self._native.json())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash(self._native.outline())

    def __getstate__(self) -> tuple[Any, ...]:
        return self._native.json(), self._warnings, self._native.history_settings(), self._tables

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        text, self._warnings, settings, self._tables = (*state, [], {})[:4]  # Release 1.0 kept only the first two.
        self._native = _core.restore_case(text, settings)

    def __repr__(self) -> str:
        return "<Instance {!r}: {} periods, {} customers>".format(*self._native.outline())


def read_instance(path: FilePath) -> Instance:
    """Read an instance file (JSON, or CVRPLIB's .vrp) and the files that it names, or raise InputError."""
    instance = loaded_instance(path)
    warn_of(instance.warnings)
    return instance


def generate(
    *,
    customers: int = 15,
    periods: int = 7,
    uncertainty: Literal["low", "high"] = "low",
    vehicle_capacity: float = 1000,
    supply_ratio: float = 1,
    seed: int = 1,
) -> Instance:
    """A member of the paper's random family. The defaults are its base system, and a seed means the same anywhere."""
    return _instance_of(_core.generate(dict(customers=customers, periods=periods, uncertainty=uncertainty, seed=seed,
                                            vehicle_capacity=vehicle_capacity, supply_ratio=supply_ratio)), ())


def loaded_instance(path: FilePath) -> Instance:
    call = _core.Call()
    return _instance_of(_core.read_case(path, call), call.warnings())


def _instance_of(case: _core.Case, found: tuple[Problem, ...]) -> Instance:
    instance = Instance.__new__(Instance)
    instance._native, instance._warnings, instance._tables = case, found, {}
    return instance


def warning_parts(instance: Instance) -> list[tuple[str, str, str]]:
    return [(problem.file, problem.place, problem.message) for problem in instance.warnings]


def native(instance: Instance) -> _core.Case:
    if not isinstance(instance, Instance):
        raise InputError(f"instance: is {type(instance).__name__}; use read_instance or Instance to make one")
    return instance._native


def tell(call: _core.Call, tables: TableFiles) -> None:
    """Log a call's notes and raise its warnings, with each table under the name that the user knows."""
    for note in call.notes:
        logging.getLogger("milkrun").info(tables.renamed(note))
    warn_of(map(tables.renamed_problem, call.warnings()))


def warn_of(problems: Iterable[Problem]) -> None:
    """Warn at the line that called the public function which calls this."""
    for problem in problems:
        warnings.warn(str(problem), InputWarning, stacklevel=3)
