"""A folder with runs.parquet and the provenance.json that says what its files come from.

A paper's archive is in paper_tables/, where a fresh clone has no other copy of its runs. Each
collected experiment is one too. docs/architecture.md explains the keys.
"""

import json
from collections.abc import Iterable, Mapping, Set
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from evoreplica.core.files import checksum, copy, write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import protocol
from evoreplica.experiment.format import FORMAT_VERSION, check_version
from evoreplica.experiment.paper import Entry, Paper
from evoreplica.experiment.releases import Provenance, upgraded

if TYPE_CHECKING:
    import pyarrow as pa


class DamagedError(InputError):
    pass


class Archive:
    """As of the moment when it is first read."""

    def __init__(self, paper: Paper, folder: Path | None = None) -> None:
        self.paper, self.folder = paper, folder or paper.tables_folder
        self.runs = self.folder / f"{paper.about.stem('runs')}.parquet"
        self.record = self.folder / f"{paper.about.stem('provenance')}.json"
        self._next_record = self.record.with_name(f".{self.record.name}.next.partial")

    def figure_data(self, name: str) -> Path:
        return self.folder / "figure_data" / f"{self.paper.about.stem(name)}.parquet"

    @property
    def files(self) -> dict[Path, list[str]]:
        """Each with the experiments that it should hold."""
        every, curves = self.paper.default_experiments, self.paper.about.with_figure_data
        own = {self.figure_data(name): [name] for name in every if name in curves}
        return {self.runs: every, self.record: every, **own}

    def _read(self, file: Path) -> Provenance:
        try:
            stored = json.loads(file.read_bytes())
            check_version(file, stored["format_version"])
            return upgraded(stored, self.paper)
        except InputError:
            raise
        except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
            cause = f"{type(error).__name__}: {error}"
            raise DamagedError(f"{file} is missing or damaged ({cause})") from None

    def _was_cut_short(self) -> bool:
        """Whether the runs were replaced, and their record never took its place."""
        both = self._next_record.exists() and self.runs.exists()
        return both and self._read(self._next_record)["runs_sha256"] == checksum(self.runs)

    @cached_property
    def provenance(self) -> Provenance:
        return self._read(self._next_record if self._was_cut_short() else self.record)

    @cached_property
    def fault(self) -> str:
        """Why runs that are there cannot be trusted."""
        try:
            if not self.runs.exists():
                return ""
            if self.provenance["runs_sha256"] in (None, checksum(self.runs)):
                return ""
        except DamagedError as error:
            return str(error)
        return f"{self.runs} is not the file that {self.record.name} describes"

    @cached_property
    def entries(self) -> dict[str, Entry]:
        """Of the experiments that it has runs of, each with their settings."""
        if self.fault or not self.runs.exists():
            return {}
        usual, found = self.provenance["settings"], self.provenance["experiments"]
        return {name: {"settings": usual} | entry for name, entry in found.items()}

    def _section(self, key: str) -> dict[str, Any]:
        return self.provenance[key] if self.entries else {}

    # The runs.

    def holds(self, name: str) -> bool:
        """Whether it has runs of the experiment's cells and seeds, from whichever code."""
        return self.entries.get(name, {}).get("settings_hash") == self.paper.settings_hash(name)

    def has_todays_code(self, name: str) -> bool:
        """Whether today's code made those runs, or has repeated a sample of them."""
        entry = self.entries[name]
        return self.paper.code_hash in (entry.get("code_hash"), entry.get("checked_with"))

    def has_figure_data(self, name: str) -> bool:
        file, recorded = self.figure_data(name), self.entries[name].get("figure_data_sha256")
        return file.exists() and checksum(file) == recorded

    @cached_property
    def has_the_settings(self) -> bool:
        if not self.entries or self.provenance["scale"] != self.paper.scale:
            return False
        try:
            then = self.paper.as_recorded(self.provenance["settings"], self.paper.scale)
        except InputError:
            return False
        return then.recorded == self.paper.recorded

    # The tables and figures.

    def fits_the_runs(self, file: Path) -> bool:
        """Whether it was made from these settings and runs, and is still that file."""
        if not file.exists() or not self.entries:
            return file.exists() and not self.paper.outputs[file].uses
        made_from = self._section("outputs_made_from").get(file.name, {})
        if made_from.get("runs") != self.paper.made_from(file, self.entries)["runs"]:
            return False
        return self._section("outputs_sha256").get(file.name) in (None, checksum(file))

    def has_todays_analysis(self, file: Path) -> bool:
        records = self.provenance["outputs_made_from"]
        due = self.paper.made_from(file, self.entries)
        return records.get(file.name, {}).get("analysis") == due["analysis"]

    def is_current(self, file: Path) -> bool:
        return bool(self.entries) and self.fits_the_runs(file) and self.has_todays_analysis(file)

    # Writing, for which a job holds the lock. No run is lost wherever it is cut short.

    def merge(self, sources: Mapping[str, "Archive"], checked: Set[str]) -> None:
        """Takes each named experiment from its source, and keeps the others."""
        from evoreplica.experiment import storage  # the Snakefile does without pyarrow

        entries = dict(self.entries)
        for name, source in sources.items():
            entries[name] = dict(source.entries[name])
            if name in checked:
                entries[name]["checked_with"] = self.paper.code_hash
            if source is not self and source.has_figure_data(name):
                copy(source.figure_data(name), self.figure_data(name))
            if source is not self and self.paper.raw not in source.folder.parents:
                entries[name]["borrowed"] = True
        holders = {n: sources.get(n, self) for n in self.paper.default_experiments if n in entries}
        staged = None
        if holders != dict.fromkeys(self.entries, self):
            if self.fault:  # runs without a record are of no use to us, but may be to their owner
                copy(self.runs, self.paper.raw / f"unrecorded-{checksum(self.runs)[:8]}.parquet")
            staged = self.runs.with_name(f".{self.runs.name}.next.partial")
            storage.write_runs(staged, rows_of(holders), {})
        self.describe({name: entries[name] for name in holders}, staged=staged)

    def describe(
        self,
        entries: Mapping[str, Entry],
        news: Mapping[str, Mapping[str, Any]] | None = None,
        staged: Path | None = None,
    ) -> None:
        """Writes provenance.json, with `news` of outputs, and puts staged runs in place."""
        sections = {
            key: dict(sorted({**self._section(key), **(news or {}).get(key, {})}.items()))
            for key in ("outputs_sha256", "outputs_made_from", "headings")
        }
        summary = self._summary(entries, sections["outputs_made_from"], staged or self.runs)
        text = json.dumps(summary | sections, indent=1) + "\n"
        if self._was_cut_short():
            self._next_record.replace(self.record)
        if staged:
            write_text(self._next_record, text)
            staged.replace(self.runs)
            self._next_record.replace(self.record)
        elif not self.record.exists() or text != self.record.read_text(encoding="utf-8"):
            write_text(self.record, text)

    def _outdated(self, entries: Mapping[str, Entry], records: Mapping[str, Any]) -> Iterable[str]:
        paper = self.paper
        for file, name in paper.names.items() if self.folder == paper.tables_folder else ():
            is_due = file.suffix in (".csv", ".png") and paper.applies(name)
            fits = records.get(file.name, {}).get("runs") == paper.made_from(file, entries)["runs"]
            if (is_due or file.exists()) and not fits:
                yield file.name

    def _summary(
        self, entries: Mapping[str, Entry], records: Mapping[str, Any], runs: Path
    ) -> Provenance:
        paper, every = self.paper, entries.values()
        environments = {json.dumps(one) for entry in every for one in entry["environments"]}

        def as_stored(name: str, entry: Entry) -> Entry:
            """It has settings of its own only where they are other ones."""
            is_held = name in paper.experiments and entry["settings_hash"] == paper.settings_hash(
                name
            )
            return {key: v for key, v in entry.items() if key != "settings" or not is_held}

        return {
            "format_version": FORMAT_VERSION,
            "paper": paper.key,
            "scale": paper.scale,
            "not_the_protocol": protocol.departures(paper.about, paper.recorded),
            "outdated": sorted(self._outdated(entries, records)),
            "source_hash": " ".join(sorted({entry["source_hash"] for entry in every})),
            "runs_sha256": checksum(runs),
            "jobs": sum(entry["jobs"] for entry in every),
            "cpu_seconds": sum(entry["cpu_seconds"] for entry in every),
            "cpu_seconds_by_experiment": {name: e["cpu_seconds"] for name, e in entries.items()},
            "peak_job_megabytes": max(entry["peak_job_megabytes"] for entry in every),
            "environments": [json.loads(environment) for environment in sorted(environments)],
            "settings": paper.recorded,
            "experiments": {name: as_stored(name, entry) for name, entry in entries.items()},
        }


def rows_of(holders: Mapping[str, Archive]) -> "pa.Table":
    """Each experiment's runs, from the archive that is given for it."""
    import pyarrow.compute as pc

    from evoreplica.experiment import storage

    tables = {one.runs: storage.read_runs(one.runs)[0] for one in set(holders.values())}
    parts = ((name, tables[holder.runs]) for name, holder in holders.items())
    return storage.joined(
        [t.filter(pc.equal(t["experiment"], n)) if len(t) else t for n, t in parts]
    )
