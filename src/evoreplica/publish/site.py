"""figures/index.html and its pages: static, without scripts, and complete offline."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup
from PIL import Image

from evoreplica.core.files import write_text
from evoreplica.papers.results import Results
from evoreplica.publish import paths, prose
from evoreplica.publish.manual import paper_facts
from evoreplica.publish.scoreboard import instances, score
from evoreplica.workflow.about import about, papers_in_order
from evoreplica.workflow.config import load_settings, scale_of
from evoreplica.workflow.replication import output_root

_OPENING_SECTIONS = ("", "Method", "Verdicts")  # the others follow the tables and figures


class Page:
    """One paper on one instance, as the templates see it."""

    def __init__(self, results: Results) -> None:
        self.results, self.about = results, about(results.paper)
        self.provenance, self.address = results.provenance, f"{results.name}.html"
        self.quick = self.provenance["scale"] == "quick"
        protocol = load_settings(results.paper, {}).model_dump(mode="json")
        self.follows_protocol = self.provenance["settings"] == protocol
        self.is_scored_instance = results.instance == self.about.scored_instance
        self.score = score(results) if self.about.scored and not self.quick else None

    @property
    def has_findings(self) -> bool:
        """Whether what the manual says of the results is about these."""
        return self.follows_protocol and self.is_scored_instance

    def link(self, name: str, suffix: str) -> str:
        file = self.results.file(name, suffix)
        return Path(os.path.relpath(file, self.results.root / "figures")).as_posix()

    def table(self, name: str) -> dict[str, Markup]:
        fragment = self.results.file(name, "html").read_text(encoding="utf-8")
        table, end, note = fragment.partition("</table>")
        head, _, rest = table.partition("<caption>")
        title, _, body = rest.partition("</caption>")
        return {"title": Markup(title), "grid": Markup(head + body + end), "note": Markup(note)}

    def size(self, name: str) -> tuple[int, int]:
        with Image.open(self.results.file(name, "png")) as image:
            return image.size

    def command(self, name: str | None = None, suffix: str = "") -> str:
        target = (
            f"--force {self.results.file(name, suffix).as_posix()}" if name else self.results.paper
        )
        settings = ["scale=quick"] * self.quick + self.about.instances[
            self.results.instance
        ].split()
        return " ".join(
            ["snakemake --cores all", target, *["--config"] * bool(settings), *settings]
        )

    def sections(self, pages: Mapping[str, str]) -> list[prose.Section]:
        paper, links = self.results.paper, dict(pages)
        links |= {f"../paper_tables/{paper}": "#tables", f"../figures/{paper}": "#figures"}
        links[f"../experiments/{paper}/settings.yaml"] = self.link("provenance", "json")
        links |= {self.link(name, "md"): f"#table-{name}" for name in self.about.tables}
        links |= {
            f"../figures/{self.link(name, 'png')}": f"#figure-{name}" for name in self.about.figures
        }
        facts = paper_facts(self.results) if self.has_findings else None
        return prose.sections(self.about.page, links, facts)


def render_site(root: Path) -> dict[Path, str]:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(paths.TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    by_paper = [
        [Page(results) for results in instances(root, paper)] for paper in papers_in_order()
    ]
    leading = [pages[0] for pages in by_paper if pages]
    addresses = {page.about.page: page.address for page in leading}
    addresses["verdicts.md"] = "verdicts.html"

    def render(template: str, **context: Any) -> str:
        return templates.get_template(f"{template}.html").render(leading=leading, **context)

    site = {
        "index": render("index"),
        "verdicts": render("verdicts", sections=prose.sections("verdicts.md", addresses, {})),
    }
    for pages in by_paper:
        for page in pages:
            sections = page.sections(addresses)
            site[page.results.name] = render(
                "paper",
                page=page,
                others=[other for other in pages if other is not page],
                opening=[s for s in sections if s.heading in _OPENING_SECTIONS],
                closing=[s for s in sections if s.heading not in _OPENING_SECTIONS],
            )
    return {paths.page(root, name): html for name, html in site.items()}


def write_site(config: Mapping[str, Any]) -> None:
    for file, html in render_site(output_root(scale_of(config))).items():
        write_text(file, html)
