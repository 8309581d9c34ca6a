"""The committed results belong to today's code and settings.

The code is judged by what it computes: a fixed sample of the committed runs must come out again,
bit for bit.
"""

import re

import pytest
from support import ROOT, reference

from evoreplica.experiment import protocol
from evoreplica.experiment.about import keys
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.paper import selected
from evoreplica.experiment.results import Results
from evoreplica.verification import reruns
from evoreplica.workflow import choices


@pytest.fixture(params=[*keys(), "official"])
def asked(request, monkeypatch):
    monkeypatch.chdir(ROOT)
    if request.param == "official":
        return selected("mgpma", {"cec2015": reference("mgpma/cec2015")})
    return selected(request.param, {})


@pytest.mark.slow
@pytest.mark.thorough
def test_a_sample_of_the_runs_repeats(asked):
    runs = Results(asked).all_runs
    if asked.about.peers:  # their bits depend on other libraries and on the processor
        runs = runs[~runs["algorithm"].isin(asked.about.peers)]
    sample = reruns.covering_sample(runs, asked)
    for column in {"experiment", "algorithm", "reading", "function", "problem"} & set(runs):
        assert set(sample[column].dropna()) == set(runs[column].dropna())
    assert list(reruns.differences(asked, sample)) == []


def test_the_sample_shows_a_change_to_one_method(monkeypatch):
    monkeypatch.chdir(ROOT)
    changed = selected(
        "forking_ga", {"forking_ga": {"printed": {"genesis": {"scaling_window": 1}}}}
    )
    sample = reruns.covering_sample(Results(changed).all_runs, changed)
    found = " ".join(reruns.differences(changed, sample))
    assert set(re.findall(r"algorithm=([\w-]+)", found)) == {"GENESIS"}


def test_the_results_are_the_protocols_and_complete(asked):
    assert protocol.protocol(asked.about) == asked.recorded, "see `make protocol`"
    held = Archive(asked)
    assert all(map(held.holds, asked.default_experiments))
    assert [file for file in asked.tables + asked.figures if not held.fits_the_runs(file)] == []


@pytest.mark.published
def test_a_fresh_clone_has_nothing_to_check_or_to_redraw(asked):
    files = asked.tables + asked.figures
    assert all(choices.is_current(asked, f, frozenset()) for f in files), "run `make publish`"


def test_the_declared_costs_are_near_the_recorded_ones(asked):
    provenance, declared = Results(asked).provenance, asked.about
    seconds = sum(
        declared.job_seconds[name] * len(asked.seed_files(name))
        for name in asked.default_experiments
    )
    assert declared.job_seconds.keys() >= asked.experiments.keys()
    assert (
        declared.own_experiments | declared.added_experiments
    ).keys() >= asked.experiments.keys()
    assert 0.5 < seconds / provenance["cpu_seconds"] < 2
    assert provenance["peak_job_megabytes"] < 1.5 * declared.job_megabytes


def test_the_results_stay_small():
    files = [file for name in ("paper_tables", "figures") for file in (ROOT / name).rglob("*")]
    assert sum(file.stat().st_size for file in files) < 40e6
