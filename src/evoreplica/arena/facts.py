"""The figures that docs/arena.md quotes."""

import pandas as pd

from evoreplica.arena import bbob
from evoreplica.display.phrases import listing, share
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Facts, Results
from evoreplica.stats.comparisons import LEVEL


def _on_bbob(results: Results) -> Facts:
    if results.settings.bbob is None:
        return {}
    runs, table = bbob.runs_of(results), results.table("bbob_targets")
    labels = {name: label.replace(name, f"`{name}`") for name, label in bbob.labels(runs).items()}

    def reached(group: str = "All functions", part: float = 1) -> pd.Series:
        rows = where(table, group=group, share_of_budget=part).set_index("algorithm")["ours"]
        return rows.sort_values(ascending=False, kind="stable")

    def leaders(shares: pd.Series) -> str:
        return listing(f"{labels[name]} ({value:.0f}%)" for name, value in shares[:3].items())

    found: Facts = {f"bbob_{k}": leaders(reached(name)) for k, name in enumerate(bbob.GROUPS)}
    found |= {f"bbob_at_{by}": leaders(reached(part=1 / by)) for by in (10, 100)}
    ratios = results.table("bbob_check", measure="ratio")
    return found | {"bbob_within_twofold": share(ratios["ours"].between(0.5, 2))}


def facts(results: Results) -> Facts:
    bias = results.table("origin_bias").pivot(index="algorithm", columns="measure")["ours"]
    biased = bias[(bias["decades"] > 0) & (bias["p_holm"] < LEVEL)]["decades"]
    return _on_bbob(results) | {
        "biased": listing(f"`{n}` ({d:.1f})" for n, d in biased.nlargest(len(biased)).items()),
    }
