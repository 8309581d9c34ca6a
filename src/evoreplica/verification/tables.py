"""Rebuilds the tables from runs.parquet, and compares them with the stored files."""

import tempfile
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from evoreplica.experiment.design import Design
from evoreplica.experiment.results import Results

_SHOWN = 160  # characters of a line


def _due(results: Results) -> Iterator[str]:
    """The tables that must follow from the stored runs. A folder can be partly built."""
    subject, provenance = results.subject, results.provenance
    design = Design(subject, results.settings)
    held = {name for name, entry in provenance["experiments"].items() if "settings" not in entry}
    for name, table in (subject.tables | subject.data).items():
        built = results.paths.file(name, "csv").name not in provenance["outdated"]
        if built and design.applies(name) and held >= set(design.uses(table)):
            yield name


def rebuilt(results: Results) -> dict[str, str]:
    """The text of every table file, by its name."""
    with tempfile.TemporaryDirectory() as folder:
        for name in _due(results):
            results.write_table(name, Path(folder), results.provenance["scale"])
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
