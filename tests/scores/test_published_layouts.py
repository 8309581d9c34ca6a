"""The same six scores, in the shapes in which researchers publish them. A | ends a row."""

import re

import pandas as pd
import pytest

from evoreplica.core.settings import InputError
from evoreplica.scores.choices import Choices
from evoreplica.scores.grid import read_grid
from evoreplica.scores.layouts import read_results

SCORES = {"DE": [1.5, 3.5, 0.25], "GA": [2.5, 0.5, 7.5]}
PLAIN = "Function,DE,GA|F1,1.5,2.5|F2,3.5,0.5|F3,0.25,7.5"
PAIRS = "F1,1.5,9,2.5,8|F2,3.5,7,0.5,9|F3,0.25,9,7.5,1"
LONG = pd.DataFrame(
    [
        (name, f"F{problem + 1}", run, score + step)
        for name, scores in SCORES.items()
        for problem, score in enumerate(scores)
        for run, step in enumerate((-0.25, 0.25))
    ],
    columns=["algorithm", "problem", "run", "value"],
)
TWO_BUDGETS = pd.concat([LONG.assign(budget=100, value=9), LONG.assign(budget=5000)])
AGGREGATED = LONG.pivot_table("value", "problem", "algorithm", ["mean", "std"])


def csv(frame, header=True):
    return frame.to_csv(index=False, header=header)


def with_column(heading, *cells, at=1):
    rows = [row.split(",") for row in PLAIN.split("|")]
    cells = [heading, *map(str, cells)]
    return "|".join(",".join([*r[:at], c, *r[at:]]) for r, c in zip(rows, cells, strict=True))


@pytest.fixture
def read(tmp_path):
    def read(text, **choices):
        (tmp_path / "t").write_text(text.replace("|", "\n"), encoding="utf-8")
        grid = read_grid(tmp_path / "t")
        return read_results(grid, Choices(**choices)).scores, " ".join(grid.notes)

    return read


@pytest.mark.parametrize(
    "heading",
    [
        *("D", "n", "Dimension (D)", "Size", "r", "Niche radius", "f_min", "f(x*)", "Fi*", "f_opt"),
        *("Optimum", "Best known", "BKS", "LB", "#Features", "No. of classes", "n_samples", "ID"),
        *("MaxFEs", "Global optimum", "Average", "Rank", "p-value", "Time (s)", "func_id"),
    ],
)
def test_columns_that_are_no_algorithm_are_named_and_can_be_kept(read, heading):
    text = with_column(heading, 30, 10, 50)
    scores, notes = read(text)
    assert scores.to_dict("list") == SCORES
    assert heading in notes
    assert list(read(text, keep=[heading])[0]) == [heading, "DE", "GA"]


@pytest.mark.parametrize(
    "name",
    [
        *("D", "N", "DE/best/1", "DE best", "Mean Shift", "Rank SVM", "k-means", "Random", "FUN"),
        *("Random search", "fmincon", "Max-Min AS", "Model", "Heuristic", "Model 2", "Best-first"),
    ],
)
def test_algorithms_with_suggestive_names_are_ranked(read, name):
    assert list(read(with_column(name, 0.1, 0.2, 0.3, at=3))[0]) == ["DE", "GA", name]


@pytest.mark.parametrize("names", ["A,B,C,D", "D,C,B,A"])
def test_d_after_a_b_and_c_is_an_algorithm(read, names):
    assert read(f"problem,{names}|p,1,2,3,4|q,2,3,4,5")[0].shape == (2, 4)


@pytest.mark.parametrize(
    "footer",
    [
        *("Average,1,2", "Avg. rank,1.3,1.7", "Friedman mean rank,1,2", "+/=/-,,1/1/1", "Wins,2,1"),
        *("w/t/l,2/0/1,-", "+,1,2|≈,0,0|−,2,1", "# best,2,1", "No. of wins,2,1", "p-value,,0.3"),
        *("Mean over all functions,1,2", "Average (unimodal),1,2", "vs. ours,2-0-1,1-0-2"),
        *(
            "Bold is best,,",
            "Function,DE,GA",
            "Total,5,10",
            "**Avg. rank**,1,2",
            r"\textbf{Average},1,2",
            "R+,4,2",
        ),
    ],
)
def test_footers_are_left_out_with_a_note(read, footer):
    scores, notes = read(f"{PLAIN}|{footer}")
    assert scores.to_dict("list") == SCORES
    assert re.sub(r"\*|\\textbf{|}", "", footer.split(",")[0]) in notes.split("Read as")[0]


