"""Measures the verdict rules on the committed runs: `python -m evoreplica.publish.calibration`."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.display.tables import csv
from evoreplica.experiment.results import scored_results
from evoreplica.stats.calibration import SHIFTS, Trial, share_that_differs
from evoreplica.stats.rehearsal import Contest, verdict_shares

FILE = Path("benchmarks/measured/rules.csv")
CLAIMS_FILE = FILE.with_name("claim_rules.csv")
HEADINGS = ("False alarms", "Twofold shift found", "Tenfold shift found")


def trials(root: Path) -> Iterator[Trial]:
    for results in scored_results(root):
        yield from results.about.module("trials").trials(results)


def row_of(trial: Trial) -> dict[str, str]:
    shares = [share_that_differs(trial, factor) for factor in SHIFTS]
    percents = [f"{shares[0]:.1%}", *(f"{share:.0%}" for share in shares[1:])]
    return {
        "Rule": trial.rule,
        "Runs that are split": trial.source,
        "Splits": str(trial.splits),
    } | dict(zip(HEADINGS, percents, strict=True))


def contests(root: Path) -> Iterator[Contest]:
    for results in scored_results(root):
        if own := getattr(results.about.module("trials"), "contests", None):
            yield from own(results)


def rows_of(contest: Contest) -> Iterator[dict[str, str]]:
    for truth, is_true in (("as published", True), ("zero", False)):
        shares = {
            verdict: f"{share:.1%}" for verdict, share in verdict_shares(contest, is_true).items()
        }
        yield {
            "Effect": contest.effect,
            "Runs": contest.source,
            "The true effect is": truth,
        } | shares


if __name__ == "__main__":
    cells = pd.DataFrame(map(row_of, trials(Path()))).sort_values("Rule", kind="stable")
    write_text(FILE, csv(cells))
    write_text(CLAIMS_FILE, csv(pd.DataFrame(r for one in contests(Path()) for r in rows_of(one))))
