"""Every hint is followed, and must lead to the same scores. A | ends a row."""

import ast
import re
import shlex
import sys
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest
from typer.testing import CliRunner

from evoreplica.cli.app import app
from evoreplica.core.settings import InputError
from evoreplica.scores import layouts

SCORES = {"DE": [1.5, 3.5, 0.25], "GA": [2.5, 0.5, 7.5]}
ROWS = "a,1.5,2.5|b,3.5,0.5|c,0.25,7.5"
PLAIN = f"Function,DE,GA|{ROWS}"
PAIRS = "a,1.5,9,2.5,8|b,3.5,7,0.5,9|c,0.25,9,7.5,1"
CELLS = [(a, p, v) for a, values in SCORES.items() for p, v in zip("abc", values, strict=True)]
FALLING = "|".join(" ".join([f"{value}.5"] * 4) for value in (7, 5, 3, 1))
OTHER_SCORES = {
    "limit": [[1] * 101, [2] * 101],
    "a row per checkpoint": [[7.5, 5.5, 3.5, 1.5], [7.25, 5.25, 3.25, 1.25]],
}


def long(header, *forms):
    """Each form makes a row of a cell's algorithm a, problem p and value v."""
    rows = (form.format(a=a, p=p, v=v, up=v + 1, down=v - 1) for a, p, v in CELLS for form in forms)
    return "|".join([header, *rows])


def with_column(heading, *cells):
    return "|".join(map("{},{}".format, PLAIN.split("|"), [heading, *cells]))


def files(header, form):
    """One per algorithm, in which `form` makes the rows."""
    return {
        name: header + "|" + form.format(*values, *(v + s for s in (-2, 2) for v in values))
        for name, values in SCORES.items()
    }


def tabular(text):
    return r"\begin{tabular}{lrr}" + text.replace(",", "&").replace("|", r"\\") + r"\end{tabular}"


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, text in sheets.items():
        page = book.create_sheet(name)
        for row in text.split("|"):
            page.append(row.split(","))
    book.save(saved := BytesIO())
    return saved.getvalue()


def competition(form):
    return {f"{a}_{'abc'.index(p) + 1}_10": form.format(v=v) for a, p, v in CELLS}


