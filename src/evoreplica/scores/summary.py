"""What `evoreplica stats` prints and saves."""

from pathlib import Path

import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.core.settings import InputError
from evoreplica.display import tables
from evoreplica.stats import ranks

_PICTURES = (".png", ".pdf", ".svg")


def ranking(scores: pd.DataFrame) -> pd.DataFrame:
    """Best first. Each p-value compares with the best by that kind of rank, corrected by Holm."""
    aligned = ranks.holm_against_best(scores)
    table = pd.DataFrame(
        {
            "mean rank": ranks.mean_ranks(scores),
            "Holm p": ranks.p_values_against(scores, ranks.first(ranks.mean_ranks(scores))),
            "aligned rank": aligned["rank"],
            "aligned Holm p": aligned["p_holm"],
        },
        index=scores.columns,
    )
    return table.sort_values("mean rank", kind="stable").rename_axis("algorithm").reset_index()


def omnibus_lines(scores: pd.DataFrame) -> list[str]:
    tests = {
        "Friedman": ("chi-squared", ranks.friedman(scores)),
        "Aligned Friedman": ("chi-squared", ranks.aligned_friedman(scores)),
        "Iman-Davenport": ("F", ranks.iman_davenport(scores)),
    }
    return [
        f"{name}: {kind} = {t.statistic:.4g}, p = {t.p_value:.4g}"
        for name, (kind, t) in tests.items()
    ]


def save_diagram(scores: pd.DataFrame, path: Path) -> None:
    from evoreplica.display import rank_diagram, style

    if path.suffix.lower() not in _PICTURES:
        raise InputError(
            f"--diagram takes a file ending in {', '.join(_PICTURES)}, not {path.name}"
        )
    with style.house_style():
        title = "Mean ranks; a bar joins algorithms that do not differ at 5% (Holm)\n"
        figure, (panel,) = style.panels([title], 1, (8.0, 1.4 + 0.16 * scores.shape[1]))
        rank_diagram.critical_difference(panel, scores)
        style.save_figure(figure, path)


def report(
    scores: pd.DataFrame,
    higher_is_better: bool,
    diagram: Path | None,
    latex: Path | None,
    csv: Path | None,
) -> str:
    scores = -scores if higher_is_better else scores
    table, tests, (n, k) = ranking(scores), omnibus_lines(scores), scores.shape
    title = f"{k} algorithms on {n} problems; {'higher' if higher_is_better else 'lower'} is better"
    if diagram:
        save_diagram(scores, diagram)
    if latex:
        write_text(latex, tables.latex(title, tables.as_text(table), "; ".join(tests) + "."))
    if csv:
        write_text(csv, tables.csv(table))
    remarks = ["Each Holm p compares an algorithm with the best."]
    if scores.nunique(axis="columns").max() == 1:
        remarks.append("All algorithms tie on every problem.")
    elif k == 2:
        remarks.append(f"The usual test for two is Wilcoxon's: p = {ranks.wilcoxon(scores):.4g}.")
    if n < 10:
        remarks.append("With so few problems, the approximations behind these p-values are rough.")
    return "\n".join(
        [title, "", tables.as_text(table).to_string(index=False), "", *tests, "", *remarks]
    )
