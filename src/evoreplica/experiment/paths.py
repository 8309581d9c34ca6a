"""Where the files of one subject are."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from evoreplica.experiment.settings import Config, scale_of, study_file, variant_of
from evoreplica.experiment.subjects import Output, Subject
from evoreplica.experiment.vocabulary import Experiment

TABLE_FORMATS = ("csv", "md", "tex", "html")
FIGURE_FORMATS = ("png", "pdf", "svg")  # the last is drawn only on request


def _base(config: Config) -> Path:
    return Path("variants", variant) if (variant := variant_of(config)) else Path()


def _study_name(config: Config) -> str:
    file = study_file(config)
    return re.sub(r"[^\w.-]", "_", f"{file.resolve().parent.name}-{file.stem}")


def _study_folder(config: Config) -> Path:
    return _base(config) / "studies" / _study_name(config)


def output_root(config: Config) -> Path:
    """The folder that holds paper_tables/ and figures/."""
    quick = scale_of(config) == "quick" and not variant_of(config)
    return Path("results", "quick") if quick else _base(config)


def raw_root(config: Config) -> Path:
    """The folder that holds the seed files and the logs."""
    if "study" in config:
        return _base(config) / "results" / "studies" / _study_name(config)
    return _base(config) / "results" / scale_of(config)


def lock_file(config: Config) -> Path:
    """A variant's two scales write the same tables, so they share a lock."""
    return (_base(config) / "results" if variant_of(config) else raw_root(config)) / ".lock"


def overrides_file(config: Config) -> Path:
    """Where a variant keeps the settings that it changes."""
    return (_study_folder(config) if "study" in config else _base(config)) / "overrides.json"


def site_files(config: Config) -> list[Path]:
    """Those that belong to no one subject, the first page first. A study has none."""
    names = ("index.html", "verdicts.html", "findings.png", "findings.pdf", "findings_narrow.png")
    return [output_root(config) / "figures" / name for name in names if "study" not in config]


@dataclass(frozen=True)
class Paths:
    subject: Subject
    instance: str
    tables: Path
    figures: Path
    page: Path
    raw: Path

    @classmethod
    def under(cls, root: Path, subject: Subject, instance: str = "", raw: Path = Path()) -> "Paths":
        key = subject.key
        page = root / "figures" / (f"{key}_{instance}.html" if instance else f"{key}.html")
        tables, figures = root / "paper_tables" / key, root / "figures" / key
        return cls(subject, instance, tables, figures, page, raw / key / instance)

    @classmethod
    def asked_for(cls, config: Config, subject: Subject, instance: str) -> "Paths":
        if not subject.is_study:
            return cls.under(output_root(config), subject, instance, raw_root(config))
        folder = _study_folder(config)
        return cls(subject, instance, folder, folder, folder / "index.html", raw_root(config))

    def stem(self, name: str) -> str:
        """Where a benchmark has several instances, every output of runs names its own."""
        is_shared = self.subject.is_made_once(name)
        return f"{name}_{self.instance}" if self.instance and not is_shared else name

    def owned(self, outputs: Mapping[str, Output]) -> dict[str, Output]:
        """What is made once belongs to the default instance."""
        is_default = self.instance == list(self.subject.instances)[-1]
        return {n: o for n, o in outputs.items() if is_default or not self.subject.is_made_once(n)}

    def name_of(self, output: Path) -> str:
        return output.stem.removesuffix(f"_{self.instance}") if self.instance else output.stem

    def file(self, name: str, suffix: str) -> Path:
        folder = self.figures if suffix in FIGURE_FORMATS else self.tables
        return folder / f"{self.stem(name)}.{suffix}"

    @property
    def runs(self) -> Path:
        return self.file("runs", "parquet")

    @property
    def provenance(self) -> Path:
        return self.file("provenance", "json")

    def figure_data(self, experiment: str) -> Path:
        return self.tables / "figure_data" / f"{self.stem(experiment)}.parquet"

    def table_files(self, name: str) -> list[Path]:
        formats = TABLE_FORMATS if name in self.subject.tables else TABLE_FORMATS[:1]
        return [self.file(name, suffix) for suffix in formats]

    def outputs(self) -> dict[Path, Output]:
        """Every table and every figure, in every format."""
        tables = self.owned(self.subject.tables | self.subject.data)
        figures = self.owned(self.subject.figures)
        return {
            file: table for name, table in tables.items() for file in self.table_files(name)
        } | {
            self.file(name, suffix): figure
            for name, figure in figures.items()
            for suffix in FIGURE_FORMATS
        }

    def plan(self, experiment: str) -> Path:
        return self.raw / experiment / "plan.json"

    def seeds(self, experiment: Experiment) -> list[Path]:
        shards, folder = experiment.shards, self.raw / experiment.name
        parts = [f".shard{k}of{shards}" for k in range(shards)] if shards > 1 else [""]
        return [
            folder / f"seed{s}{part}.parquet" for s in range(experiment.seeds) for part in parts
        ]

    def collected(self, experiment: str, name: str) -> Path:
        """The record of an experiment's collected seeds. The runs lie beside it, by its stem."""
        return self.raw / experiment / "collected" / f"{name}.json"

    @property
    def agenda(self) -> Path:
        return self.raw / "agenda.json"