RUNS = files("problem,run1,run2", "a,{3},{6}|b,{4},{7}|c,{5},{8}")
BY_COLUMNS = files("run,a,b,c", "1,{0},{1},{2}|2,{0},{1},{2}")
LOG = "{a},{p},0.3,90,40,{v}"
# A table, what is said about it, and then the options that follow the advice. Without those, the
# message's own words are typed.
CASES = [
    (with_column("Anteil", 31.5, 80.5, 52.5), "on another scale"),
    (with_column("Knoten", 3, 1, 2), "whole or constant"),
    (f"{PLAIN}|Siege,2,1", "Siege is ranked"),
    (f"Function,DE,GA|Top 1,1,2|{ROWS}", "Top 1 is ranked"),
    (",F1,F2,F3|DE,1.5,3.5,.25|GA,2.5,.5,7.5", "only count up"),
    (long("Optimizer,objfname,t,Iter1,Iter2,Iter3", LOG), "look like steps"),
    (long("Verfahren,Aufgabe,t,100,200,500", LOG), "look like steps"),
    (long("problem,wer,t,g1,g2,g3", "{p},{a},0.3,90,40,{v}"), "look like steps"),
    (long("algorithm,problem,t,gen_1,gen_2,gen_10", LOG), "steps of a run"),
    (long("Optimizer,objfname,run1,run2", "{a},{p},{up},{down}"), "look like runs"),
    (long("method,problem,budget,value", "{a},{p},90,9", "{a},{p},500,{v}"), "differ in budget"),
    (long("method,problem,budget,value", "{a},{p},9.0,9", "{a},{p},50.0,{v}"), r"\(9, 50\)"),
    (
        long("method,problem,metric,value", "{a},{p},the error,{v}", "{a},{p},t,1"),
        "differ in metric",
    ),
    (
        long("method,problem,iter,value", "{a},{p},0.0,90", "{a},{p},1.0,50", "{a},{p},2.0,{v}"),
        "steps of one run",
        "--where iter=2",
    ),
    (
        long("method,problem,k,value", "{a},{p},0,{up}", "{a},{p},1,{down}"),
        "differ in k",
        "--run k",
    ),
    (long("method,problem,value", "{a},{p},{up}", "{a},{p},{down}"), "averages", "--value value"),
    (long("method,problem,x,y", "{a},{p},{v},1"), "value's column", "--value x"),
    (long("method,problem,value", "{a},{p},{v}") + "|DE,d,1", "no score for GA", "--exclude d"),
    (f"{PLAIN}|d,n/a,1", "not a number", "--exclude d"),
    (with_column("Std PSO", 1, 2, 3), "looks like a summary", "--exclude 'Std PSO'"),
    (with_column("DE", 1, 2, 3), "is already at", "--exclude 4"),
    ("F,k1,DE,GA|a,7,1.5,2.5|a,9,3.5,.5|b,7,.25,7.5", "rows apart", "--problem F --problem k1"),
    (f"F,DE,,GA,|,Best,Worst,Best,Worst|{PAIRS}", "the statistic", "--value Best"),
    (f"F,DE,,GA,|,IGD,HV,IGD,HV|{PAIRS}", "continues the header"),
    (f",DE,,GA,|F,x̄,σ,x̄,σ|{PAIRS}", "continues the header"),
    ("CR,0.1,0.9|" + ROWS, "read as data", "--header"),
    ("algorithm,DE,GA|Aufgabe,,|" + ROWS, "If the rows are what Aufgabe says"),
    ("algorithm,DE,GA|1,1.5,2.5|2,3.5,0.5|3,0.25,7.5", "only count up"),
    (competition("9 9|{v} {v}|0 0"), "another checkpoint", "--row 2"),
    (competition("0.1 0.1|{v} {v}|90 90"), "cannot tell whether the whole", "--row 2"),
    ({"DE": FALLING, "GA": FALLING.replace(".5", ".25")}, "a row per checkpoint"),
    (competition("9 0|0 9|{v} {v}"), "do not fall"),
    (competition("9 9|{v} {v}") | {"DE_4_10": "1 1"}, "GA lacks F4"),
    (
        "," + ",".join(f"g{k}" for k in range(101)) + "|DE" + ",1" * 101 + "|GA" + ",2" * 101,
        "exceed the limit",
        "--algorithm 1",
    ),
    (f"F,DE,,GA,|,Best,Mean,Best,Mean|{PAIRS}", "chooses another", "--value Best"),
    (f"F,DE,,GA,|,Best,Mean,Best,Std|{PAIRS}", "GA has no mean", "--value Best"),
    (
        "F,,DE,GA|a,Best,1.5,2.5|,Mean,1,1|,Std,1,1|b,Best,3.5,.5|,Std,1,1|c,Best,.25,7.5|,Std,1,1",
        "only some problems",
        "--value Best",
    ),
    (PLAIN.replace("DE,GA", "Mean,Best"), "no column of scores", "--keep Mean --keep Best"),
    (PLAIN.replace("GA", "Size"), "describing the problem: Size", "--keep Size"),
    (PLAIN.replace("c,", "Total,"), "as summaries: Total", "--keep Total"),
    (
        "F,DE,GA|Sum,1.5,2.5|Mean,3.5,0.5|Rank,0.25,7.5",
        "every row is a summary",
        "--keep Sum --keep Mean --keep Rank",
    ),
    ("F;DE;GA|a;1.500;2,5|b;3,5;0,5|c;0,25;7,5", "may be 1.5 or 1500", "--decimal ."),
    (PLAIN.replace("a,", "ж,").replace("|", "\n").encode("cp1251"), "1252", "--encoding cp1251"),
    (tabular(PLAIN) + tabular(PLAIN.replace("5", "6")), "holds 2 tables"),
    (tabular(PLAIN) + tabular("Function,DE,GA|d,1,2"), "are read as one"),
    ({"DE": workbook(a=RUNS["DE"], b=PLAIN), "GA": RUNS["GA"]}, "name a sheet", "--sheet a"),
    (workbook(small=PLAIN, large=PLAIN.replace("5", "6")), "small, large", "--sheet small"),
    (workbook(About="Our runs", **RUNS, setup="F,0.5|CR,high"), "GA, setup", "--exclude setup"),
    (RUNS | {"GA": RUNS["GA"] + "|d e,1,2"}, "DE lacks d e"),
    (files("problem,Gen 1,Gen 2", "a,90,{0}|b,90,{1}|c,90,{2}"), "columns look like the steps"),
    (files("epoch,f1,f2,f3", "1,90,90,90|2,{0},{1},{2}"), "rows look like the steps"),
    (files(",1,2", "1,{3},{6}|2,{4},{7}|3,{5},{8}"), "cannot tell"),
    (files("k,1,2,3", "1,{3},{4},{5}|2,{6},{7},{8}"), "cannot tell", "--run k"),
    (dict(zip(["v1", "v2"], BY_COLUMNS.values(), strict=True)), "look like problems"),
    (PLAIN.replace("Function,DE,GA", "Function,v1,v2"), "only count up", "--keep v1"),
    (long("wer,problem,x", "{a},{p},{v}"), "differ in wer", "--algorithm wer"),
    (long("method,problem,value", "{a},{p},{v}") + "|DE,a,1.5", "already has", "--value value"),
]


