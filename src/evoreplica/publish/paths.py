"""Where published things go. The Snakefile imports this, so it stays light."""

from collections.abc import Mapping
from pathlib import Path

from evoreplica.papers.design import named
from evoreplica.workflow.replication import Replication, output_root

TEMPLATES = Path(__file__).with_name("templates")


def page(root: Path, name: str) -> Path:
    return root / "figures" / f"{name}.html"


def site_files(scale: str, replications: Mapping[str, Replication]) -> list[Path]:
    papers = [named(paper, replication.instance) for paper, replication in replications.items()]
    return [page(output_root(scale), name) for name in ("index", "verdicts", *papers)]


def executed_notebook(scale: str, name: str) -> Path:
    return Path("results", scale, "notebooks", f"{name}.ipynb")
