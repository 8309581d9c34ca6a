"""Exits with 1 if a target is missed. Only a whole table is kept for the manual."""

import os
import sys
from collections.abc import Iterator
from importlib import import_module

from benchmarks.timing import measure

for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"


def rows_of(names: list[str], missed: list[str]) -> Iterator[dict[str, object]]:
    for name in names:
        for comparison in import_module(f"benchmarks.{name}").COMPARISONS:
            ours, peer = measure(comparison)
            if ours / peer < (comparison.target or 0):
                missed.append(comparison.title)
            yield {
                "Comparison": comparison.title,
                "Per CPU second": comparison.unit,
                "Ours": f"{ours:.3g}",
                "Peer": f"{peer:.3g}",
                "Ratio": f"{ours / peer:,.1f}",
                "Limit": str(comparison.target or "–"),
            }


def main() -> str | None:
    # NumPy reads the number of threads as it is imported.
    from benchmarks.report import keep, show
    from evoreplica.library.catalogue import SUITES

    tables = {"peers": list(SUITES), "user_functions": ["user_functions"]}
    known, missed = [name for names in tables.values() for name in names], []
    if unknown := set(sys.argv[1:]) - set(known):
        return f"unknown benchmark {unknown.pop()!r}; choose from: {', '.join(known)}"
    for table, names in tables.items():
        chosen = [name for name in names if name in (sys.argv[1:] or known)]
        rows = show(rows_of(chosen, missed))
        if chosen == names:
            keep(table, rows)
    return f"missed: {'; '.join(missed)}" if missed else None


sys.exit(main())
