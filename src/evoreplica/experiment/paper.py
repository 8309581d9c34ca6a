"""A paper under given settings: its experiments, its files, and the hashes that name them.

The arena and a user's study run as papers too.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any

from evoreplica.core.sources import fingerprint
from evoreplica.experiment import protocol, sweep
from evoreplica.experiment.about import (
    SWEEP_OUTPUTS,
    About,
    Output,
    abouts,
    data_settings,
    entries_of,
)
from evoreplica.experiment.folders import output_root, raw_root, study_folder
from evoreplica.experiment.format import RUNS_VERSION
from evoreplica.experiment.runner import package_of, source_hash
from evoreplica.experiment.settings import (
    Config,
    about_the_study,
    load_settings,
    scale_of,
    validated,
    variant_of,
    with_data,
)
from evoreplica.experiment.vocabulary import Experiment

TABLE_FORMATS = ("csv", "md", "tex", "html")
FIGURE_FORMATS = ("png", "pdf", "svg")  # the last is drawn only on request
Entry = dict[str, Any]  # an experiment's, in provenance.json


def digest(*content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def identity(entry: Entry) -> str:
    """Tells one collection of an experiment's runs from another, wherever it is copied to."""
    parts = ("collected_sha256", "figure_data_sha256", "source_hash", "cpu_seconds")
    return digest(list(map(entry.get, parts)))


