"""What-if studies, on this machine's cores or on other machines."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass
from typing import Any, Protocol

from . import _core
from ._documents import FilePath, from_json
from ._errors import InputError, Interrupted
from ._evaluation import Method
from ._instance import Instance, native
from ._interrupt import interruptible
from ._plan import PlanLike, plan_json
from ._simulation import Policy
from ._sweep_result import Sweep, SweepPoint

Axes = Mapping[str, Iterable[float] | str]


@dataclass(frozen=True)
class Study:
    """All that a worker needs besides a point's values. It names no file."""

    instance: Instance
    options: dict[str, Any]


class DaskClient(Protocol):
    def submit(self, func: Any, *args: Any, **kwargs: Any) -> Any: ...

    def get_executor(self, **kwargs: Any) -> Executor: ...


def sweep(
    instance: Instance,
    plan: PlanLike | None = None,
    *,
    set: Axes | None = None,
    scale: Axes | None = None,
    storage_cost: float | None = None,
    method: Method = "direct",
    time_limit: float | None = None,
    seed: int = 1,
    threads: int = 0,
    executor: Executor | DaskClient | None = None,
    checkpoint: FilePath | None = None,
    on_point: Callable[[SweepPoint], object] | None = None,
    policy: Policy = "fixed",
    cycles: int | None = None,
) -> Sweep:
    """Vary inputs, and solve each combination of their values afresh or, given `plan`, price that.

    `set` maps inputs such as "producer.capacity" to values, and `scale` to multipliers: any iterable of
    numbers, or text such as "0.9:1.1:0.05". An infeasible or invalid point is part of the result. Given
    `storage_cost`, per unit and cycle, the result names the best size. `time_limit` is for each point.
    With a `policy` other than "fixed", each point's figures come from simulating it for `cycles`.

    Points run on `threads` cores here (0: all), or on `executor`: any `concurrent.futures` executor or a
    Dask client, where each point takes `threads` cores (0: one). Without a time limit, the result is the
    same wherever it runs. Finished points are added to the file `checkpoint`, from which a later call
    resumes, and passed to `on_point`. Ctrl-C raises Interrupted, with the points finished so far.
    """
    options = dict(
        axes=[*_axes(set, scale=False), *_axes(scale, scale=True)],
        plan=None if plan is None else plan_json(plan, instance),
        storage_cost=storage_cost, method=method, time_limit=time_limit, seed=seed, threads=threads,
        policy=policy, cycles=cycles,
    )
    stop = _core.Stop()
    run = _core.SweepRun(native(instance), options, checkpoint, stop)

    def announce(point: str) -> None:
        if on_point is not None:
            on_point(from_json(SweepPoint, point))

    def finish() -> Sweep:
        text, table, csv, summary, page = run.finish(announce)
        return from_json(Sweep, text, _json=text, _table=table, _csv=csv, _summary=summary, _page=page)

    if executor is not None:
        try:
            _farm_out(run, Study(instance, {**options, "threads": threads or 1}), executor, announce)
        except KeyboardInterrupt:
            stop.request()
            raise Interrupted(finish()) from None
    return interruptible(finish, stop)


def _axes(given: Axes | None, scale: bool) -> Iterator[tuple[str, list[float] | str, bool]]:
    for name, values in (given or {}).items():
        if not isinstance(values, Iterable):
            raise InputError(f"{name}: is {values!r}; use a list of numbers, such as [{values!r}]")
        yield name, values if isinstance(values, str) else list(values), scale


def _farm_out(
    run: _core.SweepRun, study: Study, executor: Executor | DaskClient, announce: Callable[[str], None]
) -> None:
    pending = run.pending()
    shared: Any = study
    if not isinstance(executor, Executor):
        if not hasattr(executor, "get_executor"):
            raise InputError(f"executor: is {executor!r}; use a concurrent.futures executor or a Dask client")
        # As a task, the study travels once, and unlike scattered data it outlives the worker that holds it.
        shared = executor.submit(_unchanged, study, pure=False)
        executor = executor.get_executor(pure=False)
    futures = []
    try:
        for values in pending:
            futures.append(executor.submit(_compute_point, shared, values))
        for future in as_completed(futures):
            point = future.result()
            run.record(point)
            announce(point)
    finally:
        for future in futures:
            future.cancel()


def _unchanged(study: Study) -> Study:
    return study


def _compute_point(study: Study, values: list[float]) -> str:
    return _core.SweepRun(native(study.instance), study.options, None, _core.Stop()).compute(values)
