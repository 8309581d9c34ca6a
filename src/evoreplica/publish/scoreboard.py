"""Counts of the verdicts on each paper's own tables and claims."""

import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from evoreplica.papers.design import READINGS
from evoreplica.papers.results import Results, agreement
from evoreplica.papers.study import where
from evoreplica.stats.claims import Support
from evoreplica.workflow.about import about


class Score(NamedTuple):
    cells: Counter[str]  # under the closest reading, by verdict
    closest: str
    literal: str
    claims: Counter[str]

    @property
    def claim_counts(self) -> str:
        return ", ".join(f"{self.claims[s]} {s}" for s in Support if self.claims[s])


def instances(root: Path, paper: str) -> list[Results]:
    """The finished results in `root`. The first one is scored."""
    every = [Results(root, paper, instance) for instance in about(paper).instances]
    return [results for results in every if results.file(about(paper).first_table, "html").exists()]


def claims_by_reading(results: Results) -> pd.DataFrame:
    """A row per claim, a column per reading. A claim that names none counts as closest."""
    verdicts: dict[str, dict[str, str]] = {}
    for claim, verdict, _ in results.table("claims").itertuples(index=False):
        match = re.fullmatch(rf"(.*) \(({'|'.join(READINGS)})\)", claim)
        text, reading = match.groups() if match else (claim, READINGS[0])
        verdicts.setdefault(text, {})[reading] = verdict
    return pd.DataFrame([{"claim": text, **found} for text, found in verdicts.items()])


def score(results: Results) -> Score:
    listed = about(results.paper)
    cells = pd.concat(results.table(name) for name in listed.scored).dropna(subset="published")
    cells = cells[~cells["measure"].isin(listed.unscored_measures)]
    closest, literal = (where(cells, reading=reading) for reading in READINGS)
    claims = Counter(
        row.closest
        for row in claims_by_reading(results).itertuples()
        if not any(words in row.claim for words in listed.own_claims)
    )
    return Score(Counter(closest["verdict"]), agreement(closest), agreement(literal), claims)