@pytest.fixture
def stats(tmp_path, monkeypatch):
    """All that the command says, and the scores that it would rank."""

    def stats(content, options=""):
        found, tables = [], content if isinstance(content, dict) else {"t": content}
        for name, text in tables.items():
            encoded = text if isinstance(text, bytes) else text.replace("|", "\n").encode()
            (tmp_path / name).write_bytes(encoded)
        monkeypatch.setattr(
            "evoreplica.display.rank_report.report", lambda _, scores, *rest: found.append(scores)
        )
        paths = [str(tmp_path / name) for name in tables]
        done = CliRunner().invoke(app, ["stats", *paths, *shlex.split(options)])
        assert isinstance(done.exception, InputError | None), done.exception
        return f"{done.stderr}{done.exception or ''}", found and found[0].T.to_numpy().tolist()

    return stats


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[1])
def test_the_hint_leads_to_the_right_scores(stats, case):
    content, words, *options = case
    said, _ = stats(content)
    line = next(line for line in said.splitlines() if re.search(words, line))
    typed = re.search(r"(--\w+ ('[^']*'|[^ ;]*[^ ;.]) ?)+", line)
    options = options[0] if options else typed[0]
    assert all(option in line for option in re.findall(r"--\w+", options))
    said, scores = stats(content, options)
    other = (own for key, own in OTHER_SCORES.items() if key in words)
    assert scores == next(other, list(SCORES.values())), said


def advising_lines():
    """Of the statements that raise or note a text with an option, unless it is about that one."""
    for file in Path(layouts.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            is_message = isinstance(node, ast.Raise | ast.Assign) or (
                isinstance(node, ast.Expr) and not isinstance(node.value, ast.Constant)
            )
            text = ast.unparse(node) if is_message else ""
            if re.search(r"\bhint\(|[\w;.,] --[a-z]", text) and not re.search(r"\(f?['\"]--", text):
                yield str(file), node.lineno


def test_the_cases_follow_every_message_that_names_an_option(stats):
    met = set()

    def note_line(frame, *_):
        met.add((frame.f_code.co_filename, frame.f_lineno))
        return note_line if "/scores/" in frame.f_code.co_filename else None

    sys.settrace(note_line)
    try:
        for content, *_ in CASES:
            stats(content)
    finally:
        sys.settrace(None)
    assert len(lines := set(advising_lines())) > 30
    assert lines - met == set()


@pytest.mark.parametrize(
    "content",
    [
        dict.fromkeys(("F1", "F2", "F3"), "run,DE,GA|1,1.5,2|2,1.25,2.5"),
        {"sphere": "DE,GA|0.1,0.2|0.15,0.3|0.1,0.25", "ackley": "DE,GA|3,5|3.5,4|3,4.5"},
        {"sphere": "seed,DE,GA|7,0.1,0.2|3,0.15,0.3", "ackley": "seed,DE,GA|7,3,5|3,3.5,4"},
        dict.fromkeys(("sphere", "ackley"), "algorithm,run1,run2|DE,1,2|GA,3,4"),
        dict.fromkeys(("small", "large"), "algorithm,problem,value|DE,a,1|GA,a,2"),
        dict.fromkeys(("small", "large"), PLAIN),
        dict.fromkeys(("small", "large"), "No.,DE,GA|1,1.5,2.5|2,35,45|3,600,500"),
        "just|words",
        "problem,DE,GA",
        f"Small|{PLAIN}|Large|{PLAIN}",
    ],
)
def test_a_layout_that_is_not_read_is_shown_the_plain_form(stats, content):
    said, scores = stats(content)
    assert not scores
    assert stats("|".join(said.splitlines()[-3:]))[1] == [[0.12], [0.31]]


def test_whole_numbers_that_pandas_saved_as_floats_are_shown_whole(stats):
    text = long("method,problem,run,value", "{a},{p},0.0,{v}", "{a},{p},1.0,{v}")
    assert stats(text, "--where run=7")[0].endswith("choose from: 0, 1")
