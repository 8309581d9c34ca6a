"""Checking what users type, so that every refusal names the key and the valid choices.

An algorithm's settings are one named tuple: pydantic validates it and kernels read it.
"""

from collections import namedtuple
from collections.abc import Iterable, Mapping
from enum import Enum
from functools import cache
from numbers import Integral
from typing import Annotated, Any, Self, TypeVar

from pydantic import Field, TypeAdapter, ValidationError
from pydantic_core import core_schema

Settings = TypeVar("Settings")

Count = Annotated[int, Field(ge=1, lt=2**62)]
Probability = Annotated[float, Field(ge=0.0, le=1.0)]
Positive = Annotated[float, Field(gt=0.0, allow_inf_nan=False)]
NonNegative = Annotated[float, Field(ge=0.0, allow_inf_nan=False)]


class InputError(ValueError):
    """Something that the user typed or stored cannot be used; the message says why."""


def choose(key: str, value: object, choices: Iterable[str]) -> str:
    """The choice that `value` spells, in any letter case."""
    by_folded_name = {choice.casefold(): choice for choice in choices}
    try:
        return by_folded_name[str(value).strip().casefold()]
    except KeyError:
        valid = ", ".join(by_folded_name.values())
        raise InputError(f"unknown {key} {value!r}; choose from: {valid}") from None


def refuse_unknown(key: str, names: Iterable[object], choices: Iterable[str]) -> None:
    valid = list(choices)
    for name in names:
        if name not in valid:
            raise InputError(f"unknown {key} {name!r}; choose from: {', '.join(valid) or 'none'}")


def whole_number(key: str, value: object, minimum: int) -> int:
    """`value` as an int; 1e5 counts as one."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < minimum:
        raise InputError(f"{key} must be a whole number of at least {minimum}, not {value!r}")
    return int(value)


class Choice(Enum):
    """A setting that users give by name and kernels compare as a number."""

    @classmethod
    def named(cls, value: object) -> Self:
        if isinstance(value, cls):
            return value
        return cls[choose("value", value, (name.lower() for name in cls.__members__)).upper()]

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(cls.named)


def options_before(field: str, settings_class: Any) -> Any:
    """The settings of a simpler method, which takes only the options that precede `field`."""
    names = settings_class._fields[: settings_class._fields.index(field)]
    defaults = [settings_class._field_defaults[name] for name in names]
    simpler = namedtuple("Settings", names, defaults=defaults)  # type: ignore[misc]
    simpler.__annotations__ = {name: settings_class.__annotations__[name] for name in names}
    return simpler


def explain(error: ValidationError) -> str:
    faults = []
    for fault in error.errors():
        key = ".".join(str(part) for part in fault["loc"])
        if fault["type"] == "value_error":
            reason = str(fault["ctx"]["error"])
        elif fault["type"].startswith("missing"):
            reason = "must be given"
        else:
            reason = f"{fault['msg'].lower()}, not {fault['input']!r}"
        faults.append(f"{key}: {reason}" if key else reason)
    return "; ".join(faults)


@cache
def _adapter(settings_class: Any) -> TypeAdapter[Any]:
    return TypeAdapter(settings_class)


def parse_settings(settings_class: type[Settings], options: Mapping[str, object]) -> Settings:
    refuse_unknown("option", options, getattr(settings_class, "_fields", ()))
    try:
        return _adapter(settings_class).validate_python(dict(options))  # type: ignore[arg-type]
    except ValidationError as error:
        raise InputError(explain(error)) from None
