"""Each paper's claims on made-up runs, on which all must hold or all must fail."""

import re
from functools import cache

import numpy as np
import pandas as pd
import pytest
from support import ROOT, stored

import evoreplica as er
from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.core.random import stream
from evoreplica.experiment.paper import selected
from evoreplica.experiment.results import Results
from evoreplica.experiment.settings import with_data
from evoreplica.papers.gp_fst_pso import claims as gp_claims
from evoreplica.papers.gp_fst_pso import places
from evoreplica.papers.gp_fst_pso.simulate import RUNGS
from evoreplica.papers.mgpma import claims as mgpma_claims
from evoreplica.papers.mgpma.claims import WORSE_ON
from evoreplica.papers.tlde import claims as tlde_claims
from evoreplica.papers.tlde import measures as tlde_measures
from evoreplica.papers.tlde import simulate as tlde_simulate
from evoreplica.papers.tlde.measures import gap_to_minimum
from evoreplica.problems.niching import global_optima

SEEDS = 30


def tlde(holds, run, noise):
    number, name = int(run["function"][1:]), run["algorithm"]
    rival = {4, 7, 15, 18, 19, 20}
    fails = {
        "NTLDE": set(),
        "JADE": {19, 20},
        "TLDE": {4, 15, 19, 20},
        "jDE": rival,
        "SDE": rival,
        "0505": set(range(11, 21)),
    }
    usual = set(range(6, 21))
    if not holds:
        fails = {
            "NTLDE": set(range(21)) - {3, 6},
            "JADE": set(range(1, 14)),
            "TLDE": {1, 2, 5, 7, 8, 9},
            "0505": {1, 2, 3},
        }
        usual = set()
    if "tau" in run:  # without learning
        fails = {name: set(range(21)) if holds else set()}
    is_precise = (name == "JADE") == holds and number in (3, 4, 6)
    error = (
        5 * noise
        if number in fails.get(name, usual)
        else (1e-20 if is_precise else 1e-10) * noise * (number != 5)
    )
    if not holds and (name, number) == ("JADE", 4):
        error *= 100
    early = noise * (1 if ("TLDE" in name) == holds else 100)
    bests = ["best", "error", "best_at_equal_evaluations"]
    curves = {f"best_at_generation_{g}": early for g in (300, 600)}
    return (
        dict.fromkeys(bests, error)
        | curves
        | {"diversity": [noise * (0.1 if (name == "NTLDE") == holds else 0.001)] * 3}
        | {"cpu_seconds": 1 + noise / 100 + (name == "NTLDE" and holds)}
    )


def forking_ga(holds, run, noise):
    name, ripples = run["algorithm"], run["function"] == "f_ripple"
    is_weak = name in ("n-fGA", "GENESIS") or (name == "fp-fGA" and ripples)
    success = is_weak != holds or (name in ("p-fGA", "mp-fGA") and run["experiment"] != "protocol")
    success |= name == "fp-fGA" and not ripples
    is_quick = name == ("mp-fGA" if holds else "p-fGA")
    trials = noise * (500 if is_quick else 1000) if success else np.nan
    return {"success": success, "trials": trials, "found_in_child": success and is_quick}


def gp_fst_pso(holds, run, noise):
    ours, theirs = (1e-6 * noise, noise) if holds else (noise, 1e-6 * noise)
    errors = dict.fromkeys(["error", "early_error", "distance"], ours) | {"typical_error": 1.0}
    errors |= dict.fromkeys(["random_search_error", "fst_pso_error"], theirs)
    return errors | {
        "has_pole": not holds,
        "correlation": 0.9 * holds,
        "evaluations": 99,
        "distances": [theirs] * len(RUNGS),
        "program": "DUP * SWAP DUP * +" + " SWAP DUP * +" * (run["dimension"] - 2),  # a bowl
        "fresh_x": [0.0] * run["dimension"],
        "x_opt": [0.0] * run["dimension"],
    }


PRINTED_ERRORS = [0, 0, 20, 15, 238, 31, 3, 16, 100, 270, 230, 100, 0, 100, 100]


def mgpma(holds, run, noise):
    name, number = run["algorithm"], run.get("function", 1)
    counts = {"Niching MG-PMA": 5, "SPS-L-SHADE-EIG": 8, "LSHADE-ND": 6, "MVMO-SH": 6}
    order = [1, 2, 13, 3, 6, 9, 12, 15]
    error = max(PRINTED_ERRORS[number - 1], 1) * (1 + noise / 100)
    if holds:
        error = 0.0 if number in order[: counts.get(name, 0)] else error
        error += 50 * (name in ("DEsPA", "MG-PMA"))
    elif name == "Niching MG-PMA":
        error = 0.0 if number == 5 else 5000 + noise
    elif name in ("quasi-Newton restarts", "MG-PMA"):
        error = 0.0
    return {"error": error, "best": error + 100 * number, "success": error == 0}


