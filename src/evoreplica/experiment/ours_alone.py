"""A paper's numbered table with our numbers alone, in the paper's own rows and columns."""

from collections.abc import Mapping

import pandas as pd

from evoreplica.display.tables import Bold, Entry, Table, number
from evoreplica.experiment.frames import where, with_rivals
from evoreplica.experiment.results import Results


def ours_alone(
    results: Results,
    compared: Table,
    rows: Mapping[str, str],
    column: str,
    specs: Mapping[str, str],
    note: str,
    bold: tuple[str, int] = ("", 0),
) -> Table:
    """From the table that compares, under the paper's main reading.

    `rows` are the keys of a row, with their headings. `specs` are the measures to show, with their
    formats. `bold` is a measure, and how many of its lowest values in a row stand out.
    """
    data, reading = compared.data, results.about.main_reading
    data = with_rivals(where(data, reading=reading), where(data, reading="closest"))
    data = data[data["measure"].isin(specs)].sort_index()
    values, texts = {}, {}
    for keys, line in data.groupby(list(rows), sort=False):
        values[keys] = dict(zip(line[column], line["ours"], strict=True))
        shown = pd.Series(map(number, line["ours"], line["measure"].map(specs)), line[column])
        ranks = pd.to_numeric(shown, errors="coerce").rank(method="min")
        most = bold[1] if set(line["measure"]) == {bold[0]} else 0
        texts[keys] = {c: Bold(t) if ranks[c] <= most else Entry(t, "") for c, t in shown.items()}

    def spread(lines: Mapping[tuple[object, ...], Mapping[str, object]]) -> pd.DataFrame:
        named = [dict(zip(rows.values(), keys, strict=True)) | dict(v) for keys, v in lines.items()]
        return pd.DataFrame(named, columns=[*rows.values(), *data[column].unique()], dtype=object)

    note = f"Our runs, under the reading “{results.about.titles[reading]}”. {note}"
    name, layout = f"{compared.name}_ours", spread(texts).fillna("–")
    return Table(name, spread(values).infer_objects(), compared.title, lambda _: layout, note)
