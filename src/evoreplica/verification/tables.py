"""Rebuilds the tables from runs.parquet, and compares them with the stored files."""

import tempfile
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

import pyarrow as pa

from evoreplica.workflow.analysis import tabulate
from evoreplica.workflow.replication import Replication

_SHOWN = 160  # characters of a line


def rebuilt(replication: Replication, runs: pa.Table) -> dict[str, str]:
    """The text of every table file, by its name."""
    with tempfile.TemporaryDirectory() as folder:
        tabulate(replication, runs, Path(folder))
        files = sorted(Path(folder).iterdir())
        return {file.name: file.read_text(encoding="utf-8") for file in files}


def _excerpts(old: str, new: str) -> tuple[str, str]:
    first = next(k for k, (a, b) in enumerate(zip_longest(old, new)) if a != b)
    start = max(first - _SHOWN * 3 // 4, 0)
    return old[start : start + _SHOWN], new[start : start + _SHOWN]


def differences(folder: Path, texts: dict[str, str], with_html: bool) -> Iterator[str]:
    for name, text in texts.items():
        if not (file := folder / name).is_file():
            if with_html or file.suffix != ".html":
                yield f"{file} is missing"
            continue
        stored = file.read_text(encoding="utf-8-sig", errors="replace").splitlines()
        for number, lines in enumerate(zip_longest(stored, text.splitlines(), fillvalue=""), 1):
            if lines[0] != lines[1]:
                old, new = _excerpts(*lines)
                yield f"{file}, line {number}: stored {old!r}, but the runs give {new!r}"
                break
