"""Ways in which an output could be out of step with its inputs, each without running a job."""

import json
import shutil
from pathlib import Path

import pytest
from support import ROOT, released, stored

from evoreplica.arena import collect
from evoreplica.core.settings import InputError
from evoreplica.experiment import storage, variants
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.paper import identity, selected
from evoreplica.experiment.runner import source_hash
from evoreplica.experiment.tabulation import write_table
from evoreplica.verification import reruns
from evoreplica.workflow import archiving, choices


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "paper_tables/ga_tuning", tmp_path / "paper_tables/ga_tuning")
    monkeypatch.chdir(tmp_path)
    return tmp_path / "paper_tables/ga_tuning"


def test_a_table_uses_what_its_experiments_build_on():
    request = selected("ga_tuning", {})
    assert "round1" not in (table := request.about.tables["winners"]).uses
    assert {"screening", "round1"} < set(request.uses(table))


def test_other_figure_data_makes_another_collection():
    entry = {"collected_sha256": "a", "figure_data_sha256": "b"}
    assert identity(entry) != identity(entry | {"figure_data_sha256": "c"})


def test_collected_seeds_whose_runs_are_gone_are_no_source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    collected = Archive(paper := selected("tlde", {}), paper.collected("radius"))
    collected.folder.mkdir(parents=True)
    for file in (collected.runs, collected.record):
        shutil.copy(ROOT / "paper_tables/tlde" / file.name, file)
    assert choices.source(paper, "radius").holds("radius")
    collected.runs.unlink()
    assert not choices.source(selected("tlde", {}), "radius").holds("radius")


def test_the_runs_of_a_dropped_experiment_leave_the_file(clone):
    paper = selected("ga_tuning", {"ga_tuning": {"duels": {"repeats": [1]}}})
    assert "duel2" in Archive(paper).entries
    archiving.archive(paper, "duel1")
    left = set(storage.read_runs(Archive(paper).runs)[0]["experiment"].to_pylist())
    assert "duel1" in left
    assert "duel2" not in left


def test_cells_are_never_picked_from_the_unchecked_runs_of_an_earlier_release(
    tmp_path, monkeypatch
):
    monkeypatch.chdir(released("405ae3d", tmp_path))
    paper = selected("ga_tuning", {})
    assert choices.is_unvouched(paper, "screening")
    assert choices.from_seeds(paper, frozenset([paper.raw / "round1"])) == {"screening", "round1"}
    assert choices.from_seeds(paper, frozenset([paper.file("sphere", "csv")])) <= {"sphere"}


def test_an_older_table_that_is_put_back_is_not_shown_and_is_renewed(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "paper_tables/mgpma", tmp_path / "paper_tables/mgpma")
    (older := tmp_path / "older").mkdir()
    for file in released("f6e792e", older).glob("paper_tables/mgpma/table3_official.*"):
        shutil.copy(file, tmp_path / "paper_tables/mgpma")
    monkeypatch.chdir(tmp_path)
    official = stored("mgpma/official", Path())
    paper, table = official.paper, official.paper.file("table3", "csv")
    assert not official.has("table3", "csv")
    assert official.has("table4", "csv")
    assert table in choices.wanted(paper, asked := frozenset([paper.page]))
    assert not choices.is_current(paper, table, asked)


@pytest.mark.parametrize("is_todays", [True, False])
def test_a_table_of_times_says_when_other_code_was_timed(tmp_path, is_todays):
    results = stored("tlde")
    for entry in results.archive.entries.values():
        entry["source_hash"] = source_hash("tlde") if is_todays else "other"
    for name in ("table5", "radius"):
        write_table(results, name, tmp_path)
    assert ("These times come from other code" in (tmp_path / "table5.md").read_text()) != is_todays
    assert "These times" not in (tmp_path / "radius.md").read_text()


@pytest.mark.parametrize(
    ("key", "name", "forget", "expected"),
    [
        ("ga_tuning", "", ["least_gain", "table2", "series"], {"least_gain": 0, "table2": "fresh"}),
        ("mgpma", "_generated", ["gaps", "sweep"], {}),
    ],
)
def test_a_variant_of_an_earlier_release_gets_what_its_settings_meant(
    key, name, forget, expected, tmp_path, monkeypatch
):
    provenance = json.loads((ROOT / f"paper_tables/{key}/provenance{name}.json").read_text())
    settings = {k: v for k, v in provenance["settings"].items() if k not in forget} | {"seeds": 3}
    settings.get("ablations", {None: 0}).popitem()  # an entry that was added later
    (folder := tmp_path / "variants/old/paper_tables" / key).mkdir(parents=True)
    (folder / f"provenance{name}.json").write_text(json.dumps(provenance | {"settings": settings}))
    monkeypatch.chdir(tmp_path)
    assert variants.stored_overrides({"variant": "old"}) == {key: {"seeds": 3, **expected}}


@pytest.mark.parametrize("column", ["ecdf_area", "a_new_one"])
def test_the_check_sees_an_edit_to_the_arenas_scores(column, monkeypatch):
    runs = stored("arena").runs("protocol").query("algorithm == 'random-search'")[:1]
    design, condense = selected("arena", {}), collect.condense
    assert list(reruns.differences(design, runs)) == []
    monkeypatch.setattr(collect, "condense", lambda *a: condense(*a).assign(**{column: 2.0}))
    assert column in next(reruns.differences(design, runs))


def test_a_gap_cannot_take_the_name_of_a_column():
    gap = {"section": "", "question": "", "options": {"a": {"words": "", "changes": {}}}}
    with pytest.raises(InputError, match="cannot be called distance"):
        selected("tlde", {"tlde": {"gaps": {"distance": gap}}})
