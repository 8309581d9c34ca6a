"""The paper's tables with the user's methods as further columns, and the ranks."""

from dataclasses import replace
from functools import partial

from evoreplica.contest import measures
from evoreplica.display.rank_tables import posthoc_table, rank_table
from evoreplica.display.tables import Table
from evoreplica.experiment.about import open_protocols
from evoreplica.experiment.results import Results


def _of_the_paper(name: str, results: Results) -> Table:
    runs, paper = measures.runs(results), results.settings.paper
    table = paper.about.module("entry_tables").TABLES[name](runs, results.settings.labels[0])
    counts = runs.groupby("algorithm", sort=False)["seed"].nunique()
    sides = ", ".join(f"{algorithm} {count}" for algorithm, count in counts.items())
    return replace(table, note=f"{table.note} Runs: {sides}. {measures.conditions(results)}")


TABLES = {
    **{name: partial(_of_the_paper, name) for p in open_protocols().values() for name in p.tables},
    "ranks": lambda results: rank_table([({}, measures.mean_errors(results))], exact=True),
    "posthoc": lambda results: posthoc_table([({}, measures.mean_errors(results))], exact=True),
}
