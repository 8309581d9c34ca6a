"""Lets a compiled algorithm evaluate a Python function, and carries its exceptions out."""

import ctypes
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.evaluator import Evaluator, Objective

BatchFunction = Callable[[Floats], Floats]

_Callback = ctypes.CFUNCTYPE(None, ctypes.c_int64)


def python_objective(lower: Floats, upper: Floats, noise: float = 0.0) -> Objective:
    """An objective that `serving` connects to its function."""
    return Objective(0, np.empty((0, 0)), lower, upper, noise, in_python=True)


def _serve(
    function: BatchFunction, evaluator: Evaluator, raised: list[BaseException]
) -> Generator[None, int, None]:
    # ctypes swallows whatever escapes a callback. A generator resumes inside its `try`, so even
    # a Ctrl-C that arrived while the kernel was running is caught here.
    rows, tally = evaluator.batch_x.reshape(-1, len(evaluator.best_x)), evaluator.tally
    try:
        while True:
            count = yield
            evaluator.batch_values[:count] = values = function(rows[:count])
            if values.itemsize < 8 and values.dtype.kind == "f":
                tally.mantissa_bits = min(tally.mantissa_bits, np.finfo(values.dtype).nmant)
    except GeneratorExit:
        raise
    except BaseException as error:
        raised.append(error)
        tally.failed = True
    while True:
        yield


@contextmanager
def serving(function: BatchFunction, evaluator: Evaluator) -> Iterator[Evaluator]:
    """The evaluator, connected to `function`.

    The function gets one point per row, in a buffer that the next batch overwrites. If it raises,
    the run stops and the exception leaves this context.
    """
    raised: list[BaseException] = []
    server = _serve(function, evaluator, raised)
    next(server)
    callback = _Callback(server.send)
    address = ctypes.cast(callback, ctypes.c_void_p).value or 0
    try:
        yield evaluator._replace(objective=evaluator.objective._replace(address=address))
    except InterruptedError:  # how the kernel leaves once the function has failed
        if not raised:
            raise
    finally:
        server.close()  # ctypes ties the callback into a cycle, which would keep `function` alive
    if raised:
        raise raised.pop()
