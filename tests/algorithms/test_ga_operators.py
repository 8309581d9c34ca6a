from collections import Counter

import numpy as np
import pytest
from scipy import stats

from evoreplica import ga
from evoreplica.algorithms.ga import mutation, recombination, selection
from evoreplica.algorithms.ga.mutation import Mutation
from evoreplica.algorithms.ga.recombination import Recombination
from evoreplica.algorithms.ga.selection import Sampling, Standing, Weighting
from evoreplica.core.lanes import padded
from evoreplica.core.random import stream


def brood_of(*rows, times):
    brood = np.zeros((times * len(rows), padded(len(rows[0]))))
    brood[:, : len(rows[0])] = np.repeat(rows, times, axis=0)
    return brood


def children(kind, mother, father, p_r=1.0, points=1, times=600):
    brood, length = brood_of(mother, father, times=times), len(mother)
    recombiner = recombination.new_recombiner(kind, p_r, points, times, length)
    recombination.recombine(brood, recombiner, stream(0))
    rows = list(map(tuple, brood[:, :length]))
    return Counter(zip(rows[:times], rows[times:], strict=True))


def mutants(genome, genes, kind, p_m, p_gene, sigma, times=4000, **changes):
    brood = brood_of(genes, times=times)
    mutator = mutation.new_mutator(kind, p_m, p_gene, sigma, times, len(genes))
    mutation.mutate(brood, genome, mutator._replace(**changes), stream(0))
    return brood[:, : len(genes)]


def test_recombinations_by_hand():
    assert {pair[0] for pair in children(Recombination.ARITHMETIC, [0, 2], [4, 4])} == {(2, 3)}
    sometimes = children(Recombination.ARITHMETIC, [0, 2], [4, 4], p_r=0.25)
    assert sometimes[(0, 2), (4, 4)] == pytest.approx(450, abs=35)
    single = children(Recombination.SINGLE_ARITHMETIC, [0, 2], [4, 4])
    assert set(single) == {((2, 2), (2, 4)), ((0, 3), (4, 3))}
    assert set(children(Recombination.CUT_AND_CROSSFILL, [0, 1, 2, 3], [3, 1, 0, 2])) == {
        ((0, 3, 1, 2), (3, 0, 1, 2)),
        ((0, 1, 3, 2), (3, 1, 0, 2)),
        ((0, 1, 2, 3), (3, 1, 0, 2)),
    }


@pytest.mark.parametrize(
    ("points", "firsts"),
    [(1, {(1, 1, 1), (0, 1, 1), (0, 0, 1)}), (2, {(1, 0, 0), (1, 1, 0), (0, 1, 0)})],
)
def test_cuts_are_uniform_over_the_loci(points, firsts):
    found = children(Recombination.N_POINT, [0, 0, 0], [1, 1, 1], points=points)
    assert {first for first, _ in found} == firsts
    assert all(np.add(*pair).tolist() == [1, 1, 1] for pair in found)
    assert stats.chisquare(list(found.values())).pvalue > 1e-3


def test_gaussian_mutation_in_the_paper_and_in_the_program():
    genome, mutator = ga.real([(-9, 1.0)] * 4), (Mutation.GAUSSIAN, 1.0, 0.25, 0.5)
    rows = mutants(genome, [0.5] * 4, *mutator)
    changed = rows != 0.5
    assert changed.mean(axis=0) == pytest.approx(0.25, abs=0.03)
    assert (~changed).all(axis=1).mean() == pytest.approx(0.75**4, abs=0.03)
    assert (rows[changed] == 1.0).mean() == pytest.approx(stats.norm.sf(1), abs=0.02)
    erased = mutants(genome, [0.5] * 4, *mutator, erases_other_genes=True)
    assert (erased == np.where(changed, rows, -9)).all()


def test_random_reset_covers_inclusive_integer_bounds_with_chance_p_m():
    rows = mutants(ga.integer([(-1, 2)]), [7], Mutation.RANDOM_RESET, 0.8, 1.0, 0.0)
    values, counts = np.unique(rows, return_counts=True)
    assert values.tolist() == [-1, 0, 1, 2, 7]
    assert stats.chisquare(counts).pvalue > 1e-3


def test_swap_exchanges_two_genes():
    rows = mutants(ga.permutation(5), range(5), Mutation.SWAP, 1.0, 0.0, 0.0)
    assert (np.sort(rows) == np.arange(5)).all()
    assert set((rows != np.arange(5)).sum(axis=1)) == {0, 2}


