"""`evoreplica stats`"""

import sys
from pathlib import Path
from typing import Annotated

import typer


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
