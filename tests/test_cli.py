import io

import pandas as pd
import pytest
from support import ROOT, evoreplica

from evoreplica.experiment.frames import where


def test_cell_repeats_the_committed_runs():
    printed = evoreplica("cell", "tlde", "algorithm=0509", "function=F4", "--seeds", "7,2-3").stdout
    rows = pd.read_csv(io.StringIO(printed), dtype={"algorithm": str})
    committed = pd.read_parquet(ROOT / "paper_tables/tlde/runs.parquet")
    committed = where(committed, algorithm="0509", function="f4").set_index("seed")
    assert rows["seed"].tolist() == [7, 2, 3]
    assert rows["evaluations"].tolist() == [1_000_100] * 3
    assert (rows["best"] / committed["best"][[7, 2, 3]].to_numpy()).tolist() == pytest.approx(
        [1] * 3
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("tlde algorithm=JADE function=f0", "unknown function 'f0'; choose from: f1"),
        (
            "tlde algorithm=JADE fn=f1",
            "unknown key 'fn'; choose from: algorithm, function, reading",
        ),
        ("tlde algorithm=JADE", "missing function="),
        ("tlde algorithm=JADE function=f1 reading=literal", "literal exists for: TLDE, NTLDE"),
        ("tlde algorithm=JADE function=f1 --seeds 9-0", "--seeds takes"),
    ],
)
def test_cell_refusals(arguments, message):
    done = evoreplica("cell", *arguments.split(), check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
