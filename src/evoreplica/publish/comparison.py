"""A variant's numbers beside the original's and the published ones."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.display.tables import SAMPLE, Entry, Table, as_text, number
from evoreplica.experiment import protocol
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.paper import Paper
from evoreplica.experiment.results import Results
from evoreplica.experiment.tabulation import build_table
from evoreplica.stats.changes import p_of_change
from evoreplica.stats.verdicts import LEVEL

_FIGURES = ["ours", "ci_low", "ci_high", "n"]
_NO_KEYS = [*_FIGURES, "published", "verdict", SAMPLE]
NOTE = (
    "Square brackets hold 95% intervals. A number has changed where its runs differ from the "
    f"original's at the {LEVEL:.0%} level, by Fisher's test for rates and Mann-Whitney's "
    "otherwise, so one in a hundred may be marked by chance. A number from several samples, "
    "such as a ratio, has changed where the intervals do not overlap. One without runs or an "
    "interval behind it is not tested. Times change with the machine."
)


def _key(value: object) -> str:
    """The same for 17 and 17.0, as which a column may have been stored."""
    return "" if pd.isna(value) else f"{value:g}" if isinstance(value, float | int) else str(value)


def _by_keys(table: pd.DataFrame) -> dict[tuple[tuple[str, str], ...], dict[str, Any]]:
    keys = [column for column in table if column not in _NO_KEYS]
    return {tuple((key, _key(row[key])) for key in keys): row for row in table.to_dict("records")}


def _test(new: dict[str, Any], old: dict[str, Any]) -> tuple[float, bool | None]:
    """The p-value if there is one, and whether the number has changed, if that can be told."""
    if len(new[SAMPLE]) and len(old.get(SAMPLE, ())):
        p_value = p_of_change(new[SAMPLE], old[SAMPLE])
        return p_value, p_value < LEVEL
    low, high = old.get("ci_low", np.nan), old.get("ci_high", np.nan)
    if pd.isna([low, high, new["ci_low"], new["ci_high"]]).any():
        return np.nan, None
    return np.nan, bool(new["ci_low"] > high or new["ci_high"] < low)


def _cell_name(keys: tuple[tuple[str, str], ...]) -> str:
    """A number needs its column's name, and a word does not."""
    shown = [(key, text) for key, text in keys if text and key != "measure"]
    return ", ".join(text if text[0].isalpha() else f"{key} {text}" for key, text in shown)


def _rows(name: str, new: pd.DataFrame, old: pd.DataFrame) -> Iterator[dict[str, Any]]:
    originals = _by_keys(old)
    for keys, row in _by_keys(new).items():
        original = originals.get(keys, {})
        p_value, changed = _test(row, original)
        yield {
            "table": name,
            "cell": _cell_name(keys),
            "measure": row["measure"],
            **{column: row[column] for column in _FIGURES},
            **{f"original_{c}".removesuffix("_ours"): original.get(c, np.nan) for c in _FIGURES},
            "published": row["published"],
            "p_value": p_value,
            "changed": bool(changed),
            "compared": changed is not None,
        }


def figure(value: float, spec: str = ".4g") -> str:
    """Thousands are written out."""
    return number(value, ",.0f" if 1000 <= abs(value) < 1e7 else spec)


def _estimate(value: float, low: float, high: float, n: float) -> Entry:
    interval = [f"[{figure(low)}, {figure(high)}]"] * pd.notna(low)
    below = ", ".join(interval + [f"n = {n:.0f}"] * pd.notna(n))
    return Entry(figure(value), below)


def tally(rows: pd.DataFrame) -> str:
    if not (compared := rows["compared"].sum()):
        return f"none of {len(rows)} numbers could be compared"
    others = f", and {len(rows) - compared} more could not be compared" * int(compared < len(rows))
    return f"{rows['changed'].sum()} of {compared} numbers changed significantly{others}"


def layout(rows: pd.DataFrame) -> pd.DataFrame:
    originals = ["original", *(f"original_{column}" for column in _FIGURES[1:])]
    return as_text(rows[["cell", "measure"]]).assign(
        variant=[_estimate(*figures) for figures in rows[_FIGURES].to_numpy()],
        original=[_estimate(*figures) for figures in rows[originals].to_numpy()],
        published=list(map(figure, rows["published"])),
        p=[number(value, ".2g") for value in rows["p_value"]],
        change=np.select([rows["changed"], rows["compared"]], ["changed", ""], "not compared"),
    )


class Comparison:
    """The original is what paper_tables/ holds in the working folder, if anything."""

    def __init__(self, variant: Results) -> None:
        self._variant, about = variant, variant.about
        original = Paper(about, {}, Path())
        self.original = Results.stored(original) if Archive(original).record.exists() else None
        self.original_departures = (
            protocol.departures(about, self.original.provenance["settings"])
            if self.original
            else []
        )
        names = [n for n in about.tables if not about.borrows(n) and variant.has(n, "csv")]
        tables = {n: build_table(variant, n).data for n in names if n not in about.claim_tables}
        self.rows = pd.DataFrame(
            row
            for name, table in tables.items()
            if "measure" in table
            for row in _rows(name, table, self._original_table(name))
        )
        self.claims = self._claims() if "claims" in names else pd.DataFrame()

    def _original_table(self, name: str) -> pd.DataFrame:
        """Rebuilt from the runs, which the tests need."""
        if self.original is None:
            return pd.DataFrame()
        stored = self.original.provenance["experiments"]
        uses = self.original.paper.uses(self.original.about.tables[name])
        if any(used not in stored or "settings" in stored[used] for used in uses):
            return pd.DataFrame()
        return build_table(self.original, name).data

    def _claims(self) -> pd.DataFrame:
        claims = self._variant.table("claims").astype(object).fillna("")
        known = self.original is not None and self.original.has("claims", "csv")
        before = self.original.table("claims") if known and self.original else claims[:0]
        verdicts = (
            claims["claim"].map(before.set_index("claim")["verdict"]).astype(object).fillna("")
        )
        return pd.DataFrame(
            {"claim": claims["claim"], "variant": claims["verdict"], "original": verdicts}
        )

    @property
    def table(self) -> Table:
        return Table(self._variant.about.stem("comparison"), self.rows)
