"""What the report's pages are made from, as a hash that each of them carries."""

from collections.abc import Iterable
from pathlib import Path

from evoreplica.core.files import workflow_root
from evoreplica.core.sources import fingerprint
from evoreplica.experiment.design import digest
from evoreplica.experiment.paths import Paths
from evoreplica.experiment.runner import package_of
from evoreplica.publish import TEMPLATES
from evoreplica.workflow.request import Request


def texts(files: Iterable[Path]) -> list[str]:
    return [file.read_text("utf-8", "replace") for file in sorted(files) if file.is_file()]


def site_hash(requests: Iterable[Request]) -> str:
    """Of the selected request of each subject."""
    code, files = ["evoreplica.publish.site"], [*TEMPLATES.iterdir()]
    files += [*workflow_root().glob("docs/*.md"), *workflow_root().glob("experiments/*/*.yaml")]
    content: list[object] = []
    for request in requests:
        subject, design = request.subject, request.design
        code.append(f"{package_of(subject.key)}.facts")
        content += [design.code_hash, *map(design.analysis_hash, ("tables", "figures"))]
        original = [Paths.under(Path(), subject).tables] * bool(request.variant)
        for folder in (request.paths.tables, *original):
            content.append(texts(folder.glob("provenance*.json")))
    return digest(list(map(fingerprint, code)), texts(files), content)


def are_current(files: Iterable[Path], requests: Iterable[Request]) -> bool:
    record = site_hash(requests).encode()
    return all(f.exists() and (f.suffix != ".html" or record in f.read_bytes()) for f in files)
