"""Executes the notebooks. `python -m evoreplica.publish.notebooks` renews the committed outputs."""

import os
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

from evoreplica.core.files import workflow_root, write_text
from evoreplica.publish.paths import executed_notebook
from evoreplica.workflow.config import scale_of
from evoreplica.workflow.replication import output_root

_QUICK_NOTE = "**Executed on a quick run.** The text describes the results at paper scale."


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
        client = NotebookClient(notebook, km=manager, record_timing=False, startup_timeout=300)
        return client.execute(env=environment, cwd=sockets, cleanup_kc=True)


def _write(notebook: Any, file: Path) -> None:
    write_text(file, nbformat.writes(notebook) + "\n")


def write_executed(config: Mapping[str, Any], name: str) -> None:
    scale = scale_of(config)
    notebook = executed(workflow_root() / "notebooks" / f"{name}.ipynb", output_root(scale))
    if scale == "quick":
        notebook.cells.insert(0, nbformat.v4.new_markdown_cell(_QUICK_NOTE, id="quick"))
    _write(notebook, executed_notebook(scale, name))


if __name__ == "__main__":
    for file in map(Path, sys.argv[1:]):
        _write(executed(file, Path()), file)
