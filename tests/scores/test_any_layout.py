"""A table gives the same scores in every layout and format, and a misread one a warning."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import ROOT, reference
from typer.testing import CliRunner

from evoreplica.cli.app import app
from evoreplica.core.settings import InputError
from evoreplica.display import tables
from evoreplica.scores import doubts
from evoreplica.scores.choices import Choices, Doubt
from evoreplica.scores.competition import are_competition_files, read_competition
from evoreplica.scores.grid import read_files, read_grid, read_sheets
from evoreplica.scores.layouts import read_results
from evoreplica.scores.per_algorithm import read_per_algorithm

TABLES = ROOT / "tests/scores/tables"
ALGORITHMS = ["DE", "FCN", "CMA-ES", "Random search", "A&B_1", "(μ+λ)", "A*", "p≥5%"]
PROBLEMS = ["sphere", "ackley", "Shifted step", "x**2+y**2", "zdt_1", "löss", "elm", "oak", "#9"]


def random_runs(seed):
    """Hard and easy problems, ties, and scores that every format prints exactly."""
    rng = np.random.default_rng(seed)
    problems = rng.choice(PROBLEMS, rng.integers(4, 9), replace=False).tolist()
    algorithms = rng.choice(ALGORITHMS, rng.integers(2, 6), replace=False).tolist()
    levels = 40 * rng.permutation(len(problems))[:, np.newaxis] - 60
    means = levels + rng.integers(0, 6, (len(problems), len(algorithms))) / 4
    means = pd.DataFrame(means, pd.Index(problems, name="Data"), algorithms)
    noise = rng.integers(-3, 4, (*means.shape, 2)) / 2
    noise = rng.permuted(np.concatenate([noise, -noise], axis=2), axis=2)
    runs = {
        name: pd.DataFrame(means[[name]].to_numpy() + noise[:, c], means.index)
        for c, name in enumerate(algorithms)
    }
    return means, runs


def long(runs):
    return pd.concat(runs, names=["algorithm"]).rename_axis(columns="seed").stack().rename("value")


def spaced(frame):
    return frame.rename_axis(None).to_string(justify="right", col_space=16)


def pivoted(means):
    return means.rename_axis(index="function", columns="algorithm")


ONE_FILE = {
    "wide": lambda means, _: means.to_csv(),
    "turned": lambda means, _: means.T.rename_axis("Method").to_csv(),
    "long": lambda _, runs: long(runs).to_csv(),
    "a column per run": lambda _, runs: (
        pd.concat(runs, names=["method"]).add_prefix("run").to_csv()
    ),
    "names last": lambda means, _: means.assign(Data=means.index).to_csv(index=False),
    "pivoted": lambda means, _: pivoted(means).to_latex(escape=True),
    "pivoted, printed": lambda means, _: pivoted(means).to_string(col_space=16),
    "pivoted the other way": lambda means, _: pivoted(means).T.to_latex(escape=True),
    "bold names": lambda means, _: means.rename(columns=r"\textbf{{{}}}".format).to_csv(),
    "HTML names": lambda means, _: means.rename(columns="<b>{}</b>".format).to_csv(),
    "our LaTeX": lambda means, _: tables.latex("Means, 5%", means.reset_index(), "A & B"),
    "pandas' LaTeX": lambda means, _: means.to_latex(escape=True, caption="Errors, D = 10"),
    "our Markdown": lambda means, _: tables.markdown(
        "Means", means.reset_index().map(tables.Bold), "All, 2 of 3"
    ),
    "aligned": lambda means, _: "Mean error per function, D = 10\n\n" + spaced(means),
    "aligned, with commas": lambda means, _: spaced(means).replace(".", ","),
    "aligned, with spreads": lambda means, _: means.map("{} ± 0.5".format).to_string(col_space=18),
    "quoted": lambda means, _: means.to_csv(sep=" "),
    "R": lambda means, _: means.to_csv(sep=" ", index_label=False),
    "long, with spaces": lambda _, runs: long(runs).to_csv(sep=" "),
}
PER_ALGORITHM = {
    "named runs": lambda runs: runs.add_prefix("Run "),
    "numbered runs": lambda runs: runs.rename_axis(None),
    "with summaries": lambda runs: runs.add_prefix("r").assign(Mean=runs.mean(axis=1), Std=1.5),
    "reversed": lambda runs: runs.T.rename_axis("seed"),
    "reversed, unnamed": lambda runs: runs.T.rename_axis(None),
    "long": lambda runs: runs.rename_axis(columns="run").stack().rename("error").to_frame(),
    "means": lambda runs: runs.mean(axis=1).to_frame("error"),
}


@pytest.fixture
def read(tmp_path):
    def read(text, **choices):
        (tmp_path / "t").write_text(text, encoding="utf-8")
        return read_results(read_grid(tmp_path / "t"), Choices(**choices)).scores

    return read


@pytest.mark.parametrize("layout", ONE_FILE)
def test_one_file(read, layout):
    for seed in range(3):
        means, runs = random_runs(seed)
        assert read(ONE_FILE[layout](means, runs)).to_dict() == means.to_dict()


@pytest.mark.parametrize("layout", PER_ALGORITHM)
def test_a_file_or_a_sheet_per_algorithm(tmp_path, layout):
    for seed in range(2):
        means, runs = random_runs(seed)
        files = [tmp_path / f"{name}.csv" for name in runs]
        with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
            for file, own in zip(files, runs.values(), strict=True):
                table = PER_ALGORITHM[layout](own.sample(frac=1, random_state=len(file.name)))
                table.to_csv(file)
                table.to_excel(book, sheet_name=file.stem.replace("*", "∗"))  # noqa: RUF001
        for grids in (read_files(files, None, None), read_sheets(tmp_path / "book.xlsx")):
            scores = read_per_algorithm(grids, Choices(), []).scores
            assert scores.set_axis(list(runs), axis=1).to_dict() == means.to_dict()
        assert list(read_files(files, None, None)) == list(runs)


def test_an_algorithm_in_the_first_column_may_be_called_like_a_function(read):
    assert list(read("FCN,DE\n0.5,0.25\n0.125,1.5\n")) == ["FCN", "DE"]
    assert list(read("FCN,DE,GA\n7,0.25,3\n9,1.5,2\n").index) == ["7", "9"]


def test_files_of_one_name_are_named_after_their_folders(tmp_path):
    for name in ("DE", "GA"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "out.csv").write_text("problem,error\na,1\nb,2\n")
    assert list(read_files(sorted(tmp_path.glob("*/out.csv")), None, None)) == ["DE", "GA"]


PAPER = r"""
\begin{table*}[t] \caption{Errors \& spreads} % a comment & a \\
\resizebox{\textwidth}{!}{\begin{tabular*}{\textwidth}{@{\extracolsep{\fill}}l*{4}{p{1cm}}}
\toprule
\multirow{2}{*}{Function} & \multicolumn{2}{c}{DE~\cite{a,b}} &
  \multicolumn{2}{c|}{\begin{tabular}[c]{@{}c@{}}$\mu$GA\\ (Dor\'{e})\end{tabular}} \\
\cmidrule(lr){2-3} \cline{4-5}
 & Mean & {\it Std} & Mean & \makecell{Std} \\[2pt] \midrule
$f_{1}$ & $\mathbf{15 \times 10^{-1}}$ & 9 & \cellcolor[gray]{.8}\phantom{0}2.5$^{\dag}$ & 8 \\
% $f_9$ & 1 & 1 & 1 & 1 \\
\rowcolor{gray!20} $f_2$ & \textcolor{red}{3.5}\tnote{a} & 7 & $-0.5_{\pm 0.1}$ & 9 \tabularnewline
$f_3$ & {\bf 0.25} & 9 & \num{7.5e0} $\approx$ & 1 \\ \hline\hline
\multicolumn{3}{l}{+/=/--} & 1/1/1 \\ \bottomrule
\end{tabular*}} \end{table*}
"""
README = """# Results
Lower is better, see 1 | 2.

Function | [DE](docs/de.md) | `μGA (Doré)`
:--|--:|:-:
f_1 | __1.5__ | 2.5

_f\\_2_ | 3.5<br>(0.1) | ***-0.5***
f_3 | <ins>0.25</ins> | 7.5

That is all, in 3 rows.
"""


@pytest.mark.parametrize("text", [PAPER, README], ids=["LaTeX", "Markdown"])
def test_markup_as_people_write_it(read, text):
    scores = read(text)
    assert scores.to_dict("list") == {"DE": [1.5, 3.5, 0.25], "μGA (Doré)": [2.5, -0.5, 7.5]}
    assert list(scores.index) == ["f_1", "f_2", "f_3"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *(
            (PAPER.replace(r"{\bf 0.25}", cell), "is not a number")
            for cell in (r"\frac{1}{4}", "--")
        ),
        *(
            (PAPER.replace(r"{\bf 0.25}", cell), "is not a number")
            for cell in ("2^{3}", r"\sqrt{2}")
        ),
        (PAPER.replace(r"{\bf 0.25}", "{0.25"), "row 5: a brace"),
        (PAPER.replace(r"\end{tabular*}", ""), "has no end"),
        (README.replace("| 7.5", "| 7.5 | 9"), "column 4: the column has no name"),
        ("F DE GA\na b 1.5 2.5\nc 1 2\nd 2 1\n", "in double quotes"),
        ("F DE Random search\na 1.5 2.5\nc 1 2\n", "in double quotes"),
        ("F DE GA\na 1.5\nc 1 2\nd 2 1\n", "row 2, column 3: the cell is empty"),
        ("F DE GA\na 1.5 2.5\nb 3.5\nc 1 2\nd 2 1\n", "row 3, column 3: the cell is empty"),
    ],
)
def test_what_could_be_misread_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def run_stats(*arguments):
    result = CliRunner().invoke(app, ["stats", *map(str, arguments)], catch_exceptions=False)
    return result.stdout, [line for line in result.stderr.splitlines() if "warning:" in line]


@pytest.mark.parametrize(
    "arguments",
    [
        *([TABLES / name] for name in ("marked_names.csv", "markdown.md", "tabular.tex")),
        [TABLES / "spaces.txt"],
        [TABLES / "describing_fraction.csv", "--exclude", "Outlier Perc"],
        [TABLES / "tally_row.csv", "--exclude", "Top"],
        [TABLES / "iterations.csv", "--problem", "objfname", "--value", "Iter4"],
        sorted(ROOT.glob("examples/per_algorithm/*.csv")),
    ],
    ids=lambda arguments: arguments[0].name,
)
def test_one_result_in_eight_shapes(arguments):
    printed, warnings = run_stats(*arguments)
    assert [line.split()[1] for line in printed.splitlines()[3:6]] == ["1.125", "2.188", "2.688"]
    assert "Friedman: chi-squared = 10.52," in printed
    assert not warnings


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("describing_fraction", "--exclude 'Outlier Perc'"),
        ("tally_row", "--exclude Top"),
        ("runs_as_columns", "resample0, resample1, resample2, resample3 and 1 more only count up"),
        ("functions_as_columns", "g01, g02, g03, g04 only count up"),
    ],
)
def test_the_first_warning_names_what_is_misread(name, warning):
    assert warning in run_stats(TABLES / f"{name}.csv")[1][0]


@pytest.mark.parametrize(
    ("name", "choices", "statistic"),
    [
        ("pyod_roc.csv", {"exclude": ["Outlier Perc"]}, 12.98),
        ("evolopy_experiment.csv", {"problem": ["objfname"], "value": "Iter50"}, 9),
        ("jmetalpy_MeanStd-EP.tex", {}, 11.375),
        ("cd_diagram_example.csv", {}, 33.47),
        ("dl4tsc_mean_std.csv", {}, 424.4),
        ("scmamp_comparison.out", {}, 3103),
        ("jmetal_summary.csv", {"where": ["IndicatorName=HV"]}, 6.125),
    ],
)
def test_published_tables(name, choices, statistic):
    grid = read_grid(reference(f"published/{name}", "inputs"))
    scores = read_results(grid, Choices(**choices)).scores
    found = stats.friedmanchisquare(*scores.T.to_numpy()).statistic
    assert found == pytest.approx(statistic, rel=5e-4)
    assert not [note for note in grid.notes if isinstance(note, Doubt) and "tally" in note]


@pytest.mark.parametrize(
    ("pattern", "size", "statistic"),
    [
        ("pivot.tex", "4 algorithms on 6", "15"),
        ("no_header/*", "3 algorithms on 7", "10.57"),
        ("no_header_ones/*", "3 algorithms on 7", "8.4"),
        ("competition/*", "3 algorithms on 4", "1.5"),
        ("competition_with_header/*", "3 algorithms on 5", "3.6"),
    ],
)
def test_the_reference_inputs(pattern, size, statistic):
    printed, _ = run_stats(*sorted(reference("", "inputs").glob(pattern)))
    assert printed.startswith(size)
    assert f"Friedman: chi-squared = {statistic}," in printed


@pytest.mark.parametrize("keeps_names", [True, False])
def test_files_without_a_header(tmp_path, keeps_names):
    for seed in range(3):
        means, runs = random_runs(seed)
        files = [tmp_path / f"{name}.csv" for name in runs]
        for file, own in zip(files, runs.values(), strict=True):
            own.to_csv(file, header=False, index=keeps_names)
        scores = read_per_algorithm(read_files(files, None, None), Choices(), []).scores
        assert scores.to_numpy().tolist() == means.to_numpy().tolist()


@pytest.mark.parametrize("seed", range(8))
def test_competition_files(tmp_path, seed):
    rng, expected, files = np.random.default_rng(seed), {}, []
    for number, name in enumerate(["L_SHADE_2", "jSO", "CMA-ES"]):
        for function, dim in [(1, 10), (2, 10), (10, 10), (1, 30)]:
            errors = -np.sort(-(10 ** rng.uniform(-3, 9 * (seed % 2), (4, 5))).round(4), axis=0)
            errors[-1, :2] = 0
            expected[f"F{function} D{dim}", name] = errors[[1, -1]].mean(axis=1)
            counts = rng.integers(500, 9000, (1, 5))[: (seed + number) % 2]
            header = ["", "r1 r2 r3 r4 r5", "1 2 3 4 5"][seed % 3].replace(" ", ",\t"[seed // 4])
            files.append(tmp_path / f"{name}_{function}_{dim}.txt")
            table, delimiter = np.vstack([errors, counts]), ",\t"[seed // 4]
            np.savetxt(files[-1], table, "%.14e", delimiter, header=header, comments="")
    for place, row in enumerate((2, None)):
        grids, notes = read_files(files, None, None), []
        assert are_competition_files(grids, Choices())
        scores = read_competition(grids, Choices(row=row), notes).scores
        assert list(scores.index) == ["F1 D10", "F2 D10", "F10 D10", "F1 D30"]
        assert scores.stack().to_dict() == pytest.approx({k: v[place] for k, v in expected.items()})
    assert notes[-1].count("row 4 (the last row counts evaluations)") == 1 + seed % 2


def test_a_table_with_settings_in_its_name_is_no_competition_file(tmp_path):
    for name in ("GA_100_50", "DE_100_50"):
        (tmp_path / name).write_text("function,run1,run2\n1,5,6\n2,3,4\n")
    assert not are_competition_files(read_files(sorted(tmp_path.iterdir()), None, None), Choices())


CHECKPOINTS = {"A": "9.5 8.5\n7.5 6.5\n5.5 4.5\n3.5 2.5\n1.5 0.5\n"}
CHECKPOINTS["B"] = CHECKPOINTS["A"].replace("1.5 0.5", "2.5 1.5")


def competition(folder, name="{}_{}_10.txt", change=lambda text: text, **given):
    for (algorithm, text), function in product(CHECKPOINTS.items(), (1, 2)):
        (folder / name.format(algorithm, function)).write_text(change(text))
    grids, notes = read_files(sorted(folder.iterdir()), None, None), []
    assert are_competition_files(grids, Choices(**given))
    return read_competition(grids, Choices(**given), notes).scores.loc["F1"].tolist(), notes


def with_evaluations(text):
    return "".join(f"{100 * k} {line}" for k, line in enumerate(text.splitlines(True), 1))


@pytest.mark.parametrize(
    "form",
    [
        {"name": "{}-{}-10.txt"},
        {"change": with_evaluations},
        {"change": lambda text: "FES run1 run2\n" + with_evaluations(text)},
        {"change": lambda text: "My results,\nrun1,run2\n" + text.replace(" ", ",")},
    ],
)
def test_other_forms_of_competition_files(tmp_path, form):
    assert competition(tmp_path, **form)[0] == [1, 2]


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"name": "{}_F{}.txt"}, "A_F1, .* must then be named .* NAME_3_10"),
        ({"name": "{}_{}_10 (1).txt"}, "must then be named"),
        ({"change": lambda text: text.replace("1.5 0.5", "1 1")}, "--row 5 ranks them"),
        ({"change": lambda _: "4.5 3 2 1\n5 4 1 0.5\n3 2 1 0.5\n"}, "has a row per run"),
    ],
)
def test_competition_files_that_would_be_misread_are_refused(tmp_path, form, message):
    with pytest.raises(InputError, match=message):
        competition(tmp_path, **form)


def test_a_competition_file_twice_is_refused_and_short_ones_get_a_warning(tmp_path):
    notes = competition(tmp_path, change=lambda text: text.removesuffix("1.5 0.5\n"))[1]
    assert "differ in length" in notes[0]
    (tmp_path / "A_01_10.txt").write_text(CHECKPOINTS["A"])
    with pytest.raises(InputError, match="A_01_10, A_1_10 are for one algorithm and problem"):
        competition(tmp_path)


@pytest.mark.parametrize("seed", range(3))
def test_structure_gives_the_warnings_whatever_the_names(seed):
    rng = np.random.default_rng(seed)
    n, k = rng.integers(12, 25), rng.integers(2, 7)
    values = rng.uniform(0.55, 0.95, (n, 1)) + rng.normal(0, 0.02, (n, k))
    clean = pd.DataFrame(values, [f"p{row}" for row in range(n)], list("abcdef")[:k])

    def warned(scores):
        given = Choices()
        return " ".join([*doubts.summaries(scores, given), *doubts.odd_algorithms(scores, given)])

    assert warned(clean) == ""
    level = clean.mean(axis=1)
    for column in (level * 30, level / 5, -level, 1.5 - level):
        assert "--exclude Anteil" in warned(clean.assign(Anteil=column))
    for table in (clean, (clean * 1000).round()):
        for best in (table.min(axis=1), table.max(axis=1)):
            wins = table.eq(best, axis=0).sum().to_frame("Siege").T
            mean = table.mean().to_frame("Mittel").T
            for parts in ([wins, table], [table, wins], [table, mean, wins], [table, wins, mean]):
                assert "--exclude Siege" in warned(pd.concat(parts))
    assert "only count up" in warned(clean.set_axis([f"{2 * c}. Lauf" for c in range(k)], axis=1))
