"""Executes the notebooks. `python -m evoreplica.publish.notebooks` renews the committed outputs."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

from evoreplica.core.files import workflow_root, write_text
from evoreplica.core.kernel_cache import COMPILING
from evoreplica.experiment.paper import Paper

_MOST_SECONDS = 300  # for a cell; the slowest compiles for under a minute


def executed(file: Path, results_root: Path) -> Any:
    """Run by this very Python, whatever kernels the user has registered."""
    notebook = nbformat.read(file, as_version=4)
    environment = os.environ | {"EVOREPLICA_RESULTS": str(results_root.resolve())}
    with tempfile.TemporaryDirectory() as sockets:
        manager = AsyncKernelManager(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            transport="ipc",  # side by side, kernels would race for free ports
            ip=str(Path(sockets, "kernel")),
        )
        limits = {"startup_timeout": _MOST_SECONDS, "timeout": _MOST_SECONDS}
        client = NotebookClient(notebook, km=manager, record_timing=False, **limits)
        client.execute(env=environment, cwd=sockets, cleanup_kc=True)
    for cell in notebook.cells:
        if "outputs" in cell:  # whether a kernel was cached is no part of the lesson
            cell.outputs = [output for output in cell.outputs if output.get("text") != COMPILING]
    return notebook


def _write(notebook: Any, file: Path) -> None:
    write_text(file, nbformat.writes(notebook) + "\n")


def write_executed(paper: Paper, file: str) -> None:
    output = Path(file)
    notebook = executed(workflow_root() / "notebooks" / output.name, paper.root)
    figures = Path(os.path.relpath(paper.root / "figures", output.parent)).as_posix()
    notebook.cells[0].source = notebook.cells[0].source.replace("](../figures/", f"]({figures}/")
    if notice := paper.notice:
        text = f"**The text describes the protocol's results, not these.**\n\n    {notice}"
        notebook.cells.insert(0, nbformat.v4.new_markdown_cell(text, id="notice"))
    _write(notebook, output)


if __name__ == "__main__":
    for file in map(Path, sys.argv[1:]):
        _write(executed(file, Path()), file)
