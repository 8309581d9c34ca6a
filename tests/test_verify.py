"""`evoreplica verify` passes on the committed results, and catches what is altered."""

import json
import re
import shutil

import numpy as np
import pyarrow as pa
import pytest
from support import ROOT, evoreplica, reference, released, replace_once, stored

from evoreplica.experiment import storage
from evoreplica.experiment.machine import environment
from evoreplica.verification import reruns
from evoreplica.verification.check import Sampling, verify

pytestmark = pytest.mark.slow
RECORDED = stored("forking_ga").provenance["environments"]


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(ROOT / "paper_tables/forking_ga", tmp_path / "paper_tables/forking_ga")
    results = stored("forking_ga", root=tmp_path)
    # The slow tables, which the first test rebuilds.
    edit_provenance(results, outdated=[f"{n}.csv" for n in ("claims", "cases", "sweep", "gaps")])
    return results


def check(results):
    return str(verify(results.paper, Sampling(0.2, 5, {})))


def edit_provenance(results, **changes):
    results.paper.file("provenance", "json").write_text(
        json.dumps(json.loads(results.archive.record.read_text()) | changes)
    )


def alter_run(results, column, change, sampled=True):
    file = results.paper.file("runs", "parquet")
    table, origin = storage.read_runs(file)
    runs = table.to_pandas()
    chosen = reruns.sample(runs, 0.2, seed=5).index
    row = chosen[0] if sampled else runs.index.difference(chosen)[0]
    runs.loc[row, column] = change(runs.loc[row, column])
    storage.write_runs(file, pa.Table.from_pandas(runs, preserve_index=False), origin)
    return row


def test_the_committed_results_verify():
    printed = evoreplica("verify", "--seconds", "0.5", "--seed", "0").stdout
    assert printed.count(": ok;") == 7
    assert "mgpma_official: ok; reran 0 of" in printed


def test_the_official_instance_verifies_with_its_data():
    outcome = verify(
        stored("mgpma/official").paper, Sampling(0.5, 0, {"cec2015": reference("mgpma/cec2015")})
    )
    assert str(outcome).startswith("mgpma_official: ok; reran")
    assert "reran 0 of" not in str(outcome)


def test_the_official_tables_are_checked_without_the_data(tmp_path):
    shutil.copytree(ROOT / "paper_tables/mgpma", tmp_path / "paper_tables/mgpma")
    official = stored("mgpma/official", tmp_path)
    replace_once(official.paper.file("claims", "csv"), ",supported,", ",contradicted,")
    official.paper.file("table3", "html").unlink()
    assert "claims_official.csv, line 2" in (printed := check(official))
    assert "table3_official.html is missing" in printed


def test_an_altered_table_fails_the_command_and_names_the_line(copy):
    replace_once(copy.paper.file("table1", "csv"), "closest,opt,", "closest,opt,1")
    edit_provenance(copy, environments=[environment()])
    done = evoreplica(
        "verify", "--folder", copy.paper.tables_folder.parents[1], "--seconds", "0", check=False
    )
    assert done.returncode == 1
    assert "table1.csv, line 2: stored 'p-fGA,f6,closest,opt,1" in done.stdout
    assert "the platform is the recorded one" in done.stdout


def test_the_last_bit_of_a_sampled_run_is_caught_without_the_checksum(copy):
    row = alter_run(copy, "best", lambda value: np.nextafter(value, np.inf))
    edit_provenance(copy, runs_sha256=None, environments=[RECORDED[0] | {"platform": "Abacus"}])
    printed = check(copy)
    assert f"row {row} (" in printed
    assert "best is stored as" in printed
    assert "the platform differs: platform Linux" in printed
    assert "(recorded: Abacus)" in printed


def test_a_run_outside_the_sample_is_caught_by_the_checksum_and_the_tables(copy):
    alter_run(copy, "success", lambda value: not value, sampled=False)
    printed = check(copy)
    assert "runs.parquet is not the file that was recorded" in printed
    assert "all_seeds.csv, line" in printed


@pytest.mark.thorough
def test_other_libraries_runs_are_left_out_only_on_another_platform(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "paper_tables/arena", tmp_path / "paper_tables/arena")
    arena, offered = stored("arena", root=tmp_path), []
    monkeypatch.setattr(reruns, "sample", lambda runs, *_: offered.append(runs) or runs[:0])
    for platform in (environment(), environment() | {"libc": "another"}):
        edit_provenance(arena, environments=[platform])
        check(arena)
    same, other = (set(runs["algorithm"]) for runs in offered)
    assert same - other == {"cma-es", "scipy-de"}


def test_tables_of_other_code_are_compared_by_their_estimates_and_checksums(copy):
    records = copy.provenance["outputs_made_from"]
    edit_provenance(copy, outputs_made_from={k: v | {"analysis": "?"} for k, v in records.items()})
    assert re.match("forking_ga: ok.*recomputed(.|\n)*only our estimates", check(copy))
    replace_once(copy.paper.file("table1", "md"), "Table 1", "Table 9")
    assert "table1.md is not the file that was recorded" in check(copy)


@pytest.mark.parametrize(
    ("name", "suffix", "message"),
    [("runs", "parquet", "not a complete result file"), ("provenance", "json", "damaged")],
)
def test_a_truncated_file_is_a_mismatch(copy, name, suffix, message):
    file = copy.paper.file(name, suffix)
    file.write_bytes(file.read_bytes()[:500])
    assert "MISMATCH" in (printed := check(copy))
    assert message in printed


def test_a_record_without_its_platform_is_damaged(copy):
    edit_provenance(copy, environments=[{"packages": {}}])
    assert "damaged (KeyError: 'platform')" in check(copy)


@pytest.mark.parametrize(("factor", "status"), [(1 + 1e-7, "ok"), (1 + 1e-4, "MISMATCH")])
def test_tables_are_compared_to_a_tolerance(copy, factor, status):
    value = copy.table("table1", measure="mnt")["ci_low"].iloc[0]
    replace_once(copy.paper.file("table1", "csv"), f"{value:.10g}", f"{factor * value:.10g}")
    assert check(copy).startswith(f"forking_ga: {status}")


def test_the_results_of_the_first_release_verify_and_can_still_fail(tmp_path):
    released("405ae3d", tmp_path)
    printed = evoreplica("verify", cwd=tmp_path).stdout
    assert printed.count(": ok; read") == printed.count("use commit 405ae3d") == 7
    assert "recomputed none" not in printed
    first = stored("forking_ga", root=tmp_path)
    replace_once(first.paper.file("table1", "csv"), "closest,opt,29,", "closest,opt,30,")
    assert "table1.csv, line 2: stored 30, but the runs give 29" in check(first)


def test_the_results_of_the_second_release_verify(tmp_path):
    printed = evoreplica("verify", "--seconds", "0.1", cwd=released("f6e792e", tmp_path)).stdout
    assert printed.count(": ok; reran") == printed.count("use commit f6e792e") == 7
    assert "recomputed none" not in printed


def test_the_results_of_the_third_release_verify(tmp_path):
    printed = evoreplica("verify", "--seconds", "0.1", cwd=released("bba7ffa", tmp_path)).stdout
    assert printed.count(": ok; reran") == 7
    assert "recomputed none" not in printed


def test_nothing_to_verify_is_an_error(tmp_path):
    done = evoreplica("verify", cwd=tmp_path, check=False)
    assert (done.returncode, done.stderr[:20]) == (2, "error: no results in")
