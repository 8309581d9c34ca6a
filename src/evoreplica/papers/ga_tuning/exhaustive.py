"""Table 2 as the paper makes it: every parameterisation on every seed, and each cell's maximum."""

from collections.abc import Iterator

import pandas as pd

from evoreplica.display.tables import Table, result_row
from evoreplica.experiment.frames import grouped
from evoreplica.experiment.measuring import Measure
from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import measures
from evoreplica.papers.ga_tuning.duels import PUBLISHED_RUNS
from evoreplica.papers.ga_tuning.race import PARAMETERS, TABLE_KEYS
from evoreplica.papers.ga_tuning.tables import table2_layout
from evoreplica.stats import intervals, verdicts


def _value(measure: Measure, runs: pd.DataFrame) -> float:
    """Without a mean's interval, which is slow over the whole grid."""
    sample = measure.sample_of(runs)
    return float(
        sample.mean() if measure.estimate is intervals.mean else measure.estimate(sample).value
    )


def build(results: Results) -> Iterator[Table]:
    grid = pd.DataFrame(
        keys | {name: _value(measure, runs) for name, measure in measures.STATISTICS.items()}
        for keys, runs in grouped(results.all_runs, *TABLE_KEYS, *PARAMETERS)
    )
    yield Table("grid", grid)

    seeds, printed, rows = results.settings.exhaustive.seeds, measures.published_sr(results), []
    for keys, group in grouped(grid, *TABLE_KEYS):
        if (theirs := printed.get(tuple(keys.values()))) is not None:
            successes = round(group["sr"].max() * seeds / 100)
            verdict = verdicts.proportion(successes, seeds, theirs, PUBLISHED_RUNS)
            rate = intervals.proportion(successes, seeds).times(100)
            rows.append(result_row(keys | {"reading": "closest"}, "sr", rate, theirs, verdict))
    title = "Table 2: highest success rate over the whole grid, in percent"
    yield Table("table2", pd.DataFrame(rows), title, table2_layout)
