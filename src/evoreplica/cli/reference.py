"""Writes the manual's page of methods and options: `python -m evoreplica.cli.reference`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from evoreplica.core.files import write_text
from evoreplica.library.options import Option, description_of, families, options_of

FILE = Path("docs/methods.md")
_OPENING = """# Methods and their options

This page is generated from the code, and `evoreplica list METHOD` prints one method's part. Pass
options to [`minimize`](library.md) as `options={"p": 0.1}`. For `unlimited`, or for `auto`, which
is worked out from the method or the problem, leave the option out."""


def _listed(names: Sequence[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _rows(family: Sequence[str]) -> Iterator[list[str]]:
    """Each option once for each of its defaults, with the methods that have it."""
    takers: dict[Option, list[str]] = {}
    for method in family:
        for option in options_of(method):
            takers.setdefault(option, []).append(method)
    for (name, default, meaning), methods in takers.items():
        others = [method for method in family if method not in methods]
        most = f"all but {_listed(others)}" if others else "all"
        whose = most if len(others) < len(methods) else _listed(methods)
        yield [f"`{name}`", default, meaning, whose]


def _sections() -> Iterator[str]:
    for family in families():
        yield f"## {_listed(family)}"
        yield "\n".join(f"- `{name}`: {description_of(name)}" for name in family)
        rows = [["Option", "Default", "Meaning", "Methods"], ["---"] * 4, *_rows(family)]
        columns = 3 if all(row[3] == "all" for row in rows[2:]) else 4
        yield "\n".join(f"| {' | '.join(row[:columns])} |" for row in rows)


def page() -> str:
    return "\n\n".join([_OPENING, *_sections()]) + "\n"


if __name__ == "__main__":
    write_text(FILE, page())
