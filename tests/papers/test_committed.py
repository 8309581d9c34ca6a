"""The committed results belong to today's code and settings.

The code is judged by what it computes: a fixed sample of the committed runs must come out again,
bit for bit.
"""

import re
import sys

import pytest
from support import ROOT, copy_project, reference, replace_once, run

from evoreplica.experiment import protocol
from evoreplica.experiment.results import Results
from evoreplica.experiment.subjects import subjects
from evoreplica.verification import reruns
from evoreplica.workflow.demand import Demand
from evoreplica.workflow.request import Request


@pytest.fixture(params=[*subjects(), "official"])
def asked(request, monkeypatch):
    monkeypatch.chdir(ROOT)
    if request.param == "official":
        return Request("mgpma", {"cec2015": reference("mgpma/cec2015")})
    return Request(request.param, {})


def covering_sample(runs, design):
    """A run of middling cost for each value of each key, and for each method in each experiment."""
    cells = [cell for name in design.default_experiments for cell in design.experiments[name].cells]
    keys = list(dict.fromkeys(key for cell in cells for key in cell.keys))
    method = [key for key in ("algorithm", "variation", "selection", "reading") if key in keys]
    by_cost, chosen = runs.sort_values("cpu_seconds", kind="stable"), []
    for columns in (["experiment", *method], *([key] for key in keys)):
        for _, group in by_cost.groupby(columns):
            if not group.index.isin(chosen).any():
                chosen.append(group.index[len(group) // 2])
    return runs.loc[chosen]


def test_a_sample_of_the_runs_repeats(asked):
    runs = Results(asked.paths).all_runs
    if asked.subject.peers:  # their bits depend on other libraries and on the processor
        runs = runs[~runs["algorithm"].isin(asked.subject.peers)]
    sample = covering_sample(runs, asked.design)
    for column in {"experiment", "algorithm", "reading", "function", "problem"} & set(runs):
        assert set(sample[column].dropna()) == set(runs[column].dropna())
    assert list(reruns.differences(asked.design, sample)) == []


def test_a_rename_passes_and_a_changed_constant_fails(tmp_path):
    copy_project(tmp_path)
    source = tmp_path / "src/evoreplica"
    env = {"PYTHONPATH": str(tmp_path / "src"), "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    test = f"{__file__}::test_a_sample_of_the_runs_repeats[forking_ga]"
    command = [sys.executable, "-m", "pytest", "-vv", "-p", "no:cacheprovider", test]

    random = source / "core/random.py"
    random.write_text(random.read_text().replace("_rotate", "_turn"))
    replace_once(source / "algorithms/forking/genesis.py", "1e-4 * abs(worst)", "1e-1 * abs(worst)")
    printed = run(*command, env=env, check=False).stdout
    assert "1 failed" in printed
    assert set(re.findall(r"algorithm=([\w-]+)", printed)) == {"GENESIS"}


def test_the_results_are_the_protocols_and_complete(asked):
    assert protocol.protocol(asked.subject) == asked.design.recorded, "see `make protocol`"
    demand = Demand(asked)
    (inventory,) = demand.inventories
    assert all(map(inventory.holds, asked.design.default_experiments))
    outputs = demand.tables + demand.figures
    assert not demand.any_is_outdated(outputs)
    assert [file for file in outputs if not file.is_file()] == []


def test_the_declared_costs_are_near_the_recorded_ones(asked):
    provenance, declared = Results(asked.paths).provenance, asked.subject
    seconds = sum(
        declared.job_seconds[name] * len(asked.seed_files(name))
        for name in asked.design.default_experiments
    )
    assert declared.job_seconds.keys() == {*asked.design.experiments, *declared.once}
    assert 0.5 < seconds / provenance["cpu_seconds"] < 2
    assert provenance["peak_job_megabytes"] < 1.5 * declared.job_megabytes


def test_the_results_stay_small():
    files = [file for name in ("paper_tables", "figures") for file in (ROOT / name).rglob("*")]
    assert sum(file.stat().st_size for file in files) < 40e6
