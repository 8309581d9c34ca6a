import io
import re
from importlib.metadata import version

import pandas as pd
import pytest
from support import ROOT, evoreplica, in_process

from evoreplica.experiment.frames import where
from evoreplica.library.catalogue import METHODS
from evoreplica.library.options import description_of, options_of


def test_cell_repeats_the_committed_runs():
    printed = evoreplica("cell", "tlde", "algorithm=0509", "function=F4", "--seeds", "7,2-3").stdout
    rows = pd.read_csv(io.StringIO(printed), dtype={"algorithm": str})
    committed = pd.read_parquet(ROOT / "paper_tables/tlde/runs.parquet")
    keys = {"experiment": "protocol", "algorithm": "0509", "function": "f4"}
    committed = where(committed, **keys).set_index("seed")
    assert rows["seed"].tolist() == [7, 2, 3]
    assert rows["evaluations"].tolist() == committed["evaluations"][[7, 2, 3]].tolist()
    assert (rows["best"] / committed["best"][[7, 2, 3]].to_numpy()).tolist() == pytest.approx(
        [1] * 3
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("tlde algorithm=JADE function=f0", "unknown function 'f0'; choose from: f1"),
        (
            "tlde algorithm=JADE fn=f1",
            "unknown key 'fn'; choose from: algorithm, function, reading",
        ),
        ("tlde algorithm=JADE", "missing function="),
        ("tlde algorithm=JADE function=f1 --config tlde={a:", "cannot read --config tlde"),
        ("tlde algorithm=JADE function=f1 --config mgpma={}", "unknown setting 'mgpma'"),
        ("tlde algorithm=JADE function=f1 reading=literal", "literal exists for: TLDE, NTLDE"),
        ("tlde algorithm=JADE function=f1 --seeds 9-0", "--seeds takes"),
    ],
)
def test_cell_refusals(arguments, message):
    done = in_process("cell", *arguments.split(), check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def summary(*arguments):
    done = in_process("cell", *arguments, "--summary")
    return pd.read_csv(io.StringIO(done.stdout)).set_index("measure"), done.stderr


@pytest.mark.parametrize(
    ("arguments", "table", "measure"),
    [
        ("forking_ga algorithm=vp-fGA function=f_ripple --seeds 0-29", "table3", "mnt"),
        ("tlde algorithm=JADE function=f1", "table4", "success_rate_percent"),
        ("mgpma algorithm=MVMO-SH function=1", "table3_generated", "value"),
    ],
)
@pytest.mark.slow
def test_a_cells_summary_is_its_row_of_the_table(arguments, table, measure):
    paper, *keys = arguments.split()
    wanted = dict(key.split("=") for key in keys if "=" in key) | {"reading": "closest"}
    rows = pd.read_csv(ROOT / f"paper_tables/{paper}/{table}.csv", dtype=dict.fromkeys(wanted, str))
    row, (printed, notes) = where(rows, measure=measure, **wanted).iloc[0], summary(paper, *keys)
    figures = ["ours", "ci_low", "ci_high", "n", "published"]
    assert printed.loc[measure, figures].tolist() == pytest.approx(row[figures].tolist())
    assert (printed.loc[measure, "verdict"], notes) == (row["verdict"], "")


def test_a_cell_under_changed_settings():
    changes = "forking_ga={readings: {closest: {table_3: {k_r: 0.7}}}}"
    cell = ["forking_ga", "algorithm=vp-fGA", "function=f_ripple", "--seeds", "0-9,3"]
    printed, notes = summary(*cell, "--config", changes)
    assert printed.loc["opt", ["ours", "n", "published", "verdict"]].tolist() == [
        0,
        10,
        30,
        "differs",
    ]
    assert "k_r = 0.7 in place of 0" in notes


@pytest.mark.parametrize(
    ("arguments", "measure", "has_published"),
    [
        ("tlde algorithm=0505 function=f1", "mean", False),
        ("forking_ga algorithm=GENESIS function=f6", "opt", True),
        ("forking_ga algorithm=vp-fGA function=f6", "opt", False),
        ("gp_fst_pso function=ackley dimension=2 --config scale=quick", "median", True),
        (
            "ga_tuning variation=reset_single selection=FPS c=2 function=sphere parents=4 p_r=1 "
            "p_m=1",
            "sr",
            True,
        ),
    ],
)
def test_other_cells_have_summaries_too(arguments, measure, has_published):
    row = summary(*arguments.split(), "--seeds", "0-1")[0].loc[measure]
    assert (row["n"], pd.notna(row["published"])) == (2, has_published)


def test_list_shows_each_experiment_with_its_cost():
    assert re.search(r"tlde_radius +10 +2 minutes", in_process("list").stdout)


def test_list_explains_a_methods_options():
    printed = in_process("list", "Niching-MG-PMA").stdout
    assert re.search(r"local_evaluations=unlimited +\w", printed)
    assert "one of periodic, linear" in " ".join(printed.split())
    assert "unknown method 'jadee'" in in_process("list", "jadee", check=False).stderr


@pytest.mark.parametrize("method", METHODS)
def test_every_option_has_a_meaning(method):
    options = options_of(method)
    assert tuple(option.name for option in options) == METHODS[method].settings_class._fields
    assert all(len(text.split()) > 1 for text in [description_of(method), *(o[2] for o in options)])


def test_version():
    assert evoreplica("--version").stdout == f"evoreplica {version('evoreplica')}\n"
