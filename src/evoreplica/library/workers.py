"""`workers`: the points of a batch are shared out, and their values come back in order."""

import ctypes
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from functools import partial
from numbers import Integral
from typing import Any

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.settings import InputError
from evoreplica.library.exceptions import sending_exceptions

PointFunction = Callable[[Floats], Any]
Workers = int | Callable[[PointFunction, Any], Iterable[Any]]

_SHARES_PER_WORKER = 4  # as in `Pool.map`: a slow point then holds up few others
_PR_SET_PDEATHSIG = 1
_function: PointFunction  # in a worker; it is sent once, since `args` may be large


def read_workers(workers: Workers) -> Workers:
    if callable(workers):
        return workers
    if not isinstance(workers, Integral) or not (workers >= 1 or workers == -1):
        raise InputError(
            "workers must be a number of processes, -1 for one per core, or a function like "
            f"`map`, not {workers!r}"
        )
    return int(workers)


def usable_cores() -> int:
    """A cluster's job or a container may be held to a few of the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _end_with_parent() -> None:
    """A parent that a signal ends has no chance to end its workers."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    if sys.platform == "linux":  # the thread gets no turn during a call of compiled code
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))


def _set_up(function: PointFunction) -> None:
    global _function
    _function = function
    _end_with_parent()
    signal.signal(signal.SIGINT, lambda *_: None)  # the parent answers Ctrl-C for all
    np.random.seed()  # forked workers would all draw the same noise


def _evaluate(points: Floats) -> list[Any]:
    return [_function(point) for point in points]


def _result(future: Future[list[Any]]) -> list[Any]:
    while not future.done():
        wait([future], timeout=0.1)  # Ctrl-C does not always wake a thread that waits
    return future.result()


class _Context:
    """multiprocessing's, noting what it starts: an executor cannot end its busy workers.

    `Pool` can, but waits for ever on a worker that has crashed.
    """

    def __init__(self) -> None:
        chosen = multiprocessing.get_start_method(allow_none=True)
        default = multiprocessing.get_all_start_methods()[0]
        self._context: Any = multiprocessing.get_context(chosen or default)
        self.processes: list[Any] = []

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)

    def Process(self, *arguments: Any, **options: Any) -> Any:
        self.processes.append(self._context.Process(*arguments, **options))
        return self.processes[-1]


@contextmanager
def _pool(function: PointFunction, count: int) -> Iterator[Callable[[Floats], Iterable[Any]]]:
    try:
        pickle.dumps(function)  # a fork could do without, but the call would then fail elsewhere
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"workers need a function and args that can be pickled ({error}); define the function "
            "at the top level of a module, or pass a thread pool's `map` as workers"
        ) from None
    context: Any = _Context()
    pool = ProcessPoolExecutor(count, context, _set_up, (function,))

    def share_out(points: Floats) -> list[Any]:
        shares = np.array_split(points, min(len(points), _SHARES_PER_WORKER * count))
        futures = [pool.submit(_evaluate, share) for share in shares]
        return [value for future in futures for value in _result(future)]

    try:
        yield share_out
    except BaseException:
        for process in context.processes:
            if process.is_alive():
                process.kill()
        # Ctrl-C inside the executor can leave one of its locks held, so this may never finish.
        closing = threading.Thread(target=pool.shutdown, daemon=True)
        closing.start()
        closing.join(timeout=2)
        raise
    pool.shutdown()


@contextmanager
def mapping(
    function: PointFunction, workers: Workers
) -> Iterator[Callable[[Floats], Iterable[Any]]]:
    """What applies `function` to each row. No process that it started outlives the context."""
    function = sending_exceptions(function)
    if callable(workers):
        yield partial(workers, function)
    else:
        with _pool(function, usable_cores() if workers == -1 else workers) as share_out:
            yield share_out
