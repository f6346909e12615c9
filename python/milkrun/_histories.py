"""Histories, as the functions of the package take them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from ._documents import FilePath, to_json
from ._frames import TableFiles
from ._instance import Instance

if TYPE_CHECKING:
    from pandas import DataFrame, Series

SupplyHistory: TypeAlias = "FilePath | Series | DataFrame | Mapping[str, Any] | None"
DemandHistory: TypeAlias = "FilePath | DataFrame | Mapping[str, Any] | None"


def history_keywords(
    instance: Instance, tables: TableFiles, supply: SupplyHistory, demand: DemandHistory
) -> dict[str, Any]:
    def request(history: SupplyHistory) -> tuple[str, bool, str | None] | None:
        if history is None:
            return None
        keys = dict(history) if isinstance(history, Mapping) else {"history": history}
        path = keys.get("history")
        if path is not None and not isinstance(path, str):
            path = keys["history"] = tables.convert(path)
        known_as = instance._tables.get(tables.digests.get(str(path), ""))
        # A dict with keys of its own says itself which days it wants.
        return to_json(keys), len(keys) == 1, known_as

    return dict(supply_history=request(supply), demand_history=request(demand))
