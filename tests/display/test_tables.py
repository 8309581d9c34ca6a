import re
import shutil
from functools import partial

import pandas as pd
from support import run

from evoreplica.display import latex, tables
from evoreplica.display.tables import Table, as_text, in_words, pivot, result_row, write_table
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict


def written(folder, table, **options):
    write_table(table, folder, **options)
    return [(folder / f"t.{kind}").read_text() for kind in ("csv", "md", "tex")]


def test_long_format_and_its_twins(tmp_path):
    keys = {"function": "f1", "reading": "literal"}
    row = result_row(keys, "sr", Estimate(40, 30, 50, 9), "90", Verdict.DIFFERS)
    layout = partial(pivot, rows=["function"], columns=["measure"])
    table = Table("t", pd.DataFrame([row]), "Title", layout)
    csv, markdown, latex = written(tmp_path, table)
    assert csv.splitlines() == [
        "function,reading,measure,ours,ci_low,ci_high,n,published,verdict",
        "f1,literal,sr,40,30,50,9,90,differs",
    ]
    assert "| function | sr | sr, published |\n|---|---:|---:|\n| f1 | ≠ 40 | 90 |" in markdown
    assert r"f1 & $\neq$ 40 & 90 \\" in latex
    assert "{lrr}" in latex
    cell = '<td class="n differs">&#8800; 40 <small>[30, 50]</small></td>'
    assert cell in (tmp_path / "t.html").read_text()
    quick = "".join(written(tmp_path, table, with_verdicts=False))
    assert "differs" not in quick
    assert "≠" not in quick


def test_each_reading_has_a_block_and_a_wide_table_has_rows_for_the_published(tmp_path):
    rows = [
        result_row({"f": "f1", "a": f"a{k}", "reading": r}, "x", Estimate(k), 9, Verdict.AGREES)
        for r in ("closest", "literal")
        for k in range(7)
    ]
    table = Table("t", pd.DataFrame(rows), "T", partial(pivot, rows=["f"], columns=["a"]))
    _, markdown, latex = written(tmp_path, in_words(table, {"literal": "as written"}))
    assert [line.split(" | ")[:3] for line in markdown.splitlines()[7:10]] == [
        ["| **Reading: as written**", "", ""],
        ["| f1", "ours", "0"],
        ["| f1", "published", "9"],
    ]
    assert r"\multicolumn{9}{l}{\textbf{Reading: as written}}" in latex


def test_text_stays_text(tmp_path):
    data = pd.DataFrame({"name": ["A&B_1", "<b>", "=1+1", "a|b", "(μ,λ)"], "value": -1.5})
    csv, markdown, latex = written(tmp_path, Table("t", data, "100%", as_text))
    assert r"($\mu$,$\lambda$)" in latex
    assert "'=1+1,-1.5" in csv
    assert all(text in markdown for text in (r"A\&B_1", r"\<b\>", r"a\|b"))
    assert all(text in latex for text in (r"A\&B\_1", r"\textless{}b\textgreater{}", r"100\%"))
    assert "<td>&lt;b&gt;</td>" in (tmp_path / "t.html").read_text()


def test_a_large_latex_table_is_cut_and_loses_no_cell(tmp_path):
    rows = [
        result_row({"name": f"row{r}", "column": c}, "x", Estimate(10_000 + 100 * r + c))
        for r in range(90)
        for c in range(25)
    ]
    layout = partial(pivot, rows=["name"], columns=["column"], spec=".0f")
    latex = written(tmp_path, Table("t", pd.DataFrame(rows), "Big", layout, label="a b"))[2]
    assert sorted(map(int, re.findall(r"\b1\d{4}\b", latex))) == [row["ours"] for row in rows]
    assert latex.count(r"\begin{table}") == 2 * latex.count("row0 ") > 2
    assert re.findall(r"\\label\{(.*)\}", latex) == ["tab:a-b"]
    assert "resizebox" not in latex


def test_readers_see_labels_and_the_csv_keeps_its_keys(tmp_path):
    keys = {"algorithm": "0503", "reading": "literal"}
    rows = pd.DataFrame([result_row(keys, "peak_ratio", Estimate(0.0503))])
    layout = partial(pivot, rows=["measure"], columns=["algorithm"])
    table = Table("t", rows, "Title", layout, "0503 has 0.0503; see peak_ratio.csv.")
    csv, markdown, _ = written(tmp_path, in_words(table, {"0503": "DE"}))
    assert "0503,literal,peak_ratio,0.0503" in csv
    assert "| measure | DE |\n|---|---:|\n| peak ratio | 0.0503 |" in markdown
    assert "DE has 0.0503; see peak_ratio.csv." in markdown


def test_signs_in_names_are_spelt_so_that_pdflatex_knows_them(tmp_path):
    names = ["n ≥ 5", "≈ DE", "x₁⁻²", "(μ+λ)→∞", "☃", "Müller", *latex.SIGNS]
    text = tables.latex("≤", pd.DataFrame({"name": names}), "√")
    assert r"n $\geq$ 5" in text
    assert r"$\approx$ DE" in text
    assert "(U+2603)" in text
    assert {letter for letter in text if not letter.isascii()} == {"ü"}
    if shutil.which("pdflatex"):
        start = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
        (tmp_path / "t.tex").write_text(start + text + r"\end{document}", encoding="utf-8")
        run("pdflatex", "-halt-on-error", "-interaction=batchmode", "t.tex", cwd=tmp_path)


def test_six_columns_of_mean_and_std_are_one_float_with_each_std_below_its_mean():
    heading = [latex.Cell(name) for name in ("problem", *"ABCDEF")]
    row = [latex.Cell("f1"), *[latex.Cell("1.79e+01 (1.37e+01) +", bold=True)] * 6]
    text = latex.floats("", [heading, *[row] * 20], 1, [False] * 7, "", "")
    assert (text.count(r"\begin{table}"), text.count(r"\parbox")) == (1, 120)
