"""Each test names something that core/numba_internals.py assumes of numba."""

import os
import pty
import sys
from enum import Enum
from typing import Any, NamedTuple

import numba
import numpy as np
import pytest
from numba.core import event
from numba.extending import is_jitted
from support import run

from evoreplica.core import numba_internals
from evoreplica.core.arrays import as_matrix, flattened, record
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


def views(matrix, out):
    flat, wide = flattened(matrix[1:]), as_matrix(flattened(matrix), 2, 5)
    out[0], out[1], out[2], out[3] = len(flat), flat[-1], wide[1, 2], wide[1].sum()
    wide[0, 4] = -1


def test_our_views_are_numpys_and_refuse_scattered_arrays(tmp_path):
    kernel, out = numba_internals.for_python(views, tmp_path), np.zeros(4)
    kernel(matrix := np.arange(12.0).reshape(4, 3), out)
    assert (*out, matrix[1, 1]) == (9, 11, 7, 5 + 6 + 7 + 8 + 9, -1)
    with pytest.raises(numba.TypingError):
        kernel(matrix[:, :2], out)
    assert not is_jitted(flattened), "add this numba to _KNOWN_ARRAY_LAYOUT, and test again"


OTHER_NUMBA = """
import numba.extending
numba.__version__ = "9.0.0"
import evoreplica as er
from evoreplica.core.arrays import flattened
print(numba.extending.is_jitted(flattened), er.problem("tlde/f9", dim=2)([3, 4]))
"""


def test_an_unknown_numba_gets_its_own_reshape(tmp_path):
    done = run(sys.executable, "-c", OTHER_NUMBA, env={"NUMBA_CACHE_DIR": str(tmp_path)})
    assert done.stdout == "True 25.0\n"


class Colour(Enum):
    RED = 1


class Holder(NamedTuple):
    colour: Colour
    value: Any


def held(holder):
    return holder.value


def test_remembered_types_tell_apart_all_that_numba_does(tmp_path):
    square, frozen = np.arange(4.0).reshape(2, 2), np.arange(3.0)
    frozen.flags.writeable = False
    arrays = [square, square.T, square[:, 0], square[0], square.astype(int), frozen]
    others = [1, 2**63, 1.5, True, np.float32(1), np.uint8(1), (1, 2.0), (1.0, 2), None, "a"]
    for value in [*arrays, *others, record(a=1), record(a=1.0), record(b=1)] * 2:
        holder = Holder(Colour.RED, value)
        assert numba_internals._remembered_type(holder) == numba.typeof(holder)
    kernel, known = numba_internals.for_python(held, tmp_path), len(numba_internals._TYPES)
    assert kernel(Holder(Colour.RED, 1j)) == 1j
    assert len(numba_internals._TYPES) > known, "numba no longer asks for the types"


LOADING = """
import sys
import evoreplica as er
from evoreplica.core import numba_internals
if sys.argv[1:]:
    numba_internals.binding.address_of_symbol = lambda name: None
print(er.problem("tlde/f9", dim=2)([3, 4]), "numba.np.linalg" in sys.modules)
"""


def test_a_kept_kernel_loads_without_the_compiler_unless_a_symbol_is_missing(tmp_path):
    env = {"NUMBA_CACHE_DIR": str(tmp_path)}
    calls = [run(sys.executable, "-c", LOADING, *more, env=env) for more in ([], [], ["missing"])]
    assert [call.stdout for call in calls] == ["25.0 True\n", "25.0 False\n", "25.0 True\n"]


def on_a_terminal(env):
    ours, theirs = pty.openpty()
    run(sys.executable, "-c", TWO_KERNELS, env=env, stdout=theirs, stderr=theirs)
    return os.read(ours, 10_000).decode().splitlines()


def test_compiling_is_announced_once_and_only_if_it_happens(tmp_path):
    env = {"NUMBA_CACHE_DIR": str(tmp_path)}
    assert on_a_terminal(env) == [COMPILING.strip(), "25.0 4.0"]
    assert on_a_terminal(env) == ["25.0 4.0"]
