import numpy as np
import pytest
from support import evaluator_for

import evoreplica as er
from evoreplica.algorithms.de import eigenbasis, shade
from evoreplica.algorithms.swarm.mvmo_sh import map_draw
from evoreplica.core.random import stream


def batch_sizes(method):
    sizes = []

    def sphere(points):
        sizes.append(len(points))
        return (points**2).sum(axis=1)

    er.minimize(sphere, [(-1, 2)] * 3, method=method, max_evals=30_000, seed=1, vectorized=True)
    return np.array(sizes[:-1])


def test_populations_follow_their_schedules():
    sps, despa = batch_sizes("sps-l-shade-eig"), batch_sizes("despa")
    assert np.abs(sps[2:] - (190 - 186 * np.cumsum(sps)[1:-1] / 30_000)).max() <= 0.5
    late = despa[np.cumsum(despa) > 0.76 * 30_000]
    assert (despa[0], late[0], late[-1]) == (4, 39, 4)
    assert 150 < despa.max() < 180
    assert batch_sizes("lshade-nd")[:22].tolist() == [180, *[3] * 20, 21]


def test_memory_and_shrinking_by_hand():
    evaluator, rng = evaluator_for(er.problem("tlde/f1", dim=2)), stream(0)
    state = shade.new_shade(evaluator, 9, 1.0, 2)
    shade.add_members(state, 9, evaluator, rng)
    assert shade.remember(state, 0.3) == -1
    state.gains[:2], state.trials.F[:2] = [1, 3], [0.2, 0.6]
    assert [shade.remember(state, 0.3) for _ in range(3)] == [0, 1, 0]
    assert state.memory_F[0] == pytest.approx((0.04 + 3 * 0.36) / (0.2 + 3 * 0.6))

    x, values = state.population
    best, companion = np.sort(values)[:4], -values
    shade.shrink(state, 4, 1.0, companion, rng)
    assert (values[state.ranking[:4]] == best).all()
    assert (companion[:4] == -values[:4]).all()
    assert (x[:4] ** 2).sum(axis=1) == pytest.approx(values[:4])


def test_the_eigenbasis_matches_lapack():
    generator, basis = np.random.default_rng(0), eigenbasis.new_eigenbasis(6)
    first, second = generator.normal(size=(2, 30, 6)) @ generator.normal(size=(6, 6))
    for points, alpha in ((first, 1.0), (second, 0.3)):
        eigenbasis.blend_covariance(basis, points, alpha)
        eigenbasis.update_axes(basis)
    covariance = 0.7 * np.cov(first.T) + 0.3 * np.cov(second.T)
    overlap = np.abs(basis.axes @ np.linalg.eigh(covariance)[1])
    assert overlap.max(axis=0) == pytest.approx(1)

    parent, mutant = first[0], first[1].copy()
    eigenbasis.cross_along_axes(mutant, parent, 0.0, basis, stream(0))
    taken = np.isclose(basis.axes @ (mutant - parent), basis.axes @ (first[1] - parent))
    assert taken.sum() == 1 == np.count_nonzero((basis.axes @ (mutant - parent)).round(9))


def test_mvmos_mapping_fixes_the_ends_and_dwells_at_the_mean():
    assert [map_draw(u, 0.3, 40.0, 90.0) for u in (0.0, 0.5, 1.0)] == pytest.approx(
        [0, 0.3, 1], abs=1e-6
    )
    assert map_draw(0.7, 0.3, 0.0, 0.0) == pytest.approx(0.7)


@pytest.mark.parametrize("method", ["sps-l-shade-eig", "lshade-nd", "despa", "mvmo-sh"])
def test_general_settings_solve_the_rotated_cigar(method):
    problem = er.problem("mgpma/c2")
    assert er.minimize(problem, method=method, max_evals=100_000, seed=1).fun < problem.f_opt + 1e-6
