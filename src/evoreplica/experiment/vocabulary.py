"""The vocabulary in which a paper's `design` module describes its experiments."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, model_validator

from evoreplica.core.settings import InputError, choose, refuse_unknown
from evoreplica.experiment.runner import Cell

READINGS = ("closest", "literal")
# Far above real use, and far below what fills the memory.
MOST_SEEDS = 10_000
_MOST_JOBS = 100_000


class Section(BaseModel):
    """A part of a settings file."""

    model_config = ConfigDict(frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, Mapping):
            refuse_unknown("setting", given, cls.model_fields)
        return given


def one_of(key: str, choices: Iterable[str]) -> AfterValidator:
    return AfterValidator(lambda value: choose(key, value, choices))


def _distinct(values: list[Any]) -> list[Any]:
    if not values:
        raise InputError("must name at least one value")
    for position, value in enumerate(values):
        if value in values[:position]:
            raise InputError(f"names {value!r} twice")
    return values


Distinct = AfterValidator(_distinct)
Reading = Annotated[str, one_of("reading", READINGS)]


@dataclass(frozen=True)
class Experiment:
    """Cells that each run once per seed. One job is one seed, or one shard of it."""

    name: str
    seeds: int
    cells: Sequence[Cell]
    shards: int = 1
    # An adaptive experiment picks among its cells from the runs of the experiments it needs.
    needs: tuple[str, ...] = ()
    pick: Callable[[Sequence[Cell], Any], Sequence[Cell]] | None = None
    by_default: bool = True

    def __post_init__(self) -> None:
        _refuse_above(MOST_SEEDS, self.seeds, f"seeds of {self.name}")
        _refuse_above(_MOST_JOBS, self.seeds * self.shards, f"jobs of {self.name}")


def _refuse_above(limit: int, count: int, things: str) -> None:
    if count > limit:
        raise InputError(f"{count:,} {things} are more than the limit of {limit:,}")


def repeated(cells: Iterable[Cell], times: int) -> list[Cell]:
    """For runs that are cheaper than a job's start. Each repeat has a stream of its own."""
    _refuse_above(MOST_SEEDS, times, "repeats")
    return [Cell(keys | {"repeat": k}, setup) for keys, setup in cells for k in range(times)]


def require_keys(
    given: Mapping[str, str], required: Sequence[str], optional: Sequence[str] = ()
) -> None:
    """For the `key=value` arguments of `evoreplica cell`."""
    refuse_unknown("key", given, [*required, *optional, "reading"])
    if missing := [key for key in required if key not in given]:
        raise InputError(f"missing {', '.join(f'{key}=' for key in missing)}")
