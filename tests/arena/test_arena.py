import copy
import json
import multiprocessing
import pickle
import shutil
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from support import ROOT, broken_links, evoreplica, job_counts

from evoreplica.arena import bbob, collect, iohprofiler, own_code, simulate, tasks
from evoreplica.arena.referee import BudgetSpent, Referee
from evoreplica.core.random import stream
from evoreplica.core.settings import InputError
from evoreplica.experiment.paper import selected
from evoreplica.experiment.runner import run_cell
from evoreplica.workflow import guards

STUDY = "budget: 1e2\nseeds: 2\nmethods: [jade, de]\nproblems: [tlde/f1]\n"


@pytest.fixture
def study(tmp_path):
    def load(text, encoding="utf-8"):
        (file := tmp_path / "s.yaml").write_bytes(text.encode(encoding))
        return selected("arena", {"study": str(file)})

    return load


def test_the_referee_by_hand():
    referee = Referee(tasks.Task(lambda x: x[:, 0], np.array([[0.0, 9.0]]), None, 0.0), 5)
    assert referee([[5], [-1], [3]]).tolist() == [5, np.inf, 3]
    with pytest.raises(BudgetSpent):
        referee([[2], [4], [0]])
    assert (referee.improved_at, referee.improved_to) == ([1, 3, 4], [5, 3, 2])
    assert (referee.evaluations, referee.outside, referee.last) == (5, 1, 4)


def test_hitting_times_by_hand():
    run = {
        "problem": "p",
        "f_opt": 1.0,
        "best": 1.5,
        "improved_at": [1, 7],
        "improved_to": [31, 1.5],
    }
    (times,) = collect.hitting_times(pd.DataFrame([run]))
    assert times[:13].tolist() == [1] * 3 + [7] * 9 + [np.inf]


def test_every_arena_problem_has_its_optimum_where_it_was_placed():
    for entry in selected("arena", {}).settings.problems:
        for placement, (near, far) in {"centred": (0, 0), "shifted": (0.2, 0.6)}.items():
            task = tasks.placed(tasks.as_given(entry.model_dump(), "", 0), placement, entry.name)
            assert task.function(task.x_opt[np.newaxis])[0] == pytest.approx(task.f_opt, abs=1e-12)
            offsets = np.abs(task.x_opt) / task.bounds[:, 1]
            assert near <= offsets.min() <= offsets.max() <= far


@pytest.mark.parametrize("anchor", ["scipy-de", "cma-es"])
def test_anchors_spend_the_whole_budget_repeatably(study, anchor):
    text = (
        f"budget: 1500\nseeds: 2\nmethods: [{anchor}, de]\nproblems: [{{problem: tlde/f1, dim: 2}}]"
    )
    cell = study(text).experiments["protocol"].cells[0]
    first, again = (run_cell("arena", "test", cell, 0) for _ in range(2))
    assert (first["evaluations"], first["outside_box"]) == (1500, 0)
    assert first["best"] == again["best"] < 1e-6


def test_the_export_is_what_ioh_writes(study, tmp_path, monkeypatch):
    ioh, points = pytest.importorskip("ioh"), [[3, 3], [4, 4], [1, 1], [5, 5]]
    peer = ioh.get_problem(1, 1, 2)
    peer.attach_logger(logger := ioh.logger.Analyzer(root=str(tmp_path), folder_name="theirs"))
    peer(points)
    peer.reset()
    logger.close()
    monkeypatch.setitem(simulate.ANCHORS, "cma-es", lambda fun, *_: fun(points))
    text = "budget: 9\nseeds: 2\nmethods: [cma-es, de]\nproblems: [{problem: bbob/1, dim: 2}]"
    row = run_cell("arena", "test", study(text).experiments["protocol"].cells[0], 0)
    iohprofiler.export(pd.DataFrame([row]), tmp_path / "ours.zip")
    zipfile.ZipFile(tmp_path / "ours.zip").extractall(tmp_path / "ours")

    def read(name):
        (index,) = (tmp_path / name).rglob("IOHprofiler_f1_*.json")
        info = json.loads(index.read_text())
        (scenario,) = info["scenarios"]
        assert scenario["path"] == f"data_f1_{info['function_name']}/IOHprofiler_f1_DIM2.dat"
        scenario["runs"][0]["best"]["y"] = round(scenario["runs"][0]["best"]["y"], 8)
        keys = list(info), list(info["algorithm"]), list(scenario)
        return (
            keys,
            info["attributes"],
            scenario["runs"],
            (index.parent / scenario["path"]).read_text(),
        )

    assert read("ours") == read("theirs")


