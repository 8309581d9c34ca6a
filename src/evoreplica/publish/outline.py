"""The order in which a paper's page presents its prose, claims, tables and figures."""

from typing import NamedTuple

from markupsafe import Markup

from evoreplica.publish.claims import JudgedClaim
from evoreplica.publish.page import Page
from evoreplica.publish.prose import Section, anchor_of

_METHOD, _VERDICTS = "Method", "Verdicts"


class Part(NamedTuple):
    heading: str
    prose: Markup
    claims: list[JudgedClaim]
    shows: list[tuple[str, str]]  # each a kind of output, and its name

    @property
    def anchor(self) -> str:
        return anchor_of(self.heading)


class Outline(NamedTuple):
    method: Markup
    verdicts: Markup
    parts: list[Part]
    closing: list[Section]


def outline(page: Page, sections: list[Section]) -> Outline:
    """Each finding with what decides it, and then all that no finding names."""
    about, claims, parts = page.about, list(page.claims), []
    prose = {section.heading: section.html for section in sections}
    stated = prose if page.has_findings else {}
    left = [
        *(("figure", name) for name in page.figures if name != about.featured),
        *(("table", name) for name in page.tables if name not in about.claim_tables),
        *(("data", name) for name in page.data if name not in about.case_tables),
    ]
    for heading, finding in about.findings.items():
        own = [claim for claim in claims if claim.id in finding.claims]
        shows = [item for words in finding.shows for item in left if " ".join(item) == words]
        claims = [claim for claim in claims if claim not in own]
        left = [item for item in left if item not in shows]
        parts.append(Part(heading, stated.get(heading, Markup()), own, shows))
    rest = "Further figures and tables" if about.findings else "Figures and tables"
    parts.append(Part(rest, Markup(), claims, left))
    opening = {"", _METHOD, _VERDICTS, *about.findings}
    return Outline(
        prose.get(_METHOD, Markup()),
        stated.get(_VERDICTS, Markup()),
        [part for part in parts if part.claims or part.shows],
        [section for section in sections if section.heading not in opening],
    )
