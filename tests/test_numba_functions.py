"""A user's numba function is called without Python, and behaves as it does through Python."""

import _thread
import signal
import sys
import threading

import numba
import numpy as np
import pytest
from interrupts import interrupted_after

import evoreplica as er

BOX = [(-3.0, 4.0)] * 20
CENTRE = np.linspace(0, 1, 20)


def outcome(function, **settings):
    result = er.minimize(function, BOX, max_evals=2000, seed=1, **settings)
    return result.trace.tolist(), result.x.tolist()


def python_calls(action):
    events = []
    sys.setprofile(lambda frame, event, _: events.append(frame.f_code.co_name))
    try:
        action()
    finally:
        sys.setprofile(None)
    return events


def bowl(x):
    total = 0.0
    for coordinate in x:
        total += coordinate**2
    return total


def shifted(x, centre, scale=2.0):
    return scale * (x[0] - centre[3]) ** 2


def vandal(x):
    value = x[0] * x[1]
    x.fill(1e9)
    return value


@pytest.mark.parametrize(
    ("function", "args"),
    [
        (numba.njit(bowl), ()),
        (numba.njit(fastmath=True)(bowl), ()),
        (numba.njit("float64(float64[:])")(bowl), ()),
        (numba.njit("float32(float64[::1])")(bowl), ()),
        (numba.njit(lambda x: int(x[0] * 50)), ()),
        (numba.njit(lambda x: x[0] > -2.9), ()),
        (numba.njit(vandal), ()),
        (numba.njit(shifted), (CENTRE, 3)),
        (numba.njit(shifted), (CENTRE,)),
        (numba.njit("float64(float64[:], float64[:], float64)")(shifted), (CENTRE, 3)),
        (numba.njit(lambda x, pair, name: pair[1] * x[len(name)]), ((1, 2.5), "ab")),
    ],
)
def test_it_is_called_directly_with_the_same_result(function, args):
    assert outcome(function, args=args) == outcome(lambda x: function(x, *args))
    assert "one_value" not in python_calls(lambda: outcome(function, args=args))


@pytest.mark.filterwarnings("ignore::numba.NumbaPendingDeprecationWarning")
@pytest.mark.parametrize(
    ("function", "args"),
    [
        (numba.njit(lambda x: x[:1]), ()),
        (numba.njit(lambda x, inner: inner(x)), (numba.njit(bowl),)),
        (numba.njit(lambda x, *more: x[0] * more[0]), (2.0,)),
        (numba.njit(lambda x, weights: x[0] * weights[0]), ([2.0],)),
        (numba.jit(forceobj=True)(lambda x, table: x[0] * table["a"]), ({"a": 2},)),
    ],
)
def test_what_needs_python_goes_through_it(function, args):
    assert outcome(function, args=args) == outcome(lambda x: function(x, *args))
    assert "one_value" in python_calls(lambda: outcome(function, args=args))


def test_vectorised_watched_or_shared_out():
    function, settings = numba.njit(shifted), {"args": (CENTRE,)}
    expected = outcome(shifted, **settings)
    assert outcome(function, callback=lambda now: False, **settings) == expected
    assert outcome(function, workers=2, **settings) == expected
    first_column = numba.njit(lambda batch: batch[:, 0])
    assert outcome(first_column, vectorized=True) == outcome(lambda x: x[0])


@numba.njit
def failing(x, calls):
    calls[0] += 1
    if calls[0] == 150:
        raise LookupError("no value at call", calls[0])
    return x[0]


@pytest.mark.parametrize("method", er.methods())
def test_its_exception_comes_out_and_ends_the_calls(method):
    calls = np.zeros(1, dtype=np.int64)
    with pytest.raises(LookupError) as raised:
        er.minimize(failing, BOX[:3], args=(calls,), method=method, seed=1)
    assert raised.value.args == ("no value at call", 150)
    assert calls[0] == 150


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda x: 1 // int(x[0] > 0), ZeroDivisionError, "division by zero"),
        (lambda x: x.missing, numba.TypingError, "missing"),
        (lambda x: x[0] * 1j, ValueError, "one real number per point"),
        (lambda x, needed: 0.0, TypeError, "not enough arguments"),
    ],
)
def test_faults_are_named(function, error, message):
    with pytest.raises(error, match=message):
        outcome(numba.njit(function))


@numba.njit
def slow(x, calls, fast_calls):
    calls[0] += 1
    total = x[0]
    for _ in range(0 if calls[0] <= fast_calls else 10**7):  # about a tenth of a second
        total = np.cos(total)
    return total


@pytest.mark.parametrize("fast_calls", [0, 1000, 10**9])
def test_ctrl_c_waits_for_one_call_at_most(fast_calls):
    calls = np.zeros(1, dtype=np.int64)
    er.minimize(slow, BOX, args=(calls, 1), max_evals=1)
    with interrupted_after(0.15):
        er.minimize(slow, BOX, args=(calls, fast_calls), max_evals=10**9)
    assert calls[0] < fast_calls + 50  # a batch has 100


@pytest.mark.parametrize("is_built_in", [False, True])
def test_another_thread_can_interrupt(is_built_in):
    """As notebooks do on Windows. The thread must get to run, which a signal need not."""
    calls = np.zeros(1, dtype=np.int64)
    function, args = (er.problem("tlde/f1", dim=20), ()) if is_built_in else (slow, (calls, 1))
    er.minimize(function, BOX, args=args, max_evals=1)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # background jobs ignore it
    threading.Timer(0.15, _thread.interrupt_main).start()
    with interrupted_after(0):  # sets no timer of its own
        er.minimize(function, BOX, args=args, max_evals=10**9)
    assert calls[0] < 50