def test_iohinspector_tells_runs_apart_whatever_their_first_point(study, tmp_path, monkeypatch):
    iohinspector = pytest.importorskip("iohinspector")
    starts = iter([[1, 1], [9, 9], [np.nan, 0], [np.inf, 0]] * 2)  # only the first is in the box
    monkeypatch.setitem(simulate.ANCHORS, "cma-es", lambda f, *_: f([next(starts), [2, 2], [0, 1]]))
    text = "budget: 9\nseeds: 8\nmethods: [cma-es, de]\nproblems: [{problem: tlde/f9, dim: 2}]"
    cell = study(text).experiments["protocol"].cells[0]
    rows = [run_cell("arena", "test", cell, seed) for seed in range(8)]
    iohprofiler.export(pd.DataFrame(rows), tmp_path / "ours.zip")
    zipfile.ZipFile(tmp_path / "ours.zip").extractall(tmp_path / "ours")

    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path / "ours/1-cma-es"))
    runs = pd.DataFrame(manager.load(monotonic=False).to_dicts()).groupby("data_id")
    assert runs["evaluations"].agg(list).tolist() == [[1, 3], *[[1, 2, 3]] * 3] * 2
    assert runs["raw_y"].min().tolist() == pytest.approx([1] * 8)


def test_the_convergence_curve_by_hand(study):
    design = study(STUDY)
    run = {"problem": "p", "placement": "given", "algorithm": "a", "f_opt": 1.0, "best": 3.0}
    raw = pd.DataFrame([run | {"improved_at": [2, 10], "improved_to": [9.0, 3.0]}])
    (median,) = collect.figure_data(raw, design.settings)["median"]
    spent, median = collect.traced_evaluations(design.settings), np.array(median)
    assert not np.isfinite(median[spent < 2]).any()
    assert (set(median[(spent >= 2) & (spent < 10)]), set(median[spent >= 10])) == ({8}, {2})


def test_a_moved_function_is_never_called_beyond_its_own_bounds():
    own = tasks.Task(lambda x: np.log(x[:, 0]), np.array([[1.0, 3.0]]), np.array([1.0]), 0.0)
    assert tasks.placed(own, "centred").function(np.array([[-1.0], [0.0]])).tolist() == [1, 0]


def test_runs_below_the_stated_minimum_do_not_tie():
    runs = pd.DataFrame({"problem": "p", "f_opt": 0.0, "best": [-290.0, 0.0]})
    assert collect.reference_values(runs).tolist() == [-290, -290]


def test_a_study_as_people_type_it(study):
    typed = "Budget : 1.0E+02\r\n\r\nSEEDS: 2\r\n"
    typed += "methods: [{Method: JADE, Options: {P: 1}} ,De]\r\nproblems:\r\n\t- tlde/f1\r\n"
    assert (
        study(typed, "utf-16").settings
        == study(STUDY.replace("jade", "{method: jade, options: {p: 1}}")).settings
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("jade", "jaed", "unknown method 'jaed'; choose from: de, jade"),
        ("jade", "DE", r"methods, entry 2 \(de\): its name is taken"),
        ("jade", "{method: jade, options: {q: 1}}", "unknown option 'q'"),
        ("jade", "'nowhere:f'", "cannot import 'nowhere'"),
        ("jade", "'json:load_all'", "json has no function 'load_all'; choose from: .*loads"),
        ("jade", "'json:loads'", r"called as function\(fun, bounds, max_evals, seed"),
        ("tlde/f1", "tlde/f0", r"problems, entry 1 \(tlde/f0\): unknown function 'f0'"),
        ("tlde/f1", "'math:fsum'", "bounds must be"),
        ("tlde/f1", "{problem: 'json:load', bounds: [[0, 1]], options: {fp: 1}}", "is called as"),
        ("seeds: 2", "seeds: 2\nreference: jde", "unknown reference 'jde'; choose from: jade, de"),
        ("1e2", "1.5", "budget: .*integer"),
        ("seeds: 2\n", "", "seeds: must be given"),
    ],
)
def test_mistakes_in_a_study(study, old, new, message):
    with pytest.raises(ValueError, match=message):
        study(STUDY.replace(old, new))


