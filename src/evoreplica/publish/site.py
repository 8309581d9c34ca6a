"""The report's pages: static, without scripts, and complete offline."""

from pathlib import Path
from typing import Any

import jinja2

from evoreplica.core.files import workflow_command, write_text
from evoreplica.display.tables import html, write_table
from evoreplica.experiment.paths import output_root, site_files
from evoreplica.experiment.results import Results, stored_under
from evoreplica.experiment.settings import Config, subjects_of, variant_of
from evoreplica.publish import TEMPLATES, comparison, findings, interval_plot, prose
from evoreplica.publish.outline import outline
from evoreplica.publish.page import Page, table_parts
from evoreplica.publish.record import site_hash
from evoreplica.publish.scoreboard import ORDER, in_words
from evoreplica.workflow.request import Request

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(TEMPLATES),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.globals |= {
    "grid": lambda layout: table_parts(html("", layout, ""))["grid"],
    "comparison_layout": comparison.layout,
    "tally": comparison.tally,
    "order": ORDER,
    "interval_plot": interval_plot.rows,
    "figure_text": interval_plot.in_figures,
    "workflow_command": workflow_command,
    "in_words": in_words,
    "comparison_note": comparison.NOTE,
}


def _pages_of(request: Request, config: Config) -> list[Page]:
    if request.subject.is_study:
        return [Page([Results(request.paths, request.design.settings)], config)]
    stored = stored_under(output_root(config), request.subject)
    return [Page([results, stored[-1]], config) for results in stored]


def _compared(page: Page) -> comparison.Comparison | None:
    if not page.variant or page.about.is_study:
        return None
    compared = comparison.Comparison(page.results)
    write_table(compared.table, page.results.paths.tables)
    return compared


def _leading(by_subject: list[list[Page]]) -> list[Page]:
    return [pages[0] for pages in by_subject if pages]


def _every_page(config: Config) -> tuple[list[Request], list[list[Page]]]:
    requests = [Request(key, config) for key in subjects_of(config)]
    return requests, [_pages_of(request, config) for request in requests]


def render_site(config: Config) -> dict[Path, str]:
    return _rendered(config, *_every_page(config))


def _rendered(
    config: Config, requests: list[Request], by_subject: list[list[Page]]
) -> dict[Path, str]:
    leading = _leading(by_subject)
    addresses = {page.about.page: page.address for page in leading}
    addresses["verdicts.md"] = "verdicts.html"
    common = {"leading": leading, "variant": variant_of(config), "is_study": "study" in config}
    common["made_from"] = site_hash(requests)

    def render(template: str, **context: Any) -> str:
        return _TEMPLATES.get_template(f"{template}.html").render(common | context)

    rules = prose.as_written("verdicts.md", addresses)
    shared = [file for file in site_files(config) if file.suffix == ".html"]
    site = {file: render(file.stem, sections=rules) for file in shared}
    site |= {request.paths.page: render("absent", about=request.subject) for request in requests}
    for pages in by_subject:
        for page in pages:
            site[page.results.paths.page] = render(
                "paper",
                page=page,
                compared=_compared(page),
                others=[other for other in pages if other is not page],
                outline=outline(
                    page, page.sections(addresses, [p for p in leading if not p.about.scored])
                ),
            )
    return site


def write_site(config: Config) -> None:
    requests, by_subject = _every_page(config)
    if pictures := [file for file in site_files(config) if file.suffix != ".html"]:
        findings.draw(_leading(by_subject), *pictures)
    for file, text in _rendered(config, requests, by_subject).items():
        write_text(file, text)
