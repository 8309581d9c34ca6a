"""From a paper's runs to the files of its tables."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import pandas as pd

from evoreplica.display import tables
from evoreplica.display.phrases import listing
from evoreplica.display.tables import Table
from evoreplica.experiment.judging import TABLES
from evoreplica.experiment.results import Results
from evoreplica.experiment.runner import source_hash


@lru_cache(maxsize=32)  # the cases come from the table of claims, which is slow
def build_table(results: Results, name: str) -> Table:
    if claims := results.about.case_tables.get(name):
        return Table(name, pd.DataFrame(build_table(results, claims).cases))
    table = (TABLES | results.about.module("tables").TABLES)[name](results)
    return (
        table
        if results.paper.has_published
        else replace(table, data=tables.without_published(table.data))
    )


def _notice_on_times(results: Results, name: str) -> str:
    about, entries = results.about, results.archive.entries
    output = (about.tables | about.data)[name]
    timed = results.paper.uses(output) if output.has_times else []
    if other := [n for n in timed if entries[n]["source_hash"] != source_hash(about.key)]:
        targets = listing([f"{about.key}_{experiment}" for experiment in other])
        return (
            f"These times come from other code than today's; to measure them again, run {targets}."
        )
    return ""


def write_table(results: Results, name: str, folder: Path) -> Table:
    """Returns it as it was written."""
    paper, stem = results.paper, results.about.stem(name)
    owner = paper.name if results.about.enters else paper.key  # two studies can share a thesis
    table = replace(build_table(results, name), name=stem, label=f"{owner}:{stem}")
    if labels := getattr(results.about.module("tables"), "LABELS", None):
        table = tables.in_words(table, labels)
    table = replace(tables.in_words(table, results.about.titles), note=table.note)
    notice = f"{paper.notice} {_notice_on_times(results, name)}".strip()
    tables.write_table(table, folder, notice, with_verdicts=paper.scale == "paper")
    return table