@pytest.mark.slow
def test_the_example_study_runs_and_follows_edits_to_its_code(tmp_path):
    pytest.importorskip("ioh")
    folder = shutil.copytree(ROOT / "examples/study", tmp_path / "my study")
    file = folder / "study.yaml"
    text = file.read_text().replace("seeds: 5", "seeds: 2")
    file.write_text(text.replace("small DE", '"_$x^$ <b>"'))
    command = ["run", "--cores", "2", "--config", f"study={file}"]
    printed = evoreplica(*command, cwd=tmp_path).stderr

    assert printed.endswith("Open studies/my_study-study/index.html\n")
    page = (tmp_path / "studies/my_study-study/index.html").read_text()
    assert broken_links(tmp_path / "studies/my_study-study") == []
    assert all(text in page for text in ("convergence.png", "boxplots.png", "+/=/", "&lt;b&gt;"))
    assert "origin_bias" not in page
    assert not list(tmp_path.glob("studies/*/origin_bias.*"))
    outputs = {path.name for path in (tmp_path / "studies/my_study-study").iterdir()}
    assert outputs >= {
        "ranks.tex",
        "critical_difference.png",
        "runtime_ecdf.png",
        "iohprofiler.zip",
    }
    assert not (tmp_path / "paper_tables").exists()
    runs = pd.read_parquet(tmp_path / "studies/my_study-study/runs.parquet")
    assert (len(runs), set(runs["evaluations"]), runs["error"].min()) == (4 * 3 * 2, {2000}, 0)
    assert "Nothing to be done" in evoreplica(*command, cwd=tmp_path).stderr
    with (folder / "my_code.py").open("a") as code:
        code.write("EDITED = True\n")
    pending = job_counts(evoreplica(*command, "--dry-run", cwd=tmp_path).stdout)
    assert pending["seed my_study-study protocol"] == 2


def test_the_expected_running_time_by_hand():
    """Two successes after 100 and 300 evaluations, and a failure after 1,000."""
    hit_at = [[1, 100], [5, 300], [7, 0]]
    runs = pd.DataFrame({"hit_at": hit_at, "evaluations": [120, 300, 1000], "seed": [0, 1, 1]})
    # A resample of three failures comes once in 27, and so does one of three quickest.
    assert bbob.expected_running_time(runs)[:4] == (700, 100, np.inf, 3)
    assert bbob.expected_running_time(runs[2:]).value == np.inf
    assert bbob.targets_reached(runs, 100).tolist() == [100, 50]


def test_on_bbob_a_method_starts_again_and_stops_at_the_last_target(study, monkeypatch):
    ioh = pytest.importorskip("ioh")
    optimum = np.array(ioh.get_problem(1, 3, 5).optimum.x)
    points = iter([optimum + 1, optimum + 0.01, optimum, optimum + 1])
    monkeypatch.setitem(simulate.ANCHORS, "cma-es", lambda f, *_: f(next(points)))
    design = study("bbob: {methods: [cma-es], functions: [1]}")
    assert list(design.experiments) == ["bbob"]
    run = run_cell("arena", "bbob", design.experiments["bbob"].cells[0], seed=2)
    assert (run["starts"], run["evaluations"], run["instance"]) == (3, 3, 3)
    # The errors 5 and 5e-4 lie below the first 7 and 27 targets.
    assert run["hit_at"] == [1] * 7 + [2] * 20 + [3] * 24


@pytest.mark.slow
@pytest.mark.thorough
def test_a_study_on_bbob_runs_only_its_own_methods(tmp_path):
    command = ["run", "--config", f"study={ROOT / 'examples/study/bbob.yaml'}"]
    evoreplica(*command, "arena={bbob: {seeds: 2, budget: 200, functions: [1, 8]}}", cwd=tmp_path)
    folder = tmp_path / "studies/study-bbob"
    assert set(pd.read_csv(folder / "bbob.csv")["algorithm"]) == {"(1+1)-ES"}
    assert set(pd.read_csv(folder / "bbob_rivals.csv")["algorithm"]) > {"jade, stored"}
    assert "bbob_study.png" in (page := (folder / "index.html").read_text())
    assert "left out" not in page
    assert broken_links(folder) == []


def run_of(monkeypatch, method):
    monkeypatch.setitem(simulate.ANCHORS, "cma-es", method)
    entry = {"problem": "tlde/f1", "dim": 2, "options": {}, "bounds": None}
    setup = {"method": "cma-es", "options": {}, "budget": 50, "folder": "", "placement": "given"}
    return simulate.run(setup | {"problem": entry | {"x_opt": None, "f_opt": None}}, stream())


POINTS = np.column_stack([np.arange(40.0, 0, -1), np.zeros(40)])


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda fun: copy.deepcopy([fun])[0]]
)
def test_a_copy_of_fun_shares_the_record(monkeypatch, duplicate):
    def method(fun, *_):
        fun(POINTS[0])
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(duplicate(fun), POINTS[1:]))

    found = run_of(monkeypatch, method)
    assert (found["evaluations"], found["best"]) == (40, 1)


def buries_the_refusal(fun, *_):
    try:
        pickle.dumps(fun)
    except InputError:
        raise RuntimeError("could not send the task") from None


