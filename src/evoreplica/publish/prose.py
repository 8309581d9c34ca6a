"""A page of docs/ as sections of HTML, so that the report and the manual share one text."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from markdown_it import MarkdownIt
from markupsafe import Markup

from evoreplica.core.files import workflow_command, workflow_root
from evoreplica.publish.manual import MARKED, filled

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_COMMAND = re.compile(r"(?:^|(?<=`))snakemake(?= )", re.MULTILINE)
_LINK = re.compile(r"\[([^\[\]]+)\]\(([^()\s]+)\)")


def anchor_of(heading: str) -> str:
    """As GitHub makes it, so that one link serves the manual and the report."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


class Section(NamedTuple):
    heading: str  # empty for the page's opening
    html: Markup

    @property
    def anchor(self) -> str:
        return anchor_of(self.heading)


def _render(text: str, links: Mapping[str, str]) -> Markup:
    """A link to a missing section leads to its page, and one to a missing page becomes text."""

    def link(match: re.Match[str]) -> str:
        address = links.get(match[2]) or links.get(match[2].partition("#")[0])
        return f"[{match[1]}]({address})" if address else match[1]

    text = _LINK.sub(link, text)
    html = _MARKDOWN.render(_COMMAND.sub(workflow_command(), text))
    scrolling = html.replace("<table>", '<div class="scroll" tabindex="0"><table>')
    return Markup(scrolling.replace("</table>", "</table></div>"))


def _parts(page: str) -> list[tuple[str, str]]:
    text = (workflow_root() / "docs" / page).read_text(encoding="utf-8")
    parts = ["", *re.split(r"^## (.*)\n", text.partition("\n")[2], flags=re.MULTILINE)]
    return list(zip(parts[::2], parts[1::2], strict=True))


def addresses(page: str, address: str) -> dict[str, str]:
    """Of that page of docs/ and of its sections, if all of them are shown at `address`."""
    anchors = ["", *(f"#{anchor_of(heading)}" for heading, _ in _parts(page)[1:])]
    return {page + anchor: address + anchor for anchor in anchors}


def sections(page: str, links: Mapping[str, str], facts: Mapping[str, object]) -> list[Section]:
    """A section that quotes a figure which is not among `facts` is left out."""
    return [
        Section(heading, _render(filled(body, facts, keep_marks=False), links))
        for heading, body in _parts(page)
        if all(name in facts for name, _ in MARKED.findall(body))
    ]


def as_written(page: str, links: Mapping[str, str]) -> list[Section]:
    """With the figures that the page holds, whatever results are at hand."""
    links = {link.removeprefix(page): address for link, address in links.items()}
    return [Section(h, _render(MARKED.sub(r"\2", body), links)) for h, body in _parts(page)]
