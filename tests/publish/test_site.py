"""The committed report: current, complete, and readable in a browser."""

import base64
import re
import shlex
import shutil
from collections import defaultdict
from html import unescape

import pytest
from browser import chromium, resize
from support import ROOT, SCORED, broken_links, stored, workflow

from evoreplica.experiment.about import abouts
from evoreplica.publish.outline import outline
from evoreplica.publish.page import Page
from evoreplica.publish.site import render_site

pytestmark = pytest.mark.published
PAGES = sorted((ROOT / "figures").glob("*.html"))


@pytest.fixture(scope="module")
def session():
    with chromium() as session:
        yield session


def test_the_committed_pages_are_what_the_tables_give(monkeypatch):
    monkeypatch.chdir(ROOT)
    rendered = {file.name: html for file, html in render_site({}).items()}
    assert rendered.keys() == {page.name for page in PAGES}
    assert [p.name for p in PAGES if p.read_text() != rendered[p.name]] == [], "run `make publish`"


def test_no_link_is_broken_and_every_result_is_linked(tmp_path):
    assert broken_links(ROOT / "figures") == []
    (tmp_path / "a.html").write_text('<a href="#gone"></a>')
    assert broken_links(tmp_path) == [("a.html", "#gone")]

    site = "".join(page.read_text() for page in PAGES)
    files = [*ROOT.glob("figures/*/*.p[nd][gf]"), *ROOT.glob("paper_tables/*/*.csv")]
    assert [file for file in files if f'{file.parent.name}/{file.name}"' not in site] == []


@pytest.mark.parametrize("name", [name for name, about in abouts().items() if about.is_scored])
def test_every_finding_has_its_prose_its_claims_and_what_it_shows(name):
    page = Page(stored(name), {})
    parts = {part.heading: part for part in outline(page, page.sections({})).parts}
    for heading, finding in page.about.findings.items():
        assert parts[heading].prose
        assert [" ".join(item) for item in parts[heading].decided_by] == list(finding.shows)
    placed = [claim for heading in page.about.findings for claim in parts[heading].claims]
    assert len(placed) == len(page.claims)


@pytest.mark.parametrize("name", [about.name for about in SCORED])
def test_a_papers_page_leads_with_its_reference_its_answer_and_its_own_tables(session, name):
    resize(session, 1400)
    session.get(stored(name).paper.page.as_uri())
    own = [f"#{words.replace(' ', '-')}" for words in abouts()[name].leads]
    selectors = ".reference", ".finding", ".score", *own, "#verdicts"
    found = [session.find_element("css selector", selector) for selector in selectors]
    tops = [element.location["y"] for element in found]
    assert tops == sorted(tops)
    assert all(element.is_displayed() for element in found)
    assert tops[3] < 1300
    printed = base64.b64decode(session.print_page())
    assert 3 <= len(re.findall(rb"/Type /Page\b", printed)) <= 12


@pytest.mark.parametrize("name", [about.name for about in SCORED])
def test_every_claim_has_an_anchor_of_its_own(name):
    anchors = re.findall(r' id="([^"]+)"', stored(name).paper.page.read_text())
    assert len(anchors) == len(set(anchors))
    assert set(stored(name).table("claims")["id"]) <= set(anchors)


def test_a_link_to_a_folded_table_opens_it(session):
    session.get((ROOT / "figures/tlde.html").as_uri())
    table = session.find_element("id", "table-jade_check")
    assert not table.is_displayed()
    session.find_element("css selector", 'a[href="#table-jade_check"]').click()
    assert table.is_displayed()


@pytest.mark.slow
@pytest.mark.thorough
def test_every_command_on_the_pages_works_as_a_dry_run(tmp_path):
    """Those that differ only in their targets are asked for together."""
    for name in ("paper_tables", "figures"):
        shutil.copytree(ROOT / name, tmp_path / name)
    site, targets = unescape("".join(page.read_text() for page in PAGES)), defaultdict(set)
    for command in re.findall(r"(?:<code>|&& )snakemake --cores all (.*?)(?=</code>| &&)", site):
        asked, _, config = command.partition("--config ")
        words = shlex.split(asked)
        targets["--force" in words, config].update(set(words) - {"--force"})
    # The official data is not at hand, so its commands are tried on the download and without it.
    official = targets.pop((False, "cec2015=results/cec15-c-code.zip"))
    assert {"mgpma", "mgpma_protocol"} < official
    assert targets.keys() == {(False, ""), (True, "")}
    targets[False, ""] |= official - {"mgpma_short_searches", "mgpma_sweep", "mgpma_nearest"}
    for (is_forced, _), own in targets.items():
        printed = workflow(tmp_path, "--dry-run", *["--force"] * is_forced, *sorted(own))
        assert ("without any simulation" in printed) == is_forced


@pytest.mark.parametrize("width", [1400, 360])
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_page_fits_the_window_and_loads_its_pictures(session, page, width):
    resize(session, width)
    session.get(page.as_uri())
    overflow, unloaded = session.execute_script(
        "const page = document.documentElement;"
        "return [page.scrollWidth - page.clientWidth,"
        " [...document.images].filter(image => !image.naturalWidth).map(image => image.src)]"
    )
    assert (overflow, unloaded) == (0, [])
    assert session.get_log("browser") == []


def test_from_the_scoreboard_to_a_number_with_its_interval(session):
    resize(session, 1400)
    session.get((ROOT / "figures/index.html").as_uri())
    papers = session.find_elements("css selector", ".scoreboard h2 a")
    assert len(papers) == 5
    papers[2].click()
    row = stored("forking_ga").table("table1").iloc[0]
    cell, theirs = session.find_elements("css selector", "#table-table1 td:nth-child(4)")[:2]
    assert (cell.text.split()[0], theirs.text) == (f"{row['ours']:g}", f"{row['published']:g}")
    assert cell.text.endswith(f"[{round(row['ci_low'], 1):g}, {round(row['ci_high'], 1):g}]")
