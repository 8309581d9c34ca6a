"""The examples in the README, the docs and the notebooks run, and their links lead somewhere."""

import re
import shlex

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT, evoreplica

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path):
    for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target
    exec("\n".join(blocks(page, "python")), {})
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    for line in "".join(blocks(page, "sh")).splitlines():
        if re.match("evoreplica (cell|stats|list)", line):
            assert evoreplica(*shlex.split(line, comments=True)[1:], cwd=tmp_path).stdout
    for study in blocks(page, "yaml"):  # tests/papers/test_arena.py runs that file
        assert study in (ROOT / "examples/study/study.yaml").read_text()


@pytest.mark.parametrize("file", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda f: f.name)
def test_notebook(file):
    notebook = NotebookClient(
        nbformat.read(file, 4), resources={"metadata": {"path": file.parent}}
    ).execute()
    assert any(
        "image/png" in o.get("data", {}) for c in notebook.cells for o in c.get("outputs", [])
    )
