"""What-if studies, on this machine's cores or on other machines."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor

from . import _core
from ._documents import FilePath, from_json
from ._errors import InputError, Interrupted
from ._evaluation import Method
from ._instance import Instance, native
from ._interrupt import interruptible
from ._plan import PlanLike, plan_json
from ._result import result_of
from ._simulation import Policy
from ._sweep_result import Sweep, SweepPoint
from ._workers import DaskClient, farm_out

Axes = Mapping[str, Iterable[float] | str]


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
    keywords = dict(
        axes=[*_axes(set, scale=False), *_axes(scale, scale=True)],
        plan=None if plan is None else plan_json(plan, instance),
        storage_cost=storage_cost, method=method, time_limit=time_limit, seed=seed, threads=threads,
        policy=policy, cycles=cycles,
    )
    call = _core.Call()
    job = _core.SweepJob(native(instance), keywords, call)
    if checkpoint is not None:
        job.resume_from(checkpoint)

    def announce(point: str) -> None:
        if on_point is not None:
            on_point(from_json(SweepPoint, point))

    def finish() -> Sweep:
        return result_of(Sweep, job.finish(announce))

    if executor is not None:
        try:
            farm_out(job, instance, {**keywords, "threads": threads or 1}, executor, announce)
        except KeyboardInterrupt:
            call.stop()
            raise Interrupted(finish()) from None
    return interruptible(finish, call)


def _axes(given: Axes | None, scale: bool) -> Iterator[tuple[str, list[float] | str, bool]]:
    for name, values in (given or {}).items():
        if not isinstance(values, Iterable):
            raise InputError(f"{name}: is {values!r}; use a list of numbers, such as [{values!r}]")
        yield name, values if isinstance(values, str) else list(values), scale