@pytest.mark.parametrize(
    ("method", "message"),
    [
        (buries_the_refusal, "cma-es: fun cannot go to another process.*n_jobs=1"),
        (lambda *_: None, "cma-es made no evaluation"),
    ],
)
def test_a_run_whose_evaluations_are_not_recorded_is_refused(monkeypatch, method, message):
    with pytest.raises(InputError, match=message):
        run_of(monkeypatch, method)


def test_evaluations_in_a_forked_process_are_refused_even_if_the_method_goes_on(monkeypatch):
    def method(fun, *_):
        fun(POINTS[0])
        child = multiprocessing.get_context("fork").Process(target=fun, args=[POINTS[1]])
        child.start()
        child.join(timeout=60)

    with pytest.raises(InputError, match="another process"):
        run_of(monkeypatch, method)


@pytest.mark.parametrize(
    ("statement", "helper"),
    [
        ("from lib.model import cost", "lib/model.py"),
        ("from lib import model", "lib/model.py"),
        ("import lib.model as m", "lib/deeper/terms.py"),
        ("import lib.model", "lib/deeper/__init__.py"),
        ("import sys; sys.path.append(__file__[:-7] + 'lib'); import model", "lib/model.py"),
    ],
)
def test_an_edit_to_any_imported_helper_changes_the_cells(tmp_path, monkeypatch, statement, helper):
    (tmp_path / "lib/deeper").mkdir(parents=True)
    texts = {"lib/model.py": "def cost():\n    from .deeper import terms", "lib/unused.py": ""}
    texts |= {"lib/deeper/terms.py": "", "lib/deeper/__init__.py": ""}
    for name, text in (texts | {"mine.py": f"{statement}\nf = sum"}).items():
        (tmp_path / name).write_text(text)
    monkeypatch.setattr("sys.path", [*sys.path])
    for name in ("mine", "lib", "lib.model", "model"):
        monkeypatch.delitem(sys.modules, name, raising=False)
    before = own_code.source_hash(["mine:f"], str(tmp_path))
    (tmp_path / "lib/unused.py").write_text("edited = 1")
    assert own_code.source_hash(["mine:f"], str(tmp_path)) == before
    (tmp_path / helper).write_text("edited = 1")
    assert own_code.source_hash(["mine:f"], str(tmp_path)) != before


def test_a_helper_on_pythonpath_is_followed(tmp_path, monkeypatch):
    for name, text in {"study/user.py": "def f():\n    import far", "lib/far.py": ""}.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text)
    monkeypatch.setattr("sys.path", [*sys.path])
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "lib"))
    before = own_code.source_hash(["user:f"], str(tmp_path / "study"))
    (tmp_path / "lib/far.py").write_text("edited = 1")
    assert own_code.source_hash(["user:f"], str(tmp_path / "study")) != before


def test_names_stay_as_they_are_spelt_and_dates_stay_text(study, tmp_path):
    (tmp_path / "dated.py").write_text("def method(*arguments, since, name): pass")
    own = "{method: 'dated:method', name: 1_000, options: {since: 2024-01-31, name: 1.10}}"
    methods = f"[{{method: de, name: 1.10}}, {{method: de, Name: off}}, {own}]\nreference: off"
    settings = study(STUDY.replace("[jade, de]", methods)).settings
    assert [method.label for method in settings.methods] == ["1.10", "off", "1_000"]
    assert settings.reference_label() == "off"
    assert settings.methods[2].options == {"since": "2024-01-31", "name": 1.1}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("tlde/f1", "{problem: tlde/f1, dim: 1e7}", "more than the limit"),
        ("tlde/f1", "{problem: bbob/1, dim: 1e5}", "more than the limit"),
        ("tlde/f1", "{problem: 'math:fsum', bounds: [0, 1], dim: 1e9}", "more than the limit"),
        (
            "de]\nproblems: [tlde/f1",
            "{method: de, options: {population_size: 1e6}}]\nproblems: "
            "[{problem: tlde/f1, dim: 101}",
            "more than the limit",
        ),
        ("jade", "{method: cma-es, options: {a: !!set {1}}}", "only numbers, text, lists"),
    ],
)
def test_what_could_not_be_run_is_refused_at_once(study, old, new, message):
    with pytest.raises(InputError, match=message):
        study(STUDY.replace(old, new))


def test_panels_in_a_study_get_a_warning(study):
    paper = study("bbob: {methods: [de], panels: {tlde: {title: a, methods: [de]}}}")
    assert "panels has no effect" in next(guards.warnings(paper, frozenset()))
    assert not selected("arena", {}).settings.warnings
