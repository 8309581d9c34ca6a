"""Ways in which an output could be out of step with its inputs, each without running a job."""

import json
import shutil

import pytest
from support import ROOT, stored

from evoreplica.arena import collect
from evoreplica.core.settings import InputError
from evoreplica.experiment import storage, variants
from evoreplica.experiment.inventory import identity
from evoreplica.verification import reruns
from evoreplica.workflow import store
from evoreplica.workflow.agenda import Source, draw_up
from evoreplica.workflow.request import Request


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "paper_tables/ga_tuning", tmp_path / "paper_tables/ga_tuning")
    monkeypatch.chdir(tmp_path)
    return tmp_path / "paper_tables/ga_tuning"


def test_a_table_uses_what_its_experiments_build_on():
    request = Request("ga_tuning", {})
    assert "round1" not in (table := request.subject.tables["winners"]).uses
    assert {"screening", "round1"} < set(request.design.uses(table))


def test_other_figure_data_makes_another_collection():
    entry = {"collected_sha256": "a", "figure_data_sha256": "b"}
    assert identity(entry) != identity(entry | {"figure_data_sha256": "c"})


def test_a_record_whose_runs_are_gone_is_no_source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    record = (request := Request("tlde", {})).collected("radius")
    record.parent.mkdir(parents=True)
    record.write_text("{}")
    assert record in (agenda := draw_up(request, set(), "site")).outdated
    assert "radius" not in agenda.sources
    record.with_suffix(".parquet").touch()
    assert "radius" in draw_up(request, set(), "site").sources


def test_the_runs_of_a_dropped_experiment_leave_the_file(clone):
    request = Request("ga_tuning", {"ga_tuning": {"duels": {"repeats": [1]}}})
    assert "duel2" in request.inventory().entries
    request.paths.agenda.parent.mkdir(parents=True)
    request.paths.agenda.write_text('{"sources": {}}')
    store.enter(request)
    left = set(storage.read_runs(request.paths.runs)[0]["experiment"].to_pylist())
    assert "duel1" in left
    assert "duel2" not in left


def test_replacing_unchecked_runs_puts_what_was_picked_from_them_in_doubt(clone):
    request = Request("ga_tuning", {})
    held = request.inventory()
    held.entries["screening"] |= {"code_hash": "", "checked_with": ""}
    for name in ("round1", "sphere"):
        held.entries[name]["code_hash"] = request.design.code_hash
    new = shutil.copy(request.paths.runs, clone / "new.parquet")
    source = Source(runs=new, figure_data=None, entry=held.entries["screening"])
    store._save(held, {"screening": source}, {})
    assert not request.inventory().has_todays_code("round1")
    assert request.inventory().has_todays_code("sphere")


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
    design, condense = Request("arena", {}).design, collect.condense
    assert list(reruns.differences(design, runs)) == []
    monkeypatch.setattr(collect, "condense", lambda *a: condense(*a).assign(**{column: 2.0}))
    assert column in next(reruns.differences(design, runs))


def test_a_gap_cannot_take_the_name_of_a_column():
    gap = {"section": "", "question": "", "options": {"a": {"words": "", "changes": {}}}}
    with pytest.raises(InputError, match="cannot be called distance"):
        Request("tlde", {"tlde": {"gaps": {"distance": gap}}})
