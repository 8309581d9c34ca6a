"""What each method is, and what its options mean. `evoreplica list` and the manual show this."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, get_type_hints

import yaml

from evoreplica.algorithms.local.bfgs import UNLIMITED
from evoreplica.core.settings import Choice
from evoreplica.library.catalogue import METHODS


class Option(NamedTuple):
    name: str
    default: str
    meaning: str


@cache
def _groups() -> list[dict[str, Any]]:
    return yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))


def families() -> list[list[str]]:
    """Methods whose options of one name mean the same."""
    return [list(group["methods"]) for group in _groups()]


def _group_of(method: str) -> dict[str, Any]:
    return next(group for group in _groups() if method in group["methods"])


def description_of(method: str) -> str:
    return _group_of(method)["methods"][method]


def _written(default: object) -> str:
    if isinstance(default, Choice):
        return default.name.lower()
    return "auto" if default is None else "unlimited" if default == UNLIMITED else str(default)


def options_of(method: str) -> list[Option]:
    settings, meanings = METHODS[method].settings_class, _group_of(method).get("options", {})
    options = []
    for name, kind in get_type_hints(settings).items():
        meaning = meanings[name]
        if isinstance(kind, type) and issubclass(kind, Choice):
            meaning += f"; one of {', '.join(map(_written, kind))}"
        options.append(Option(name, _written(settings._field_defaults[name]), meaning))
    return options