def niching(holds, run, noise):
    name, number = run["algorithm"], run["function"]
    share = 1.0 if number <= 5 else 0.97 + noise / 100
    if holds:
        share *= 1 if name == "Niching MG-PMA" or "mutation" in name else 0.5
    elif name == "Niching MG-PMA":
        share *= 0.1 * (number > 5)
    return {"optima_found": [share * len(global_optima(f"f{number}"))] * 5}


def ga_tuning(holds, run, noise):
    experiment, c = run["experiment"], run["c"]
    named = (run["parents"], run["p_r"], run["p_m"]) == (64, 1, 0.5)
    success = {
        "screening": (c == 2 and run["function"] not in ("Hosaki", "Colville") and named) == holds,
        "winners": holds,
        "series": holds,
        "recount": holds,
        "unsolved": not holds,
        "colville3": not holds,
    }.get(experiment, True)
    unique = (1 + noise / 10) * 1000 * (c**1.85 if holds else 1 / c) * (1 if named == holds else 2)
    if experiment == "sphere":
        unique *= (10 if run["centred"] == holds else 1) * (
            1 if run["gaussian"] == "paper" or holds else 0.001
        )
    return {"success": success, "unique": unique, "error": 0.0}


SMALL_GRID = {"selections": ["lin-RS"], "functions": ["Ackley", "Hosaki", "Colville"]}
GA = {
    "grid": SMALL_GRID,
    "parents": [8, 64],
    "r": [0.05],
    "race": [],
    "exhaustive": SMALL_GRID,
    "series": {"repeats": 1},
    "recount": {"repeats": 1},
    "colville": {"final": {"seeds": 1, "repeats": 1}},
}
PAPERS = {
    "tlde": (
        "tlde",
        "claims",
        {},
        "protocol explanations no_learning no_learning_literal diversity",
    ),
    "forking_ga": (
        "forking_ga",
        "claims",
        {"window": {"repeats": 1}},
        "protocol sensitivity window",
    ),
    "gp_fst_pso": ("gp_fst_pso", "claims", {}, "protocol pictured off_origin random_places"),
    "mgpma": ("mgpma", "claims", {}, "protocol"),
    "niching": ("mgpma", "niching_claims", {}, "niching niching_steps niching_parts"),
    "ga_tuning": (
        "ga_tuning",
        "claims",
        GA,
        "screening winners scaling efficiency series recount unsolved colville3 sphere",
    ),
}
# DEsPA's count is for another instance, entrants solve all five, and times never count against.
UNDECIDED = {
    True: {"solved_by_despa", "outperforms_with_few_optima"},
    False: {"solved_by_despa", "time_of_niching"},
}


def judged(name, holds, spoil=lambda runs: runs):
    key, module, changes, experiments = PAPERS[name]
    request, generator = selected(key, {key: changes}), np.random.default_rng(0)
    settings = with_data(request.settings, {"cec2015": ""} if name == "mgpma" else {})
    seeds = {"forking_ga": 60, "ga_tuning": 60, "niching": 10}.get(name, SEEDS)
    rows = [
        (run := {"experiment": experiment, **cell.keys, "seed": seed})
        | globals()[name](holds, run, generator.uniform(0.5, 1.5))
        for experiment in experiments.split()
        for cell in request.experiments[experiment].cells
        for seed in range(seeds)
    ]
    results = Results(request.with_settings(settings), spoil(pd.DataFrame(rows)))
    claims = request.about.module(module).claims(results)
    return [claim.row() | {"range": claim.finding.case.supporting} for claim in claims]


@cache
def holding(name):
    return judged(name, True)


@pytest.mark.parametrize("holds", [True, False])
@pytest.mark.parametrize("name", PAPERS)
def test_claims_follow_the_runs(name, holds):
    for row in holding(name) if holds else judged(name, False):
        if row["id"] == "printed_without_despa":  # no run enters it
            continue
        expected = ["supported"] if holds else ["contradicted", "not found"]
        assert row["verdict"] in (
            ["inconclusive"] if row["id"] in UNDECIDED[holds] else expected
        ), row


