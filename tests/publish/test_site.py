"""The committed report: current, complete, and readable in a browser."""

from collections import Counter

import pandas as pd
import pytest
from browser import chromium, resize
from support import ROOT, broken_links, stored

from evoreplica.publish.scoreboard import score
from evoreplica.publish.site import render_site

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
    files = [*ROOT.glob("figures/*/*.png"), *ROOT.glob("paper_tables/*/*.csv")]
    assert [file for file in files if f'{file.parent.name}/{file.name}"' not in site] == []


def test_the_scoreboard_by_hand(tmp_path):
    results = stored("mgpma", "official", tmp_path)
    results.paths.file("table3", "csv").parent.mkdir(parents=True)
    cells = [
        ("closest", "value", 1, "agrees"),
        ("closest", "value", 1, "differs"),
        ("closest", "value", 1, "not_comparable"),
        ("closest", "value", None, "not_comparable"),  # no cell of the paper's
        ("closest", "median", 1, "agrees"),  # the same published figure again
        ("literal", "value", 1, "differs"),
    ]
    columns = ["reading", "measure", "published", "verdict"]
    pd.DataFrame(cells, columns=columns).to_csv(results.paths.file("table3", "csv"), index=False)
    results.paths.file("claims", "csv").write_text(
        "claim,verdict,evidence\nA (closest),supported,\nA (literal),contradicted,\n"
        "B,inconclusive,\n"
    )
    counted = score(results)
    assert (counted.closest, counted.literal) == ("1 of 2", "0 of 1")
    assert counted.cells["not_comparable"] == 1
    assert counted.claims == Counter(supported=1, inconclusive=1)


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
    cell = session.find_element("css selector", f"#table-table1 td.{row['verdict']}")
    assert cell.text.startswith(f"{row['ours']:g} ({row['published']:g})")
    assert cell.text.endswith(f"[{round(row['ci_low'], 1):g}, {round(row['ci_high'], 1):g}]")
