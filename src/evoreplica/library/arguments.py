"""Checks of what library users pass in, and of what their functions return."""

import math
import secrets
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from inspect import signature
from numbers import Real
from operator import length_hint
from reprlib import repr as shortened
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import Bounds

from evoreplica.core.arrays import Floats, Ints
from evoreplica.core.callback import BatchFunction
from evoreplica.core.problem import Problem, noiseless_values
from evoreplica.core.settings import InputError, whole_number
from evoreplica.library.limits import check_variables

_AS_TWO_LISTS = "if you wrote [lower, upper] as two lists, pass list(zip(lower, upper))"
_BUDGET = "max_evals, which counts calls of the function and not generations"
_POPULATION = "options={'population_size': n}: all members, and no multiple of the variables"
# What SciPy and other libraries call things, and what to give here.
_OTHER_NAMES = {
    **dict.fromkeys(("maxiter", "max_iter", "maxfev", "maxfun", "maxfevals", "budget"), _BUDGET),
    **dict.fromkeys(("popsize", "pop_size"), _POPULATION),
    **dict.fromkeys(("maximize", "maximise"), "the negated function, as in lambda x: -f(x)"),
    **dict.fromkeys(("tol", "atol"), "target, a value at which to stop, or a callback"),
    "func": "fun",
    "disp": "progress=True",
    "constraints": "a function that adds a penalty for each violation",
}


def refuse_other_names(names: Iterable[str], error: type[Exception]) -> None:
    for name in (name for name in names if name in _OTHER_NAMES):
        raise error(f"minimize has no {name!r}; give {_OTHER_NAMES[name]}")


def read_seed(seed: int | np.random.Generator | None) -> int:
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**53))  # a double, as in JSON, holds it exactly
    return secrets.randbits(32) if seed is None else whole_number("seed", seed, minimum=0)


def seed_or_rng(seed: int | np.random.Generator | None, rng: Any) -> int:
    """`rng` is SciPy's name, and like SciPy's takes whatever NumPy makes a generator from."""
    if rng is None:
        return read_seed(seed)
    if seed is not None:
        raise InputError("seed and rng are two names for one argument; give only one")
    if isinstance(rng, Real):
        return whole_number("rng", rng, minimum=0)
    try:
        return read_seed(np.random.default_rng(rng))
    except (TypeError, ValueError):
        raise InputError(f"rng must be a whole number or a NumPy generator, not {rng!r}") from None


def read_callback(callback: Callable[..., Any]) -> Callable[[Any], Any]:
    """As a function of the result so far."""
    if not callable(callback):
        raise InputError(f"callback must be a function, not {callback!r}")
    try:
        form = signature(callback)
    except (TypeError, ValueError):  # some built-ins have none
        return callback
    names = list(form.parameters)
    if names[:2] not in (["xk", "convergence"], ["x", "convergence"]):
        with suppress(TypeError):
            form.bind(None)
            return callback
    if names == ["intermediate_result"]:
        return lambda now: callback(intermediate_result=now)
    raise InputError(
        f"callback must take one argument, a result with x, fun and nfev, not {form}; SciPy's "
        "older form, callback(xk, convergence), is not supported: use the result's x for xk"
    )


def finite(key: str, value: object) -> float:
    if not isinstance(value, Real) or not np.isfinite(float(value)):
        raise InputError(f"{key} must be a finite number, not {value!r}")
    return float(value)


def read_args(args: object) -> tuple[Any, ...]:
    if args is not None and not isinstance(args, tuple | list):
        raise InputError(f"args must be a tuple, such as (a,) for one argument, not {args!r}")
    return tuple(args or ())


def as_floats(given: object) -> Floats:
    """A copy. It is empty if `given` is no array of numbers, which the caller then refuses."""
    try:
        return np.array(given, dtype=np.float64, order="C")
    except (TypeError, ValueError):
        return np.empty(0)


def read_bounds(bounds: ArrayLike | Bounds | None) -> tuple[Floats, Floats]:
    if isinstance(bounds, Bounds):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    check_variables(length_hint(bounds))
    pairs = as_floats(bounds)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or not len(pairs):
        advice = f"; {_AS_TWO_LISTS}" * (pairs.ndim == 2 and len(pairs) == 2)
        raise InputError(
            f"bounds must be a (lower, upper) pair per variable, not {shortened(bounds)}{advice}"
        )
    for index, (lower, upper) in enumerate(pairs.tolist()):
        if not math.isfinite(upper - lower):
            raise InputError(f"bounds[{index}] must span a finite range, not ({lower}, {upper})")
        if lower > upper:
            raise InputError(f"bounds[{index}] has its lower bound {lower} above its upper {upper}")
    if (pairs[:, 0] == pairs[:, 1]).all():
        fault = "every variable is fixed, since each (lower, upper) pair of bounds is equal"
        warnings.warn(f"{fault}; {_AS_TWO_LISTS}", stacklevel=4)
    return pairs[:, 0].copy(), pairs[:, 1].copy()


