from collections import Counter
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from evoreplica.core.settings import InputError
from evoreplica.experiment import judging, sweep
from evoreplica.experiment.paper import selected
from evoreplica.experiment.results import Results
from evoreplica.stats import effects
from evoreplica.stats.standard import Case, NotWorse, Within, every, one

ONE_CELL = [{"algorithm": ["p-fGA"], "function": ["f6"]}]


def test_a_share_of_the_combinations_is_balanced_in_every_pair_of_gaps():
    chosen = sweep.balanced_share([[1, 1]] * 5 + [[1, 1, 1]], 48)
    assert len(set(chosen)) == 48
    for a, b in combinations(range(6), 2):
        counts = Counter((one[a], one[b]) for one in chosen).values()
        assert max(counts) - min(counts) <= 2
    assert len(sweep.balanced_share([[1, 1], [1, 0.25]], 64)) == 4
    departures = sum(one[0] for one in sweep.balanced_share([[1, 0.25]] + [[1, 1]] * 6, 40))
    assert departures == 8


@pytest.fixture(scope="module")
def made_up():
    """The p-fGA succeeds always with K_R = 0, in half of its runs with 0.01, and else never."""
    changes = {"sweep": {"cells": ONE_CELL, "claims": ["beats_no_forking"]}}
    request = selected("forking_ga", {"forking_ga": changes})
    rows = [
        {"experiment": name, **cell.keys, "seed": seed, "success": success}
        | {"trials": 20097.7 if success else np.nan}
        for name in ("protocol", "sweep")
        for cell in request.experiments[name].cells
        for seed in range(20)
        for success in [seed < {0: 20, 0.01: 10}.get(cell.setup["options"].get("k_r"), 0)]
    ]
    return request, Results(request, pd.DataFrame(rows))


def test_effects_distances_and_the_deciding_gap_by_hand(made_up):
    results = made_up[1]
    table = judging.sweep_table(results).data
    found = table.groupby("K_R")[["effect", "distance"]].agg("mean").round(6)
    # Of OPT and MNT: half of the successes missing and the trials right is 0.25.
    assert found.to_numpy().tolist() == [[100, 0], [50, 0.25], [0, 1], [0, 1]]
    assert judging.deciding_gaps(judging.option_effects(results)) == ["K_R"]
    published = judging.swept_claims(results)["closest"]["beats_no_forking"].finding.case.published
    assert published.value == pytest.approx(100 * (30 - 17) / 30)  # on f6 alone


def test_a_reading_counts_in_the_sweep_whichever_case_decides_it():
    win, loss = effects.normal(5, 1), effects.normal(-5, 1)
    for level in (win, loss):
        assert every({"won": Case(win), "level": NotWorse(level)}).goes_by_sign
    assert not every({"a": NotWorse(win), "b": NotWorse(loss)}).goes_by_sign
    assert not one(Within(win, low=0, high=9)).goes_by_sign


def test_a_departure_is_never_the_nearest_reading(made_up):
    request, results = made_up
    nearest = request.experiments["nearest"]
    cells = nearest.pick(nearest.cells, results.runs("sweep"))
    assert {cell.setup["options"]["k_r"] for cell in cells} == {0.01, 0.7}  # Section 4, Table 3
    assert {cell.keys["algorithm"] for cell in cells} == {"p-fGA", "mp-fGA", "fp-fGA", "vp-fGA"}
    assert len(cells) == 12


@pytest.mark.parametrize("key", ["tlde", "forking_ga", "mgpma"])
def test_every_option_is_valid_and_a_users_wrong_one_is_refused(key):
    settings = selected(key, {key: {"gaps": {}}}).settings
    assert len(sweep.readings(settings)) <= 64
    changes = {"tlde": {"TLDE": {"rul": 1}}, "forking_ga": {"model": {"rul": 1}}}.get(
        key, {"rul": 1}
    )
    mine = {next(iter(settings.gaps)): {"options": {"mine": {"words": "none", "changes": changes}}}}
    with pytest.raises(InputError, match="unknown option 'rul'"):
        selected(key, {key: {"gaps": mine}})
