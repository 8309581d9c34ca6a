"""The comparison that ends the SLURM check."""

import math
import sys

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from support import ROOT, run


@pytest.mark.parametrize(
    ("name", "value", "same"),
    [("seed0", 1.0, True), ("seed0", math.nextafter(1.0, 2), False), ("seed1", 1.0, False)],
)
def test_it_ignores_the_times_and_nothing_else(tmp_path, name, value, same):
    for seconds, (folder, stem, x) in enumerate([("a", "seed0", 1.0), ("b", name, value)]):
        (tmp_path / folder).mkdir()
        row = {"cpu_seconds": seconds, "film": [{"points": [[x, math.nan]]}]}
        pq.write_table(pa.Table.from_pylist([row]), tmp_path / folder / f"{stem}.parquet")
        pq.write_table(pa.table({"median": [1.0]}), tmp_path / folder / "untimed.parquet")
    done = run(sys.executable, ROOT / "scripts/same_runs.py", "a", "b", cwd=tmp_path, check=False)
    assert (done.returncode == 0) == same
    assert ("seed0.parquet" in done.stderr) != same