class Paper:
    def __init__(self, about: About, config: Config, root: Path | None = None) -> None:
        """`root` holds paper_tables/ and figures/, if not where `config` puts them."""
        self.about, self.key, self.config = about, about.key, config
        self.scale, self.variant = scale_of(config), variant_of(config)
        self.root = output_root(config) if root is None else root
        if about.is_study:
            self.tables_folder = self.figures_folder = study_folder(config)
            self.name, self.raw = self.tables_folder.name, raw_root(config)
            self.page = self.tables_folder / "index.html"
        else:
            self.tables_folder = self.root / "paper_tables" / self.key
            self.figures_folder = self.root / "figures" / self.key
            self.name, self.raw = about.name, raw_root(config) / about.name
            self.page = self.root / "figures" / f"{about.stem(self.key)}.html"
        self._cell_digests: dict[int, str] = {}
        self._settings_hashes: dict[str, str] = {}

    # Its settings.

    @cached_property
    def _asked_for(self) -> Any:
        settings = load_settings(self.about, self.config)
        if "gaps" in self.config.get(self.key, {}):  # checked before any job starts
            for option in (o for gap in settings.gaps.values() for o in gap.options.values()):
                readings = sweep.changed_readings(settings, [option])
                validated(self.about, {**dict(settings), "readings": readings})
        return settings

    @property
    def is_selected(self) -> bool:
        """Whether its key, as a target, means this entry."""
        settings = self._asked_for
        given = [key for key in data_settings(self.key) if getattr(settings, key)]
        return self.about.data_setting in (given or [""])

    @property
    def lacks_data(self) -> bool:
        return bool(self.about.data_setting) and not self.is_selected

    def _with_its_data(self, settings: Any) -> Any:
        paths: dict[str, str | None] = dict.fromkeys(data_settings(self.key))
        if own := self.about.data_setting:
            paths[own] = getattr(self._asked_for, own) or ""
        return with_data(settings, paths)

    @cached_property
    def settings(self) -> Any:
        return self._with_its_data(self._asked_for)

    @cached_property
    def recorded(self) -> dict[str, Any]:
        """As provenance.json has them."""
        return self.settings.model_dump(mode="json")

    @cached_property
    def notice(self) -> str:
        return protocol.notice(self.about, self.scale, self.recorded)

    @property
    def has_published(self) -> bool:
        """False where the settings pose other problems than the paper's."""
        return bool(getattr(self.settings, "has_published", True))

    def with_settings(self, settings: Any) -> "Paper":
        other = Paper(self.about, self.config, self.root)
        other._asked_for, other.settings, other.scale = self._asked_for, settings, self.scale
        return other

    def as_recorded(self, recorded: Mapping[str, Any], scale: str) -> "Paper":
        """Under the settings of stored results, with today's defaults for those added since."""
        if (recorded, scale) == (self.recorded, self.scale):
            return self
        known = {*self.recorded, *data_settings(self.key)}
        unrecorded = {key: value for key, value in self.settings if key not in known}
        settings = validated(self.about, {**recorded, **unrecorded})
        other = self.with_settings(self._with_its_data(settings))
        other.scale = scale
        return other

    # Its experiments.

    @cached_property
    def experiments(self) -> dict[str, Experiment]:
        design = self.about.module("design")
        designed = {experiment.name: experiment for experiment in design.experiments(self.settings)}
        if sweep.has_sweep(self.about, self.settings):
            swept = sweep.experiments(self.about, self.settings, designed[design.MAIN_EXPERIMENT])
            designed |= {experiment.name: experiment for experiment in swept}
        return designed

    @property
    def default_experiments(self) -> list[str]:
        return [name for name, experiment in self.experiments.items() if experiment.by_default]

    def with_earlier(self, names: Iterable[str]) -> list[str]:
        """Those experiments, and the ones from whose runs they pick their cells."""
        found = set(names)
        for name in reversed(self.experiments):
            found.update(self.experiments[name].needs if name in found else ())
        return [name for name in self.default_experiments if name in found]

    def uses(self, *outputs: Output) -> list[str]:
        named = (self.default_experiments if o.uses == "all" else o.uses for o in outputs)
        return self.with_earlier(name for names in named for name in names)

    def applies(self, name: str) -> bool:
        """False for a table or figure that these settings leave without content."""
        if name in SWEEP_OUTPUTS:
            return sweep.has_sweep(self.about, self.settings)
        output = self.about.outputs[name]
        lacks_runs = output.uses and not self.uses(output) and not self.about.borrows(name)
        return not lacks_runs and name not in getattr(self.settings, "empty_outputs", ())

    # Its files.

    def file(self, name: str, suffix: str) -> Path:
        folder = self.figures_folder if suffix in FIGURE_FORMATS else self.tables_folder
        return folder / f"{self.about.stem(name)}.{suffix}"

    def _files(self, names: Iterable[str], forms: Iterable[str]) -> dict[Path, str]:
        own = (name for name in names if not self.about.borrows(name))
        return {self.file(name, form): name for name in own for form in forms}

    @cached_property
    def names(self) -> dict[Path, str]:
        """Of every table and every figure that it can make, in every format."""
        tables = self._files(self.about.tables, TABLE_FORMATS)
        data = self._files(self.about.data, ["csv"])
        return tables | data | self._files(self.about.figures, FIGURE_FORMATS)

    @cached_property
    def outputs(self) -> dict[Path, Output]:
        figures, tables = self.about.figures, self.about.tables | self.about.data
        return {f: (figures if is_figure(f) else tables)[name] for f, name in self.names.items()}

    @cached_property
    def tables(self) -> list[Path]:
        return [f for f, name in self.names.items() if not is_figure(f) and self.applies(name)]

    @cached_property
    def figures(self) -> list[Path]:
        """In the formats that are drawn unasked."""
        is_trial = self.scale == "quick" or self.variant or self.about.is_study
        forms = [".png"] if is_trial else [".png", ".pdf"]
        return [f for f, name in self.names.items() if f.suffix in forms and self.applies(name)]

    def plan(self, name: str) -> Path:
        return self.raw / name / "plan.json"

    def shards(self, name: str) -> list[str]:
        """How the name of each of a seed's files ends."""
        count = self.experiments[name].shards
        return [f".shard{k}of{count}" for k in range(count)] if count > 1 else [""]

    def seed_files(self, name: str) -> list[Path]:
        parts = product(range(self.experiments[name].seeds), self.shards(name))
        return [self.raw / name / f"seed{seed}{shard}.parquet" for seed, shard in parts]

    def collected(self, name: str) -> Path:
        """The folder of an experiment's collected seeds, named by all that decides them."""
        return self.raw / name / f"collected-{digest(self.code_hash, self.settings_hash(name))}"

    # What decides their content.

    def _work(self, name: str) -> str:
        """Covers the settings that decide what one seed computes."""
        experiment = self.experiments[name]
        if id(experiment.cells) not in self._cell_digests:  # rounds of a race share their cells
            self._cell_digests[id(experiment.cells)] = digest(experiment.cells)
        earlier = [self.settings_hash(needed) for needed in experiment.needs]
        picking = getattr(experiment.pick, "args", ())
        return digest(self._cell_digests[id(experiment.cells)], picking, earlier)

    @cached_property
    def _pathless(self) -> "Paper":
        """Where a benchmark's data lies is no part of a result."""
        if (own := self.about.data_setting) and getattr(self.settings, own):
            return self.with_settings(with_data(self.settings, {own: ""}))
        return self

    def settings_hash(self, name: str) -> str:
        """Covers the experiment's cells and seeds, and those of the ones that it builds on."""
        if name not in self._settings_hashes:
            work = self._pathless._work(name)
            self._settings_hashes[name] = digest(work, self.experiments[name].seeds)
        return self._settings_hashes[name]

    def _fingerprint(self, module: str) -> str:
        return fingerprint(f"{package_of(self.key)}.{module}")

    @cached_property
    def code_hash(self) -> str:
        """Covers the code that picks cells, simulates them and collects the runs."""
        own = map(self._fingerprint, ("design", "collect"))
        swept = [fingerprint(sweep.__name__)] * ("sweep" in self.about.data)
        return digest(RUNS_VERSION, source_hash(self.key), *own, *swept)

    def plan_hash(self, name: str) -> str:
        """Covers the settings and code that decide what one seed computes."""
        picks = self.experiments[name].pick is not None
        return digest(self.code_hash if picks else source_hash(self.key), self._work(name))

    @cached_property
    def _facts(self) -> str:
        """Covers what tables and figures read besides the runs."""
        folder = self.about.folder
        files = sorted([*folder.glob("published/*"), *folder.glob("protocol.json")])
        files += [folder.parents[1] / name for name in self.about.reads]
        texts = [
            file.read_bytes().replace(b"\r\n", b"\n").hex() for file in files if file.is_file()
        ]
        prose = {"summary", "findings", "headlines", "reference", "job_seconds", "job_megabytes"}
        prose |= {
            "own_experiments",
            "added_experiments",
            "gap_words",
            "numbers_note",
            "notes",
            "leads",
        }
        return digest(texts, self.about.model_dump(mode="json", exclude=prose))

    def analysis_hash(self, module: str) -> str:
        """Covers the code and the published numbers behind what the paper's `module` makes."""
        shared = "experiment.sweep_figure" if module == "figures" else "experiment.tabulation"
        entered = [f"{package_of(key)}.entry_tables" for key in filter(None, [self.about.enters])]
        others = map(fingerprint, [f"evoreplica.{shared}", *entered])
        return digest(self._fingerprint(module), *others, self._facts)

    def made_from(self, file: Path, entries: Mapping[str, Entry]) -> dict[str, str]:
        """The record that a table or figure gets, if it is made now from those runs."""
        output = self.outputs[file]
        used = [identity(entries.get(name, {})) for name in self.uses(output)]
        analysis = self.analysis_hash("figures" if is_figure(file) else "tables")
        if output.has_times:  # it says whether today's code was timed
            analysis = digest(analysis, source_hash(self.key))
        return {"runs": digest(self.scale, self.recorded, used), "analysis": analysis}


def is_figure(file: Path) -> bool:
    return file.suffix[1:] in FIGURE_FORMATS


def papers(config: Config, root: Path | None = None) -> list[Paper]:
    """All that a `--config` speaks of. None reads its settings before they are needed."""
    found = [about_the_study(config)] if "study" in config else abouts().values()
    return [Paper(about, config, root) for about in found]


def selected(key: str, config: Config) -> Paper:
    """The one that the key means as a target. Wrong settings are refused at once."""
    found = [about_the_study(config)] if "study" in config else entries_of(key)
    return next(paper for about in found if (paper := Paper(about, config)).is_selected)
