import numba
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import reference

import evoreplica as er
from evoreplica.algorithms.swarm import dice, fuzzy
from evoreplica.core import lanes, random


@numba.njit
def controller(phi, delta, outputs):
    weights = fuzzy.memberships(lanes.spread_block(phi), lanes.spread_block(delta))
    tables = fuzzy.INERTIA, fuzzy.COGNITIVE, fuzzy.SOCIAL, fuzzy.MIN_SPEED, fuzzy.MAX_SPEED
    for row, rules in enumerate(tables):
        lanes.store(outputs[row], 0, fuzzy.infer(rules, weights))


@numba.njit
def draw_triples(thrown, draws):
    dice.throw(thrown)
    for d, words in enumerate(thrown.words):
        for k in range(0, len(words), lanes.BLOCK):
            for part, fraction in enumerate(dice.uniform_triple(lanes.load_block(words, k))):
                lanes.store(draws[part, d], k, fraction)


def test_the_controller_gives_the_packages_values():
    rows = pd.read_csv(reference("gp_fst_pso/fstpso_rule_values.csv"))
    outputs = lanes.zero_blocks(5, 1)
    for phi, delta, *expected in rows.to_numpy():
        controller(phi, delta, outputs)
        assert outputs[:, -1] == pytest.approx(expected, abs=1e-12)


def test_each_lane_is_the_scalar_generator_cut_in_three():
    states = np.array([random.stream(lane) for lane in range(4)])
    thrown, draws = dice.new_dice(dim=3, size=18), np.zeros((3, 3, 32))
    thrown.state[:] = states.T.flatten()
    for _ in range(2):  # the second throw goes on where the first has stopped
        draw_triples(thrown, draws)
        for particle, d in np.ndindex(20, 3):
            word = int(random.next_word(states[particle % 4]))
            expected = [((word >> 21 * part) % 2**21 + 0.5) / 2**21 for part in range(3)]
            assert draws[:, d, particle].tolist() == expected


@pytest.mark.parametrize(("rows", "count", "width"), [(1, 1, 16), (3, 16, 16), (5, 17, 32)])
def test_blocks_start_on_cache_lines(rows, count, width):
    blocks = lanes.zero_blocks(rows, count)
    assert blocks.tolist() == np.zeros((rows, width)).tolist()
    assert [row.ctypes.data % 64 for row in blocks] == [0] * rows


def test_results_follow_the_packages_in_distribution():
    plain = {"sphere": lambda x: (x**2).sum(axis=1), "linear_sum": lambda x: x.sum(axis=1)}
    runs = pd.read_csv(reference("gp_fst_pso/fstpso_reference_runs.csv"))
    for (name, dim, lower, upper, size, budget), theirs in runs.groupby(
        ["function", "dimension", "lower", "upper", "swarm_size", "evaluations"]
    )["best_value"]:
        function = plain.get(name) or er.problem(f"gp_fst_pso/{name}", dim=dim)
        options = {"method": "fst-pso", "max_evals": budget, "vectorized": True}
        ours = [
            er.minimize(function, [(lower, upper)] * dim, seed=s, **options) for s in range(200)
        ]
        assert ours[0].swarm_size == size
        assert stats.mannwhitneyu([result.fun for result in ours], theirs).pvalue > 0.01, name


@pytest.mark.parametrize(("size", "dim"), [(1, 3), (7, 1), (33, 40)])
def test_the_swarm_size_is_honoured_on_a_flat_function(size, dim):
    batches = []

    def flat(points):
        batches.append(len(points))
        assert ((points >= 0) & (points <= 1)).all()
        return np.zeros(len(points))

    options = {"method": "fst-pso", "options": {"swarm_size": size}, "vectorized": True}
    er.minimize(flat, [(0, 1)] * dim, max_evals=20 * size, seed=1, **options)
    assert batches == [size] * 20
