"""Each test names something that core/numba_internals.py assumes of numba."""

import os
import pty
import sys

import numba
import numpy as np
import pytest
from numba.core import event
from support import run

from evoreplica.core import numba_internals
from evoreplica.core.kernel_cache import COMPILING

TWO_KERNELS = """
import evoreplica as er
print(er.problem("tlde/f1", dim=2)([3, 4]), er.problem("tlde/f3", dim=2)([3, 4]))
"""


def scaled(x, factor):
    return x * factor


class Callee:
    _numba_type_ = numba_internals.for_kernels(scaled, inline=False)


callee = Callee()


def caller(x):
    return callee(x[0], 2) + callee(x[1], 3)


def allocating(n):
    return np.zeros(n)[0]


def test_a_callee_is_compiled_once_and_only_into_its_caller(tmp_path):
    with event.install_recorder("numba:compile") as recorder:
        assert numba_internals.for_python(caller, tmp_path)(np.array([1.0, 10.0])) == 32.0
    started = [
        happening.data["dispatcher"] for _, happening in recorder.buffer if happening.is_start
    ]
    (compiled,) = [dispatcher for dispatcher in started if dispatcher.py_func is scaled]
    (result,) = compiled.overloads.values()
    assert result.library.get_pointer_to_function(result.fndesc.llvm_func_name) == 0
    assert [f.name for f in result.library.get_defined_functions()] == [
        result.fndesc.llvm_func_name
    ]


def test_the_cache_goes_where_it_is_told_and_users_own_stays_put(tmp_path):
    before = numba.config.CACHE_DIR
    assert numba_internals.for_python(scaled, tmp_path)(2.0, 3.0) == 6.0
    assert list(tmp_path.rglob("*.nbc"))
    assert before == numba.config.CACHE_DIR


def test_reference_counting_is_off(tmp_path):
    with pytest.raises(
        numba.TypingError, match=r"NRT required|Only accept returning of array passed into"
    ):
        numba_internals.for_python(allocating, tmp_path)(3)


def on_a_terminal(env):
    ours, theirs = pty.openpty()
    run(sys.executable, "-c", TWO_KERNELS, env=env, stdout=theirs, stderr=theirs)
    return os.read(ours, 10_000).decode().splitlines()


def test_compiling_is_announced_once_and_only_if_it_happens(tmp_path):
    env = {"NUMBA_CACHE_DIR": str(tmp_path)}
    assert on_a_terminal(env) == [COMPILING.strip(), "25.0 4.0"]
    assert on_a_terminal(env) == ["25.0 4.0"]
