import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import ROOT
from typer.testing import CliRunner

from evoreplica.cli import app
from evoreplica.core.settings import InputError
from evoreplica.scores import grid
from evoreplica.scores.layouts import read_scores
from evoreplica.scores.long import Columns

EXAMPLE = ROOT / "examples/results.csv"
TEXT = EXAMPLE.read_text().replace("swarm", "swärm")
CLEAN = pd.read_csv(EXAMPLE, index_col=0).rename(columns={"swarm": "swärm"}).rename_axis(None)
LONG = CLEAN.reset_index(names="Function").melt("Function", var_name="METHOD", value_name="f")


@pytest.fixture
def read(tmp_path):
    def read(content, **columns):
        (tmp_path / "t").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_scores(grid.read_grid(tmp_path / "t"), Columns(**columns))

    return read


def command(*arguments):
    return CliRunner().invoke(app, ["stats", *map(str, arguments)], catch_exceptions=False).stdout


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        TEXT.replace(",", ";").replace(".", ","),
        "sep=;\r\n" + TEXT.replace(",", ";").replace("\n", "\r\n"),
        TEXT.replace(",", "\t"),
        "My results, 2026\n\n" + TEXT.replace("\n", "\n,,,\n"),
        "Results,,,\n" + TEXT.replace(",", " , "),
        TEXT.replace("-", "\u2212").replace("problem", ""),
        CLEAN.assign(Function=CLEAN.index, remark="ok").to_csv(index=False),
        "Results, D=30, 51 runs, final, v2\n" + TEXT,
        "Results,,2024\n" + TEXT.replace("problem", "name"),
        CLEAN.reset_index(names="Function").to_csv(index_label="No."),
        CLEAN.T.rename_axis("Algorithm").to_csv(),
        LONG.to_csv(index=False).replace("p1,restarts", " P1 ,Restarts").replace("p2,Re", "p2,re"),
    ],
)
def test_files_as_people_save_them(read, content):
    pd.testing.assert_frame_equal(read(content).rename(columns=str.lower), CLEAN)


def test_a_dimension_is_part_of_the_problems_name(read):
    scores = read("Function,Dim,a,b\nf1,10,1,2\nf1,30,3,4\n")
    assert scores.to_dict("index") == {"f1 / 10": {"a": 1, "b": 2}, "f1 / 30": {"a": 3, "b": 4}}


def test_a_workbook_with_a_title(read, tmp_path):
    CLEAN.to_excel(file := tmp_path / "b.xlsx", startrow=2, startcol=1)
    pd.testing.assert_frame_equal(read(file.read_bytes()), CLEAN)
    with pytest.raises(InputError, match="not a whole xlsx"):
        read(file.read_bytes()[:2000])


def test_runs_are_averaged_and_columns_can_be_named(read):
    runs = pd.concat([LONG.assign(seed=k, f=LONG["f"] + k, note="x") for k in (-1, 1)])
    scores = read(
        runs.rename(columns={"METHOD": "who"}).to_csv(index=False), algorithm="WHO", value="f"
    )
    pd.testing.assert_frame_equal(scores, CLEAN)


@pytest.mark.parametrize(
    ("cells", "decimal", "expected"),
    [
        ("1.234;0.5", None, 1.234),
        ("1,234;0,5", None, 1.234),
        ("1,234;7", None, 1.234),
        ("1.234;0,5", ",", 1234),
        ("1.234,5;1", None, 1234.5),
        ("1\u00a0234;1", None, 1234),
    ],
)
def test_separators(read, cells, decimal, expected):
    assert read(f"problem;a;b\np;{cells}\n", decimal=decimal).iloc[0, 0] == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TEXT.replace("12.5", ""), "row 3, column 2: the cell is empty"),
        (TEXT.replace(",0.4\n", "\n"), "row 7, column 4: the cell is empty"),
        (TEXT.replace("12.5", "n/a"), "row 3, column 2: 'n/a' is not a number"),
        (TEXT.replace("12.5", "1e999"), "row 3, column 2: '1e999' is too large"),
        (TEXT.replace("12.5", '"12,500"'), "row 3, column 2: '12,500' may be 12500 or 12.5"),
        (TEXT.replace("12.5", "12,5"), "row 1, column 5: the column has no name"),
        (TEXT.replace(",restarts", ""), "row 1, column 4: the column has no name"),
        (TEXT.replace("restarts", "Annealing"), "row 1, column 4: 'Annealing' is already at row 1"),
        (TEXT.replace("p4", "p2"), "row 5, column 1: 'p2' is already at row 3, column 1"),
        (TEXT + "Average,1,2,3\n", "row 8, column 1: 'Average' looks like a summary"),
        (TEXT + "Avg. rank,1,2,3\n", "row 8, column 1: 'Avg. rank' looks like a summary"),
        (
            TEXT.replace("restarts", "swärm std"),
            "row 1, column 4: 'swärm std' looks like a summary",
        ),
        (CLEAN.assign(x="NaN").to_csv(), "row 2, column 5: 'NaN' is not a number"),
        (TEXT.split("\n", 1)[1], "row 1, column 2: .* header"),
        (LONG.drop(7).to_csv(index=False), "row 3, column 3: p2 has no score for swärm"),
        (
            pd.concat([LONG, LONG[:1]]).to_csv(index=False),
            "row 20, column 3: .* already has a score",
        ),
        ("problem;a;b\np;1.234;7\n", "row 2, column 2: '1.234' may be 1.234 or 1234"),
        ("", "found no table"),
        pytest.param("a,b\n" + "1,2\n" * 600_000, "too many cells", id="large"),
    ],
)
def test_faults_are_located(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_the_report_agrees_with_scipy_in_both_directions():
    lower, higher = command(EXAMPLE), command(EXAMPLE, "--higher-is-better")
    friedman = stats.friedmanchisquare(*CLEAN.T.to_numpy())
    line = f"Friedman: chi-squared = {friedman.statistic:.4g}, p = {friedman.pvalue:.4g}"
    assert line in lower.splitlines()
    assert line in higher.splitlines()
    assert lower.splitlines()[3].split()[:2] == ["swarm", "1.25"]
    assert higher.splitlines()[3].split()[0] == "restarts"


@pytest.mark.parametrize(
    ("scores", "remark"),
    [
        (np.ones((4, 3)), "All algorithms tie"),
        (np.arange(12).reshape(6, 2), "Wilcoxon's: p = 0.03125"),
    ],
)
def test_ties_and_two_algorithms(tmp_path, scores, remark):
    pd.DataFrame(scores).add_prefix("a").to_csv(file := tmp_path / "t.csv")
    printed = command(file, "--diagram", tmp_path / "d.pdf")
    assert remark in printed
    assert "nan" not in printed.lower()


def test_names_stay_text(tmp_path):
    names = ["A&B_1", "<b>", "=1+1", "$x^$"]
    pd.DataFrame(np.arange(20).reshape(5, 4), columns=names).to_csv(file := tmp_path / "t.csv")
    svg, tex, csv = (tmp_path / f"out.{kind}" for kind in ("svg", "tex", "csv"))
    printed = command(file, "--diagram", svg, "--latex", tex, "--csv", csv)
    assert all(name in printed for name in names)
    assert r"A\&B\_1" in tex.read_text()
    assert "\n'=1+1," in csv.read_text()
    assert "&lt;b&gt;" in svg.read_text()
    with pytest.raises(InputError, match="not the input's"):
        command(file, "--csv", file)