def test_self_adaptive_mutation_follows_eq_8():
    genome = ga.real([(-1e9, 1e9)] * 4 + [(0, 1e9)] * 4)
    rows = mutants(genome, [0] * 4 + [1] * 4, Mutation.SELF_ADAPTIVE, 1.0, 0.0, 0.0)
    assert np.cov(np.log(rows[:, 4:]).T) == pytest.approx(1 / 8 + np.eye(4) / 4, abs=0.03)
    assert stats.kstest((rows[:, :4] / rows[:, 4:]).ravel(), "norm").pvalue > 1e-3


def plain_probabilities(weighting, cost, s):
    """Eqs. 15 to 18, with a real sort."""
    fitness, feasible = -cost, np.isfinite(cost)
    n, probabilities = feasible.sum(), np.zeros(len(cost))
    j = stats.rankdata(fitness[feasible], method="ordinal") - 1
    if weighting == Weighting.FPS:
        weights = fitness[feasible] - fitness[feasible].min() + 1 / len(cost)
        probabilities[feasible] = weights / weights.sum()
    elif weighting == Weighting.LINEAR_RANKING:
        probabilities[feasible] = (2 - s) / n + 2 * j * (s - 1) / (n * (n - 1))
    else:
        e = np.e
        probabilities[feasible] = (1 - e) / (n * (1 - e) + e - e ** (1 - n)) * (1 - np.exp(-j))
    return probabilities


def standing_of(cost):
    """Of five members, and then their children."""
    standing = Standing(np.zeros(len(cost), dtype=np.uint64), np.zeros(5, dtype=np.uint64))
    selection.admit_to_levels(cost[:5], standing.level, 0)
    selection.rank_members(standing, np.zeros(len(cost), dtype=np.uint64))
    selection.admit_to_levels(cost, standing.level, 5)
    return standing


@pytest.mark.parametrize("weighting", Weighting)
def test_probabilities_match_the_equations_with_ties_and_infeasibles(weighting):
    generator, wheel = (
        np.random.default_rng(0),
        selection.new_wheel(weighting, 1.7, Sampling.SUS, 20, 1),
    )
    for _ in range(30):
        cost = generator.choice([0.0, 0.5, 1.0, 7.0, np.inf], 20)
        selection.weigh(wheel, cost, standing_of(cost))
        ours = np.diff(wheel.edges, prepend=0) / wheel.edges[-1]
        assert ours == pytest.approx(plain_probabilities(weighting, cost, 1.7))


@pytest.mark.parametrize("newcomers", range(1, 10))
def test_levels_count_the_strictly_worse_whatever_the_padding(newcomers):
    cost = np.random.default_rng(newcomers).choice([-np.inf, 0.0, 1.0, 2.0, np.inf], 5 + newcomers)
    assert (standing_of(cost).level == (cost[:, None] < cost).sum(axis=1)).all()


def test_levels_survive_selection():
    generator = np.random.default_rng(1)
    cost, picks = generator.integers(0, 9, 40).astype(float), generator.integers(0, 40, 25)
    level, tie = kept = Standing(standing_of(cost).level[picks], np.zeros(25, dtype=np.uint64))
    selection.rank_members(kept, np.zeros(40, dtype=np.uint64))
    assert (level == stats.rankdata(-cost[picks], method="min") - 1).all()
    assert (level + tie == stats.rankdata(-cost[picks], method="ordinal") - 1).all()


@pytest.mark.parametrize("sampling", [Sampling.SUS, Sampling.ROULETTE])
def test_sampling_is_unbiased_in_every_position_and_sus_has_least_spread(sampling):
    cost, rng = np.array([np.inf, 0.0, 3.0, np.inf, 1.0, 2.0, np.inf]), stream(0)
    wheel, standing = selection.new_wheel(Weighting.FPS, 2.0, sampling, 7, 5), standing_of(cost)
    draws = []
    for _ in range(3000):
        selection.select(wheel, cost, standing, rng)
        draws.append(wheel.picks.astype(int))
    expected = plain_probabilities(Weighting.FPS, cost, 2.0)
    for position in np.transpose(draws):
        shares = np.bincount(position, minlength=7) / 3000
        assert shares == pytest.approx(expected, abs=0.03)
        assert shares[expected == 0].sum() == 0
    spread = np.abs([np.bincount(picks, minlength=7) - 5 * expected for picks in draws]).max()
    assert (spread < 1) == (sampling == Sampling.SUS)
