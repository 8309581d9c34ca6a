"""Writes the manual's page of methods and options: `python -m evoreplica.cli.reference`."""

from collections.abc import Iterator
from pathlib import Path

from evoreplica.core.files import write_text
from evoreplica.library.catalogue import METHODS
from evoreplica.library.options import Option, description_of, options_of

FILE = Path("docs/methods.md")
_OPENING = """# Methods and their options

This page is generated from the code, and `evoreplica list METHOD` prints the same. Pass options as
`minimize(..., method="jade", options={"p": 0.1})`; [the library's page](library.md) has the rest. A
default of `auto` is worked out from the method or the problem. For `auto` or `unlimited`, leave the
option out."""


def _sections() -> Iterator[str]:
    """Methods that take the same options share a table."""
    groups: dict[tuple[Option, ...], list[str]] = {}
    for name in METHODS:
        groups.setdefault(tuple(options_of(name)), []).append(name)
    for options, names in groups.items():
        yield f"## {', '.join(f'`{name}`' for name in names)}"
        yield "\n".join(f"- `{name}`: {description_of(name)}" for name in names)
        rows = [f"| `{name}` | {default} | {meaning} |" for name, default, meaning in options]
        table = ["| Option | Default | Meaning |", "|---|---|---|", *rows]
        yield "\n".join(table) if rows else "It has no options."


def page() -> str:
    return "\n\n".join([_OPENING, *_sections()]) + "\n"


if __name__ == "__main__":
    write_text(FILE, page())
