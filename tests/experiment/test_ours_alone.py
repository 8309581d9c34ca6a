"""Our numbers alone, in the papers' own layouts."""

import pandas as pd
import pytest
from support import SCORED, stored

from evoreplica.display.tables import Bold, Table, result_row
from evoreplica.experiment.ours_alone import ours_alone
from evoreplica.experiment.paper import selected
from evoreplica.experiment.results import Results
from evoreplica.stats.intervals import Estimate


def test_one_reading_with_its_rivals_and_the_lowest_in_bold():
    cells = [("A", "closest", 3.0), ("B", "closest", 0.5), ("B", "literal", 2), ("C", "closest", 1)]
    rows = [
        result_row({"f": "f1", "algorithm": name, "reading": reading}, measure, Estimate(value), 77)
        for name, reading, value in cells
        for measure in ("mean", "median")
    ]
    results, compared = Results(selected("mgpma", {})), Table("table9", pd.DataFrame(rows))
    table = ours_alone(results, compared, {"f": "F"}, "algorithm", {"mean": ".1f"}, "", ("mean", 2))
    (line,) = table.layout(table.data).to_dict("records")
    assert {name: str(text) for name, text in line.items()} == {
        "F": "f1",
        "A": "3.0",
        "B": "2.0",
        "C": "1.0",
    }
    assert [name for name, text in line.items() if isinstance(text, Bold)] == ["B", "C"]
    assert (table.name, table.data["B"][0]) == ("table9_ours", 2)
    assert "“as written”" in table.note


@pytest.mark.published
@pytest.mark.parametrize("about", SCORED, ids=lambda about: about.key)
def test_each_results_table_has_a_twin_in_one_float(about):
    assert set(about.scored) <= set(about.with_ours_alone)
    for name in about.with_ours_alone:
        latex = stored(about.name).paper.file(f"{name}_ours", "tex").read_text()
        assert latex.count(r"\begin{table}") == 1 or about.key == "ga_tuning"
        # Each part of a table that is cut repeats all that names a row.
        assert latex.count(r"& $\pi$ & c &") in (0, latex.count(r"\begin{table}"))
