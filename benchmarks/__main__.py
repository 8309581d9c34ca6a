"""Prints a Markdown table, and exits with 1 if a target is missed."""

import os
import sys
from importlib import import_module

from benchmarks.timing import measure

for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"


def main() -> bool:
    from evoreplica.library.catalogue import SUITES

    names = [*SUITES, "user_functions"]
    if unknown := set(sys.argv[1:]) - set(names):
        sys.exit(f"unknown benchmark {unknown.pop()!r}; choose from: {', '.join(names)}")
    print("| Comparison | Per CPU second | Ours | Peer | Ratio | Target |\n" + "|---" * 6 + "|")
    missed = False
    for name in sys.argv[1:] or names:
        for comparison in import_module(f"benchmarks.{name}").COMPARISONS:
            ours, peer = measure(comparison)
            missed |= ours / peer < (comparison.target or 0)
            print(
                f"| {comparison.title} | {comparison.unit} | {ours:.3g} | {peer:.3g} "
                f"| {ours / peer:,.1f} | {comparison.target or '–'} |",
                flush=True,
            )
    return bool(missed)


sys.exit(main())