def read_integrality(integrality: ArrayLike | None, lower: Floats, upper: Floats) -> Ints:
    """The indices of the variables that take whole numbers."""
    flags = as_floats(False if integrality is None else integrality)
    if flags.shape not in ((), (1,), lower.shape) or not np.isin(flags, (0, 1)).all():
        raise InputError(
            f"integrality must be True or False for each of the {len(lower)} variables, "
            f"not {integrality!r}; it takes flags, and no indices"
        )
    whole = np.flatnonzero(np.broadcast_to(flags, lower.shape))
    for j in whole[np.ceil(lower[whole]) > upper[whole]]:
        raise InputError(f"integrality: bounds[{j}], ({lower[j]}, {upper[j]}), hold no integer")
    return whole


def search_box(lower: Floats, upper: Floats, whole: Ints) -> tuple[Floats, Floats]:
    """As in SciPy, all that rounds to an allowed integer, so that each has an equal share."""
    lower, upper = lower.copy(), upper.copy()
    first, last = np.ceil(lower[whole]), np.floor(upper[whole])
    lower[whole] = np.where(first < last, np.fmin(np.nextafter(first - 0.5, np.inf), first), first)
    upper[whole] = np.where(first < last, np.fmax(np.nextafter(last + 0.5, -np.inf), last), last)
    return lower, upper


def check_within(key: str, point: Floats, lower: Floats, upper: Floats) -> None:
    for j in np.flatnonzero(~((lower <= point) & (point <= upper))):
        raise InputError(f"{key}[{j}] is {point[j]}, outside its bounds ({lower[j]}, {upper[j]})")


def read_x0(x0: ArrayLike, lower: Floats, upper: Floats, whole: Ints) -> Floats:
    start = np.atleast_1d(as_floats(x0))
    if start.shape != lower.shape:
        raise InputError(f"x0 must be a point of {len(lower)} variables, not {x0!r}")
    start[whole] = np.rint(start[whole])
    check_within("x0", start, lower, upper)
    return start


def _unmasked(returned: Any) -> Any:
    """A masked value counts as NaN. NumPy would take whatever lies under the mask."""
    if isinstance(returned, list | tuple):
        return [value if isinstance(value, float) else _unmasked(value) for value in returned]
    if np.ma.isMaskedArray(returned):
        return np.where(np.ma.getmaskarray(returned), np.nan, returned.data)
    return returned


class _NotReal(InputError):
    """The fault lies in the values, and not in their number."""


def as_values(returned: Any, count: int) -> Floats:
    values = np.asarray(_unmasked(returned))
    if values.dtype.kind == "O" and all(hasattr(value, "__float__") for value in values.flat):
        values = values.astype(np.float64)
    needs = "the function must return one real number per point"
    if values.dtype.kind == "c":
        raise _NotReal(f"{needs}, and gave complex ones; return their abs() or their real part")
    if values.size != count:
        shown = f"shape {values.shape}" if values.size > 10 else repr(returned)
        raise InputError(f"{needs}; for {count} it gave {shown}")
    if values.dtype.kind not in "biuf":
        raise _NotReal(f"{needs}; for {count} it gave {shortened(returned)}")
    return values.reshape(count)


def one_value(returned: Any) -> Any:
    """A short float keeps its type, which tells how precise the function is."""
    if isinstance(returned, float):
        return returned
    value = as_values(returned, 1)[0]
    return value if isinstance(value, np.float32 | np.float16) else float(value)


def with_noise(function: BatchFunction, problem: Problem, seed: int) -> BatchFunction:
    if not problem._noise:
        return function
    noise = np.random.default_rng(seed)
    return lambda points: function(points) + problem._noise * noise.random(len(points))


def by_rows(fun: Callable[..., Any], args: tuple[Any, ...]) -> BatchFunction:
    """Only a batch that is not square shows whether `fun` reads it the right way round."""
    is_checked = False

    def call(points: Floats) -> Floats:
        try:
            return as_values(fun(points.copy(), *args), len(points))
        except Exception as error:
            if not is_checked and not isinstance(error, _NotReal):
                error.add_note(
                    f"vectorized=True passes one point per row, here in shape {points.shape}. For "
                    "a function f with one per column, as in SciPy, pass lambda x: f(x.T)."
                )
            raise

    def evaluate(points: Floats) -> Floats:
        nonlocal is_checked
        splits = not is_checked and len(points) == points.shape[1] > 1
        values = np.concatenate([call(points[:-1]), call(points[-1:])]) if splits else call(points)
        is_checked = True
        return values

    return evaluate


def batch_function(
    fun: Callable[..., Any], vectorized: bool, seed: int, args: tuple[Any, ...] = ()
) -> BatchFunction:
    """A user's function gets copies, so that it may keep or alter them."""
    if isinstance(fun, Problem):
        return with_noise(partial(noiseless_values, fun), fun, seed)
    if vectorized:
        return by_rows(fun, args)
    # Even unpacking no args would slow a cheap function by a tenth.
    of_point: Callable[[Floats], Any] = (lambda point: fun(point, *args)) if args else fun
    return lambda points: np.array([one_value(of_point(point)) for point in points.copy()])
