"""A study's problems, from any source, in one form."""

from functools import partial
from math import isqrt
from typing import Any, NamedTuple

import numpy as np

from evoreplica.arena import own_code
from evoreplica.core.arrays import Floats
from evoreplica.core.callback import BatchFunction
from evoreplica.core.random import stream
from evoreplica.core.settings import InputError, choose, refuse_unknown, whole_number
from evoreplica.library import catalogue
from evoreplica.library.arguments import batch_function, read_bounds
from evoreplica.library.limits import MOST_NUMBERS, check_variables

PLACEMENTS = ("given", "centred", "shifted")


class Task(NamedTuple):
    function: BatchFunction
    bounds: Floats
    x_opt: Floats | None
    f_opt: float  # NaN where unknown
    bbob: tuple[int, int] = (0, 1)  # its function and instance, if it is an unmoved BBOB problem


def bbob(number: str, options: dict[str, Any]) -> Task:
    import ioh

    refuse_unknown("option", options, ["dim", "instance"])
    check_variables(options.get("dim"), isqrt(MOST_NUMBERS))  # its functions hold matrices
    peer = ioh.get_problem(
        int(choose("BBOB function", number.lower().removeprefix("f"), map(str, range(1, 25)))),
        whole_number("instance", options.get("instance", 1), minimum=1),
        whole_number("dim", options.get("dim", 5), minimum=2),
    )
    bounds, x_opt = (
        np.array([peer.bounds.lb, peer.bounds.ub], float).T,
        np.array(peer.optimum.x, float),
    )
    ids = peer.meta_data.problem_id, peer.meta_data.instance
    return Task(lambda x: np.array(peer(x.tolist())), bounds, x_opt, peer.optimum.y, ids)


def _own(entry: dict[str, Any], folder: str, seed: int) -> Task:
    bounds = entry["bounds"]
    check_variables(entry["dim"])
    if entry["dim"] is not None and np.ndim(np.array(bounds, dtype=object)) == 1:
        bounds = [bounds] * entry["dim"]
    bounds = np.column_stack(read_bounds(bounds))
    x_opt = None if entry["x_opt"] is None else np.array(entry["x_opt"])
    if entry["dim"] not in (None, len(bounds)) or (x_opt is not None and len(x_opt) != len(bounds)):
        raise InputError(f"dim and x_opt must fit the {len(bounds)} pairs of bounds")
    own = own_code.load(entry["problem"], folder)
    if entry["options"]:
        own_code.check_call(own, ["x"], entry["options"])
        own = partial(own, **entry["options"])
    function = batch_function(own, entry["vectorized"], seed)
    return Task(function, bounds, x_opt, np.nan if entry["f_opt"] is None else entry["f_opt"])


def as_given(entry: dict[str, Any], folder: str, seed: int) -> Task:
    name = entry["problem"]
    if own_code.is_reference(name):
        return _own(entry, folder, seed)
    for key in ("bounds", "x_opt", "f_opt"):
        if entry[key] is not None:
            raise InputError(f"{key} belongs to problems given as module:function")
    options = entry["options"] | ({} if entry["dim"] is None else {"dim": entry["dim"]})
    if name.lower().startswith("bbob/"):
        return bbob(name[5:], options)
    ours = catalogue.problem(name, **options)
    return Task(batch_function(ours, True, seed), ours.bounds, ours.x_opt, ours.f_opt)


def placed(task: Task, placement: str, *identity: object) -> Task:
    """In a box of the same size around the origin, with the optimum at the origin or away from it.

    A shift is 20 to 60% of the half-width on each axis, and depends on `identity` alone. Beyond
    its own bounds a function may be lower or undefined, so there it continues as a paraboloid.
    """
    if placement == "given":
        return task
    if task.x_opt is None:
        raise InputError(f"the placement {placement!r} needs the problem's x_opt")
    half_width, x_opt = np.ptp(task.bounds, axis=1) / 2, np.zeros(len(task.bounds))
    if placement == "shifted":
        generator = np.random.RandomState(stream("shift", *identity).view(np.uint32))
        signs = generator.choice([-1, 1], len(x_opt))
        # Not `uniform`, whose C code rounds differently where the compiler fuses * and +.
        x_opt = half_width * signs * (0.2 + (0.6 - 0.2) * generator.random_sample(len(x_opt)))
    offset, (lower, upper) = task.x_opt - x_opt, task.bounds.T

    def moved(points: Floats) -> Floats:
        inside = np.clip(points + offset, lower, upper)
        return task.function(inside) + np.sum((points + offset - inside) ** 2, axis=1)

    return Task(moved, np.column_stack([-half_width, half_width]), x_opt, task.f_opt)
