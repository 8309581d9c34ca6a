"""The committed results belong to today's code and settings."""

import json

import pytest
from support import ROOT

from evoreplica.papers.design import PAPERS, paper_module
from evoreplica.report.tables import write_table
from evoreplica.workflow.analysis import load_study
from evoreplica.workflow.replication import Replication


@pytest.fixture(params=PAPERS)
def replication(request, monkeypatch):
    monkeypatch.chdir(ROOT)
    return Replication(request.param, {})


def test_provenance_is_current(replication):
    provenance = json.loads((replication.table_folder / "provenance.json").read_text())
    assert provenance["source_hash"] == replication.source_hash
    assert provenance["settings"] == replication.settings.model_dump(mode="json")


def test_the_runs_rebuild_the_tables(replication, tmp_path):
    for table in paper_module(replication.paper, "tables").build(load_study(replication)):
        write_table(table, tmp_path)
    committed = {file.name: file.read_text() for file in replication.table_folder.glob("*.md")}
    assert {file.name: file.read_text() for file in tmp_path.glob("*.md")} == committed
