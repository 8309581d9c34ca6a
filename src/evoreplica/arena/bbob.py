"""The measures of COCO, the platform behind the BBOB suite, and the tables made of them."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.core.arrays import Floats
from evoreplica.core.files import workflow_root
from evoreplica.display.tables import Table, as_text, number, pivot, result_row
from evoreplica.experiment import storage
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.measuring import Measure, table_rows
from evoreplica.experiment.results import Results
from evoreplica.stats import effects, intervals
from evoreplica.stats.effects import Effect
from evoreplica.stats.intervals import Estimate

GROUPS = {
    "All functions": range(1, 25),
    "Separable": range(1, 6),
    "Moderately conditioned": range(6, 10),
    "Ill-conditioned": range(10, 15),
    "Multimodal, with global structure": range(15, 20),
    "Multimodal, with weak structure": range(20, 25),
}
PEERS = {
    "cma-es": "BIPOP-CMA-ES",
    "bfgs-restarts": "BFGS",
}  # the entrants that ours should resemble
CREDIT = (
    "Published figures are their entrants' runs, from the data of the COCO team's cocopp 2.9.1."
)
_RESAMPLES = 2000


def runs_of(results: Results) -> pd.DataFrame:
    return results.runs("bbob").astype({"function": int})


def with_stored(results: Results) -> pd.DataFrame:
    """A study's runs, and the arena's on the same functions and instances."""
    own, file = runs_of(results), workflow_root() / results.about.reads[0]
    if not file.exists():
        return own
    stored = where(storage.read_runs(file)[0].to_pandas(), experiment="bbob")
    stored = stored.merge(own[["function", "seed"]].drop_duplicates())
    return pd.concat([own, stored.assign(algorithm=stored["algorithm"] + ", stored")])


def named_in_a_study(results: Results) -> list[str]:
    bbob = results.settings.bbob
    return [method.label for method in bbob.methods] + [f"{name}, stored" for name in bbob.rivals]


def hits(runs: pd.DataFrame) -> Floats:
    """Runs by targets: the evaluations until each was reached, or infinity."""
    times = np.array(runs["hit_at"].to_list(), dtype=float)
    return np.where(times > 0, times, np.inf)


def expected_running_time(runs: pd.DataFrame) -> Estimate:
    """The evaluations of all runs, each until it reaches the last target or ends, per success."""
    times = hits(runs)[:, -1]
    spent, succeeded = np.minimum(times, runs["evaluations"].to_numpy()), np.isfinite(times)
    drawn = np.random.default_rng(0).integers(len(runs), size=(_RESAMPLES, len(runs)))
    with np.errstate(divide="ignore"):
        value, resampled = (
            spent.sum() / succeeded.sum(),
            spent[drawn].sum(1) / succeeded[drawn].sum(1),
        )
    ends = np.quantile(resampled, [0.025, 0.975], method="inverted_cdf")
    return Estimate(
        value, *(ends if succeeded.any() and len(runs) > 1 else [np.nan] * 2), n=len(runs)
    )  # type: ignore[misc]


def targets_reached(runs: pd.DataFrame, budget: float) -> pd.Series:
    """In percent, on each instance."""
    return (
        100 * pd.Series((hits(runs) <= budget).mean(axis=1)).groupby(runs["seed"].to_numpy()).mean()
    )


def gain(runs: pd.DataFrame, method: str, without: str) -> Effect:
    """In points of the targets, on the same instances and at the smaller of their budgets."""
    sides = [where(runs, algorithm=name) for name in (method, without)]
    first, second = (targets_reached(side, min(s["budget"].max() for s in sides)) for side in sides)
    return effects.mean(first - second)


def labels(runs: pd.DataFrame) -> dict[str, str]:
    """A method with a smaller budget is marked wherever it appears."""
    budgets = runs.groupby("algorithm", sort=False)["budget"].max()
    return {
        name: name + f" ({own:,.0f} evaluations)" * int(own < budgets.max())
        for name, own in budgets.items()
    }


def _marked(runs: pd.DataFrame, rows: list[str], columns: list[str], spec: str) -> Any:
    return lambda data: pivot(data.replace({"algorithm": labels(runs)}), rows, columns, spec)


def _successes(runs: pd.DataFrame) -> Estimate:
    count = int(np.isfinite(hits(runs)[:, -1]).sum())
    return intervals.proportion(count, len(runs)).times(len(runs))


def running_times(results: Results) -> Table:
    runs = runs_of(results)
    measured = {"successes": Measure(_successes), "ert": Measure(expected_running_time)}
    rows = table_rows(runs, ["algorithm", "function"], measured)
    note = (
        "successes: the instances on which the error fell to 1e-8. ert: the expected running time, "
        "which is the evaluations of all runs per success."
    )
    layout = _marked(runs, ["algorithm", "measure"], ["function"], ",.0f")
    return Table("bbob", pd.DataFrame(rows), "BBOB with 5 variables", layout, note)


def _shares(runs: pd.DataFrame) -> Iterator[dict[str, Any]]:
    for keys, own in grouped(runs, "algorithm"):
        most = int(own["budget"].max())
        cases = [(name, most) for name in GROUPS] + [
            ("All functions", most // by) for by in (10, 100)
        ]
        for name, budget in cases:
            if len(group := own[own["function"].isin(GROUPS[name])]):
                share = effects.mean(reached := targets_reached(group, budget))
                at = {"group": name, "share_of_budget": budget / most}
                yield result_row(
                    keys | at,
                    "targets_percent",
                    Estimate(reached.mean(), *share.interval(), len(reached)),
                )


def shares(results: Results) -> Table:
    runs = runs_of(results)
    layout = _marked(runs, ["algorithm"], ["group", "share_of_budget"], ".0f")
    note = "The percentage of the 51 targets reached within the budget (1), or a share of it."
    return Table(
        "bbob_targets", pd.DataFrame(_shares(runs)), "Targets reached on BBOB", layout, note
    )


def ranking(results: Results) -> Table:
    """The leading method of each panel, and what its paper's mechanism adds."""
    runs, rows = runs_of(results), []
    final = where(shares(results).data, group="All functions", share_of_budget=1)
    final = final.set_index("algorithm").assign(
        place=lambda f: f["ours"].rank(method="min", ascending=False)
    )
    for panel in filter(None, results.settings.bbob.panels.values()):
        if (name := panel.methods[0]) in final.index:
            own, change = final.loc[name], ""
            if panel.mechanism and {*panel.mechanism[1:]} <= {*final.index}:
                change = f"{panel.mechanism[0]}: {gain(runs, *panel.mechanism[1:]):.1f}"
            figures = int(own["place"]), own["ours"], own["ci_low"], own["ci_high"]
            rows.append((panel.title, labels(runs)[name], *figures, change))
    columns = ["from", "method", "place", "targets_percent", "ci_low", "ci_high", "mechanism"]
    data = pd.DataFrame(rows, columns=columns).sort_values("place", kind="stable")
    names = {"targets_percent": "targets in %", "mechanism": "what its mechanism adds"}

    def layout(rows: pd.DataFrame) -> pd.DataFrame:
        shown = rows.drop(columns=["ci_low", "ci_high"]).round(1)
        return as_text(shown).rename(columns=names | {"place": f"place of {len(final)}"})

    note = (
        "The share of the 51 targets reached within the budget. A mechanism's gain is in points of "
        "that share, over the same method without it at equal evaluations, with its 95% interval."
    )
    return Table("bbob_ranking", data, "The papers' methods on BBOB", layout, note)


