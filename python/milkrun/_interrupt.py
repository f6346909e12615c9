"""Ctrl-C during native work."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from . import _core
from ._errors import Interrupted

Result = TypeVar("Result")


def interruptible(work: Callable[[], Result], call: _core.Call) -> Result:
    """Run `work` on another thread, since only a thread that waits in Python hears signals."""
    with ThreadPoolExecutor(1, thread_name_prefix="milkrun") as thread:
        try:
            future = thread.submit(work)
            try:
                return future.result()
            except KeyboardInterrupt:
                call.stop()
                raise Interrupted(None if future.exception() else future.result()) from None
        finally:
            call.stop()  # Whatever else a signal handler raises must not wait for the work either.
