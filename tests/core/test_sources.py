import pytest
from support import ROOT

from evoreplica.core.sources import import_closure
from evoreplica.experiment.vocabulary import PAPERS

PACKAGE = ROOT / "src" / "evoreplica"
LIBRARY = {"arguments", "catalogue", "optimize"}  # the arena calls `minimize` as a user would
MAY_IMPORT = {
    "core": {"core"},
    "problems": {"core", "problems"},
    "algorithms": {"core", "algorithms"},
    "stats": {"core", "stats"},
    "report": {"core", "stats", "report", "files"},
    "papers": {"core", "problems", "algorithms", "stats", "report", "papers", "files", *LIBRARY},
}
MAY_IMPORT["workflow"] = {*MAY_IMPORT["papers"], "workflow", "yaml_files"}
MAY_IMPORT |= {top: {*MAY_IMPORT["workflow"], top} for top in ("publish", "verification")}


def layers(module):
    return {name.split(".")[1] for name in import_closure(module)}


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    for file in (PACKAGE / layer).rglob("[a-z]*.py"):
        module = ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts)
        assert layers(module) <= MAY_IMPORT[layer], module


@pytest.mark.parametrize("paper", PAPERS)
def test_simulations_depend_on_their_kernels_and_on_no_plot(paper):
    assert layers(f"evoreplica.papers.{paper}.simulate") - LIBRARY == {
        "core",
        "problems",
        "algorithms",
        "papers",
    }
