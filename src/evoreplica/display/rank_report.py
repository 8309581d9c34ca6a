"""What `evoreplica stats` prints and saves."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.core.settings import InputError, choose
from evoreplica.display import tables
from evoreplica.display.run_table import run_table
from evoreplica.stats import ranks
from evoreplica.stats.comparisons import LEVEL
from evoreplica.stats.exact import columns_differ

_PICTURES = (".png", ".pdf", ".svg")
_WRITERS = {
    ".txt": tables.plain,
    ".tex": tables.latex,
    ".md": tables.markdown,
    ".html": tables.html,
}
_MOST_PRINTED = 1000  # cells of the table of runs


class Outputs(NamedTuple):
    diagram: Path | None = None
    latex: Path | None = None
    csv: Path | None = None
    tables: Sequence[Path] = ()

    def check(self, has_runs: bool) -> None:
        """Before anything is written."""
        wanted = [("table", path, (".csv", *_WRITERS)) for path in self.tables]
        for option, path, endings in [("diagram", self.diagram, _PICTURES), *wanted]:
            if path and path.suffix.lower() not in endings:
                raise InputError(
                    f"--{option} takes a file ending in {', '.join(endings)}, not {path.name}"
                )
        if self.tables and not has_runs:
            raise InputError(
                "--table needs the single runs, and the file has one score per algorithm and "
                "problem; --latex and --csv save the ranks"
            )


class Ranking(NamedTuple):
    table: pd.DataFrame  # best first
    control: str
    aligned_control: str


def ranking(scores: pd.DataFrame, control: str | None = None) -> Ranking:
    """With no `control`, each p-value compares with the best by that kind of rank."""
    means, aligned = ranks.mean_ranks(scores), ranks.aligned_ranks(scores)
    controls = control or ranks.first(means), control or ranks.first(aligned.mean())
    table = pd.DataFrame(
        {
            "mean rank": means,
            "Holm p": ranks.p_values_against(scores, controls[0], exact=True),
            "aligned rank": aligned.mean(),
            "aligned Holm p": ranks.aligned_p_values_against(aligned, controls[1], exact=True),
        },
        index=scores.columns,
    )
    table = table.sort_values("mean rank", kind="stable").rename_axis("algorithm").reset_index()
    return Ranking(table, *controls)


def omnibus_lines(scores: pd.DataFrame) -> tuple[list[str], list[str]]:
    """The tests, and for a small table a remark with the p-values that papers would print."""
    tests = {
        "Friedman": ("chi-squared", ranks.friedman(scores)),
        "Aligned Friedman": ("chi-squared", ranks.aligned_friedman(scores)),
        "Iman-Davenport": ("F", ranks.iman_davenport(scores)),
    }
    p_values, remarks = [test.p_value for _, test in tests.values()], []
    if ranks.is_small(scores):
        usual = ", ".join(f"{p:.4g}" for p in p_values)
        remarks = [f"These are permutation p-values; the usual approximations give {usual}."]
        plain = ranks.friedman(scores, exact=True).p_value  # F only rescales his statistic
        p_values = [plain, columns_differ(ranks.aligned_ranks(scores)), plain]
    return [
        f"{name}: {kind} = {test.statistic:.4g}, p = {p:.4g}"
        for (name, (kind, test)), p in zip(tests.items(), p_values, strict=True)
    ], remarks


def _legend(found: Ranking, chosen: bool, k: int) -> str:
    control = found.control if chosen else f"the best, {found.control}"
    if found.aligned_control != found.control:
        control += f" (by aligned ranks, {found.aligned_control})"
    family = f", corrected for these {k - 1} comparisons" if k > 2 else ""
    return f"Each Holm p compares an algorithm with {control}{family}."


def _diagram_remark(scores: pd.DataFrame, found: Ranking) -> str:
    k, pairs = scores.shape[1], ranks.pairwise_p_values(scores, exact=True)[found.control]
    differ = found.table.loc[found.table["Holm p"] < LEVEL, "algorithm"]
    joined = [name for name in differ if pairs[name] >= LEVEL]
    return f"The diagram corrects for all {k * (k - 1) // 2} pairs" + (
        f", so a bar joins {found.control} to {', '.join(joined)} despite the table."
        if joined
        else ", so it can disagree with the table."
    )


def _remarks(scores: pd.DataFrame, chosen: bool) -> Iterator[str]:
    if scores.nunique(axis="columns").max() == 1:
        yield "All algorithms tie on every problem."
    elif scores.shape[1] == 2:
        yield f"The usual test for two is Wilcoxon's: p = {ranks.wilcoxon(scores):.4g}."
    elif not chosen:
        yield "Picking the best afterwards makes these p-values too small; --control names yours."
    if len(scores) < 10 and not ranks.is_small(scores):
        yield "With so few problems, the approximations behind these p-values are rough."


def _report_runs(table: tables.Table, paths: Sequence[Path]) -> str:
    assert table.layout is not None
    parts = table.title, table.layout(table.data), table.note
    for path in paths:
        write = _WRITERS.get(path.suffix.lower())
        write_text(path, write(*parts) if write else tables.csv(table.data))
    return tables.plain(*parts).rstrip()


def report(
    runs: pd.DataFrame,
    means: pd.DataFrame,
    higher_is_better: bool,
    control: str | None,
    outputs: Outputs,
) -> str:
    scores = -means if higher_is_better else means
    has_runs, (n, k) = len(runs) > scores.size, scores.shape
    outputs.check(has_runs)
    control = control and choose("--control", control, scores.columns)
    found, (tests, usual) = ranking(scores, control), omnibus_lines(scores)
    title = f"{k} algorithms on {n} problems; {'higher' if higher_is_better else 'lower'} is better"
    layout, legend = tables.as_text(found.table), _legend(found, bool(control), k)
    remarks = [*usual, legend, *_remarks(scores, bool(control))]
    if outputs.diagram:
        from evoreplica.display.rank_diagram import save_diagram

        save_diagram(scores, outputs.diagram)
        if k > 2:
            remarks.append(_diagram_remark(scores, found))
    if outputs.latex:
        note = " ".join([f"{'; '.join(tests)}.", *usual, legend])
        write_text(outputs.latex, tables.latex(title, layout, note, outputs.latex.stem))
    if outputs.csv:
        write_text(outputs.csv, tables.csv(found.table))
    if has_runs and (outputs.tables or scores.size <= _MOST_PRINTED):
        table = run_table(runs, found.control, higher_is_better)
        remarks += ["", _report_runs(table, outputs.tables)]
    elif has_runs:
        remarks.append("--table saves each problem's means, spreads and rank-sum tests.")
    return "\n".join([title, "", layout.to_string(index=False), "", *tests, "", *remarks])
