import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import cdist
from support import evaluator_for

import evoreplica as er
from evoreplica.algorithms.clearing import Distance, clear, new_centres
from evoreplica.algorithms.de import tlde, top_layer
from evoreplica.algorithms.de.top_layer import Repair, Rule
from evoreplica.core.random import stream


def new_state(size, niching=False):
    return tlde.new_state(evaluator_for(er.problem("tlde/f1", dim=2)), size, niching, stream(0))


@pytest.mark.parametrize("distance", Distance)
@pytest.mark.parametrize("radius", [0.0, 2.0, 4.0])
def test_clearing_matches_algorithm_1_as_printed(distance, radius):
    generator = np.random.default_rng(1)
    x, ranking = generator.integers(0, 3, (60, 5)).astype(float), generator.permutation(60)
    apart = {
        Distance.MANHATTAN: cdist(x, x, "cityblock"),
        Distance.HAMMING: 5 * cdist(x, x, "hamming"),
        Distance.EUCLIDEAN: cdist(x, x, "euclidean"),
    }[distance]
    cleared, expected = set(), []
    for place, i in enumerate(ranking):
        if i not in cleared:
            expected.append(i)
            cleared |= {j for j in ranking[place + 1 :] if apart[i, j] <= radius + 1e-9}
    winners, centres = np.empty(60, dtype=np.int64), new_centres(60, 5)
    clear(x + 0.5, ranking, 0.0, distance, winners, centres)  # what this leaves must not matter
    count = clear(x, ranking, radius, distance, winners, centres)
    assert winners[:count].tolist() == expected


def test_selection_by_hand():
    state = new_state(4)
    parents = state.population.x.copy()
    state.population.values[:] = 5.0
    state.trials.values[:] = [1, 9, 5, 6] + [2, 3, 5, 7]  # noqa: RUF005 (own, then rival trials)
    state.trials.x[:] = np.arange(8)[:, None]
    tlde.select(state, stream(0))
    assert state.population.values.tolist() == [1, 3, 5, 5]
    assert state.population.x[:4, 0].tolist() == [0, 5, 2, parents[3, 0]]
    assert state.top.successes.tolist() == [1, 0, 1, 0, 0, 1, 1, 0]
    assert (state.counts.backup, state.population.x[4, 0]) == (1, 4)


@pytest.mark.parametrize(
    ("rule", "kept", "F"),
    [
        (Rule.ALGORITHM_2, [True, True, False, False, False], [0.2, 0.8, 0.2, 0.2, 0.2]),
        (Rule.EQUATIONS, [True, True, True, True, False], [0.2, 0.8, 0.2, 0.8, 0.2]),
    ],
)
def test_which_pairs_outlive_a_period(rule, kept, F):
    top = new_state(5).top
    top.F[:], top.CR[:] = np.repeat([0.2, 0.8], 5), np.repeat([0.1, 0.3], 5)
    top.successes[:] = [7, 5, 6, 1, 4, 5, 7, 6, 9, 4]
    top_layer.keep_successful_pairs(top, 15, 0.3, rule)
    assert (top.kept.tolist(), top.F[:5].tolist()) == (kept, F)
    top_layer.learn_means(top, 0.5)
    assert top.learned.mu_F == pytest.approx(0.25 + 0.5 * 0.68)
    assert top.learned.mu_CR == pytest.approx(0.25 + 0.5 * 0.2)
    top_layer.redraw_other_pairs(top, rule, Repair.CLIP, stream(0))
    assert (top.F[:5] == F).tolist() == kept


def test_rival_pairs_stay_in_range():
    top, rng = new_state(500).top, stream(0)
    top_layer.draw_first_pairs(top, rng)
    top_layer.propose_rival_pairs(top, Repair.CLIP, rng)
    assert 0 < top.F.min() < top.F.max() == 1
    assert (top.CR.min(), top.CR.max()) == (0, 1)


def test_one_niche_makes_the_best_member_every_base():
    state = new_state(6, niching=True)
    tlde.find_winners(state, tlde.NtldeSettings(radius=1e9))
    tlde.mutate(state, False, stream(0))  # F is still 0
    assert (state.trials.x == state.population.x[state.population.values.argmin()]).all()


def test_redrawn_pairs_follow_a_plain_rejection_sampler():
    size, generator = 4000, np.random.default_rng(0)
    top, rng = new_state(size).top, stream(0)
    top_layer.redraw_other_pairs(top, Rule.ALGORITHM_2, Repair.REDRAW, rng)
    top_layer.propose_rival_pairs(top, Repair.REDRAW, rng)
    pairs = np.column_stack([top.F, top.CR])

    def first_in_range(draws):  # of each member's 200 draws
        return draws[np.arange(size), ((draws > 0) & (draws <= 1)).all(axis=-1).argmax(axis=1)]

    own = first_in_range(
        0.5 + generator.random((size, 1, 1)) * generator.normal(size=(size, 200, 1))
    )
    a, b = pairs[generator.integers(size, size=(2, size, 200))]
    rivals = first_in_range(pairs[:size, None] + generator.random((size, 200, 1)) * (a - b))
    assert 0 < pairs.min() < pairs.max() < 1
    for column in (0, 1):
        assert stats.ks_2samp(pairs[:size, column], own[:, 0]).pvalue > 0.001
        assert stats.ks_2samp(pairs[size:, column], rivals[:, column]).pvalue > 0.001


@pytest.mark.parametrize("shared", [True, False])
def test_with_shared_draws_two_trials_of_equal_CR_take_the_same_coordinates(shared):
    state = new_state(50)
    state.trials.CR[:], state.trials.x[:] = 0.5, 0.0
    tlde.cross(state, shared, np.full(2, -100.0), np.full(2, 100.0), stream(0))
    own, rival = np.split(state.trials.x == 0, 2)
    assert (own == rival).all() == shared
    assert own.any(axis=1).all()
    assert not own.all()


@pytest.mark.parametrize("alone", [True, False])
def test_where_the_last_vector_comes_from(alone):
    state = new_state(50)
    state.population.x[:50], state.population.x[50:], state.counts.backup = 0.0, 1.0, 3
    state.trials.F[:] = 1.0
    tlde.mutate(state, alone, stream(0))
    assert np.mean(state.trials.x == -1) == pytest.approx(1 if alone else 3 / 50, abs=0.1)
