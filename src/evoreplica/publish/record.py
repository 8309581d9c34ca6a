"""What the report's pages are made from, as a hash that the first of them carries."""

from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from evoreplica.core.files import workflow_root
from evoreplica.core.sources import fingerprint
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.folders import site_files
from evoreplica.experiment.paper import Paper, digest
from evoreplica.experiment.runner import package_of
from evoreplica.experiment.settings import Config
from evoreplica.publish import TEMPLATES


def _texts(files: Iterable[Path]) -> list[str]:
    return [file.read_text("utf-8", "replace") for file in sorted(files) if file.is_file()]


def site_outputs(config: Config, papers: Iterable[Paper]) -> list[Path]:
    """The first page first."""
    shown = (paper for paper in papers if paper.is_selected or Archive(paper).record.exists())
    return [*site_files(config), *(paper.page for paper in shown)]


def site_hash(papers: Iterable[Paper], other_pages: Iterable[str]) -> str:
    """It covers the other pages, which so need not change whenever it does."""
    code, files = (
        ["evoreplica.publish.site"],
        [*TEMPLATES.iterdir(), workflow_root() / "CITATION.cff"],
    )
    files += [*workflow_root().glob("docs/*.md"), *workflow_root().glob("experiments/*/*.yaml")]
    content: list[object] = [sorted(other_pages)]
    for paper in papers:
        code.append(f"{package_of(paper.key)}.facts")
        content += [paper.code_hash, *map(paper.analysis_hash, ("tables", "figures"))]
        original = [Paper(paper.about, paper.config, Path())] * bool(paper.variant)
        content.append(_texts(Archive(one).record for one in (paper, *original)))
    return digest(list(map(fingerprint, code)), _texts(files), content)


def are_current(files: Sequence[Path], papers: Collection[Paper]) -> bool:
    others = _texts(file for file in files[1:] if file.suffix == ".html")
    return all(map(Path.exists, files)) and site_hash(papers, others) in _texts(files[:1])[0]


def notebook_hash(name: str) -> str:
    library = [fingerprint(f"evoreplica.{module}") for module in ("library.optimize", "ga")]
    return digest(library, _texts([workflow_root() / "notebooks" / f"{name}.ipynb"]))
