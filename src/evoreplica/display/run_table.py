"""The table that papers print from single runs: mean (std), the best in bold, and +/=/−."""

import pandas as pd

from evoreplica.display.tables import Bold, Table, number
from evoreplica.stats.runs import against_reference

_SIGNS = {"better": "+", "same": "=", "worse": "−"}


def _digits(means: pd.Series) -> int:
    """After the point: two as a rule, and up to six where unequal means would look alike."""
    return next(
        (d for d in range(2, 7) if means.map(f"{{:.{d}e}}".format).nunique() == means.nunique()), 6
    )


def _layout(data: pd.DataFrame) -> pd.DataFrame:
    lines = []
    for problem, rows in data.groupby("problem", sort=False):
        line, digits = [str(problem)], _digits(rows["mean"])
        for row in rows.to_dict("records"):
            mean, std = number(row["mean"], f".{digits}e"), number(row["std"], ".2e")
            text = f"{mean} ({std}) {_SIGNS.get(row['outcome'], ' ')}"
            line.append(Bold(text) if row["best"] else text)
        lines.append(line)
    algorithms = data.drop_duplicates("algorithm")
    totals = [
        "" if row["outcome"] == "reference" else "/".join(str(row[f"total_{o}"]) for o in _SIGNS)
        for row in algorithms.to_dict("records")
    ]
    lines.append(["/".join(_SIGNS.values()), *totals])
    # As objects, since a column of strings would forget which are bold.
    return pd.DataFrame(lines, columns=["problem", *algorithms["algorithm"]], dtype=object)


def run_table(
    runs: pd.DataFrame, reference: str, higher_is_better: bool = False, name: str = "comparison"
) -> Table:
    """`runs` has a row per run, with the columns problem, algorithm and value."""
    data = against_reference(runs, reference, higher_is_better)
    for outcome in _SIGNS:
        hits = data["outcome"] == outcome
        data[f"total_{outcome}"] = hits.groupby(data["algorithm"]).transform("sum")
    fewest, most = data["runs"].min(), data["runs"].max()
    title = (
        f"Mean (std) of {most if fewest == most else f'{fewest} to {most}'} runs; "
        f"{'higher' if higher_is_better else 'lower'} is better"
    )
    note = (
        f"The best mean is highlighted. +, = and −: better than {reference}, no difference found, "
        "and worse, by the two-sided rank-sum test at 5% on each problem, uncorrected."
    )
    if fewest < 4:
        note += " With fewer than four runs the test can hardly find a difference."
    return Table(name, data, title, _layout, note)
