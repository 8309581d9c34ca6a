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
    """Methods that take the same options share a table, which later ones refer to."""
    groups: dict[tuple[Option, ...], list[str]] = {}
    for name in METHODS:
        groups.setdefault(tuple(options_of(name)), []).append(name)
    for place, (options, names) in enumerate(groups.items()):
        lines = [f"- `{name}`: {description_of(name)}" for name in names]
        earlier = max(list(groups)[:place], key=lambda o: len({*o} & {*options}), default=())
        if len(shared := [option for option in options if option in earlier]) > 2:
            listed = ", ".join(f"`{name}`" for name, *_ in shared)
            lines.append(f"- As for `{groups[earlier][0]}`: {listed}")
            options = tuple(option for option in options if option not in shared)
        yield "\n".join([f"## {', '.join(f'`{name}`' for name in names)}", *lines])
        if rows := [f"| `{name}` | {default} | {meaning} |" for name, default, meaning in options]:
            yield "\n".join(["| Option | Default | Meaning |", "|---|---|---|", *rows])


def page() -> str:
    return "\n\n".join([_OPENING, *_sections()]) + "\n"


if __name__ == "__main__":
    write_text(FILE, page())
