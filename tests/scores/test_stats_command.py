import zipfile
from itertools import permutations, product

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import stats
from support import ROOT
from typer.testing import CliRunner

from evoreplica.cli.app import app
from evoreplica.core.settings import InputError
from evoreplica.scores import grid
from evoreplica.scores.choices import Choices
from evoreplica.scores.layouts import read_results
from evoreplica.stats.exact import signed_rank

EXAMPLE = ROOT / "examples/results.csv"
TABLES = ROOT / "tests/scores/tables"
TEXT = EXAMPLE.read_text().replace("swarm", "swärm")
CLEAN = pd.read_csv(EXAMPLE, index_col=0).rename(columns={"swarm": "swärm"}).rename_axis(None)
LONG = CLEAN.reset_index(names="Function").melt("Function", var_name="METHOD", value_name="f")


@pytest.fixture
def read(tmp_path):
    def read(content, **columns):
        (tmp_path / "t").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_results(grid.read_grid(tmp_path / "t"), Choices(**columns)).scores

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
        "Table 1\nD = 30\n" * 4 + TEXT,
        TEXT.replace(",", "|").replace("p3", "---|---|---|---\np3"),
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


def test_a_table_without_a_header(read):
    scores = read(TEXT.split("\n", 1)[1])
    assert list(scores) == ["column 2", "column 3", "column 4"]
    assert scores.to_numpy().tolist() == CLEAN.to_numpy().tolist()


def test_what_a_workbook_does_not_show(tmp_path):
    CLEAN.to_excel(file := tmp_path / "b.xlsx")
    page = (book := openpyxl.load_workbook(file)).active
    page.row_dimensions[3].hidden = page.column_dimensions["C"].hidden = True
    page.append(["Average", "=AVERAGE(B2:B7)", "=AVERAGE(C2:C7)", "=AVERAGE(D2:D7)"])
    book.save(file)
    printed, notes = both_streams(file)
    assert printed.startswith("3 algorithms on 6")
    assert "Hidden in the sheet Sheet1, and read all the same: row 3, column 3." in notes
    for row in range(1, 8):
        page[f"E{row}"] = f"=B{row}"
    book.save(file)
    with pytest.raises(InputError, match="row 2, column 5: its formula has no stored value"):
        command(file)
    with zipfile.ZipFile(file, "w") as calc:
        calc.writestr("content.xml", "")
    with pytest.raises(InputError, match="OpenDocument file; save it as xlsx or CSV"):
        command(file)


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
        (
            TEXT.replace("restarts", "swärm std"),
            "row 1, column 4: 'swärm std' looks like a summary",
        ),
        (CLEAN.assign(x="NaN").to_csv(), "row 2, column 5: 'NaN' is not a number"),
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
    assert f"the usual approximations give {friedman.pvalue:.4g}," in lower
    # Of the 6^6 ways to rearrange the rows.
    tables = np.array(list(product(*map(permutations, CLEAN.rank(axis=1).to_numpy()))))
    squares = (tables.sum(axis=1) ** 2).sum(axis=1)
    p = np.mean(squares >= squares[0])
    line = f"Friedman: chi-squared = {friedman.statistic:.4g}, p = {p:.4g}"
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


def both_streams(*arguments):
    result = CliRunner().invoke(app, ["stats", *map(str, arguments)], catch_exceptions=False)
    return result.stdout, result.stderr


