"""What the user said about a table, by the command's options."""

import re
import shlex
from collections.abc import Sequence
from typing import NamedTuple

from evoreplica.core.settings import InputError
from evoreplica.scores.grid import Entry
from evoreplica.scores.markup import tidy


def folded(name: str) -> str:
    return tidy(name).casefold()


class Doubt(str):
    """A note that is a warning."""


class Choices(NamedTuple):
    algorithm: str | None = None
    problem: Sequence[str] = ()
    value: str | None = None
    run: Sequence[str] = ()
    where: Sequence[str] = ()
    exclude: Sequence[str] = ()
    keep: Sequence[str] = ()
    decimal: str | None = None
    header: bool | None = None  # whether the first row is one
    row: int | None = None  # of competition files

    def keeps(self, name: str) -> bool:
        return any(folded(kept) == name.casefold() for kept in self.keep)

    def excludes(self, name: str) -> bool:
        return any(folded(excluded) == name.casefold() for excluded in self.exclude)


def columns_called(name: str, header: Sequence[Entry]) -> list[int]:
    return [c for c, entry in enumerate(header) if entry.text.casefold() == folded(name)]


def is_called(heading: Entry, name: str) -> bool:
    return folded(name) in (
        heading.text.casefold(),
        str(heading.column),
        f"column {heading.column}",
    )


def find_column(option: str, name: str, header: Sequence[Entry]) -> int:
    """By its heading, or else by its number, since it may have none."""
    found = columns_called(name, header) or [c for c, e in enumerate(header) if is_called(e, name)]
    if len(found) > 1:
        raise InputError(f"--{option}: several columns are called {name!r}; give one's number")
    if not found:
        known = listed([entry.text for entry in header if entry.text], 40)
        raise InputError(f"unknown {option} column {name!r}; choose from: {known}")
    return found[0]


def shown(text: str) -> str:
    """pandas saves whole numbers as 1.0 where their column has a gap."""
    return re.sub(r"^(-?\d+)\.0$", r"\1", text)


def listed(names: Sequence[str], most: int = 12) -> str:
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + more


def called(heading: Entry) -> str:
    return heading.text or f"column {heading.column}"


def hint(**options: str) -> str:
    """Ready for a shell."""
    return " ".join(f"--{option} {shlex.quote(value)}" for option, value in options.items())


def roles_taken(header: Sequence[Entry], roles: dict[str, list[int]]) -> str:
    named = {role: [called(header[c]) for c in columns] for role, columns in roles.items()}
    return "; ".join(
        f"{role}: {listed(names, 100 if role.endswith('s') else 12)}"
        for role, names in named.items()
        if names
    )
