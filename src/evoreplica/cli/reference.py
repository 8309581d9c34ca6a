"""Writes the manual's page of methods and options: `python -m evoreplica.cli.reference`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from evoreplica.core.files import write_text
from evoreplica.library.options import Option, description_of, families, options_of

FILE = Path("docs/methods.md")
_OPENING = """# Methods and their options

This page is generated from the code, and `evoreplica list METHOD` prints one method's part. Pass
options to [`minimize`](library.md) as `options={"p": 0.1}`. Each is shown with its default. For
`unlimited`, or for `auto`, which depends on the method or the problem, leave the option out."""


def _listed(names: Sequence[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _sections() -> Iterator[str]:
    """Each option stands once for each of its defaults, under the methods that have it."""
    for family in families():
        yield f"## {_listed(family)}"
        yield "\n".join(f"- `{name}`: {description_of(name)}" for name in family)
        groups: dict[tuple[str, ...], list[Option]] = {}
        for option in dict.fromkeys(one for method in family for one in options_of(method)):
            takers = tuple(method for method in family if option in options_of(method))
            groups.setdefault(takers, []).append(option)
        for takers, options in groups.items():
            yield f"Options of {_listed(takers)}:" if len(takers) < len(family) else "Options:"
            yield "\n".join(
                f"- `{name}={default}`: {meaning}" for name, default, meaning in options
            )


def page() -> str:
    return "\n\n".join([_OPENING, *_sections()]) + "\n"


if __name__ == "__main__":
    write_text(FILE, page())
