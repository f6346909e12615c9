"""Between the library's JSON and Python's values."""

import dataclasses
import datetime
import functools
import json
import os
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from ._errors import InputError

FilePath = str | os.PathLike[str]
Record = TypeVar("Record")


def plain(value: Any) -> Any:
    """A value that JSON lacks, as one that it has: a path, a date, a NumPy value, a range."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise InputError(f"{value!r} cannot be used; give numbers, text, lists and dicts")


def to_json(value: Any, convert: Callable[[Any], Any] = plain) -> str:
    """Infinity and NaN, which JSON lacks, become null: no road in a matrix, and elsewhere a missing value."""
    text = json.dumps(value, default=convert)
    if "NaN" not in text and "Infinity" not in text:
        return text
    return json.dumps(json.loads(text, parse_constant=lambda _: None))


def from_json(kind: type[Record], text: str, **extra: Any) -> Record:
    """A dataclass with the fields of a JSON object, and the `extra` ones."""
    return typing.cast(Record, _record(kind, json.loads(text), extra))


@functools.cache
def _fields(kind: type) -> list[tuple[str, Any]]:
    return [(field.name, field.type) for field in dataclasses.fields(kind)]


def _record(kind: type, members: dict[str, Any], extra: dict[str, Any]) -> Any:
    # A trailing underscore lets a field have the name of a keyword.
    given = {
        name: _typed(hint, members[name.rstrip("_")])
        for name, hint in _fields(kind)
        if name.rstrip("_") in members and name not in extra
    }
    return kind(**given, **extra)


def _typed(hint: Any, value: Any) -> Any:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if value is None:
        return None
    if isinstance(hint, types.UnionType):
        return _typed(arguments[0], value)
    if origin in (tuple, Sequence):
        return tuple(_typed(arguments[0], item) for item in value)
    if origin is dict:
        return {key: _typed(arguments[1], item) for key, item in value.items()}
    return _record(hint, value, {}) if dataclasses.is_dataclass(hint) else hint(value)
