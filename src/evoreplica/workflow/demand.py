"""What one call of Snakemake wants of one subject, and so what each rule's inputs are.

A table or figure is made from the stored runs. It waits for an experiment's seeds only if the
stored ones will not do, or if a target asks for those seeds. Targets say so here, from their input
functions, which Snakemake calls before it looks at any other rule.
"""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from evoreplica.experiment.provenance import Inventory
from evoreplica.experiment.subjects import Output
from evoreplica.workflow.request import Request


class Demand:
    def __init__(self, request: Request) -> None:
        self.request, self._design, self._paths = request, request.design, request.paths
        self._from_seeds: set[str] = set()
        self.wants_all_outputs = False
        self.wanted: dict[Path, None] = {}  # the tables and figures that targets have asked for
        subject, applies = request.subject, request.design.applies
        self._outputs = self._paths.outputs()
        tables = filter(applies, self._paths.owned(subject.tables | subject.data))
        self.tables = [file for name in tables for file in self._paths.table_files(name)]
        figures = filter(applies, self._paths.owned(subject.figures))
        is_trial = request.scale == "quick" or request.variant or subject.is_study
        forms = ("png",) if is_trial else ("png", "pdf")
        self.figures = [self._paths.file(name, form) for name in figures for form in forms]

    @cached_property
    def inventories(self) -> list[Inventory]:
        return self.request.inventories()

    def _output(self, file: Path) -> Output:
        return self._outputs.get(file) or self._outputs[file.with_suffix(".csv")]

    def _can_read(self, experiment: str, with_figure_data: bool) -> bool:
        """Whether stored runs will do. A study's never do, since its code may have changed."""
        holder = next((found for found in self.inventories if found.holds(experiment)), None)
        if holder is None or self.request.subject.is_study:
            return False
        return not with_figure_data or holder.holds_figure_data(experiment)

    def _follows_seeds(self, experiment: str) -> bool:
        """Once seeds have been run here, edits to their code are followed up."""
        if experiment in self._from_seeds:
            return True
        marker, own = self._paths.collected(experiment), self.inventories[0]
        if not marker.exists():
            return False
        # An edit to the design changes today's hash, but not the one stored with the runs.
        stored = own.holds(experiment) and own.entry(experiment).get("settings_hash")
        return marker.read_text() in (self._design.settings_hash(experiment), stored)

    # What targets call.

    def ask_for_outputs(self) -> list[Path]:
        self.wants_all_outputs = True
        self.wanted |= dict.fromkeys(self.tables + self.figures)
        return self.tables + self.figures

    def ask_for_existing_outputs(self) -> None:
        self.wanted |= dict.fromkeys(file for file in self.tables + self.figures if file.exists())

    def _ask_for_seeds(self, *experiments: str) -> list[Path]:
        self._from_seeds.update(experiments)
        return [*self.request.seed_files(*experiments), *map(self._paths.collected, experiments)]

    def ask_for_everything(self) -> list[Path]:
        seeds = self._ask_for_seeds(*self._design.default_experiments)
        return [*seeds, self._paths.runs, self._paths.provenance, *self.ask_for_outputs()]

    def ask_for_experiment(self, experiment: str) -> list[Path]:
        """Its seeds, and each output that uses them and needs no other simulation."""

        def follows(output: Output) -> bool:
            uses = self._design.uses(output)
            others = (name for name in uses if name != experiment)
            return experiment in uses and all(
                self._can_read(name, name == output.figure_data) for name in others
            )

        outputs = [file for file in self.tables + self.figures if follows(self._output(file))]
        self.wanted |= dict.fromkeys(outputs)
        return self._ask_for_seeds(experiment) + outputs

    # What the other rules call.

    def runs_of(self, experiments: Iterable[str], figure_data: str = "") -> list[Path]:
        """What to wait for before reading these experiments' runs."""
        return [
            self._paths.collected(name)
            for name in experiments
            if self._follows_seeds(name) or not self._can_read(name, name == figure_data)
        ]

    def runs_behind(self, files: Iterable[Path]) -> list[Path]:
        outputs = dict.fromkeys(map(self._output, files))
        markers = (m for o in outputs for m in self.runs_of(self._design.uses(o), o.figure_data))
        return list(dict.fromkeys(markers))

    def any_is_outdated(self, files: Iterable[Path]) -> bool:
        return any(self.inventories[0].is_outdated(f) for f in files if f in self._outputs)

    def must_collect(self, experiment: str) -> bool:
        """Whether the stored runs are other than those of the seed files, old or new."""
        own = self.inventories[0]
        if not own.holds(experiment):
            return True
        if not self._follows_seeds(experiment):
            return False
        drawn_from = experiment in self.request.subject.with_figure_data
        lacks_data = drawn_from and not own.holds_figure_data(experiment)
        recorded = own.entry(experiment).get("plan_hash")
        return lacks_data or recorded != self._design.plan_hash(experiment)
