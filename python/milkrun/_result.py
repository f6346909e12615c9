"""What the results have in common."""

import json
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from . import _core
from ._documents import FilePath, from_json
from ._frames import Table, to_frame
from ._notebook import framed

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, repr=False, kw_only=True)
class Result:
    """Every form is made with the result and kept as plain values, so that it pickles and never solves again."""

    _json: str = field(compare=False)
    _summary: str = field(compare=False)
    _table: Table | None = field(compare=False)
    _csv: str | None = field(compare=False)
    _page: str | None = field(compare=False)

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with --json."""
        return dict(json.loads(self._json))

    def write(self, path: FilePath) -> None:
        """Write the result as JSON or, for a sweep or a comparison, to a .csv file too."""
        if self._csv is not None and not _core.wants_json(path):
            return _core.write_file(path, self._csv)
        _core.require_json_name(path)
        _core.write_file(path, self._json)

    def _repr_html_(self) -> str | None:
        return None if self._page is None else framed(self._page)

    def __str__(self) -> str:
        return self._summary


@dataclass(frozen=True, repr=False)
class Study(Result):
    def table(self) -> "DataFrame":
        """One row for each point, plan or policy, with the columns of the command line's CSV. Needs pandas."""
        assert self._table is not None
        return to_frame(self._table)


Kind = TypeVar("Kind", bound=Result)


def result_of(kind: type[Kind], documents: "_core.Documents", **extra: Any) -> Kind:
    text, summary, table, csv, page = documents
    return from_json(kind, text, _json=text, _summary=summary, _table=table, _csv=csv, _page=page, **extra)
