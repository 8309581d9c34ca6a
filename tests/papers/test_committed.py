"""The committed results belong to today's code and settings."""

import json
from pathlib import Path

import pytest
from support import ROOT, reference

from evoreplica.papers.design import PAPERS
from evoreplica.report.tables import write_table
from evoreplica.workflow.analysis import build_tables
from evoreplica.workflow.replication import Replication


@pytest.fixture(params=[*PAPERS, "official"])
def replication(request, monkeypatch):
    monkeypatch.chdir(ROOT)
    if request.param == "official":
        return Replication("mgpma", {"cec2015": reference("mgpma/cec2015")})
    return Replication(request.param, {})


def test_the_results_are_current_and_their_runs_rebuild_the_tables(replication, tmp_path):
    provenance = json.loads(replication.provenance_file.read_text())
    assert provenance["source_hash"] == replication.source_hash
    assert provenance["settings"] == replication.settings.model_dump(mode="json")

    for table in build_tables(replication):
        write_table(table, tmp_path)
    rebuilt = list(tmp_path.glob("*.md"))
    assert len(rebuilt) >= 4
    for file in rebuilt:
        assert file.read_text() == Path(replication.table_folder, file.name).read_text(), file.name
