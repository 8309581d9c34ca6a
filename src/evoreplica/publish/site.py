"""The report's pages: static, without scripts, and complete offline."""

import os
from itertools import groupby
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from evoreplica.core.files import workflow_command, workflow_root, write_text
from evoreplica.display.tables import csv, html_grid, write_table
from evoreplica.experiment.folders import site_files
from evoreplica.experiment.paper import papers
from evoreplica.experiment.results import stored_results
from evoreplica.experiment.settings import Config, variant_of
from evoreplica.experiment.yaml_files import read_mapping
from evoreplica.publish import TEMPLATES, comparison, findings, interval_plot, prose
from evoreplica.publish.answer import summaries
from evoreplica.publish.outline import outline
from evoreplica.publish.page import Page
from evoreplica.publish.record import site_hash, site_outputs

_LINKED = ("docs/*.md", "notebooks/*.ipynb", "src/evoreplica/papers/*/*.py")
_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(TEMPLATES),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.globals |= {
    "grid": lambda layout: Markup(html_grid(layout)),
    "comparison_layout": comparison.layout,
    "tally": comparison.tally,
    "interval_rule": interval_plot.rule,
    "interval_plot": interval_plot.rows,
    "figure_text": interval_plot.in_figures,
    "workflow_command": workflow_command,
    "comparison_note": comparison.NOTE,
}


def _compared(page: Page) -> comparison.Comparison | None:
    if not page.variant or page.about.is_study:
        return None
    compared = comparison.Comparison(page.results)
    write_table(compared.table, page.paper.tables_folder)
    return compared


def _leading(pages: list[Page]) -> list[Page]:
    """The first of each paper's entries."""
    return [next(entries) for _, entries in groupby(pages, key=lambda page: page.about.key)]


def _every_page(config: Config) -> list[Page]:
    return [Page(results, config) for results in stored_results(config)]


def _addresses(leading: list[Page]) -> dict[str, str]:
    """Where the manual's links lead. In a clone, the report can link to the project's files too."""
    found = {}
    if leading and leading[0].paper.root.resolve() == workflow_root():
        files = (file for pattern in _LINKED for file in Path().glob(pattern))
        found = {os.path.relpath(file, "docs"): f"../{file}" for file in files}
    for page in leading:
        whole = prose.addresses(page.about.page, page.address) if page.has_findings else {}
        found |= {page.about.page: page.address} | whole
    return found | prose.addresses("verdicts.md", "verdicts.html")


def render_site(config: Config, pages: list[Page] | None = None) -> dict[Path, str]:
    pages, every = _every_page(config) if pages is None else pages, papers(config)
    leading, shown = _leading(pages), {page.paper.page: page for page in pages}
    addresses = _addresses(leading)
    common = {"leading": leading, "variant": variant_of(config), "is_study": "study" in config}
    common["citation"] = read_mapping(workflow_root() / "CITATION.cff")

    def render(file: Path, made_from: str = "") -> str:
        context: dict[str, Any] = common | {"made_from": made_from}
        if page := shown.get(file):
            others = [p for p in pages if p.about.key == page.about.key and p is not page]
            name, context["outline"] = "paper", outline(page, page.sections(addresses))
            context |= {"page": page, "compared": _compared(page), "others": others}
        elif absent := [paper for paper in every if paper.page == file]:
            name, context["about"] = "absent", absent[0].about
        else:
            name, context["sections"] = file.stem, prose.as_written("verdicts.md", addresses)
        return _TEMPLATES.get_template(f"{name}.html").render(context)

    first, *rest = (file for file in site_outputs(config, every) if file.suffix == ".html")
    site = {file: render(file) for file in rest}
    return site | {first: render(first, site_hash(every, site.values()))}


def write_site(config: Config) -> None:
    pages = _every_page(config)
    findings.draw(_leading(pages), *(f for f in site_files(config) if f.suffix in (".png", ".pdf")))
    tables = summaries(page.answer for page in pages if page.answer)
    for file in (file for file in site_files(config) if file.name in tables):
        write_text(file, csv(tables[file.name]))
    for file, text in render_site(config, pages).items():
        write_text(file, text)
