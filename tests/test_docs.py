"""The README and the docs: their examples run, their links hold, their figures are current."""

import re
import shlex
import shutil
from importlib.metadata import version

import pytest
import yaml
from support import ROOT, SCORED, in_process, replace_once

from evoreplica.cli import reference
from evoreplica.publish import manual

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for path, anchor in re.findall(r'(?:\]\(|src(?:set)?=")([^)#"]*)#?([^)"]*)', page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
@pytest.mark.slow
def test_page(page, tmp_path):
    exec("\n".join(blocks(page, "python")), {})
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    for line in "".join(blocks(page, "sh")).splitlines():
        if re.match("evoreplica (cell|stats|list)", line):
            assert in_process(*shlex.split(line, comments=True)[1:], cwd=tmp_path).stdout
    for study in blocks(page, "yaml"):  # tests/arena runs those files
        assert any(study in file.read_text() for file in ROOT.glob("examples/study/*.yaml"))


@pytest.mark.published
def test_the_figures_are_those_of_the_tables():
    assert list(manual.drifted(ROOT)) == [], "run `make publish`"


def test_the_reference_of_options_is_that_of_the_code():
    assert (ROOT / reference.FILE).read_text() == reference.page(), "run `make publish`"


@pytest.mark.published
def test_a_changed_table_or_page_shows_as_drift(tmp_path):
    for name in ("docs", "paper_tables", "benchmarks/measured"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "README.md", tmp_path)
    replace_once(tmp_path / "paper_tables/gp_fst_pso/table3.csv", "agrees", "differs")
    replace_once(tmp_path / "docs/mgpma.md", "-->0.080<", "-->0.008<")
    corrected = {page.name: text for page, text in manual.drifted(tmp_path).items()}
    assert corrected.keys() == {"README.md", "verdicts.md", "gp_fst_pso.md", "mgpma.md"}
    assert corrected["mgpma.md"] == (ROOT / "docs/mgpma.md").read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_marked_figure_starts_a_line(page):
    """Markdown would take the whole line for raw HTML."""
    assert not re.findall(r"^[ -]*<!--[\w./]+-->.+", page.read_text(), re.MULTILINE)


def test_the_citation_names_this_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert citation["version"] == version("evoreplica")


@pytest.mark.parametrize("paper", SCORED, ids=lambda s: s.key)
def test_each_paper_has_one_title_wherever_it_is_cited(paper):
    (title,) = re.findall('"(.*?)†?"', paper.reference)
    for name in ("README.md", f"docs/{paper.page}", "CITATION.cff", "references.bib"):
        assert title in re.sub("[{}]", "", (ROOT / name).read_text()), name
