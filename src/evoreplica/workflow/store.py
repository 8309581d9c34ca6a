"""The one place that writes runs.parquet and provenance.json, a job at a time.

In a fresh clone runs.parquet is the only copy of its experiments, so it is updated, never deleted.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from evoreplica.core.files import checksum, replacing
from evoreplica.experiment import storage
from evoreplica.experiment.inventory import Inventory
from evoreplica.experiment.provenance import complete_the_last_write, write_provenance
from evoreplica.workflow.agenda import Source, agenda_of
from evoreplica.workflow.guards import lock_on
from evoreplica.workflow.request import Request


def _rows_of(files: Mapping[str, Path]) -> pa.Table:
    """Each experiment's rows, from the file that is given for it."""
    tables = {file: storage.read_runs(file)[0] for file in set(files.values())}
    parts = ((name, tables[file]) for name, file in files.items())
    return storage.joined(
        [t.filter(pc.equal(t["experiment"], n)) if len(t) else t for n, t in parts]
    )


def runs_of(request: Request, experiments: Iterable[str]) -> pd.DataFrame:
    """From wherever the agenda has them, without a change to the folder."""
    sources = agenda_of(request).sources
    found = {n: sources.get(n) or Source.collected_in(request.collected(n)) for n in experiments}
    return _rows_of({name: source.runs for name, source in found.items()}).to_pandas()


@contextmanager
def _opened(request: Request) -> Iterator[Inventory]:
    with lock_on(request.paths.raw / ".store.lock"):
        complete_the_last_write(request.paths)
        yield request.inventory()


def _doubt_what_was_picked_from(held: Inventory, replaced: str) -> None:
    """Runs of an earlier release are used unchecked, and may have led to other picks."""
    for name, experiment in held.design.experiments.items():
        if replaced in experiment.needs and held.holds(name) and held.has_todays_code(name):
            held.entries[name] |= {"code_hash": "", "checked_with": ""}
            held.paths.collected(name, held.design.runs_name(name)).unlink(missing_ok=True)


def _save(held: Inventory, new: Mapping[str, Source], made: Mapping[Path, dict[str, str]]) -> None:
    paths, design, records = held.paths, held.design, held.records
    checksums = held.provenance.get("outputs_sha256", {}) | {f.name: checksum(f) for f in made}
    for name, source in new.items():
        if name in held.entries and source.runs != paths.runs and not held.has_todays_code(name):
            _doubt_what_was_picked_from(held, name)
        held.entries[name] = dict(source.entry)
        if source.needs_check:  # and it has passed, since this job waited for it
            held.entries[name] |= {"checked_with": design.code_hash}
            held.entries[name] |= {"settings_hash": design.settings_hash(name)}
        if source.figure_data not in (None, paths.figure_data(name)):
            with replacing(paths.figure_data(name)) as partial:
                partial.write_bytes(Path(str(source.figure_data)).read_bytes())
    if not (names := [name for name in design.default_experiments if name in held.entries]):
        return
    records |= {file.name: record for file, record in made.items()}
    held.provenance["outputs_sha256"] = checksums
    due = [
        f for f in held.outputs if f.suffix in (".csv", ".png") and design.applies(paths.name_of(f))
    ]
    record = {
        "scale": held.scale,
        "settings": design.recorded,
        "experiments": {  # an entry has settings of its own only where they are other ones
            n: {k: v for k, v in held.entries[n].items() if k != "settings" or not held.holds(n)}
            for n in names
        },
        "outdated": [
            f.name for f in held.outputs if (f in due or f.exists()) and not held.fits_the_runs(f)
        ],
        "outputs_sha256": checksums,
        "outputs_made_from": records,
    }
    files = {name: new[name].runs if name in new else paths.runs for name in names}
    if files == dict.fromkeys(held.entries, paths.runs):
        return write_provenance(paths, record, None)
    if held.fault:  # runs without a record are of no use to us, but may be to their owner
        with replacing(paths.raw / f"unrecorded-{checksum(paths.runs)[:8]}.parquet") as partial:
            partial.write_bytes(paths.runs.read_bytes())
    staged = paths.runs.with_name(f".{paths.runs.name}.next.partial")
    storage.write_runs(staged, _rows_of(files), {})
    write_provenance(paths, record, staged)


def enter_collected(request: Request, experiment: str) -> None:
    with _opened(request) as held:
        _save(held, {experiment: Source.collected_in(request.collected(experiment))}, {})


def _enter_stored(request: Request, held: Inventory, experiments: Iterable[str]) -> None:
    """Those that are named, and any others that need no check."""

    def is_settled(name: str, source: Source) -> bool:
        is_there = held.holds(name) and held.has_todays_code(name)
        return is_there and bool(held.figure_data(name) or not source.figure_data)

    sources, named = agenda_of(request).sources.items(), set(experiments)
    new = {n: s for n, s in sources if (n in named or not s.needs_check) and not is_settled(n, s)}
    _save(held, new, {})


def enter(request: Request, *experiments: str) -> None:
    with _opened(request) as held:
        _enter_stored(request, held, experiments)


@contextmanager
def making(request: Request, files: list[Path]) -> Iterator[pd.DataFrame | None]:
    """The runs to make these tables or figures from. Afterwards they are recorded."""
    with _opened(request) as held:
        _enter_stored(
            request, held, (n for f in files for n in request.design.uses(held.outputs[f]))
        )
        made = {file: held.made_from(file) for file in files}
        runs = storage.read_runs(held.paths.runs)[0].to_pandas() if held.entries else None
    yield runs
    with _opened(request) as held:
        _save(held, {}, made)