@pytest.mark.parametrize(
    "cell",
    [
        *("1.5 ± 0.2", "1.5±0.2", "1.5 +/- 0.2", "1.5(0.2)", "1.5 (2)", "1.5 [0.2]", "1.5 (±0.2)"),
        *("1.50E+00 ± 4.5E-04 (+)", "1.5e+0 (4.5e-4) -", "15.0E−01(2.0E−01)≈", "1.5†", "1.5+"),
        *("1.5 ± 0.2 (1)", "**1.5**", r"$\mathbf{1.5 \pm 0.2}$", r"\textbf{1.5}", "1.5 [1.2-1.9]"),
        *("15 × 10^-1", "15×10⁻¹", r"$15 \times 10^{-1}$", "15E - 01"),
    ],
)
def test_a_score_with_its_spread_rank_or_mark(read, cell):
    assert read(PLAIN.replace("1.5", cell))[0].to_dict("list") == SCORES


@pytest.mark.parametrize("cell", ["1.5(-3)", "(1.5)", "1.5-3", "1.5 0.2", "1.5E-", "1.5×103", "<2"])
def test_a_cell_that_could_mean_another_number_is_refused(read, cell):
    with pytest.raises(InputError, match=r"row 2, column 2: .* is not a number"):
        read(PLAIN.replace("1.5", cell))


def test_spreads_with_decimal_commas_and_percentages(read):
    scores, _ = read("set;a;b|x;91,5% ± 1,1%;90,25% (2)")
    assert scores.to_numpy().tolist() == [[91.5, 90.25]]


