"""Lets a compiled algorithm call a compiled problem directly, and still answer Ctrl-C.

Python handles signals only while it runs, so every few thousand points it gets an empty batch.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.callback import serving
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.jit import kernel
from evoreplica.core.objective import address_of, call_formula, call_python
from evoreplica.core.problem import Problem

_POINTS_BETWEEN_TURNS = 2000
# These precede the problem's own data. Addresses are below 2^53, so doubles hold them exactly.
_FORMULA, _PYTHON, _POINTS, _ROWS, _COLUMNS, _OWN_DATA = range(6)


@kernel
def _with_turns(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    link = data[0]
    own_data = link[_OWN_DATA:].reshape(int(link[_ROWS]), int(link[_COLUMNS]))
    call_formula(int(link[_FORMULA]), x, out, own_data, work)
    link[_POINTS] += len(out)
    if link[_POINTS] >= _POINTS_BETWEEN_TURNS:
        link[_POINTS] = 0
        call_python(int(link[_PYTHON]), 0)


@contextmanager
def serving_compiled(problem: Problem, evaluator: Evaluator) -> Iterator[Evaluator]:
    """Like `serving`, for a problem without noise."""
    with serving(lambda no_points: np.empty(0), evaluator) as idle:
        head = [address_of(problem._formula), idle.objective.address, 0, *problem._data.shape]
        link = np.concatenate([head, problem._data.ravel()])[np.newaxis]
        objective = idle.objective._replace(
            address=address_of(_with_turns), data=link, in_python=False
        )
        yield idle._replace(objective=objective)
