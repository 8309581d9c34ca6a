import io

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import ROOT, evoreplica, reference, stored

from evoreplica.experiment.about import abouts
from evoreplica.experiment.runner import run_cell
from evoreplica.experiment.settings import load_settings
from evoreplica.papers.ga_tuning import design, duels, race, simulate

SETTINGS = load_settings(abouts()["ga_tuning"], {})
KEYS = race.TABLE_KEYS + race.PARAMETERS


@pytest.fixture(scope="module")
def cheap_rows():
    """Two of the author's rows per variation and selection, drawn among those quick to rerun."""
    rows = pd.read_csv(
        reference("ga_tuning/published/author_runs.csv"), dtype=dict.fromkeys(KEYS, str)
    )
    cheap = rows[(rows["sr"] >= 60) & (rows["aus"] < 100 * rows["parents"].astype(int) + 3000)]
    varied = cheap.sample(frac=1, random_state=0).drop_duplicates([*KEYS[:2], "function"])
    return varied.groupby(KEYS[:2]).head(2).fillna({"r": ""})


def p_of_sr(row, successes, runs):
    """Ours against one of the author's rows, each of which holds 100 runs."""
    return stats.fisher_exact([[successes, runs - successes], [row["sr"], 100 - row["sr"]]]).pvalue


def p_of_aus(row, mean, sd, successes):
    theirs = row["aus"], row["aus_sd"], row["sr"]
    return stats.ttest_ind_from_stats(mean, sd, successes, *theirs, equal_var=False).pvalue


def assert_agrees(runs, row):
    unique = runs["unique"].dropna().astype(float)
    assert p_of_sr(row, runs["success"].sum(), len(runs)) > 1e-3, row
    assert p_of_aus(row, unique.mean(), unique.std(), len(unique)) > 1e-3, row


def test_sr_and_aus_agree_with_the_authors_rows(cheap_rows):
    assert len(cheap_rows) >= 16
    for row in cheap_rows.to_dict("records"):
        cell = design.cell(SETTINGS, {key: row[key] for key in KEYS})
        assert_agrees(pd.DataFrame(run_cell("ga_tuning", "test", cell, s) for s in range(60)), row)


def test_the_command_line_agrees_too(cheap_rows):
    row = cheap_rows.iloc[0]
    keys = [f"{key}={row[key]}" for key in KEYS]
    printed = evoreplica("cell", "ga_tuning", *keys, "--seeds", "0-99").stdout
    assert_agrees(pd.read_csv(io.StringIO(printed)), row)


def test_the_manual_states_how_our_winners_compare_with_the_authors_rows():
    theirs = pd.read_csv(reference("ga_tuning/published/author_runs.csv")).fillna({"r": 0})
    winners = pd.read_csv(ROOT / "paper_tables/ga_tuning/winners.csv").fillna({"r": 0})
    ours = winners.query("reading == 'closest'").pivot(index=KEYS, columns="measure")["ours"]
    both = theirs.merge(ours.reset_index(), on=KEYS, suffixes=("", "_ours"))
    assert min(p_of_sr(row, round(row["sr_ours"]), 100) for _, row in both.iterrows()) > 0.01
    spread = both.query("sr > 1 and sr_ours > 1").to_dict("records")
    p_values = np.array(
        [p_of_aus(r, r["aus_ours"], r["aus_sd_ours"], r["sr_ours"]) for r in spread]
    )
    page = " ".join((ROOT / "docs/ga_tuning.md").read_text().split())
    assert f"{len(both)} of our winners" in page
    assert f"{sum(p_values < 0.01)} of {len(spread)} differs in AUS" in page


def test_the_grid_is_the_papers():
    published = pd.read_csv(ROOT / "experiments/ga_tuning/published/table2.csv")
    ours = {tuple(cell.values()) for cell in design.table_cells(SETTINGS, SETTINGS.grid)}
    assert ours == set(published[race.TABLE_KEYS].itertuples(index=False, name=None))
    assert len(design.experiments(SETTINGS)[0].cells) == 16_272


@pytest.mark.parametrize("weighting", design.SELECTIONS.values())
def test_the_database_changes_no_run_and_saves_evaluations(weighting):
    setup = {"options": {"weighting": weighting}, "generations": 300}
    setup |= {"gaussian": "paper", "success": "paper"}
    plain, remembered = (
        simulate._evolve(simulate.problem("Rosenbrock"), setup, simulate.stream(1), with_database)
        for with_database in (False, True)
    )
    assert (plain.history == remembered.history).all()
    assert 1000 < remembered.evaluations < plain.evaluations


def test_the_screening_succeeds_as_often_as_the_authors_rows_say():
    """One run of each parameterisation, against the rate of the author's 100."""
    theirs = pd.read_csv(reference("ga_tuning/published/author_runs.csv")).fillna({"r": 0})
    ours = stored("ga_tuning").runs("screening").fillna({"r": 0})
    both = theirs.merge(ours[[*KEYS, "success"]], on=KEYS)
    assert len(both) == len(theirs) > 13_000
    assert both.query("sr == 0")["success"].mean() < 0.002
    assert both.query("sr == 100")["success"].mean() > 0.99
    rate = both["sr"] / 100
    both = both.assign(excess=both["success"] - rate, band=(both["sr"] + 19) // 20)
    both["variance"] = rate * (1 - rate) * 101 / 99  # of one run, and of the author's estimate
    for key in [*KEYS, "band"]:
        totals = both[rate.between(0.02, 0.98)].groupby(key)[["excess", "variance"]].sum()
        assert (totals["excess"].abs() < 3.5 * np.sqrt(totals["variance"])).all(), totals


def test_duels_by_hand():
    noise = np.tile([-10.0, 10.0], 50)  # the paper's 100 runs resolve 2.8 here
    efforts = {64: 100 + noise, 2: 120 + noise, 4: 80 + noise, 8: 97 + noise, 16: [5, np.nan]}
    runs = pd.concat(
        pd.DataFrame({"unique": own}).assign(c=2, **duels.NAMED | {"parents": parents})
        for parents, own in efforts.items()
    )
    found = duels.pairings(runs.assign(success=runs["unique"].notna()))
    outcomes = {key[1]: duels.outcome(*pair).name for key, *pair in found}
    assert outcomes == {2: "NO_BETTER", 4: "BETTER", 8: "OPEN", 16: "UNRELIABLE"}
