"""The order in which a paper's page presents its prose, claims, tables and figures."""

from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup

from evoreplica.publish.claims import JudgedClaim
from evoreplica.publish.page import Page
from evoreplica.publish.prose import Section, anchor_of

_METHOD, _VERDICTS = "Method", "Verdicts"
Output = tuple[str, str]  # its kind, and its name


class Part(NamedTuple):
    heading: str
    prose: Markup
    claims: list[JudgedClaim]
    shows: list[Output]
    decided_by: list[Output]  # those that lead the page too

    @property
    def anchor(self) -> str:
        return anchor_of(self.heading)


class Outline(NamedTuple):
    method: Markup
    verdicts: Markup
    leads: list[Output]
    parts: list[Part]
    closing: list[Section]


def outline(page: Page, sections: list[Section]) -> Outline:
    """The paper's own tables and figures, each finding with what decides it, and then the rest."""
    about, claims, parts = page.about, list(page.claims), []
    prose = {section.heading: section.html for section in sections}
    stated = prose if page.has_findings else {}
    apart = {*about.claim_tables, *(f"{name}_ours" for name in about.with_ours_alone)}
    every = [
        *(("figure", name) for name in page.figures if name != about.featured),
        *(("table", name) for name in page.tables if name not in apart),
        *(("data", name) for name in page.data if name not in about.case_tables),
    ]

    def named(names: Iterable[str]) -> list[Output]:
        return [item for words in names for item in every if " ".join(item) == words]

    shown = set(leads := named(about.leads))
    for heading, finding in about.findings.items():
        own, deciding = [c for c in claims if c.id in finding.claims], named(finding.shows)
        claims, shows = [c for c in claims if c not in own], [i for i in deciding if i not in shown]
        parts.append(Part(heading, stated.get(heading, Markup()), own, shows, deciding))
        shown.update(shows)
    rest = "Further figures and tables" if about.findings else "Figures and tables"
    parts.append(Part(rest, Markup(), claims, [item for item in every if item not in shown], []))
    opening = {"", _METHOD, _VERDICTS, *about.findings}
    return Outline(
        prose.get(_METHOD, Markup()),
        stated.get(_VERDICTS, Markup()),
        leads,
        [part for part in parts if part.claims or part.shows or part.prose],
        [section for section in sections if section.heading not in opening],
    )
