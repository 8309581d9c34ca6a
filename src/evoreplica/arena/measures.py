"""Views of the runs that the tables and figures share."""

import pandas as pd

from evoreplica.arena.referee import TARGETS
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results

SOLVED = TARGETS[-1]


def errors(runs: pd.DataFrame) -> pd.Series:
    """Errors below the last target are ties, where the minimum is known."""
    return runs["error"].clip(lower=SOLVED).where(runs["f_opt"].notna(), runs["error"])


def rankings(results: Results) -> list[tuple[dict[str, str], pd.DataFrame]]:
    """Per placement, problems by algorithms. With a single problem, its seeds take their place."""
    found = []
    for placement in results.settings.placements:
        runs = where(results.runs("protocol"), placement=placement)
        block = "problem" if len(results.settings.problems) > 1 else "seed"
        table = (
            errors(runs).groupby([runs[block], runs["algorithm"]], sort=False).median().unstack()
        )
        found.append(({"placement": placement}, table[runs["algorithm"].unique()]))
    return found
