"""The jobs that make tables and figures."""

from pathlib import Path
from typing import Any

from evoreplica.core.files import checksum
from evoreplica.display import tables
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.paper import Paper, is_figure
from evoreplica.experiment.results import Results
from evoreplica.experiment.storage import read_runs
from evoreplica.experiment.tabulation import write_table
from evoreplica.workflow.archiving import archive_lock
from evoreplica.workflow.choices import batch
from evoreplica.workflow.collection import gather
from evoreplica.workflow.guards import require_as_planned


def build(paper: Paper, which: str, output: str) -> None:
    """From the archive, which then records what they come from."""
    files, folder = batch(paper, which), Path(output)
    with archive_lock(paper):
        archive = Archive(paper)
        results = Results(
            paper, read_runs(archive.runs)[0].to_pandas() if archive.entries else None
        )
        results.archive = archive
    require_as_planned(all(map(archive.holds, paper.uses(*(paper.outputs[f] for f in files)))))
    headings: dict[str, Any] = {}
    for name in dict.fromkeys(paper.names[file] for file in files):
        if is_figure(files[0]):
            from evoreplica.workflow.drawing import draw  # tables do without matplotlib

            draw(results, name, [folder / f.name for f in files if paper.names[f] == name])
        elif (table := write_table(results, name, folder)).layout:
            headings[table.name] = {"title": table.title, "rows": len(table.layout(table.data))}
            headings[table.name] |= {"ranges": table.ranges} if table.ranges else {}
    news: dict[str, Any] = {
        "outputs_sha256": {file.name: checksum(folder / file.name) for file in files},
        "outputs_made_from": {file.name: paper.made_from(file, archive.entries) for file in files},
        "headings": headings,
    }
    with archive_lock(paper):
        if (archive := Archive(paper)).entries:
            archive.describe(archive.entries, news)


def write_own_tables(paper: Paper, name: str) -> None:
    """For an experiment outside the default run: its module's tables go beside its seed files."""
    results = Results(paper, gather(paper, name, without=["trace"])[0])
    for table in paper.about.module(name).build(results):
        tables.write_table(table, paper.raw / name, paper.notice, paper.scale == "paper")