SUB_ROWS = (
    "Function,,DE,GA|F1,Mean,1.5,2.5|,Std,9,8|F2,Mean,3.5,0.5|,Std,1,2|F3,Mean,0.25,7.5|,Std,3,1"
)
LAYOUTS = {
    "sub-columns": (f"Function,DE,,GA,|,Mean,Std,Mean,Std|{PAIRS}|+/=/-,,,1/1/1,", {}),
    "sub-columns, corner below": (f"Table 2|,DE,,GA,|Func.,Ave,S.D.,Ave,S.D.|{PAIRS}", {}),
    "sub-columns, chosen": (f"F,DE,,GA,|,Best,Mean,Best,Mean|{PAIRS}", {"value": "best"}),
    "sub-columns of metrics": (f"F,DE,,GA,|,IGD,HV,IGD,HV|{PAIRS}", {"value": "IGD"}),
    "suffixes": (f"Function,DE_mean,DE_std,GA (mean),GA (std)|{PAIRS}", {}),
    "prefixes": (f"Function,mean_DE,sd_DE,mean_GA,sd_GA|{PAIRS}", {}),
    "bare and std": (f"Function,DE,DE std,GA,GA std|{PAIRS}", {}),
    "suffixes of metrics": (f"set,DE_acc,DE_f1,GA_acc,GA_f1|{PAIRS}", {"value": "acc"}),
    "gaps beside": (f"Instance,DE,Gap,GA,Gap|{PAIRS}", {}),
    "the format in the heading": (PLAIN.replace("DE,GA", "DE Mean (Std),GA (mean ± sd)"), {}),
    "the format in a row": (PLAIN.replace("GA|", "GA|,Mean (Std Dev),Mean (Std Dev)|"), {}),
    "subheadings": ("F,DE,GA|D=10,,|F1,1.5,2.5|F2,3.5,.5|Rank,1,2|D=30,,|F1,.25,7.5|Rank,1,2", {}),
    "a problem called Max": (PLAIN.replace("F2", "Max") + "|Min,0.25,0.5", {"keep": ["Max"]}),
    "sizes with exponents": (with_column("D", "3.0E+01", "1.0E+01", "5.0E+01"), {}),
    "ranks beside": (f"Function,DE,Rank,GA,Rank|{PAIRS}", {}),
    "marks beside": (with_column("", "+", "-", "=", at=3), {}),
    "pandas": (AGGREGATED.to_csv(), {}),
    "pandas, swapped": (AGGREGATED.swaplevel(axis=1).sort_index(axis=1).to_csv(), {}),
    "sub-rows": (f"{SUB_ROWS}|Avg. rank,,1.3,1.7|,w/t/l,2/0/1,", {}),
    "sub-rows, centred": (
        "No.,Metric,DE,GA|,Best,0,0|F1,Mean,1.5,2.5|,Std,9,8|,Best,0,0|F2,Mean,3.5,0.5|,Std,1,2|"
        ",Best,0,0|F3,Mean,0.25,7.5|,Std,3,1",
        {},
    ),
    "sub-rows, by --where": (
        "F,Metric,DE,GA|F1,Mean,0,1|,Best,1.5,2.5|F2,Mean,0,1|,Best,3.5,0.5|F3,Mean,0,1|,Best,.25,7.5",
        {"where": ["Metric=Best"]},
    ),
    "spreads below": ("F,DE,GA|F1,1.5,2.5|,(9),(8)|F2,3.5,0.5|,(1),(2)|F3,.25,7.5|,(3),(1)", {}),
    "sub-rows, turned": (
        "Algorithm,,F1,F2,F3|DE,Mean,1.5,3.5,.25|,Std,1,1,1|GA,Mean,2.5,.5,7.5|,Std,2,2,2",
        {},
    ),
    "turned, by option": (",F1,F2,F3|DE,1.5,3.5,.25|GA,2.5,.5,7.5", {"algorithm": "1"}),
    "not turned, by option": (PLAIN.replace("Function", "Algorithm"), {"problem": ["Algorithm"]}),
    "aeon": (PLAIN.replace("Function", "Estimators:"), {}),
    "autorank": (csv(pd.DataFrame(SCORES)), {}),
    "saved twice by pandas": (pd.DataFrame(SCORES).reset_index(names="Unnamed: 0").to_csv(), {}),
    "one name in two sizes": ("F,D,DE,GA|F1,10,1.5,2.5|,30,3.5,.5|,50,.25,7.5", {}),
    "two named columns": (
        "suite,k1,DE,GA|a,7,1.5,2.5|a,9,3.5,.5|b,7,.25,7.5",
        {"problem": ["suite", "k1"]},
    ),
    "a failed algorithm": (with_column("X", "n/a", 1, ""), {"exclude": ["x"]}),
    "a failed problem": (f"{PLAIN}|F4,n/a,1", {"exclude": ["F4"]}),
    "wide runs": (LONG.pivot(index=["problem", "run"], columns="algorithm")["value"].to_csv(), {}),
    "merged problems": (
        "Function,Algorithm,Mean,Std|F1,DE,1.5,1|,GA,2.5,1|F2,DE,3.5,1|,GA,.5,1|F3,DE,.25,1|,GA,7.5,1",
        {},
    ),
    "jMetal": (
        csv(
            pd.concat([LONG.assign(i="EP"), LONG.assign(i="HV", value=0)]).iloc[:, [0, 1, 4, 2, 3]],
            ["Algorithm", "Problem", "IndicatorName", "ExecutionId", "IndicatorValue"],
        ),
        {"where": ["IndicatorName=EP"]},
    ),
    "classifiers": (
        csv(LONG.assign(t=range(12)), ["classifier_name", "dataset_name", "iteration", "acc", "t"]),
        {},
    ),
    "a named run": (csv(LONG, ["algorithm", "problem", "k", "value"]), {"run": ["k"]}),
    "unnumbered runs": (csv(LONG.drop(columns="run").assign(t=range(12))), {"value": "value"}),
    "a budget": (csv(TWO_BUDGETS), {"where": ["budget=5e3"]}),
    "a job's number": (csv(LONG.assign(task_id=range(12), algorithm_id=[1] * 6 + [2] * 6)), {}),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    text, choices = LAYOUTS[layout]
    assert read(text, **choices)[0].to_dict("list") == SCORES


@pytest.mark.parametrize(
    ("text", "choices", "remedy"),
    [
        (csv(TWO_BUDGETS), {}, "--where budget=5000"),
        (csv(TWO_BUDGETS.drop(columns="run")), {"value": "value"}, "--where budget=5000"),
        (csv(TWO_BUDGETS.rename(columns={"budget": "iteration"})), {}, "--where iteration=5000"),
        (csv(LONG.assign(metric=["a", "b"] * 6)), {}, "--where metric=a"),
        (csv(LONG, ["algorithm", "problem", "k", "value"]), {}, "differ in k; .* --run"),
        (csv(LONG.drop(columns="run").assign(iteration=[50, 99] * 6)), {}, "--where iteration=99"),
        (csv(LONG.drop(columns="run").assign(split=["fit", "test"] * 6)), {}, "--where split=fit"),
        (csv(LONG[2:]), {}, "F1 has no score for DE; --exclude"),
        (csv(LONG), {"where": ["run=7"]}, "no row has run = '7'; choose from: 0, 1"),
        (csv(LONG), {"where": ["run"]}, "COLUMN=VALUE"),
        (csv(LONG), {"value": "run", "run": ["run"]}, "their own column"),
        (f"F,DE,,GA,|,Best,Worst,Best,Worst|{PAIRS}", {}, "--value; choose from: Best, Worst"),
        (f"F,DE,,GA,|,IGD,HV,IGD,HV|{PAIRS}", {}, r"\(IGD, HV\) are measures, --value IGD"),
        (f"F,DE,,GA,|,Mean,Std,Best,Std|{PAIRS}", {}, "GA has no mean"),
        (SUB_ROWS.replace("F2,Mean,3.5,0.5|,", "F2,"), {}, "only some problems"),
        ("F,M,DE,GA|F1,IGD,1,2|F1,HV,3,4|F2,IGD,1,2|F2,HV,3,4", {}, "--where M=IGD"),
        (f"set,DE_acc,DE_f1,GA_acc,GA_f1|{PAIRS}", {}, "--value; choose from: acc, f1"),
        (with_column("Std PSO", 1, 2, 3), {}, "--exclude it or --keep it"),
        ("F,DE,GA|F1 mean,1,2|F1 std,9,8|F2 mean,3,1|F2 std,1,2", {}, "'F1 std' looks like a summ"),
        (f"Small|{PLAIN}|Large|{PLAIN}", {}, r"2 blocks, each under its own title \(Small, Large"),
        (f",D=10,,,,D=30,,,|F{',DE,,GA,' * 2}|{',Mean,Std' * 4}|F1{',1' * 8}", {}, "three rows"),
        (f"F,Mean,,,,Std,,,|{',DE,,GA,' * 2}|{',IGD,HV' * 4}|F1{',1' * 8}", {}, "three rows"),
        (PLAIN, {"exclude": ["PSO"]}, "--exclude: found no .* 'PSO'"),
        (PLAIN, {"keep": ["PSO"]}, "--keep: no column or row"),
        (PLAIN, {"value": "DE"}, "--algorithm"),
    ],
)
def test_a_refusal_names_its_remedy(read, text, choices, remedy):
    with pytest.raises(InputError, match=remedy):
        read(text, **choices)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (with_column("Knoten", 52, 76, 100), "unlike the other scores: Knoten"),
        (f"{PLAIN}|Mittelwert,1.75,3.5", "Mittelwert is ranked, but"),
        (",F1,F2,F3|DE,1.5,3.5,.25|GA,2.5,.5,7.5", "--algorithm 1"),
    ],
)
def test_what_looks_misread_is_ranked_with_a_warning(read, text, doubt):
    assert doubt in read(text)[1]
    assert doubt not in read(PLAIN)[1]
