"""The race and the whole grid on coins of known rates, to measure what racing misses."""

import numpy as np
import pandas as pd

from evoreplica.experiment.runner import Cell
from evoreplica.papers.ga_tuning import race
from evoreplica.papers.ga_tuning.design import Settings, race_experiments
from evoreplica.papers.ga_tuning.race import PARAMETERS, TABLE_KEYS
from evoreplica.problems.ga_tuning import EPSILON_X

_KEYS = TABLE_KEYS + PARAMETERS


def coins(runs: pd.DataFrame, full: int) -> pd.DataFrame:
    """Each parameterisation's expected `rate`, with the length and the `miss` of its usual run."""
    runs = runs.assign(r=runs["r"].fillna(0.0), miss=race.miss(runs).mask(runs["success"]))
    table = runs.groupby(_KEYS).agg(generations=("generations", "mean"), miss=("miss", "median"))
    # One that has never failed misses as its cell's others do.
    table["miss"] = table["miss"].fillna(table["miss"].groupby(TABLE_KEYS).transform("median"))
    return table.fillna({"miss": np.inf}).assign(rate=race.standings(runs, full)["mean"])


def _tossed(table: pd.DataFrame, seeds: int, generator: np.random.Generator) -> pd.DataFrame:
    runs = table.iloc[np.arange(len(table)).repeat(seeds)].reset_index()
    success = generator.random(len(runs)) < runs["rate"]
    return runs.assign(success=success, error=0.0, dx=EPSILON_X * runs["miss"].mask(success, 0.0))


def rehearse(table: pd.DataFrame, settings: Settings, times: int) -> pd.DataFrame:
    """The highest count of each table cell, `raced` and over the `whole` grid, `times` over."""
    generator, full, found = np.random.default_rng(0), settings.seeds, []
    cells = [Cell(dict(zip(_KEYS, keys, strict=True)), {}) for keys in table.index]
    screening, *later = (e for e in race_experiments(settings) if e.name != "literal")
    for _ in range(times):
        runs = {screening.name: _tossed(table, screening.seeds, generator)}
        for stage in later:
            assert stage.pick is not None
            picked = stage.pick(cells, pd.concat(runs[name] for name in stage.needs))
            chosen = table.index.isin([tuple(cell.keys.values()) for cell in picked])
            runs[stage.name] = _tossed(table[chosen], stage.seeds, generator)
        counts = table.assign(
            raced=race.standings(pd.concat(runs.values()), full)["successes"],
            whole=generator.binomial(full, table["rate"]),
        )
        found.append(counts.groupby(TABLE_KEYS)[["raced", "whole"]].max())
    return pd.concat(found)
