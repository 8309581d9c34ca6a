import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import ROOT, reference, run, stored

from evoreplica.experiment.about import abouts
from evoreplica.experiment.paper import selected
from evoreplica.experiment.results import Results
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.settings import load_settings
from evoreplica.experiment.tabulation import build_table
from evoreplica.papers.ga_tuning import design, measures, race, rehearsal
from evoreplica.stats import verdicts

SETTINGS = load_settings(abouts()["ga_tuning"], {})
FIXED = {"variation": "reset_single", "selection": "FPS", "c": 2, "p_r": 1.0, "p_m": 1.0}


def runs_of(misses, generations=1000, experiment="screening", reading="closest"):
    """From each (function, parents)'s distances in tolerances, so that 1 is a success."""
    return pd.DataFrame(
        FIXED
        | {"function": function, "parents": parents, "r": np.nan, "generations": generations}
        | {"success": miss <= 1, "dx": miss / 100, "error": 0.0}
        | {"experiment": experiment, "reading": reading}
        for (function, parents), own in misses.items()
        for miss in own
    )


def picked(pick, *arguments, runs):
    pairs = runs[["function", "parents"]].drop_duplicates().to_dict("records")
    cells = [Cell(FIXED | pair | {"r": None}, {}) for pair in pairs]
    return [(cell.keys["function"], cell.keys["parents"]) for cell in pick(*arguments, cells, runs)]


def test_a_miss_is_the_worse_of_both_tolerances():
    assert race.miss(pd.DataFrame({"dx": [0.02], "error": [-0.7]})).item() == pytest.approx(7)


def test_the_forecasts_are_beta_binomial_and_the_gain_is_the_expected_rise():
    misses = {("Booth", 2): [1] * 4 + [9] * 3, ("Booth", 4): [1, 1, 9], ("Booth", 8): [2, 5]}
    table = race.standings(runs_of(misses | {("Booth", 16): [1] * 40 + [9] * 60 + [1] * 9}), 100)
    to_come = [stats.betabinom(93, 5, 4, loc=4), stats.betabinom(97, 3, 2, loc=2)]
    to_come.append(stats.betabinom(98, 0.25, 3.75))  # its nearest miss was by a factor of 2
    means, spreads = np.array([(count.mean(), count.std()) for count in to_come]).T / 100
    assert table["mean"].tolist() == pytest.approx([*means, 0.4])  # runs after the 100th are void
    assert table["spread"].tolist() == pytest.approx([*spreads, 0])
    rises = [
        stats.norm(mean, spread).expect(lambda x, other=other: max(x, other)) - means.max()
        for mean, spread, other in zip(means, spreads, means[[1, 0, 1]], strict=True)
    ]
    assert race.gain(table).tolist() == pytest.approx([*rises, 0], abs=1e-7)


def test_the_race_by_hand():
    misses = {
        ("Booth", 2): [1, 50, 50, 50],
        ("Booth", 4): [1, 1, 1, 50],
        ("Booth", 8): [1],  # level with the last, and less known
        ("Booth", 16): [500],
        ("Easom", 2): [1] * 20,  # nothing can beat that
        ("Easom", 4): [1],
        ("Leon", 2): [20] * 7,
        ("Leon", 4): [9] * 7,
    }
    runs, pairs = runs_of(misses), list(misses)
    # Runs take 4 ms. Booth's first three gain 0.002, 0.07 and 0.09, and Leon's 0.001 and 0.004.
    assert picked(race.contenders, 100, 0.1, 9, 2, runs=runs) == pairs[:3] + pairs[6:]
    assert picked(race.contenders, 100, 1.0, 9, 2, runs=runs) == pairs[1:3]
    assert picked(race.contenders, 100, 1.0, 1, 2, runs=runs) == [("Booth", 8)]
    assert picked(race.contenders, 100, 1.0, 9, 200, runs=runs) == []
    assert picked(race.contenders, 100, 1.0, 9, 2, runs=runs_of(misses, 100_000)) == []
    assert picked(race.winners, 100, runs=runs) == [("Booth", 4), ("Easom", 2)]
    assert picked(race.long_shots, 100, runs=runs) == [("Leon", 4)]


