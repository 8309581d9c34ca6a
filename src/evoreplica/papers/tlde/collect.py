"""From raw runs to runs.parquet: of each trace, only the points that the tables need."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, quartiles
from evoreplica.papers.tlde.design import MAIN_EXPERIMENT, Settings
from evoreplica.papers.tlde.simulate import traced_generations

# The JADE paper's budgets, Section IV-E's, and those that Table III's jDE and SDE resemble.
KEPT_GENERATIONS = (100, 300, 500, 600, 1000, 1500, 3000, 5000)
# Logarithmic axes cannot show 0, and errors of 1e-300 would flatten everything else.
SHOWN_DOWN_TO = 1e-30


def equal_evaluations(settings: Settings) -> int:
    """JADE's budget, the smallest."""
    generations = settings.algorithms["JADE"].budget * settings.generations
    return settings.population_size * (generations + 1)


def not_its_own(run: Mapping[str, Any]) -> tuple[str, ...]:
    """JADE's budget is among the settings only of the experiment that has JADE, and reads it."""
    return () if run["experiment"] == MAIN_EXPERIMENT else ("best_at_equal_evaluations",)


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    budget = equal_evaluations(settings)
    points = []
    for run in raw.itertuples():
        best_at = dict(zip(traced_generations(run.generations), run.trace, strict=True))
        affordable = np.searchsorted(run.trace_evaluations, budget, side="right")
        points.append(
            {f"best_at_generation_{g}": best_at.get(g, np.nan) for g in KEPT_GENERATIONS}
            | {"best_at_equal_evaluations": run.trace[affordable - 1]}
        )
    return raw.drop(columns=["trace", "trace_evaluations"]).join(pd.DataFrame(points))


def figure_data(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return pd.DataFrame(
        keys
        | {"generations": traced_generations(runs["generations"].iloc[0])}
        | {"evaluations": runs["trace_evaluations"].iloc[0]}
        | quartiles(np.maximum(runs["trace"].to_list(), SHOWN_DOWN_TO))
        for keys, runs in grouped(raw, "function", "algorithm", "reading")
    )
