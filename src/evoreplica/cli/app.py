"""The `evoreplica` command. Imports are lazy, so that `--help` answers at once."""

import sys
from io import TextIOWrapper
from typing import Annotated

import typer

from evoreplica.cli import cell, listing, run, stats, verify

app = typer.Typer(
    help="Replications of evolutionary-optimisation papers. In Python: evoreplica.minimize.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"evoreplica {version('evoreplica')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(run.run)
app.command()(cell.cell)
app.command()(stats.stats)
app.command()(verify.verify)
app.command("list")(listing.list_everything)


def main() -> None:
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(
            errors="backslashreplace"
        )  # for terminals that lack a name's letters
    try:
        app()
    except (ValueError, OSError) as error:
        from evoreplica.core.settings import InputError

        if not isinstance(error, InputError | OSError):
            raise
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
