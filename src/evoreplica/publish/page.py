"""One paper's results, as the templates see them."""

import json
import os
import shlex
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import quote

from markupsafe import Markup
from PIL import Image

from evoreplica.core.files import workflow_command
from evoreplica.experiment import protocol
from evoreplica.experiment.about import Output, data_settings
from evoreplica.experiment.releases import gives_todays_digits
from evoreplica.experiment.results import Facts, Results
from evoreplica.experiment.settings import Config, load_settings, variant_of
from evoreplica.publish import prose
from evoreplica.publish.answer import answer_of
from evoreplica.publish.claims import judged_claims
from evoreplica.publish.manual import paper_facts
from evoreplica.workflow import forecast

_SNAKEMAKE_SECONDS = 5
_LEAST_ROWS_FOLDED = 12


class Page:
    def __init__(self, results: Results, config: Config) -> None:
        self.results, self.paper, self.about = results, results.paper, results.about
        self.provenance, self.address = results.provenance, self.paper.page.name
        self.variant, self._config = variant_of(config), config
        self.quick = self.provenance["scale"] == "quick"
        self.departures = protocol.departures(self.about, self.provenance["settings"])
        self.borrowed = [n for n, e in self.provenance["experiments"].items() if "borrowed" in e]
        self.missing: list[str] = []
        self.tables = self._current(self.about.tables, "csv")
        self.data = self._current(self.about.data, "csv")
        self.figures = self._current(self.about.figures, "png")
        counted = {*(self.about.counted_in or self.about.scored), *self.about.claim_tables}
        counted |= {"options"} if self.paper.applies("options") else set()
        can_count = self.about.scored and counted <= {*self.tables, *self.data}
        self.answer = (
            answer_of(results) if can_count and self.about.is_scored and not self.quick else None
        )
        self.claims = judged_claims(results)

    def _current(self, outputs: Mapping[str, Output], suffix: str) -> dict[str, str]:
        """Their captions. The others are noted as missing."""
        due = [name for name in outputs if self.paper.applies(name)]
        current = [name for name in due if self.results.has(name, suffix)]
        self.missing += [self.paper.file(n, suffix).name for n in due if n not in current]
        return {name: outputs[name].caption for name in current}

    @cached_property
    def stale(self) -> list[str]:
        """What is shown although today's code and published numbers have not confirmed it."""
        held, paper = self.results.archive, self.paper
        runs = [f"the runs of {name}" for name in held.entries if not held.has_todays_code(name)]
        files = (file for file in paper.names if file.suffix in (".csv", ".png"))
        return runs + [f.name for f in files if held.fits_the_runs(f) and not held.is_current(f)]

    @property
    def has_findings(self) -> bool:
        """Whether what the manual says of the results is about these."""
        other = self.departures or self.quick or self.variant or self.about.is_study
        other = other or not all(map(gives_todays_digits, self.provenance["experiments"].values()))
        return self.about.is_scored and not other and not self.missing

    def cost(self, name: str, kind: str) -> str:
        """Of the command that makes that table or figure again."""
        seconds, made = forecast.STEP_SECONDS[kind] + _SNAKEMAKE_SECONDS, ""
        experiment = self.about.figures[name].figure_data if kind == "figure" else ""
        entry = self.results.maker_of(name).provenance["experiments"].get(experiment)
        if entry and "figure_data_sha256" not in entry:
            seconds, made = entry["cpu_seconds"], ", since it simulates first"
        return forecast.duration(seconds) + made

    def _heading(self, name: str) -> dict[str, Any]:
        """Earlier releases recorded none."""
        headings = self.results.maker_of(name).provenance["headings"]
        return dict(headings.get(self.about.stem(name), {"title": name, "rows": 0}))

    def title(self, name: str) -> str:
        return str(self._heading(name)["title"])

    def is_long(self, name: str) -> bool:
        return bool(self._heading(name)["rows"] >= _LEAST_ROWS_FOLDED)

    def link_to(self, file: Path) -> str:
        return quote(Path(os.path.relpath(file, self.paper.page.parent)).as_posix())

    def link(self, name: str, suffix: str) -> str:
        return self.link_to(self.paper.file(name, suffix))

    def table(self, name: str) -> Markup:
        file = self.paper.file(name, "html")  # the first release wrote none
        return Markup(file.read_text(encoding="utf-8") if file.exists() else "")

    def size(self, name: str) -> tuple[int, int]:
        with Image.open(self.paper.file(name, "png")) as image:
            return image.size

    @cached_property
    def _settings(self) -> list[str]:
        """The `--config` that asks for these very results."""
        key, config = self.about.key, self._config
        words = ["scale=quick"] * self.quick + [f"variant={self.variant}"] * bool(self.variant)
        if self.about.is_study:
            words += [f"{k}={config[k]}" for k in ("study", *data_settings()) if k in config]
            changes = config.get(key)
        else:
            in_files = load_settings(self.about, {"scale": self.provenance["scale"]})
            changes = protocol.changes(
                in_files.model_dump(mode="json"), self.provenance["settings"]
            )
        return words + [f"{key}={json.dumps(changes)}"] * bool(changes)

    def _command(self, *targets: str, with_data: bool = False) -> str:
        settings, start = self._settings, f"{workflow_command()} --cores all"
        if fetch := with_data and self.about.download:
            settings = [*settings, f"{self.about.data_setting}={fetch}"]
            start = f"{start} {fetch} && {start}"
        return f"{start} {shlex.join([*targets, *['--config'] * bool(settings), *settings])}"

    def redraw(self, name: str, suffix: str) -> str:
        return self._command("--force", self.paper.file(name, suffix).as_posix())

    def rerun(self, name: str = "", kind: str = "") -> tuple[str, str] | None:
        """The command for the experiments behind a table or figure, or all, and its CPU time."""
        maker, key = self.results.maker_of(name), self.about.key
        names = every = maker.paper.default_experiments
        if name:
            tables = self.about.tables | self.about.data
            names = maker.paper.uses((self.about.figures if kind == "figure" else tables)[name])
        targets = [key] if names == every else [f"{key}_{one}" for one in names]
        command = self._command(
            *targets * (not self.about.is_study), with_data=maker is self.results
        )
        costs = maker.provenance["experiments"]
        seconds = sum(costs.get(one, {}).get("cpu_seconds", 0) for one in names)
        return (command, forecast.duration(seconds)) if names else None

    @property
    def summary(self) -> object:
        if self.about.enters and not self.missing:
            return self.about.module("facts").facts(self.results)["summary"]
        return self.about.summary

    @cached_property
    def facts(self) -> Facts:
        return paper_facts(self.results) if self.has_findings else {}

    def sections(self, pages: Mapping[str, str]) -> list[prose.Section]:
        if self.about.is_study:
            return []
        key = self.about.key
        links = {link.removeprefix(self.about.page): to for link, to in pages.items()}
        links[f"../experiments/{key}/settings.yaml"] = self.link("provenance", "json")
        links |= {self.link(name, "md"): f"#table-{name}" for name in self.tables}
        # Its own claims and figures stand beside their evidence and their commands here.
        own = (name for name in self.facts if name.startswith((f"{key}.claims", f"{key}.figure.")))
        return prose.sections(self.about.page, links, self.facts | dict.fromkeys(own, ""))
