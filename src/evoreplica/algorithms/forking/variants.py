"""The n-, p-, mp-, fp- and vp-fGA: their settings, and how each is put together."""

from functools import partial
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.forking.deme import Blocks, Model, new_workspace
from evoreplica.algorithms.forking.forking import Family, Forking, advance
from evoreplica.algorithms.forking.strings import Bits, grid_over
from evoreplica.core.arrays import Floats, record
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng
from evoreplica.core.settings import Count, InputError, Positive, Probability, options_before
from evoreplica.core.start import evaluate_start

Size = Annotated[int, Field(ge=2, le=100_000)]
Power = Annotated[float, Field(gt=0.0, le=1.0)]
_DEFAULT_WINDOW = 1 / 32  # of each variable's range


class ForkingSettings(NamedTuple):
    """The basic model's, then forking's. What is left at None depends on the variant."""

    population_size: Size = 50
    alpha: Power = 0.05
    p_nm: Probability = 0.02
    p_hm: Probability = 0.2
    distinct: bool = True
    overwrite: bool = True
    bits: Bits | None = None  # per variable
    child_bits: Bits | None = None
    window: Positive | None = None  # the hypercube's side, at variable resolution
    k_p: Annotated[int, Field(ge=1, le=1000)] | None = None
    k_h: Count | None = None
    k_r: Annotated[float, Field(ge=0.0, lt=1.0)] = 0.0  # calibrated (docs/forking_ga.md)
    parent_turns: Count | None = None
    child_turns: Annotated[int, Field(ge=1, le=1000)] = 1
    fork_around_best: bool = False
    inherits: bool = False
    blocks_offspring: bool = True


BasicSettings = options_before("child_bits", ForkingSettings)

# Section 4's parameters, and Table 3's.
_P = Forking(3, 60, 0.0, 3, 1, moving_window=False, variable_resolution=False)
_FP = _P._replace(k_p=2, k_h=100, parent_turns=2)
VARIANTS = {
    "n-fga": _P._replace(k_p=0),
    "p-fga": _P,
    "mp-fga": _P._replace(moving_window=True),
    "fp-fga": _FP,
    "vp-fga": _FP._replace(variable_resolution=True),
}


def _child_grid(
    settings: ForkingSettings, bits: int, ranges: Floats, variable_resolution: bool
) -> tuple[int, Floats]:
    """Its bits and step per variable."""
    if not variable_resolution:
        child_bits = settings.child_bits or max(1, 3 * bits // 4)
        if settings.window is not None:
            raise InputError("window belongs to vp-fga; at fixed resolution, child_bits sets it")
        if child_bits > bits:
            raise InputError(
                f"child_bits={child_bits} exceeds bits={bits}: at fixed resolution the window "
                "would be wider than the domain"
            )
        return child_bits, ranges / (2**bits - 1)
    child_bits, widths = settings.child_bits or 15, ranges * _DEFAULT_WINDOW
    if settings.window is not None:
        for index in np.flatnonzero((ranges > 0) & (ranges < settings.window)):
            raise InputError(
                f"window={settings.window} is wider than variable {index}'s range, {ranges[index]}"
            )
        widths = np.minimum(settings.window, ranges)
    return child_bits, widths / (2**child_bits - 1)


def assemble(
    variant: str, evaluator: Evaluator, given: ForkingSettings
) -> tuple[Family, Model, Forking]:
    settings = ForkingSettings(*given)  # the n-fGA's lack forking's
    chosen = {k: v for k, v in settings._asdict().items() if k in Forking._fields and v is not None}
    forking = VARIANTS[variant]._replace(**chosen)
    model = Model(*settings[: len(Model._fields)])  # type: ignore[arg-type]
    lower, upper = evaluator.objective.lower, evaluator.objective.upper
    bits = settings.bits or (12 if forking.variable_resolution else 20)
    child_bits, child_step = _child_grid(settings, bits, upper - lower, forking.variable_resolution)

    slots, rows, dim = forking.k_p + 2, 2 * model.size + 2, len(lower)
    family = Family(
        bits=np.array([bits] + [child_bits] * (slots - 1)),
        origin=np.tile(lower, (slots, 1)),
        step=np.array([grid_over(lower, upper, bits).step] + [child_step] * (slots - 1)),
        offset=np.zeros((slots, dim), dtype=np.int64),
        hypercubes=Blocks(np.zeros((slots, dim)), np.zeros((slots, dim))),
        centre_value=np.zeros(slots),
        used=np.zeros((slots, 1), dtype=np.int64),
        strings=np.zeros((slots, rows, dim), dtype=np.int64),
        x=np.zeros((slots, rows, dim)),
        values=np.zeros((slots, rows)),
        domain_upper=upper,
        work=new_workspace(rows, dim),
        clock=record(
            generations=0,
            forks=0,
            children=0,
            stagnant=0,
            followed=np.inf,
            idle=0,
            found_in_child=False,
        ),
    )
    return family, model, forking


def solve(variant: str, evaluator: Evaluator, settings: ForkingSettings, rng: Rng) -> Measures:
    family, model, forking = assemble(variant, evaluator, settings)
    evaluate_start(evaluator, rng)
    advance(family, model, forking, 2**62, evaluator, rng)
    return {"forks": int(family.clock.forks), "found_in_child": bool(family.clock.found_in_child)}


FORKING_GAS = {
    name: Method(ForkingSettings if forking.k_p else BasicSettings, partial(solve, name))
    for name, forking in VARIANTS.items()
}
