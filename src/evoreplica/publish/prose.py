"""A page of docs/ as sections of HTML, so that the report and the manual share one text."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from markdown_it import MarkdownIt
from markupsafe import Markup

from evoreplica.core.files import workflow_root
from evoreplica.publish.manual import MARKED, filled

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_LINK = re.compile(r"\[([^\[\]]+)\]\(([^()\s]+)\)")
_FINDINGS = "Verdicts"


class Section(NamedTuple):
    heading: str  # empty for the page's opening
    html: Markup

    @property
    def anchor(self) -> str:
        return re.sub(r"\W+", "-", self.heading.lower())


def _render(text: str, links: Mapping[str, str]) -> Markup:
    """A link that leads out of the report becomes plain text."""
    text = _LINK.sub(lambda m: f"[{m[1]}]({links[m[2]]})" if m[2] in links else m[1], text)
    html = _MARKDOWN.render(text)
    scrolling = html.replace("<table>", '<div class="scroll" tabindex="0"><table>')
    return Markup(scrolling.replace("</table>", "</table></div>"))


def sections(
    page: str, links: Mapping[str, str], facts: Mapping[str, object] | None
) -> list[Section]:
    """Without `facts`, the sections that state results of the full protocol are left out."""
    text = (workflow_root() / "docs" / page).read_text(encoding="utf-8")
    parts = ["", *re.split(r"^## (.*)\n", text.partition("\n")[2], flags=re.MULTILINE)]
    return [
        Section(heading, _render(filled(body, facts or {}, keep_marks=False), links))
        for heading, body in zip(parts[::2], parts[1::2], strict=True)
        if facts is not None or not (heading == _FINDINGS or MARKED.search(body))
    ]
