"""same_runs.py FOLDER FOLDER: do their Parquet files hold the same runs, apart from the times?"""

import sys
from pathlib import Path

import pandas as pd


def compare(first: Path, second: Path) -> int:
    """Returns the number of files, or raises AssertionError."""
    names, others = ({f.relative_to(d) for f in d.rglob("*.parquet")} for d in (first, second))
    if not names or names != others:
        raise AssertionError(f"no files, or only one folder has {sorted(names ^ others)}")
    for name in sorted(names):
        a, b = (pd.read_parquet(d / name).drop(columns="cpu_seconds") for d in (first, second))
        pd.testing.assert_frame_equal(a, b, check_exact=True, obj=str(name))
    return len(names)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(f"All {compare(*map(Path, sys.argv[1:]))} files hold the same runs.")
