"""The `evoreplica` command. Imports are lazy, so that `--help` answers at once."""

import os
import re
import sys
from collections.abc import Iterable
from csv import DictWriter
from io import TextIOWrapper
from pathlib import Path
from textwrap import fill
from typing import Annotated

import typer

from evoreplica.files import workflow_root

app = typer.Typer(
    help="Replications of evolutionary-optimisation papers. In Python: evoreplica.minimize.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(context: typer.Context) -> None:
    """Run the workflow into the current folder. All arguments go to Snakemake.

    Example: evoreplica run --cores 2 tlde --config scale=quick

    Your own methods and problems: evoreplica run --cores 2 --config study=FILE
    """
    snakefile = workflow_root() / "Snakefile"
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(snakefile), *context.args]
    os.execv(sys.executable, command)


def parse_seeds(text: str) -> list[range]:
    from evoreplica.core.settings import InputError

    ranges = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", part)
        if not match or not (seeds := range(int(match[1]), int(match[2] or match[1]) + 1)):
            raise InputError(f"--seeds takes numbers and rising ranges like 0-9,20, not {text!r}")
        ranges.append(seeds)
    return ranges


def parse_keys(arguments: list[str]) -> dict[str, str]:
    from evoreplica.core.settings import InputError

    keys: dict[str, str] = {}
    for argument in arguments:
        key, equals, value = argument.partition("=")
        if not equals:
            raise InputError(f"expected key=value, not {argument!r}")
        if key in keys:
            raise InputError(f"{key} is given twice")
        keys[key] = value
    return keys


@app.command()
def cell(
    paper: str,
    keys: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...")] = None,
    seeds: Annotated[str, typer.Option(help="Such as 0-9 or 3,7.")] = "0",
) -> None:
    """Run one cell of a paper's tables, and print a CSV row per run.

    Example: evoreplica cell tlde algorithm=JADE function=f9 --seeds 0-9
    """
    from evoreplica.core.settings import choose
    from evoreplica.papers.design import PAPERS, paper_module
    from evoreplica.papers.runner import run_cell
    from evoreplica.workflow.config import load_settings

    paper = choose("paper", paper, PAPERS)
    design = paper_module(paper, "design")
    chosen = design.cell(load_settings(paper, {}), parse_keys(keys or []))
    ranges = parse_seeds(seeds)
    paper_module(paper, "simulate").warm_up()
    writer = None
    for seed in (seed for part in ranges for seed in part):
        row = run_cell(paper, design.MAIN_EXPERIMENT, chosen, seed)
        if writer is None:
            columns = [key for key, value in row.items() if not isinstance(value, list)]
            writer = DictWriter(sys.stdout, columns, extrasaction="ignore", lineterminator="\n")
            writer.writeheader()
        writer.writerow(row)
        sys.stdout.flush()


@app.command()
def stats(
    file: Annotated[Path, typer.Argument(help="CSV, TSV or xlsx; wide or long; up to 20 MB.")],
    higher_is_better: Annotated[bool, typer.Option("--higher-is-better")] = False,
    diagram: Annotated[Path | None, typer.Option(help="Save it as PNG, PDF or SVG.")] = None,
    latex: Annotated[Path | None, typer.Option(help="Save the table as LaTeX.")] = None,
    csv: Annotated[Path | None, typer.Option(help="Save the table as CSV.")] = None,
    algorithm: Annotated[str | None, typer.Option(help="A long table's column.")] = None,
    problem: Annotated[list[str] | None, typer.Option(help="Its column; may repeat.")] = None,
    value: Annotated[str | None, typer.Option(help="Its column of scores.")] = None,
    decimal: Annotated[str | None, typer.Option(help="The decimal mark: . or ,")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1251.")] = None,
    sheet: Annotated[str | None, typer.Option(help="Of a workbook.")] = None,
) -> None:
    """Rank tests on your own results: Friedman, aligned Friedman, Iman-Davenport and Holm.

    A wide table has a row per problem and a column per algorithm. A long one has the columns
    algorithm, problem and value, and perhaps seed. Lower is better unless you say otherwise.
    """
    from evoreplica.core.settings import InputError, choose
    from evoreplica.scores.grid import read_grid

    outputs = [path.resolve() for path in (diagram, latex, csv) if path]
    if len({file.resolve(), *outputs}) <= len(outputs):
        raise InputError("each output needs a file of its own, and not the input's")
    mark = decimal and choose("decimal mark", decimal, ".,")
    try:
        grid = read_grid(file, encoding, sheet)
        from evoreplica.scores.layouts import read_scores
        from evoreplica.scores.long import Columns

        scores = read_scores(grid, Columns(algorithm, problem or (), value, mark))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    from evoreplica.scores.summary import report

    print(*(f"note: {note}\n" for note in grid.notes), sep="", end="", file=sys.stderr)
    print(report(scores, higher_is_better, diagram, latex, csv))


@app.command()
def verify(
    papers: Annotated[list[str] | None, typer.Argument(metavar="[PAPER]...")] = None,
    folder: Annotated[Path, typer.Option(help="The one that holds paper_tables/.")] = Path(),
    seconds: Annotated[float, typer.Option(min=0, help="Of runs to repeat, per paper.")] = 3.0,
    seed: Annotated[int | None, typer.Option(min=0, help="Repeats a sample.")] = None,
    cec2015: Annotated[Path | None, typer.Option(help="For mgpma's official instance.")] = None,
) -> None:
    """Rerun a random sample of the stored runs, and rebuild the tables from runs.parquet.

    Exits with 1 if anything differs, and says whether the platform is the recorded one.
    """
    for library in ("OMP", "OPENBLAS", "MKL"):  # as in the workflow's jobs
        os.environ[f"{library}_NUM_THREADS"] = "1"
    from evoreplica.verification.command import verify_all

    if not verify_all(folder, papers or [], seconds, seed, cec2015):
        raise typer.Exit(1)


@app.command("list")
def list_everything() -> None:
    """Show the workflow's targets, the methods with their options, and the problems."""
    from evoreplica.catalogue import METHODS, SUITES
    from evoreplica.core.settings import Choice
    from evoreplica.papers.arena.anchors import ANCHORS

    def show(name: str, words: Iterable[str]) -> None:
        print(
            fill(
                " ".join(words),
                99,
                initial_indent=f"  {name:17}",
                subsequent_indent=" " * 19,
                break_on_hyphens=False,
            )
            or f"  {name}"
        )

    print("Targets of `evoreplica run --cores N` (add --config scale=quick for a short run):")
    show("by default", [*SUITES, "arena", "site", "notebooks"])
    show("on request", ["ga_tuning_exhaustive", "fetch_cec2015"])
    show("your own study", ["--config study=FILE"])
    print("\nMethods of evoreplica.minimize and of studies, with their options' defaults:")
    for name, method in METHODS.items():
        defaults = method.settings_class._field_defaults.items()
        show(name, (f"{k}={v.name.lower() if isinstance(v, Choice) else v}" for k, v in defaults))
    show("in studies also", [*ANCHORS, "module:function"])
    print("\nProblems of evoreplica.problem and of studies, named <paper>/<function>:")
    for paper, (_, functions) in SUITES.items():
        show(paper, functions)
    show("in studies also", ["bbob/1 to bbob/24", "module:function"])
    print(
        "\nOne cell of a table: evoreplica cell --help. Your own results: evoreplica stats --help."
    )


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