def among_rivals(results: Results) -> Table:
    runs, budget, rows = with_stored(results), results.settings.bbob.budget, []
    for keys, own in grouped(runs[runs["algorithm"].isin(named_in_a_study(results))], "algorithm"):
        reached = targets_reached(own, budget)
        figures = reached.mean(), *effects.mean(reached).interval()
        rows.append((keys["algorithm"], min(budget, int(own["budget"].max())), *figures))
    columns = ["algorithm", "evaluations", "targets_percent", "ci_low", "ci_high"]
    data = pd.DataFrame(rows, columns=columns).sort_values(columns[2], ascending=False)
    names = dict(zip(columns[2:], ["targets in %", "95% from", "to"], strict=True))
    note = "The share of the 51 targets reached, on the same functions and instances."

    def layout(rows: pd.DataFrame) -> pd.DataFrame:
        return as_text(rows.round(1)).rename(columns=names)

    return Table("bbob_rivals", data, "Your methods and their rivals on BBOB", layout, note)


def _comparable_entrants(results: Results) -> pd.DataFrame:
    """Where all of an entrant's runs succeeded within our budget, its own does not matter."""
    table = results.published("bbob_entrants").set_index("algorithm").astype(float).reset_index()
    fits = (table["successes"] == table["runs"]) & (
        table["longest_run"] <= results.settings.bbob.budget
    )
    return table[fits & table["function"].isin(results.settings.bbob.functions)].astype(
        {"function": int}
    )


def beside_entrants(results: Results) -> Table:
    ours = where(running_times(results).data, measure="ert")
    best = ours.loc[ours.groupby("function")["ours"].idxmin()].set_index("function")
    reference = results.published("bbob_best2009").astype(float).query("log10_target == -8")
    theirs = _comparable_entrants(results).pivot(
        index="function", columns="algorithm", values="ert"
    )
    theirs = theirs.reindex(best.index).assign(
        **{"best of 2009": reference.set_index("function")["ert"]}
    )
    names = best["algorithm"].where(np.isfinite(best["ours"]), "none")
    data = pd.DataFrame({"our best": names, "its ert": best["ours"]}).join(
        theirs.add_suffix(", published")
    )

    def layout(rows: pd.DataFrame) -> pd.DataFrame:
        return rows.replace({"our best": labels(runs_of(results))}).map(
            lambda v: number(v, ",.0f") if isinstance(v, float) else v
        )

    note = (
        "Expected running times to 1e-8. An entrant is shown only where all its runs succeeded "
        "within our budget. The best of 2009 takes the best entrant for each function, at any "
        f"budget. {CREDIT}"
    )
    return Table(
        "bbob_entrants", data.reset_index(), "Our best method beside the entrants", layout, note
    )


def pipeline_check(results: Results) -> Table:
    runs, entrants, rows = runs_of(results), _comparable_entrants(results), []
    for ours, peer in PEERS.items():
        for entry in where(entrants, algorithm=peer).itertuples():
            if len(own := where(runs, algorithm=ours, function=entry.function)):
                keys, time = (
                    {"algorithm": ours, "entrant": peer, "function": entry.function},
                    expected_running_time(own),
                )
                rows.append(result_row(keys, "ert", time, entry.ert))
                rows.append(result_row(keys, "ratio", time.times(1 / entry.ert)))
    layout = partial(
        pivot, rows=["algorithm", "entrant", "function"], columns=["measure"], spec=".4g"
    )
    note = f"An entrant is shown where all its runs succeed within our budget. {CREDIT}"
    title = "Two of our baselines against their published kin"
    return Table(
        "bbob_check",
        pd.DataFrame(rows or {"algorithm": []}),
        title,
        layout if rows else as_text,
        note,
    )


TABLES = {
    "bbob": running_times,
    "bbob_ranking": ranking,
    "bbob_rivals": among_rivals,
    "bbob_targets": shares,
    "bbob_entrants": beside_entrants,
    "bbob_check": pipeline_check,
}
