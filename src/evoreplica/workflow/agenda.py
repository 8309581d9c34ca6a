"""What one call of Snakemake will do for one subject: where runs come from, and what is remade.

It is drawn up once, from the settings, the targets and the disk, before any job starts. Rules and
jobs only read it.
"""

import json
from collections.abc import Iterable, Iterator, Set
from functools import cache
from pathlib import Path
from typing import Literal

from evoreplica.core.settings import InputError
from evoreplica.experiment.design import digest
from evoreplica.experiment.format import RUNS_VERSION
from evoreplica.experiment.inventory import Entry, Inventory, identity
from evoreplica.experiment.subjects import Output
from evoreplica.experiment.vocabulary import Section
from evoreplica.workflow.planning import plan_is_outdated
from evoreplica.workflow.request import Request

# Why runs may not be those of today's code. The first is settled by rerunning a sample.
Doubt = Literal["", "other code", "an earlier release", "data that is absent"]


class Source(Section):
    """Where an experiment's finished runs are."""

    runs: Path
    figure_data: Path | None
    entry: Entry
    doubt: Doubt = ""

    @classmethod
    def collected_in(cls, record: Path) -> "Source":
        entry = json.loads(record.read_bytes())
        curves = record.with_suffix(".figures.parquet") if "figure_data_sha256" in entry else None
        return cls(runs=record.with_suffix(".parquet"), figure_data=curves, entry=entry)

    @property
    def needs_check(self) -> bool:
        return self.doubt == "other code"


class Agenda(Section):
    sources: dict[str, Source]  # the other experiments come from their seeds
    outdated: frozenset[Path] = frozenset()  # to be remade, whatever Snakemake makes of them
    wanted: tuple[Path, ...] = ()  # the tables and figures that the pages wait for
    in_batches: bool = False  # one job for all tables, and one for all figures


def _collected(request: Request, name: str) -> Iterator[Source]:
    """The runs that were collected from today's seeds, if their files are all there."""
    if (record := request.collected(name)).exists():
        source = Source.collected_in(record)
        if source.runs.exists() and (source.figure_data or record).exists():
            yield source


def _sources(request: Request, inventories: list[Inventory], name: str) -> Iterator[Source]:
    for inventory in inventories:
        if inventory.holds(name):
            doubt: Doubt = "" if inventory.has_todays_code(name) else "other code"
            entry = inventory.entries[name]
            is_raced = request.design.experiments[name].pick is not None
            picked_otherwise = is_raced and entry.get(
                "settings_hash"
            ) != request.design.settings_hash(name)
            if doubt and (entry.get("runs_version", 1) < RUNS_VERSION or picked_otherwise):
                doubt = "an earlier release"
            elif doubt and request.design.lacks_data:
                doubt = "data that is absent"
            entry = entry | {"borrowed": True} if inventory is not inventories[0] else entry
            curves = inventory.figure_data(name)
            yield Source(runs=inventory.paths.runs, figure_data=curves, entry=entry, doubt=doubt)
    yield from _collected(request, name)


def waits_for(
    request: Request, agenda: Agenda, experiments: Iterable[str], figure_data: Iterable[str] = ()
) -> list[Path]:
    """The files that must be made before these experiments' runs and figure data can be read."""
    names, sources = list(dict.fromkeys(experiments)), agenda.sources
    lacking = {name for name in figure_data if name in sources and not sources[name].figure_data}
    simulated = [name for name in names if name not in sources or name in lacking]
    if simulated and request.design.lacks_data:
        selector = request.subject.instances[request.paths.instance]
        raise InputError(f"{simulated[0]} has to be run, which needs --config {selector}=PATH")
    files = list(map(request.collected, simulated))
    if doubted := sorted(n for n in names if n not in simulated and sources[n].needs_check):
        stored = [(identity(sources[n].entry), request.design.runs_name(n)) for n in doubted]
        files.append(request.paths.raw / "checks" / digest(stored) / f"{'+'.join(doubted)}.checked")
    return files


def behind(request: Request, agenda: Agenda, outputs: Iterable[Output]) -> list[Path]:
    """The same for tables and figures."""
    outputs = list(outputs)
    used = (name for output in outputs for name in request.design.uses(output))
    return waits_for(request, agenda, used, (output.figure_data for output in outputs))


def draw_up(request: Request, exact: Set[str], outputs: Literal["all", "site", "theirs"]) -> Agenda:
    """`exact` are the experiments that targets name, which follow the code without a check.

    `outputs` says which are wanted: all, those that the site shows, or those of `exact`.
    """
    design, (own, *_) = request.design, (inventories := request.inventories())
    found = {n: list(_sources(request, inventories, n)) for n in design.default_experiments}
    best = {
        name: min(sources, key=lambda s: (bool(s.doubt), not s.needs_check, not s.figure_data))
        for name, sources in found.items()
        if sources and name not in exact
    }

    @cache
    def is_entered(name: str) -> bool:
        """Whether the folder's runs.parquet has the very runs that will be used."""
        if name in best:
            return best[name].runs == own.paths.runs and not best[name].needs_check
        return is_collected(name)

    def is_collected(name: str) -> bool:
        if not own.holds(name) or not own.has_todays_code(name):
            return False
        lacks_data = name in request.subject.with_figure_data and not own.figure_data(name)
        collected = (identity(source.entry) for source in _collected(request, name))
        return not lacks_data and identity(own.entries[name]) in collected

    def has_its_runs(file: Path) -> bool:
        """Whether it needs neither a simulation nor a check, beyond the named experiments."""
        output = own.outputs[file]
        others = [name for name in design.uses(output) if name not in exact]
        return all(name in best and not best[name].needs_check for name in others) and (
            output.figure_data not in others or bool(best[output.figure_data].figure_data)
        )

    outdated = {
        file
        for file, output in own.outputs.items()
        if not own.is_current(file) or not all(map(is_entered, design.uses(output)))
    }
    outdated |= {request.collected(name) for name in found if not is_collected(name)}
    outdated |= {own.paths.plan(n) for n in design.experiments if plan_is_outdated(request, n)}
    outdated |= {own.paths.figure_data(n) for n in own.entries if not own.figure_data(n)}
    if not own.has_the_settings or not all(map(is_entered, found)):
        outdated.add(own.paths.runs)

    usual = wanted = request.tables + request.figures
    if outputs == "theirs":
        wanted = [f for f in usual if exact & {*design.uses(own.outputs[f])} and has_its_runs(f)]
    elif not request.is_selected:  # its stored results are only kept true
        is_whole = own.has_the_settings and best.keys() == found.keys()
        once = [
            f for f in usual if request.subject.is_made_once(f.stem) and not own.outputs[f].uses
        ]
        wanted = [f for f in usual if f in once or (is_whole and own.fits_the_runs(f))]
        wanted = list(filter(has_its_runs, wanted)) if design.lacks_data else wanted
    elif outputs == "site" and request.variant and not request.subject.is_study:
        wanted = [file for file in usual if file.exists()]
    return Agenda(
        sources=best, outdated=frozenset(outdated), wanted=tuple(wanted), in_batches=wanted == usual
    )


def agenda_of(request: Request) -> Agenda:
    """For a job: the one that Snakemake's main process wrote."""
    return Agenda.model_validate_json(request.paths.agenda.read_bytes())