@pytest.mark.parametrize(
    ("name", "rows", "change", "moved"),
    [
        ("tlde", "algorithm == 'jDE'", {"best_at_generation_600": 1e-9}, {"faster_on_f8"}),
        (
            "tlde",
            "algorithm == 'jDE'",
            {"best_at_equal_evaluations": 0.0},
            {"best_at_equal_evaluations"},
        ),
        ("gp_fst_pso", "seed >= 0", {"early_error": 1.0}, {"converges_early"}),
        ("gp_fst_pso", "seed >= 0", {"program": "* DUP *"}, {"smooth_and_located"}),
        ("ga_tuning", "experiment == 'recount'", {"success": False}, {"best_series"}),
        ("ga_tuning", "experiment == 'colville3'", {"success": True}, {"colville_unsolvable"}),
        ("gp_fst_pso", "seed >= 0", {"has_pole": True}, {"smooth_and_located", "pictured_smooth"}),
        (
            "ga_tuning",
            "experiment == 'unsolved' and function == 'Hosaki'",
            {"success": True},
            {"hosaki_unsolvable"},
        ),
    ],
)
def test_a_change_to_one_column_moves_only_the_claims_that_read_it(name, rows, change, moved):
    def spoil(runs):
        runs.loc[runs.eval(rows), list(change)] = list(change.values())
        return runs

    pairs = zip(holding(name), judged(name, True, spoil), strict=True)
    assert {
        a["id"] for a, b in pairs if any(a[k] != b[k] for k in ("verdict", "depends_on"))
    } == moved


def test_runs_at_the_published_means_give_the_gap_in_rank_of_table_4():
    printed = Results(selected("mgpma", {})).published("table3", "algorithm")
    means = printed.loc["Niching MG-PMA"].astype(float).set_index("function")["value"]
    first = judged("mgpma", True, lambda runs: runs.assign(best=runs["function"].map(means)))[0]
    assert first["effect"] == pytest.approx(30.767 - 47.4, abs=1e-3)
    assert "p = 0.037" in first["evidence"]
    assert first["verdict"] == "supported"  # below 0.05, but above Holm's level of 0.0125


def test_without_despa_the_papers_test_rejects_on_its_own_table():
    (row,) = (row for row in holding("mgpma") if row["id"] == "printed_without_despa")
    assert row["verdict"] == "contradicted"
    assert re.search(r"p = 0\.002\d? where Holm's level is 0\.017", row["evidence"])


def test_to_be_worse_than_the_winners_is_to_be_behind_the_worst_of_them():
    results = stored("mgpma/official")
    runs = results.runs("protocol").astype({"function": int})
    case = mgpma_claims._against_printed(results, runs, 5, ["SPS-L-SHADE-EIG", "MVMO-SH"], -1)
    assert case.published.value == pytest.approx(738 - 515.2)  # MVMO-SH has 511.8


def test_tlde_is_taken_to_have_the_fewest_runs_that_give_its_printed_rates():
    rates = (
        tlde_measures.printed_rates(stored("tlde")).drop("average", errors="ignore").astype(float)
    )
    fitting = [n for n in range(1, 61) if np.allclose(c := rates * n / 100, c.round(), atol=0.01)]
    assert fitting[0] == tlde_measures.PUBLISHED_RUNS


@pytest.mark.parametrize(
    ("program", "is_isolated"),
    [("DUP * SWAP DUP * +", True), ("* DUP *", False), ("- DUP *", False), ("DUP *", False)],
)
def test_a_bowl_has_an_isolated_minimum_and_a_valley_has_none(program, is_isolated):
    box = np.array([[-30.0, 30.0]] * 2)
    found = places.has_isolated_minimum(Surrogate(program, 2), np.array([1e-3, 1e-3]), box)
    assert found == is_isolated


def test_the_chance_of_being_near_is_the_area_of_a_disc():
    assert places.chance("ackley", 2, "code") == pytest.approx(100 * np.pi * 2 * 0.05**2, abs=0.5)


def test_the_spread_of_a_uniform_population_and_that_measuring_it_changes_no_run():
    cell = selected("tlde", {}).experiments["diversity"].cells[0]
    setup = cell.setup | {"generations": 0}
    (spread,) = tlde_simulate.run(setup, stream())["diversity"]
    assert spread == pytest.approx(12**-0.5, rel=0.03)
    runs = [
        tlde_simulate.run(setup | {"generations": 30, "diversity": d}, stream()) for d in (0, 1)
    ]
    assert runs[0]["best"] == runs[1]["best"]
    assert runs[1]["diversity"][0] > runs[1]["diversity"][-1]


