"""Keeps runs.parquet and provenance.json true while jobs renew one part of a folder at a time."""

import copy
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from filelock import FileLock

from evoreplica.core.files import checksum, replacing
from evoreplica.experiment import storage
from evoreplica.experiment.provenance import Inventory, write_provenance
from evoreplica.workflow.request import Request


def _rows_of(experiment: str, runs: pa.Table) -> pa.Table:
    return runs.filter(pc.equal(runs["experiment"], experiment)) if len(runs) else runs


class Store:
    """The record of one folder, brought to the requested settings. Get it from `updating`."""

    def __init__(self, request: Request) -> None:
        self._request, self._paths, self._design = request, request.paths, request.design
        own, *originals = request.inventories()
        self._before, self._had_the_settings = own.provenance, own.has_the_settings
        self._new_runs: dict[str, pa.Table] = {}
        self._outdated = set(self._before.get("outdated", ()))
        self._checksums = dict(self._before.get("outputs_sha256", {}))
        self._entries = {
            name: self._entry_in(own, name)
            for name in self._design.default_experiments
            if own.entry(name)
        }
        if not self._had_the_settings:
            self._outdate(
                [f for f in self._paths.outputs() if own.is_outdated(f) or not f.exists()]
            )
        for original in originals:
            for name in self._design.default_experiments:
                if not own.holds(name) and original.holds(name):
                    self._borrow(name, original)

    def _entry_in(self, inventory: Inventory, name: str) -> dict[str, Any]:
        entry = copy.deepcopy(inventory.entry(name))
        settings = entry.pop("settings", inventory.provenance["settings"])
        if "jobs" not in entry:  # a record without entries counts only the jobs of all experiments
            recorded = self._design.under(settings) or self._design
            entry["jobs"] = len(self._paths.seeds(recorded.experiments[name]))
        return entry if inventory.holds(name) else entry | {"settings": settings}

    def _outdate(self, outputs: list[Path]) -> None:
        """Those that are made only on request are listed only if they exist."""
        usual = (".csv", ".png")
        due = [
            file
            for file in outputs
            if file.suffix in usual and self._design.applies(self._paths.name_of(file))
        ]
        self._outdated |= {file.name for file in outputs if file in due or file.exists()}

    def _borrow(self, name: str, original: Inventory) -> None:
        if original.holds_figure_data(name):
            with replacing(self._paths.figure_data(name)) as partial:
                partial.write_bytes(original.paths.figure_data(name).read_bytes())
        runs = _rows_of(name, storage.read_runs(original.paths.runs)[0])
        self.replace_runs(name, runs, self._entry_in(original, name) | {"borrowed": True})

    def replace_runs(self, name: str, runs: pa.Table, entry: dict[str, Any]) -> None:
        self._new_runs[name], self._entries[name] = runs, entry
        outputs = self._paths.outputs().items()
        self._outdate([file for file, output in outputs if name in self._design.uses(output)])

    def note_as_current(self, outputs: Iterable[Path]) -> None:
        for file in outputs:
            # Redrawing a file from unchanged committed runs leaves their record alone.
            if file.name in self._outdated or file.name in self._checksums:
                self._checksums[file.name] = checksum(file)
            self._outdated.discard(file.name)

    def _has_changed(self) -> bool:
        same_outputs = self._outdated == set(self._before.get("outdated", ()))
        same_files = self._checksums == self._before.get("outputs_sha256", {})
        return bool(self._new_runs) or not (self._had_the_settings and same_outputs and same_files)

    def save(self) -> None:
        if not self._entries or not self._has_changed():
            return
        names = [name for name in self._design.default_experiments if name in self._entries]
        if self._new_runs:
            old = storage.read_runs(self._paths.runs)[0] if self._before else None
            parts = [self._new_runs[n] if n in self._new_runs else _rows_of(n, old) for n in names]
            storage.write_runs(self._paths.runs, storage.joined(parts), {})
        record = {
            "scale": self._request.scale,
            "settings": self._design.recorded,
            "experiments": {name: self._entries[name] for name in names},
            "outdated": self._outdated,
            "outputs_sha256": self._checksums,
        }
        write_provenance(self._paths, record)


@contextmanager
def updating(request: Request) -> Iterator[Store]:
    """One job at a time. Nothing is written unless something has changed."""
    with FileLock(request.paths.raw / ".store.lock"):
        store = Store(request)
        yield store
        store.save()


def align(request: Request) -> None:
    """Brings the record to the requested settings, before a job reads the runs."""
    with updating(request):
        pass
