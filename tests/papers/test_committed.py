"""The committed results belong to today's code and settings."""

import json

import pytest
from evoreplica.workflow.replication import Replication
from support import ROOT, reference

from evoreplica.experiment.subjects import about
from evoreplica.experiment.vocabulary import PAPERS


@pytest.fixture(params=[*PAPERS, "official"])
def replication(request, monkeypatch):
    monkeypatch.chdir(ROOT)
    if request.param == "official":
        return Replication("mgpma", {"cec2015": reference("mgpma/cec2015")})
    return Replication(request.param, {})


def test_the_results_are_current_and_complete(replication):
    provenance = json.loads(replication.provenance_file.read_text())
    assert provenance["source_hash"] == replication.source_hash
    assert provenance["settings"] == replication.settings.model_dump(mode="json")
    assert all(file.is_file() for files in replication.outputs().values() for file in files)


def test_the_declared_costs_are_near_the_recorded_ones(replication):
    provenance, declared = (
        json.loads(replication.provenance_file.read_text()),
        about(replication.paper),
    )
    seconds = sum(
        declared.job_seconds[name] * len(replication.seed_files(name))
        for name in replication.default_experiments
    )
    assert declared.job_seconds.keys() == replication.experiments.keys()
    assert 0.5 < seconds / provenance["cpu_seconds"] < 2
    assert provenance["peak_job_megabytes"] < 1.5 * declared.job_megabytes
