"""Measures the verdict rules on the committed runs: `python -m evoreplica.publish.calibration`."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.display.tables import csv
from evoreplica.experiment.results import stored_under
from evoreplica.experiment.subjects import subjects
from evoreplica.stats.calibration import SHIFTS, Trial, share_that_differs

FILE = Path("benchmarks/measured/rules.csv")
HEADINGS = ("False alarms", "Twofold shift found", "Tenfold shift found")


def trials(root: Path) -> Iterator[Trial]:
    for subject in subjects().values():
        if subject.scored:
            yield from subject.module("trials").trials(stored_under(root, subject)[0])


def row_of(trial: Trial) -> dict[str, str]:
    shares = [share_that_differs(trial, factor) for factor in SHIFTS]
    percents = [f"{shares[0]:.1%}", *(f"{share:.0%}" for share in shares[1:])]
    return {
        "Rule": trial.rule,
        "Runs that are split": trial.source,
        "Splits": str(trial.splits),
    } | dict(zip(HEADINGS, percents, strict=True))


if __name__ == "__main__":
    write_text(
        FILE, csv(pd.DataFrame(map(row_of, trials(Path()))).sort_values("Rule", kind="stable"))
    )
