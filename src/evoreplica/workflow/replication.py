"""One paper at one scale: its settings, its experiments and the paths of its files."""

import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evoreplica.core.sources import fingerprint
from evoreplica.papers.design import Experiment, paper_module, source_hash
from evoreplica.workflow.config import load_settings, scale_of, study_file


def digest(*content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


class Replication:
    def __init__(self, paper: str, config: Mapping[str, Any]) -> None:
        self.paper = paper
        self.scale = scale_of(config)
        self.settings = load_settings(paper, config)
        self.source_hash = source_hash(paper)
        designed: list[Experiment] = paper_module(paper, "design").experiments(self.settings)
        self.experiments = {experiment.name: experiment for experiment in designed}

        self.instance: str = getattr(self.settings, "instance", "")
        self.raw_folder = Path("results", self.scale, paper, self.instance)
        root = Path() if self.scale == "paper" else Path("results", self.scale)
        self.table_folder = root / "paper_tables" / paper
        self.figure_folder = root / "figures" / paper
        self.export_file = self.raw_folder / "iohprofiler.zip"
        if study := study_file(paper, config):
            name = re.sub(r"[^\w.-]", "_", f"{study.resolve().parent.name}-{study.stem}")
            self.raw_folder = Path("results", "studies", name)
            self.table_folder = self.figure_folder = Path("studies", name)
            self.export_file = self.table_folder / "iohprofiler.zip"
        self.with_verdicts = self.scale == "paper" or study is not None

    def named(self, stem: str) -> str:
        """Where a benchmark has several instances, every output of runs names its own."""
        return f"{stem}_{self.instance}" if self.instance and "published" not in stem else stem

    @property
    def runs_file(self) -> Path:
        return self.table_folder / f"{self.named('runs')}.parquet"

    @property
    def provenance_file(self) -> Path:
        return self.table_folder / f"{self.named('provenance')}.json"

    @property
    def default_experiments(self) -> list[str]:
        return [name for name, experiment in self.experiments.items() if experiment.by_default]

    def plan_file(self, experiment: str) -> Path:
        return self.raw_folder / experiment / "plan.json"

    def seed_files(self, *experiments: str) -> list[Path]:
        files = []
        for name in experiments:
            seeds, shards = self.experiments[name].seeds, self.experiments[name].shards
            parts = [f".shard{k}of{shards}" for k in range(shards)] if shards > 1 else [""]
            folder = self.raw_folder / name
            files += [folder / f"seed{s}{part}.parquet" for s in range(seeds) for part in parts]
        return files

    def plan_hash(self, name: str) -> str:
        """Covers all that decides what a seed computes. The number of seeds does not."""
        experiment = self.experiments[name]
        picker = ""
        if experiment.pick is not None:
            function = getattr(experiment.pick, "func", experiment.pick)
            picker = fingerprint(function.__module__) + repr(getattr(experiment.pick, "args", ()))
        return digest(self.source_hash, experiment.cells, picker)
