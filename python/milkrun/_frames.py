"""pandas tables in and out. pandas is imported only to make one."""

import csv
import hashlib
import re
import sys
import tempfile
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any

from ._documents import plain
from ._errors import InputError, Problem

if TYPE_CHECKING:
    from pandas import DataFrame

# A name, the columns and the rows.
Table = tuple[str, list[str], list[list[Any]]]

DATE = re.compile(r"\d{4}-\d\d-\d\d")


def to_frame(table: Table) -> "DataFrame":
    import pandas

    _, columns, rows = table
    return pandas.DataFrame(rows, columns=columns)


class TableFiles:
    """Temporary CSV files for pandas tables, so that they meet the same reader and checks as a user's file.

    An InputError that leaves the `with` block names the table in place of its file.
    """

    def __init__(self) -> None:
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._names: dict[str, str] = {}
        self.digests: dict[str, str] = {}  # By path, so that a table is known when it comes again.

    def __enter__(self) -> "TableFiles":
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if self._folder is not None:
            self._folder.cleanup()
        if isinstance(error, InputError):
            error.args = (self.renamed(str(error)),)
            error.problems = tuple(map(self.renamed_problem, error.problems))

    def convert(self, value: Any) -> Any:
        """As `plain`, but a DataFrame, or a Series over dates, becomes the path of a file."""
        pandas = sys.modules.get("pandas")
        if pandas is None or not isinstance(value, (pandas.DataFrame, pandas.Series)):
            return plain(value)
        if value.index.nlevels > 1:
            return self._write(value.reset_index(), dated=False)
        first = str(value.index[0]) if len(value) else ""
        dated = value.index.inferred_type in ("date", "datetime", "datetime64", "period") or bool(DATE.match(first))
        if isinstance(value, pandas.Series) and not dated:
            if value.index.inferred_type == "string":
                raise InputError(f"a Series with labels such as {first!r} would be read by position; "
                                 "put it in the order of the periods, and give its .tolist()")
            return plain(value)
        if value.ndim == 2 and all(isinstance(axis, pandas.RangeIndex) for axis in value.axes):
            return plain(value.to_numpy())
        return self._write(value, dated)

    def renamed(self, text: str) -> str:
        for path, name in self._names.items():
            text = text.replace(path, name)
        return text

    def renamed_problem(self, problem: Problem) -> Problem:
        return Problem(*map(self.renamed, (problem.file, problem.place, problem.message)))

    def _write(self, table: Any, dated: bool) -> str:
        self._folder = self._folder or tempfile.TemporaryDirectory(prefix="milkrun-")
        number = len(self._names) + 1
        path = str(Path(self._folder.name, f"table-{number}.csv"))
        self._names[path] = f"<{type(table).__name__} {number}>"
        # An index that merely counts the rows is no column.
        is_matrix = table.ndim == 2 and set(table.index) == set(table.columns)
        label = table.index.name or ("date" if dated else "id")
        meaningful = dated or is_matrix or table.index.name or table.index.inferred_type == "string"
        keep_index = bool(meaningful) and label not in getattr(table, "columns", ())
        header = [table.name or "quantity"] if table.ndim == 1 else True
        if table.ndim == 2:
            table = table.apply(lambda column: column.dt.total_seconds() / 60 if column.dtype.kind == "m" else column)
        # In quotes, a name that starts with # is no comment.
        table.to_csv(path, header=header, index=keep_index, index_label=label, quoting=csv.QUOTE_NONNUMERIC)
        self.digests[path] = hashlib.sha256(Path(path).read_bytes()).hexdigest()
        return path
