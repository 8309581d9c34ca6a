"""`evoreplica stats`"""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def stats(
    files: Annotated[
        list[Path],
        typer.Argument(help="A table, or one per algorithm: CSV, xlsx, LaTeX, Markdown or text."),
    ],
    higher_is_better: Annotated[bool, typer.Option("--higher-is-better")] = False,
    control: Annotated[str | None, _option("NAME", "Compare with it, not with the best.")] = None,
    diagram: Annotated[Path | None, typer.Option(help="Save it as PNG, PDF or SVG.")] = None,
    latex: Annotated[Path | None, typer.Option(help="Save the ranks as LaTeX.")] = None,
    csv: Annotated[Path | None, typer.Option(help="Save the ranks as CSV.")] = None,
    table: Annotated[
        list[Path] | None,
        _option("<path>", "Save the runs' mean (std) and +/=/- as txt, csv, tex, md or html. *"),
    ] = None,
    algorithm: Annotated[str | None, _option("COLUMN", "It names the algorithms.")] = None,
    problem: Annotated[list[str] | None, _option("COLUMN", "It names the problems. *")] = None,
    value: Annotated[str | None, _option("COLUMN", "The scores, or a statistic of them.")] = None,
    run: Annotated[list[str] | None, _option("COLUMN", "It numbers the runs. *")] = None,
    where: Annotated[list[str] | None, _option("COLUMN=VALUE", "Read only such rows. *")] = None,
    exclude: Annotated[
        list[str] | None, _option("NAME", "Leave out a column, algorithm or problem. *")
    ] = None,
    keep: Annotated[
        list[str] | None, _option("NAME", "Rank a column or row, whatever its name suggests. *")
    ] = None,
    header: Annotated[
        bool | None, typer.Option("--header/--no-header", help="Whether the table has one.")
    ] = None,
    row: Annotated[
        int | None, typer.Option(min=1, help="Of competition files: the checkpoint to rank.")
    ] = None,
    decimal: Annotated[str | None, typer.Option(help="The decimal mark: . or ,")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1251.")] = None,
    sheet: Annotated[
        str | None, typer.Option(help="Of a workbook; or a table's number in a text.")
    ] = None,
) -> None:
    """Rank tests on your own results: Friedman, aligned Friedman, Iman-Davenport and Holm.

    A wide table has a row per problem and a column per algorithm. A long one has the columns
    algorithm, problem and value, and perhaps seed. Several files or sheets each hold one
    algorithm's runs, or are a CEC competition's, named like NAME_3_10.txt.
    Lower is better unless you say otherwise. A COLUMN is a heading or a number from 1.
    Options marked * may repeat.
    """
    from evoreplica.core.settings import InputError, choose
    from evoreplica.scores.choices import Choices, Doubt, folded
    from evoreplica.scores.grid import Grid, read_files, read_sheets

    outputs = [path.resolve() for path in (diagram, latex, csv, *(table or ())) if path]
    if len(set(outputs) - {file.resolve() for file in files}) < len(outputs):
        raise InputError("each output needs a file of its own, and not the input's")
    given = Choices(
        algorithm=algorithm,
        problem=problem or (),
        value=value,
        run=run or (),
        where=where or (),
        exclude=exclude or (),
        keep=keep or (),
        decimal=decimal and choose("decimal mark", decimal, ".,"),
        header=header,
        row=row,
    )
    notes: list[str] = []
    grids: dict[str, Grid] = {}
    several = len(files) > 1
    try:
        grids = (
            read_files(files, encoding, sheet)
            if several
            else read_sheets(files[0], encoding, sheet)
        )
        from evoreplica.scores.competition import are_competition_files, read_competition
        from evoreplica.scores.layouts import read_results
        from evoreplica.scores.per_algorithm import read_per_algorithm

        if several and are_competition_files(grids, given):
            results = read_competition(grids, given, notes)
        elif row:
            raise InputError("--row is for competition files, which are named like NAME_3_10.txt")
        elif len(grids) > 1:
            results = read_per_algorithm(grids, given, notes)
        else:
            (grid,) = grids.values()
            notes = grid.notes
            results = read_results(grid, given)
        if results.sounds_higher and not higher_is_better:
            notes.append("Lower is taken as better; this measure may need --higher-is-better.")
    except InputError as error:
        message = str(error) if several else f"{files[0]}: {error}"
        if len(grids) > 1 and not several:
            message += (
                f"\nThe sheets {', '.join(grids)} were taken for algorithms. --exclude NAME leaves "
                "one out, and --sheet NAME reads one alone."
            )
        raise InputError(message) from None
    finally:  # what was assumed may explain a refusal too
        for note in notes:
            print("warning:" if isinstance(note, Doubt) else "note:", note, file=sys.stderr)
    from evoreplica.display.rank_report import Outputs, report

    wanted, control = Outputs(diagram, latex, csv, table or ()), control and folded(control)
    print(report(results.runs, results.scores, higher_is_better, control, wanted))
