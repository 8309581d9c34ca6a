import pandas as pd
import pytest
from support import ROOT, reference

TABLES = ROOT / "paper_tables/mgpma"


def test_the_printed_table_4_is_recomputed_to_the_last_digit():
    rows = pd.read_csv(TABLES / "table4_published.csv")
    compared = rows.dropna(subset="published")
    assert (len(compared), set(compared["verdict"])) == (22, {"agrees"})
    proper = rows.set_index(["algorithm", "measure"]).loc[("Aligned Friedman", "p_value"), "ours"]
    assert proper == pytest.approx(0.080, abs=5e-4)


@pytest.mark.parametrize("algorithm", ["SPS-L-SHADE-EIG", "MVMO-SH", "DEsPA"])
def test_our_competitors_are_near_the_competitions_runs(algorithm):
    """Median errors within a factor of 3, or both below 0.5, on all but two functions."""
    theirs = pd.read_csv(reference("mgpma/published/competition_d10.csv"))
    ours = pd.read_parquet(TABLES / "runs_official.parquet")
    medians = [
        runs[runs["algorithm"] == algorithm].groupby("function")["error"].median().clip(0.5)
        for runs in (ours, theirs)
    ]
    ratios = medians[0] / medians[1]
    if algorithm == "DEsPA":  # it ran on another instance, where compositions differ in kind
        ratios = ratios.loc[:8]
    assert (~ratios.between(1 / 3, 3)).sum() <= 2, ratios
