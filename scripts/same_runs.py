"""same_runs.py FOLDER FOLDER: do their Parquet files hold the same runs, apart from the times?"""

import sys
from pathlib import Path

import pyarrow.parquet as pq


def rows(file: Path) -> list[str]:
    """As text, which keeps every bit of a number at any depth, and lets NaN equal NaN."""
    table = pq.read_table(file)
    kept = [name for name in table.column_names if name != "cpu_seconds"]
    return list(map(repr, table.select(kept).to_pylist()))


def compare(first: Path, second: Path) -> None:
    names, others = ({f.relative_to(d) for f in d.rglob("*.parquet")} for d in (first, second))
    if not names | others:
        sys.exit("Neither folder holds a Parquet file.")
    differing = (names ^ others) | {
        n for n in names & others if rows(first / n) != rows(second / n)
    }
    if differing:
        sys.exit(f"These differ or are missing: {', '.join(map(str, sorted(differing)))}")
    print(f"All {len(names)} files hold the same runs.")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    compare(*map(Path, sys.argv[1:]))
