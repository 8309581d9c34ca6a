"""Sizes that are refused at once: far above real use, they would only fill the memory."""

from numbers import Real
from typing import Any

from evoreplica.core.settings import InputError

MOST_VARIABLES, MOST_NUMBERS = 10**6, 10**8
_POPULATIONS = (
    "population_size",
    "parents",
    "swarm_size",
    "rmse_samples",
    "growth_limit",
    "N0",
    "N",
)
# These keep a matrix with a row and a column for each variable.
_WITH_A_MATRIX = (
    "sps-l-shade-eig",
    "lshade-nd",
    "mvmo-sh",
    "bfgs-restarts",
    "niching-mg-pma",
    "cma-es",
)


def check_variables(count: object, most: int = MOST_VARIABLES) -> None:
    """Whatever is no number is left to the caller."""
    if isinstance(count, Real) and float(count) > most:
        raise InputError(f"{float(count):,.0f} variables are more than the limit of {most:,}")


def check_size(method: str, settings: Any, dim: int) -> None:
    rows = {key: getattr(settings, key, None) or 0 for key in _POPULATIONS}
    rows["a matrix"] = dim * (method in _WITH_A_MATRIX)
    key = max(rows, key=rows.__getitem__)
    if rows[key] * dim > MOST_NUMBERS:
        raise InputError(
            f"{method} would hold {rows[key]:,} ({key}) times {dim:,} variables, which is more "
            f"than the limit of {MOST_NUMBERS:,} numbers"
        )
