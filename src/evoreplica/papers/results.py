"""A paper's finished tables, as the report and the manual read them."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from evoreplica.papers.design import named
from evoreplica.papers.study import where
from evoreplica.stats.verdicts import Verdict

Facts = dict[str, object]


@dataclass(frozen=True)
class Results:
    root: Path  # holds paper_tables/ and figures/
    paper: str
    instance: str = ""

    @property
    def name(self) -> str:
        return named(self.paper, self.instance)

    def file(self, name: str, suffix: str) -> Path:
        folder = "figures" if suffix == "png" else "paper_tables"
        return self.root / folder / self.paper / f"{named(name, self.instance)}.{suffix}"

    def table(self, name: str, **keys: object) -> pd.DataFrame:
        return where(pd.read_csv(self.file(name, "csv"), dtype={"algorithm": str}), **keys)

    @property
    def provenance(self) -> dict[str, Any]:
        return json.loads(self.file("provenance", "json").read_text(encoding="utf-8"))


def share(flags: Iterable[bool]) -> str:
    counted = list(flags)
    return f"{sum(counted)} of {len(counted)}"


def agreement(rows: pd.DataFrame) -> str:
    """Of the cells that could be compared."""
    compared = rows[rows["verdict"].isin([Verdict.AGREES, Verdict.DIFFERS])]
    return share(compared["verdict"] == Verdict.AGREES)


def listing(names: Iterable[str]) -> str:
    *first, last = list(names) or ["none"]
    return f"{', '.join(first)} and {last}" if first else last
