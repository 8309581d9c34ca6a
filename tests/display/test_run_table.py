import numpy as np
import pandas as pd
import pytest
from scipy import stats

from evoreplica.core.settings import InputError
from evoreplica.display.run_table import run_table
from evoreplica.display.tables import write_table

LOW, HIGH = [1, 2, 3, 4, 5], [11, 12, 13, 14, 15]


def runs_of(samples):
    rows = [(*key, value) for key, values in samples.items() for value in values]
    return pd.DataFrame(rows, columns=["problem", "algorithm", "value"])


RUNS = runs_of(
    {
        **{("f1", "ours"): LOW, ("f1", "=A&<b>"): HIGH},
        **{("f2", "ours"): HIGH, ("f2", "=A&<b>"): LOW},
        **{("f3", "ours"): [0] * 5, ("f3", "=A&<b>"): [0] * 5},
        **{("f4", "ours"): LOW, ("f4", "=A&<b>"): HIGH},
    }
)


def test_all_four_formats(tmp_path):
    write_table(run_table(RUNS, "ours", name="t"), tmp_path)
    text = {kind: (tmp_path / f"t.{kind}").read_text() for kind in ("csv", "md", "tex", "html")}
    assert text["md"].splitlines()[4:9] == [
        "| f1 | **3.00e+00 (1.58e+00)** | 1.30e+01 (1.58e+00) − |",
        "| f2 | 1.30e+01 (1.58e+00) | **3.00e+00 (1.58e+00) +** |",
        "| f3 | **0.00e+00 (0.00e+00)** | **0.00e+00 (0.00e+00) =** |",
        "| f4 | **3.00e+00 (1.58e+00)** | 1.30e+01 (1.58e+00) − |",
        "| +/=/− |  | 1/1/2 |",
    ]
    assert r"f1 & \textbf{3.00e+00 (1.58e+00)} & 1.30e+01 (1.58e+00) $-$ \\" in text["tex"]
    assert r"=A\&\textless{}b\textgreater{}" in text["tex"]
    assert "<td><b>3.00e+00 (1.58e+00) +</b></td>" in text["html"]
    assert "=A&amp;&lt;b&gt;" in text["html"]
    # 2 of the 252 ways to split ten runs are as extreme.
    assert f"f1,'=A&<b>,5,13,1.58113883,False,{2 / 252:.10g},worse,1,1,2" in text["csv"]


def test_the_direction_turns_marks_and_bold():
    rival = run_table(RUNS, "ours", higher_is_better=True).data[1::2]
    assert list(rival["outcome"]) == ["better", "worse", "same", "better"]
    assert list(rival["best"]) == [True, False, True, True]


def test_unequal_samples_against_scipy():
    rng = np.random.default_rng(0)
    a, b = rng.normal(size=30), rng.normal(0.5, size=25)
    table = run_table(runs_of({(1, "a"): a, (1, "b"): b}), "a")
    assert table.data["p_value"][1] == pytest.approx(
        stats.mannwhitneyu(a, b, method="exact").pvalue
    )
    assert list(table.data["std"]) == pytest.approx([a.std(ddof=1), b.std(ddof=1)])
    assert "25 to 30 runs" in table.title


def test_tiny_close_and_infinite_values():
    samples = {("tiny", "a"): [1e-200, 3e-200], ("tiny", "b"): [1, np.inf]}
    samples |= {("close", "a"): [100.01] * 2, ("close", "b"): [100.02] * 2}
    table = run_table(runs_of(samples), "a")
    cells = table.layout(table.data).map(str.strip)
    assert list(cells["a"][:2]) == ["2.00e-200 (1.41e-200)", "1.0001e+02 (0.00e+00)"]
    assert cells["b"][0] == "inf (–) ="


@pytest.mark.parametrize(
    ("runs", "reference", "message"),
    [
        (RUNS, "theirs", "unknown algorithm 'theirs'"),
        (RUNS[5:], "ours", "missing for ours on f1"),
        (RUNS.replace(15, np.nan), "ours", "missing for =A&<b> on f1"),
    ],
)
def test_refusals(runs, reference, message):
    with pytest.raises(InputError, match=message):
        run_table(runs, reference)
