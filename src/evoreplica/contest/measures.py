"""The user's runs together with those of the paper's own algorithms."""

from functools import lru_cache

import numpy as np
import pandas as pd

from evoreplica.contest.design import MAIN_EXPERIMENT, RIVALS
from evoreplica.display.phrases import listing
from evoreplica.experiment.frames import grouped, quartiles, where
from evoreplica.experiment.results import Results


def _in_order(results: Results, own: pd.DataFrame, stored: pd.DataFrame) -> pd.DataFrame:
    """By function, with the user's methods first."""
    settings = results.settings
    stored = where(stored, reading="closest") if len(stored) else stored
    cells = pd.DataFrame(
        {"function": function, "algorithm": name}
        for function in settings.chosen_functions
        for name in (*settings.labels, *settings.entry.RIVALS)
    )
    theirs = [stored[stored["algorithm"].isin(settings.entry.RIVALS)]] if len(stored) else []
    return cells.merge(pd.concat([own, *theirs]).astype({"function": cells["function"].dtype}))


def _own_runs(results: Results) -> pd.DataFrame:
    return pd.concat([results.runs(MAIN_EXPERIMENT), results.runs(RIVALS)])


@lru_cache(maxsize=1)
def runs(results: Results) -> pd.DataFrame:
    paper, reuses = Results(results.settings.paper), results.settings.reuses_runs
    stored = paper.runs(MAIN_EXPERIMENT) if reuses else pd.DataFrame()
    return _in_order(results, _own_runs(results), stored)


def curves(results: Results) -> pd.DataFrame:
    """The quartiles of each cell's errors, at its `evaluations`."""
    settings, stored = results.settings, pd.DataFrame()
    own = pd.DataFrame(
        keys
        | {"evaluations": rows["curve_at"].iloc[0]}
        | quartiles(np.maximum(rows["curve"].to_list(), settings.entry.SHOWN_DOWN_TO))
        for keys, rows in grouped(_own_runs(results), "function", "algorithm")
    )
    if settings.reuses_runs:
        spent = {
            c.keys["algorithm"]: settings.entry.traced_evaluations(c.setup) for c in settings.cells
        }
        stored = Results(settings.paper).figure_data(MAIN_EXPERIMENT)
        stored = stored.assign(evaluations=stored["algorithm"].map(spent))
    return _in_order(results, own, stored)


def conditions(results: Results) -> str:
    """What a reader must know of any table or ranking."""
    settings, about = results.settings, results.settings.paper.about
    budgets: dict[int, list[str]] = {settings.evaluations: [*settings.labels]}
    for cell in settings.cells[: len(settings.entry.RIVALS)]:
        most = settings.entry.traced_evaluations(cell.setup)[-1]
        budgets.setdefault(most, []).append(cell.keys["algorithm"])
    sides = "; ".join(f"{count:,} for {listing(names)}" for count, names in budgets.items())
    variables = settings.entry.function_of(settings.cells[0].setup).dim
    instance = f", on the {about.entry} instance" * bool(about.entry)
    origin = "its stored runs" if settings.reuses_runs else "runs made for this study"
    return (
        f"The functions have {variables} variables{instance}. Evaluations per run: {sides}. "
        f"The paper's algorithms are evoreplica's versions, from {origin}."
    )


def mean_errors(results: Results) -> pd.DataFrame:
    """Functions by algorithms, as the paper's own page ranks them."""
    return results.settings.paper.about.module("entry_tables").mean_errors(runs(results))
