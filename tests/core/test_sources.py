import re

import pytest
from support import ROOT

from evoreplica.core.sources import import_closure
from evoreplica.experiment.about import keys
from evoreplica.experiment.runner import package_of

PACKAGE = ROOT / "src" / "evoreplica"
# Each may import those of the rows above. docs/architecture.md has the same table.
LAYERS = [
    ["core"],
    ["problems", "algorithms", "stats"],
    ["library", "display"],
    ["experiment", "scores"],
    ["papers", "arena"],
    ["contest"],
    ["workflow"],
    ["publish", "verification"],
    ["cli"],
]
HEIGHT = {layer: height for height, row in enumerate(LAYERS) for layer in row}
SHARED = ["experiment", "workflow", "publish", "display", "stats"]


def layers(module):
    return {name.split(".")[1] for name in import_closure(module)}


def layers_under(layer):
    files = (PACKAGE / layer).rglob("[a-z]*.py")
    modules = (".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts) for file in files)
    return set().union(*map(layers, modules)) - {layer}


def test_every_module_has_a_home():
    assert {file.name for file in PACKAGE.glob("*.py")} == {"__init__.py", "ga.py"}
    assert {file.parent.name for file in PACKAGE.glob("*/__init__.py")} == HEIGHT.keys()
    assert [file.name for file in PACKAGE.glob("papers/*.py")] == ["__init__.py"]


@pytest.mark.parametrize("layer", HEIGHT)
def test_imports_point_one_way(layer):
    assert [other for other in layers_under(layer) if HEIGHT[other] >= HEIGHT[layer]] == []


def test_no_modules_import_each_other():
    """Imports within functions count too."""
    files = (file for file in PACKAGE.rglob("[a-z]*.py") if "_bundled" not in file.parts)
    modules = [".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts) for file in files]
    reached = {module: set(import_closure(module)) - {module} for module in modules}
    assert "evoreplica.experiment.archive" in reached["evoreplica.workflow.planning"]
    assert [(a, b) for a in modules for b in reached[a] if a in reached.get(b, ())] == []


@pytest.mark.parametrize("layer", SHARED)
def test_shared_code_knows_no_paper_and_no_algorithm(layer):
    assert not layers_under(layer) & {"papers", "arena", "algorithms"}
    named = re.compile(rf"[\"']({'|'.join(keys())})[\"']")
    assert [f.name for f in (PACKAGE / layer).glob("*.py") if named.search(f.read_text())] == []


@pytest.mark.parametrize("key", keys())
def test_simulations_depend_on_their_kernels_and_on_no_plot(key):
    found = layers(f"{package_of(key)}.simulate") - {"papers", "arena", "library"}
    assert found == {"core", "problems", "algorithms"}


def test_a_paper_does_not_depend_on_other_papers_algorithms():
    assert not [m for m in import_closure("evoreplica.papers.tlde.simulate") if ".ga." in m]
