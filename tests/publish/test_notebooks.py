"""The notebooks run, and their committed outputs show the committed results."""

import re

import nbformat
import pytest
from support import ROOT

from evoreplica.experiment.about import keys
from evoreplica.publish.notebooks import executed

pytestmark = pytest.mark.published


def outputs(notebook, kind, tag=None):
    cells = [c for c in notebook.cells if tag is None or tag in c.metadata.get("tags", [])]
    found = (output.get("data", {}) for cell in cells for output in cell.get("outputs", []))
    return [data[kind] for data in found if kind in data]


@pytest.mark.parametrize("name", [*keys(), "own_problem"])
def test_notebook(name):
    file = ROOT / "notebooks" / f"{name}.ipynb"
    committed, fresh = nbformat.read(file, 4), executed(file, ROOT)

    assert len(outputs(committed, "image/png")) == len(outputs(fresh, "image/png")) > 0
    results = outputs(fresh, "text/plain", tag="results")
    assert results
    assert outputs(committed, "text/plain", tag="results") == results, "run `make publish`"
    assert '"stderr"' not in file.read_text()  # warnings would hold the paths of a machine
    for cell in committed.cells:
        for link in re.findall(r"\]\(([\w./]+\.(?:md|ipynb))\)", cell.source):
            assert (file.parent / link).exists(), link
