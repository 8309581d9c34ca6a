"""One subject's results on one instance, as the templates see them."""

import json
import os
import shlex
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from urllib.parse import quote

from markupsafe import Markup
from PIL import Image

from evoreplica.core.files import workflow_command
from evoreplica.experiment import protocol
from evoreplica.experiment.design import Design
from evoreplica.experiment.format import RUNS_VERSION
from evoreplica.experiment.inventory import Inventory
from evoreplica.experiment.results import Facts, Results
from evoreplica.experiment.settings import Config, load_settings, variant_of
from evoreplica.experiment.subjects import Output
from evoreplica.publish import prose
from evoreplica.publish.manual import paper_facts
from evoreplica.publish.scoreboard import holder_of, judged_claims, score
from evoreplica.workflow import forecast

_SNAKEMAKE_SECONDS = 5
_MOST_ROWS_SHOWN = 12  # a longer table is folded away


class Page:
    def __init__(self, instances: Sequence[Results], config: Config) -> None:
        """Of the first of them. The last one lends it the outputs that are made once."""
        results, self._instances = instances[0], instances
        self.results, self.about, self._config = results, results.subject, config
        self.provenance, self.address = results.provenance, results.paths.page.name
        self.instance, self.variant = results.paths.instance, variant_of(config)
        self.quick = self.provenance["scale"] == "quick"
        self.departures = protocol.departures(self.about, self.provenance["settings"])
        self.is_scored_instance = self.instance == self.about.scored_instance
        self.borrowed = [n for n, e in self.provenance["experiments"].items() if "borrowed" in e]
        self._design = Design(self.about, results.settings)
        self.missing: list[str] = []
        self.tables = self._current(self.about.tables, "csv")
        self.data = self._current(self.about.data, "csv")
        self.figures = self._current(self.about.figures, "png")
        can_count = (
            self.about.scored
            and {*(self.about.counted_in or self.about.scored), "claims"} <= self.tables.keys()
        )
        self.score = score(instances) if can_count and not self.quick else None
        self.claims = judged_claims(instances)

    def is_current(self, name: str, suffix: str) -> bool:
        return holder_of(name, self._instances).is_current(name, suffix)

    def _current(self, outputs: Mapping[str, Output], suffix: str) -> dict[str, str]:
        """Their captions. The others are noted as missing."""
        due = [name for name in outputs if self._design.applies(name)]
        current = [name for name in due if self.is_current(name, suffix)]
        self.missing += [self.results.paths.file(n, suffix).name for n in due if n not in current]
        return {name: outputs[name].caption for name in current}

    @cached_property
    def stale(self) -> list[str]:
        """What is shown although today's code and published numbers have not confirmed it."""
        paths = self.results.paths
        held = Inventory(paths, self._design, self.provenance["scale"])
        runs = [f"the runs of {name}" for name in held.entries if not held.has_todays_code(name)]
        files = [
            paths.file(name, "csv") for name in paths.owned(self.about.tables | self.about.data)
        ]
        files += [paths.file(name, "png") for name in paths.owned(self.about.figures)]
        shown = (file for file in files if file.exists() and file.name not in self.missing)
        return runs + [file.name for file in shown if not held.is_current(file)]

    @property
    def has_findings(self) -> bool:
        """Whether what the manual says of the results is about these."""
        other = self.departures or self.quick or self.variant or self.about.is_study
        other = other or self.results.runs_version != RUNS_VERSION
        return self.is_scored_instance and not other and not self.missing

    def cost(self, name: str, kind: str) -> str:
        """Of the command that makes that table or figure again."""
        seconds, made = forecast.STEP_SECONDS[kind] + _SNAKEMAKE_SECONDS, "from the stored runs"
        experiment = self.about.figures[name].figure_data if kind == "figure" else ""
        entry = holder_of(name, self._instances).provenance["experiments"].get(experiment)
        if entry and "figure_data_sha256" not in entry:
            seconds, made = entry["cpu_seconds"], "of CPU time, since it simulates first"
        return f"about {forecast.duration(seconds)} {made}"

    @property
    def whole_cost(self) -> str:
        return forecast.duration(self.provenance["cpu_seconds"])

    @staticmethod
    def is_long(grid: str) -> bool:
        return grid.count("<tr>") > _MOST_ROWS_SHOWN

    def link_to(self, file: Path) -> str:
        return quote(Path(os.path.relpath(file, self.results.paths.page.parent)).as_posix())

    def link(self, name: str, suffix: str) -> str:
        return self.link_to(self.results.paths.file(name, suffix))

    def table(self, name: str) -> dict[str, Markup]:
        return table_parts(self.results.paths.file(name, "html").read_text(encoding="utf-8"))

    def size(self, name: str) -> tuple[int, int]:
        with Image.open(self.results.paths.file(name, "png")) as image:
            return image.size

    @cached_property
    def _settings(self) -> list[str]:
        """The `--config` that asks for these very results."""
        key, config = self.about.key, self._config
        words = ["scale=quick"] * self.quick + [f"variant={self.variant}"] * bool(self.variant)
        if selector := self.about.instances[self.instance]:
            words.append(f"{selector}=PATH")
        if self.about.is_study:
            words.append(f"study={config['study']}")
            changes = config.get(key)
        else:
            in_files = load_settings(self.about, {"scale": self.provenance["scale"]})
            changes = protocol.changes(
                in_files.model_dump(mode="json"), self.provenance["settings"]
            )
        return words + [f"{key}={json.dumps(changes)}"] * bool(changes)

    def command(self, name: str | None = None, suffix: str = "") -> str:
        whole = [] if self.about.is_study else [self.about.key]
        target = ["--force", self.results.paths.file(name, suffix).as_posix()] if name else whole
        settings = self._settings
        if name and self.about.is_made_once(name):
            settings = [
                word for word in settings if word.partition("=")[0] not in self.about.data_settings
            ]
        words = ["--cores", "all", *target, *["--config"] * bool(settings), *settings]
        return f"{workflow_command()} {shlex.join(words)}"

    @cached_property
    def facts(self) -> Facts:
        return paper_facts(self._instances) if self.has_findings else {}

    def sections(
        self, pages: Mapping[str, str], others: Sequence["Page"] = ()
    ) -> list[prose.Section]:
        if self.about.is_study:
            return []
        key, links = self.about.key, dict(pages)
        links |= {"verdicts.md#how-often-the-rules-err": "verdicts.html#how-often-the-rules-err"}
        links[f"../experiments/{key}/settings.yaml"] = self.link("provenance", "json")
        links |= {self.link(name, "md"): f"#table-{name}" for name in self.tables}
        links |= {f"../figures/{self.link(n, 'png')}": f"#figure-{n}" for n in self.figures}
        facts: Facts = {}
        for page in [*others, self] if self.facts else ():  # a paper's page quotes the arena
            pictures = (page.link(name, "png") for name in page.figures)
            links = {f"../figures/{link}": link for link in pictures} | links
            facts |= page.facts
        # Its own claims and figures stand beside their evidence and their commands here.
        facts |= {
            name: "" for name in facts if name.startswith((f"{key}.claims", f"{key}.figure."))
        }
        return prose.sections(self.about.page, links, facts)


def table_parts(fragment: str) -> dict[str, Markup]:
    """Of a table as `display.tables.html` writes it."""
    table, end, note = fragment.partition("</table>")
    head, _, rest = table.partition("<caption>")
    title, _, body = rest.partition("</caption>")
    return {"title": Markup(title), "grid": Markup(head + body + end), "note": Markup(note)}