@pytest.mark.parametrize("name", ["tlde", "gp_fst_pso", "mgpma"])
def test_runs_without_a_number_give_no_verdict_against(name):
    def spoil(runs):
        numbers = runs.select_dtypes(float).columns.intersection(
            list(globals()[name](False, runs.iloc[0], 1))
        )
        runs.loc[runs["seed"] == 0, numbers] = np.nan
        return runs

    against = {row["id"] for row in judged(name, False, spoil) if row["verdict"] != "inconclusive"}
    against -= {"printed_without_despa", "niching_diversity"}  # which read none of those numbers
    assert against <= {"pictured_smooth", "local_search_stagnates"}  # which count flags


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("tlde", {"niching_success": 7, "most_best": 9, "fixed_de_sensitive": 23.8}),
        # 1 - (18590.9 / 20097.7 * 9078.9 / 9532.4 * 26747.3 / 31338.2 * 48145.1 / 65864.4) ** 0.25
        (
            "forking_ga",
            {
                "moving_window_trials": 13.89,
                "moving_window_children": 5.83,
                "variable_resolution": 53.33,
            },
        ),
        ("mgpma", {"better_than_lshade_nd": 2835}),
    ],
)
def test_published_effects_by_hand(name, expected):
    found = {row["id"]: row["published"] for row in holding(name)}
    assert {key: found[key] for key in expected} == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("dim", [10, 30])
def test_tldes_gap_is_zero_at_the_minimum_of_f8(dim):
    f8 = er.problem("tlde/f8", dim=dim)
    runs = pd.DataFrame({"function": ["f8"], "best": f8(f8.x_opt) + 1e-6})
    runs = runs if dim == 30 else runs.assign(dimension=dim)
    assert gap_to_minimum(runs).item() == pytest.approx(1e-6, rel=1e-3)


def test_it_is_said_to_be_worse_where_the_printed_table_has_it_clearly_last():
    table = pd.read_csv(ROOT / "experiments/mgpma/published/table3.csv")
    table = table.pivot(index="function", columns="algorithm")["value"]
    behind = table.pop("Niching MG-PMA") - table.max(axis=1)
    assert {*WORSE_ON, 6} == set(behind.index[behind > 0.5])  # the text leaves out c6


def test_the_exponent_may_lie_two_published_errors_from_the_published_one():
    ranges = {row["id"]: row["range"] for row in holding("ga_tuning")}
    assert ranges["effort_exponent"] == pytest.approx((1.69, 2.01))


def test_only_the_cells_that_the_paper_concedes_are_left_out():
    names = ["ackley", "vincent", "schwefel"]
    runs = pd.DataFrame([(f, d) for f in names for d in (3, 4)], columns=["function", "dimension"])
    kept = gp_claims._not_conceded(runs).to_numpy().tolist()
    assert kept == [["ackley", 3], ["ackley", 4], ["schwefel", 3]]


def tlde_runs(error):
    """From the error of each algorithm, function and seed."""
    runs = pd.DataFrame(
        (name, f"f{number}", seed, error(name, number, seed))
        for name in ("JADE", "jDE", "SDE", "TLDE", "NTLDE")
        for number in range(1, 21)
        for seed in range(20)
    ).set_axis(["algorithm", "function", "seed", "error"], axis="columns")
    return runs.assign(best=runs["error"])


def test_a_lead_on_f20_alone_is_spread_over_the_shifted_functions():
    """An error of 1 against 3 leads by 50, in errors and in ranks. Table III shows 5 of the 7."""
    runs = tlde_runs(lambda name, number, _: 3.0 if number == 20 and name != "NTLDE" else 1.0)
    finding = tlde_claims._on_shifted(stored("tlde"), runs)
    assert finding.case.effect.value == pytest.approx(50 / 5)
    assert f"percentile ranks: supported, at {50 / 7:.3g}" in finding.details


@pytest.mark.parametrize(("error", "verdict"), [(100.5, "supported"), (102, "contradicted")])
def test_within_one_percent_is_as_good_as_the_best(error, verdict):
    runs = tlde_runs(lambda name, _, seed: (error if name == "NTLDE" else 100) + seed / 1000)
    assert tlde_claims._as_good_on_the_rest(runs).verdict == verdict


@pytest.mark.parametrize("scale", [1, 1e6])
def test_a_published_spread_is_at_least_as_uncertain_as_that_of_15_normal_runs(scale):
    results = stored("tlde")
    runs = tlde_runs(lambda _, __, seed: scale * (seed % 2))
    found = {f.name: f.case.published for f in tlde_claims._niching_lowers(results, runs)[1].cases}
    printed = results.published("table3_errors", "function", "algorithm")["std"].astype(float)
    expected = np.hypot(printed["f20", "TLDE"], printed["f20", "NTLDE"]) / np.sqrt(28)
    assert found["f20"].error == pytest.approx(expected)
