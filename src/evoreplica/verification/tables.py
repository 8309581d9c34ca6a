"""Rebuilds the tables from runs.parquet, and compares them with the stored files."""

import math
import re
import tempfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from io import StringIO
from itertools import zip_longest
from pathlib import Path

import numpy as np
import pandas as pd

from evoreplica.core.files import checksum
from evoreplica.display.tables import SAMPLE, csv
from evoreplica.experiment.results import Results
from evoreplica.experiment.tabulation import build_table, write_table

# Relative. The statistics go through SciPy, whose last digits depend on the platform.
TOLERANCE = 1e-5
_NUMBER = re.compile(r"(\d+(?:\.\d+)?(?:e[-+]?\d+)?)")
_SHOWN = 160  # characters of a line


def _due(results: Results, excused: Iterable[str] = ()) -> Iterator[str]:
    """The tables that must follow from the stored runs. A folder can be partly built."""
    paper, provenance = results.paper, results.provenance
    held = {name for name, entry in provenance["experiments"].items() if "settings" not in entry}
    for file in paper.tables:
        built = file.suffix == ".csv" and file.name not in provenance["outdated"]
        if built and held >= set(paper.uses(paper.outputs[file])).difference(excused):
            yield paper.names[file]


def have_todays_analysis(results: Results) -> bool:
    files = [results.paper.file(name, "csv") for name in _due(results)]
    return all(map(results.archive.has_todays_analysis, files))


def rebuilt(results: Results) -> dict[str, str]:
    """The text of every table file, by its name."""
    with tempfile.TemporaryDirectory() as folder:
        for name in _due(results):
            write_table(results, name, Path(folder))
        files = sorted(Path(folder).iterdir())
        return {file.name: file.read_text(encoding="utf-8") for file in files}


def altered(results: Results) -> Iterator[str]:
    """Of the files whose checksums are recorded."""
    due, recorded = set(_due(results)), results.provenance["outputs_sha256"]
    for file in results.paper.tables:
        if results.paper.names[file] in due and file.name in recorded:
            if not file.exists():
                yield f"{file} is missing"
            elif checksum(file) != recorded[file.name]:
                yield f"{file} is not the file that was recorded"


def _excerpts(old: str, new: str) -> tuple[str, str]:
    first = next(k for k, (a, b) in enumerate(zip_longest(old, new)) if a != b)
    start = max(first - _SHOWN * 3 // 4, 0)
    return old[start : start + _SHOWN], new[start : start + _SHOWN]


def _close(old: str, new: str, rounded: bool) -> bool:
    """Where numbers are rounded for reading, the last decimal may fall on either side."""
    unit = 10.0 ** int(Decimal(new).as_tuple().exponent) if rounded and "." in new else 0.0
    return math.isclose(float(old), float(new), rel_tol=TOLERANCE, abs_tol=1.001 * unit)


def _alike(old: str, new: str, rounded: bool) -> bool:
    if old == new:
        return True
    a, b = _NUMBER.split(old), _NUMBER.split(new)  # words and numbers in turn
    numbers = zip(a[1::2], b[1::2], strict=False)
    return a[::2] == b[::2] and all(_close(*pair, rounded) for pair in numbers)


def differences(folder: Path, texts: dict[str, str]) -> Iterator[str]:
    for name, text in texts.items():
        if not (file := folder / name).is_file():
            yield f"{file} is missing"
            continue
        stored = file.read_text(encoding="utf-8-sig", errors="replace").splitlines()
        for number, lines in enumerate(zip_longest(stored, text.splitlines(), fillvalue=""), 1):
            if not _alike(*lines, rounded=file.suffix != ".csv"):
                old, new = _excerpts(*lines)
                yield f"{file}, line {number}: stored {old!r}, but the runs give {new!r}"
                break


def estimate_differences(results: Results, name: str) -> Iterator[str]:
    """For a table of another release, whose words, rows and verdicts may differ: our figures."""
    stored = results.table(name)
    text = csv(build_table(results, name).data.drop(columns=SAMPLE))
    keys = list(stored.columns[: stored.columns.get_loc("ours")])
    rebuilt = pd.read_csv(StringIO(text), dtype={"algorithm": str})
    both = stored.reset_index().merge(rebuilt, on=keys).set_index("index")
    if "measure" in both:  # a release may correct a test
        both = both[both["measure"] != "p_holm"]
    same = np.isclose(both["ours_x"], both["ours_y"], rtol=TOLERANCE, atol=0, equal_nan=True)
    for line, old, new in both.loc[~same, ["ours_x", "ours_y"]].itertuples():
        file = results.paper.file(name, "csv")
        yield f"{file}, line {line + 2}: stored {old:g}, but the runs give {new:g}"


def comparable_across_releases(results: Results) -> list[str]:
    """The paper's own tables, or all of the arena's, where the runs suffice."""
    wanted = results.about.scored or results.about.tables
    added_since = results.about.job_seconds.keys() - results.provenance["experiments"].keys()
    due = [name for name in _due(results, added_since) if name in wanted]
    stored = [name for name in due if results.paper.file(name, "csv").exists()]
    return [name for name in stored if "ours" in results.table(name)]
