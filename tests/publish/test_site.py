"""The committed report: current, complete, and readable in a browser."""

import pytest
from browser import chromium, resize
from support import ROOT, SCORED, broken_links, stored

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
        assert [" ".join(item) for item in parts[heading].shows] == list(finding.shows)
    placed = [claim for heading in page.about.findings for claim in parts[heading].claims]
    assert len(placed) == len(page.claims)


@pytest.mark.parametrize("name", [about.name for about in SCORED])
def test_a_papers_page_leads_with_its_reference_its_finding_and_a_figure(session, name):
    resize(session, 1400)
    session.get(stored(name).paper.page.as_uri())
    tops = [
        session.find_element("css selector", selector).location["y"]
        for selector in (".reference", ".finding", "figure img")
    ]
    assert tops == sorted(tops)
    assert tops[-1] < 800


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


def test_from_the_scoreboard_to_a_cell_with_its_verdict_and_interval(session):
    resize(session, 1400)
    session.get((ROOT / "figures/index.html").as_uri())
    papers = session.find_elements("css selector", ".scoreboard h2 a")
    assert len(papers) == 5
    papers[2].click()
    row = stored("forking_ga").table("table1").iloc[0]
    if not (table := session.find_element("id", "table-table1")).get_attribute("open"):
        table.find_element("tag name", "summary").click()
    cell = session.find_element("css selector", f"#table-table1 td.{row['verdict']}")
    assert cell.text.startswith(f"{row['ours']:g} ({row['published']:g})")
    assert cell.text.endswith(f"[{round(row['ci_low'], 1):g}, {round(row['ci_high'], 1):g}]")