@pytest.mark.parametrize(
    ("arguments", "mean_ranks", "note"),
    [
        (["describing_columns"], "DE 1 GA 2.333 PSO 2.667", "describing the problem: D, fmin"),
        (["describing_columns", "--keep", "fmin"], "fmin 1 DE 2 GA 3.333 PSO 3.667", "problem: D."),
        (["describing_columns", "--exclude", "de"], "GA 1.333 PSO 1.667", "as asked: DE"),
        (["numbered_problems"], "DE 1 GA 2.25 PSO 2.75", "func_id; algorithms: DE, GA, PSO"),
        (["mean_and_spread"], "A 1.167 B 1.833", "summaries: Average_Rank"),
        (["runs_and_metrics", "--where", "metric=error"], "A 1 B 2", "value: score; run: run_id"),
        (["runs_and_metrics", "--where", "metric=seconds", "--run", "4"], "B 1 A 2", "run: run_id"),
    ],
)
def test_ranks_worked_by_hand_and_what_was_taken_as_what(arguments, mean_ranks, note):
    printed, notes = both_streams(TABLES / f"{arguments[0]}.csv", *arguments[1:])
    rows = printed.split("\n\n")[1].splitlines()[1:]
    assert " ".join(word for row in rows for word in row.split()[:2]) == mean_ranks
    assert note in notes


def test_wilcoxon_on_fractions_is_that_on_whole_percentages():
    percent = (pd.read_csv(TABLES / "fractions.csv", index_col=0) * 100).round()
    expected = signed_rank(percent["A"] - percent["B"]).p_value
    assert f"Wilcoxon's: p = {expected:.4g}." in command(TABLES / "fractions.csv")


def test_ties_leave_a_small_sample_whose_p_values_are_exact():
    printed = command(TABLES / "many_ties.csv")  # five wins: 2 of the 32 choices of signs
    assert printed.count("p = 0.0625") == 4
    assert printed.splitlines()[4].split()[2::2] == ["0.0625"] * 2
    assert "0/3/0" in command(TABLES / "three_equal_runs.csv")


def test_a_disagreement_of_table_and_diagram_is_explained(tmp_path):
    # z = 2.32 for a against b: p = 0.020 is below 0.05 / 2, and above 0.05 / 3.
    rows = [[1, 3, 2]] * 10 + [*permutations([1, 2, 3])] * 5
    scores = pd.DataFrame([*rows, [1, 2, 3]], columns=list("abc"))
    gap = scores["b"].mean() - scores["a"].mean()
    assert 0.05 / 3 < 2 * stats.norm.sf(gap / np.sqrt(2 / len(scores))) < 0.05 / 2
    scores.to_csv(file := tmp_path / "t.csv")
    printed = command(file, "--diagram", tmp_path / "d.svg", "--latex", tmp_path / "t.tex")
    assert "all 3 pairs, so a bar joins a to b despite the table" in printed
    assert "Holm over all pairs" in (tmp_path / "d.svg").read_text()
    assert "with the best, a, corrected for these 2" in (tmp_path / "t.tex").read_text()


def test_single_runs_give_the_papers_table_against_the_control(tmp_path):
    rows = [
        (name, problem, seed, seed + shift)
        for problem in ("f1", "f2")
        for name, shift in (("old", 10), ("new", 0))
        for seed in range(5)
    ]
    runs = pd.DataFrame(rows, columns=["algorithm", "problem", "seed", "accuracy"])
    runs.to_csv(file := tmp_path / "t.csv", index=False)
    saved = [tmp_path / f"runs.{kind}" for kind in ("txt", "csv", "tex")]
    printed, notes = both_streams(file, "--control", "OLD", *(f"--table={p}" for p in saved))
    assert printed.endswith(saved[0].read_text())
    assert "2/0/0" in printed
    assert "may need --higher-is-better" in notes
    assert list(pd.read_csv(saved[1])["outcome"]) == ["reference", "better"] * 2
    assert r"\textbf{2.00e+00 (1.58e+00) +}" in saved[2].read_text()
    printed, notes = both_streams(file, "--control", "old", "--higher-is-better")
    assert "0/0/2" in printed
    assert "may need" not in notes


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("--table", "t.tex", "needs the single runs"),
        ("--table", "t.doc", "ending in .csv"),
        ("--diagram", "d.bmp", "ending in .png"),
        ("--control", "nobody", "choose from: annealing"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, monkeypatch, option, value, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        command(EXAMPLE, "--csv", "ranks.csv", option, value)
    assert not list(tmp_path.iterdir())
