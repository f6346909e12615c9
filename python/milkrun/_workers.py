"""A sweep's points on an executor."""

import tempfile
import threading
import uuid
from collections.abc import Callable
from concurrent.futures import Executor, Future, as_completed, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from . import _core
from ._errors import InputError
from ._instance import Instance, native
from ._interrupt import interruptible

POLL_SECONDS = 0.1
# A point that is told to stop does so within moments. One on a machine that cannot be told is not waited for.
STOP_SECONDS = 5

# The sweeps that a Dask client has called off, as this process knows them.
_called_off: set[Path] = set()


class DaskClient(Protocol):
    def submit(self, func: Any, *args: Any, **kwargs: Any) -> Any: ...

    def run(self, function: Any, *args: Any, **kwargs: Any) -> Any: ...

    def get_executor(self, **kwargs: Any) -> Executor: ...


@dataclass(frozen=True)
class Task:
    """All that a worker needs besides a point's values."""

    instance: Instance
    keywords: dict[str, Any]
    stop_file: Path  # An executor cannot reach a task that has begun, so its tasks watch for this file.


def farm_out(
    job: _core.SweepJob, instance: Instance, keywords: dict[str, Any], executor: Executor | DaskClient,
    announce: Callable[[str], None],
) -> None:
    """Compute the job's pending points and record each. If anything interrupts that, the running ones stop too."""
    pending = job.pending()
    task = Task(instance, keywords, Path(tempfile.gettempdir(), f"milkrun-stop-{uuid.uuid4().hex}"))
    shared: Any = task
    if isinstance(executor, Executor):
        pool = executor
    elif hasattr(executor, "get_executor"):
        # As a task, the study travels once, and unlike scattered data it outlives the worker that holds it.
        shared = executor.submit(_unchanged, task, pure=False)
        pool = executor.get_executor(pure=False)
    else:
        raise InputError(f"executor: is {executor!r}; use a concurrent.futures executor or a Dask client")
    futures: list[Future[str | None]] = []
    try:
        for values in pending:
            futures.append(pool.submit(_compute_point, shared, values))
        for future in as_completed(futures):
            if (point := future.result()) is not None:
                job.record(point)
                announce(point)
    except BaseException:
        running = [future for future in futures if not future.cancel()]
        if isinstance(executor, Executor):
            task.stop_file.touch()
            try:
                wait(running, STOP_SECONDS)
            finally:
                task.stop_file.unlink()
        else:
            executor.run(_call_off, task.stop_file, on_error="ignore")
        raise


def _unchanged(task: Task) -> Task:
    return task


def _call_off(stop_file: Path) -> None:
    _called_off.add(stop_file)


def _compute_point(task: Task, values: list[float]) -> str | None:
    call, done = _core.Call(), threading.Event()

    def watch() -> None:
        while task.stop_file not in _called_off and not task.stop_file.exists():
            if done.wait(POLL_SECONDS):
                return
        call.stop()

    threading.Thread(target=watch, daemon=True).start()
    try:
        # A terminal sends Ctrl-C to a pool's processes as well.
        return interruptible(lambda: _core.SweepJob(native(task.instance), task.keywords, call).compute(values), call)
    finally:
        done.set()
