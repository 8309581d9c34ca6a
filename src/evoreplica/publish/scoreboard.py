"""Counts of the verdicts on each paper's own tables and claims."""

import re
from collections import Counter
from typing import NamedTuple

import pandas as pd

from evoreplica.display.phrases import agreement
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.stats.claims import Support


class Score(NamedTuple):
    cells: Counter[str]  # under the closest reading, by verdict
    closest: str
    literal: str
    claims: Counter[str]

    @property
    def claim_counts(self) -> str:
        return ", ".join(f"{self.claims[s]} {s}" for s in Support if self.claims[s])


def claims_by_reading(results: Results) -> pd.DataFrame:
    """A row per claim, a column per reading. A claim that names none counts as closest."""
    verdicts: dict[str, dict[str, str]] = {}
    for claim, verdict, _ in results.table("claims").itertuples(index=False):
        match = re.fullmatch(rf"(.*) \(({'|'.join(READINGS)})\)", claim)
        text, reading = match.groups() if match else (claim, READINGS[0])
        verdicts.setdefault(text, {})[reading] = verdict
    return pd.DataFrame([{"claim": text, **found} for text, found in verdicts.items()])


def score(results: Results) -> Score:
    listed = results.subject
    cells = pd.concat(results.table(name) for name in listed.scored).dropna(subset="published")
    cells = cells[~cells["measure"].isin(listed.unscored_measures)]
    closest, literal = (where(cells, reading=reading) for reading in READINGS)
    claims = Counter(
        row.closest
        for row in claims_by_reading(results).itertuples()
        if not any(words in row.claim for words in listed.own_claims)
    )
    return Score(Counter(closest["verdict"]), agreement(closest), agreement(literal), claims)