def test_table_2_by_hand():
    """The paper has 100 for Ackley, 78 for Matyas, and far over 1 for Leon."""
    raced = {("Matyas", 2): [1] * 30, ("Matyas", 4): [1] * 75 + [9] * 25, ("Ackley", 2): [1]}
    fresh = {("Matyas", 2): [9] * 35 + [1] * 65, ("Ackley", 2): [9] * 20 + [1] * 80}
    runs = [
        runs_of({("Leon", 2): [1, 9, 9]}),
        runs_of(raced, experiment="round1"),
        runs_of(fresh, experiment="winners"),
        runs_of({("Ackley", 2): [9] * 30}, experiment="literal", reading="literal"),
    ]
    results = Results(stored("ga_tuning").paper, pd.concat(runs, ignore_index=True))
    table = build_table(results, "table2").data
    assert table[["function", "reading", "ours", "n", "verdict"]].to_numpy().tolist() == [
        ["Ackley", "closest", 80, 100, "differs"],  # 1 and the first 99 fresh runs
        ["Ackley", "literal", 0, 30, "not_comparable"],
        ["Leon", "closest", 1, 3, "differs"],
        ["Matyas", "closest", 75, 100, "agrees"],  # its winner ends with 30 + 35
    ]
    assert table["ci_high"][2] == pytest.approx(79.2, abs=0.1)  # Wilson's, for 1 of 3


@pytest.mark.parametrize(
    "change", [{"seeds": 50}, {"least_gain": 0.01}, {"race": [{"keep": 8, "seeds": 3}]}]
)
def test_a_setting_of_the_race_reaches_its_first_round(change):
    small = {"grid": {"functions": ["Booth"]}}
    rounds = [
        list(design.race_experiments(load_settings(abouts()["ga_tuning"], {"ga_tuning": c})))
        for c in (small, small | change)
    ]
    assert rounds[0][1].pick.args != rounds[1][1].pick.args


def test_the_runs_of_the_second_release_still_give_its_table_2(tmp_path):
    archive = tmp_path / "released.tar"
    command = "git", "archive", "-o", archive, "f6e792e", "paper_tables/ga_tuning"
    if run(*command, check=False).returncode:
        pytest.skip("needs the project's git history")
    run("tar", "xf", archive, cwd=tmp_path)
    released = stored("ga_tuning", root=tmp_path)
    old = released.table("table2").drop(columns="verdict")
    new = build_table(released, "table2").data[old.columns]
    pd.testing.assert_frame_equal(new, old, check_dtype=False, atol=1e-6)


def test_the_manual_states_how_the_race_does_on_the_authors_rates():
    theirs = pd.read_csv(reference("ga_tuning/published/author_runs.csv")).fillna({"r": 0})
    rates = theirs.set_index(race.TABLE_KEYS + race.PARAMETERS)["sr"] / 100
    coins = rehearsal.coins(measures.raced_runs(stored("ga_tuning")), 100)
    counts = rehearsal.rehearse(coins.assign(rate=rates).dropna(), SETTINGS, times=3)
    pairs = counts.value_counts()
    alarms = sum(
        n for (a, b), n in pairs.items() if verdicts.proportion(a, 100, b, 100) == "differs"
    )
    lower = (counts["whole"] - counts["raced"])[counts["whole"].between(1, 99)].mean()
    page = " ".join((ROOT / "docs/ga_tuning.md").read_text().split())
    assert f"falls {lower:.1f} points short" in page
    assert f"{alarms} false alarms in {len(counts)}" in page


def test_the_leaders_are_those_that_ran_most_and_then_succeeded_or_came_nearest():
    cells = selected("ga_tuning", {}).experiments["colville1"].cells[:4]
    misses = [[1], [9, 9, 0.5], [3, 3, 3], [2, 2, 50]]
    runs = pd.DataFrame(
        cell.keys | {"dx": 0.01 * miss, "error": 0.0, "success": miss <= 1}
        for cell, own in zip(cells, misses, strict=True)
        for miss in own
    )
    assert [race.leaders(keep, cells, runs) for keep in (1, 2)] == [[cells[1]], cells[1::2]]
