"""One paper at one scale: its settings, its experiments and the paths of its files."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from evoreplica.core.sources import fingerprint
from evoreplica.papers.design import Experiment, named, paper_module, source_hash
from evoreplica.workflow.about import about
from evoreplica.workflow.config import load_settings, scale_of, study_file

TABLE_FORMATS = ("csv", "md", "tex", "html")


def _digest_of_json(parts: Iterable[str]) -> str:
    return hashlib.sha256(f"[{', '.join(parts)}]".encode()).hexdigest()[:16]


def digest(*content: object) -> str:
    return _digest_of_json(json.dumps(part, sort_keys=True) for part in content)


def output_root(scale: str) -> Path:
    """The folder that holds paper_tables/ and figures/."""
    return Path() if scale == "paper" else Path("results", scale)


class Replication:
    def __init__(self, paper: str, config: Mapping[str, Any]) -> None:
        self.paper = paper
        self.scale = scale_of(config)
        self.settings = load_settings(paper, config)
        self.source_hash = source_hash(paper)
        designed: list[Experiment] = paper_module(paper, "design").experiments(self.settings)
        self.experiments = {experiment.name: experiment for experiment in designed}
        self._cells_as_json: dict[int, str] = {}

        self.instance: str = getattr(self.settings, "instance", "")
        self.raw_folder = Path("results", self.scale, paper, self.instance)
        self.table_folder = output_root(self.scale) / "paper_tables" / paper
        self.figure_folder = output_root(self.scale) / "figures" / paper
        self.export_file = self.raw_folder / "iohprofiler.zip"
        if study := study_file(paper, config):
            name = re.sub(r"[^\w.-]", "_", f"{study.resolve().parent.name}-{study.stem}")
            self.raw_folder = Path("results", "studies", name)
            self.table_folder = self.figure_folder = Path("studies", name)
            self.export_file = self.table_folder / "iohprofiler.zip"
        self.with_verdicts = self.scale == "paper" or study is not None

    def named(self, stem: str) -> str:
        return named(stem, self.instance)

    def outputs(self) -> dict[str, list[Path]]:
        """By the step that writes them."""
        listed = about(self.paper)
        tables = [f"{self.named(t)}.{kind}" for t in listed.tables for kind in TABLE_FORMATS]
        tables += [f"{self.named(name)}.csv" for name in listed.data]
        return {
            "runs": [self.runs_file, self.provenance_file],
            "tables": [self.table_folder / name for name in tables],
            "figures": [self.figure_folder / f"{self.named(name)}.png" for name in listed.figures],
        }

    def caption(self, output: Path) -> str:
        listed = about(self.paper)
        captions = listed.figures if output.suffix == ".png" else listed.tables | listed.data
        return next(text for name, text in captions.items() if self.named(name) == output.stem)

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
        if id(experiment.cells) not in self._cells_as_json:  # rounds of a race share their cells
            self._cells_as_json[id(experiment.cells)] = json.dumps(experiment.cells, sort_keys=True)
        cells = self._cells_as_json[id(experiment.cells)]
        return _digest_of_json([json.dumps(self.source_hash), cells, json.dumps(picker)])
