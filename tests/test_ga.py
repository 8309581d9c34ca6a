"""The GA as a library, with an example per representation."""

import itertools

import numpy as np
import pytest

from evoreplica import ga


def test_knapsack_reaches_the_optimum_found_by_enumeration():
    weights, values = np.random.default_rng(0).integers(1, 30, (2, 14))
    choices = np.array(list(itertools.product([0, 1], repeat=14)))
    optimum = (choices @ values)[choices @ weights <= 80].max()
    seen = []

    def value(chosen):
        seen.append(tuple(chosen))
        return chosen @ values

    result = ga.maximize(
        value,
        ga.binary(14),
        feasible=lambda chosen: chosen @ weights <= 80,
        stop=ga.max_generations(300),
        recombination="n_point",
        weighting="fps",
        seed=1,
    )
    assert result.fitness == optimum == result.genotype @ values
    assert result.evaluations == len(seen) == len(set(seen))
    assert (np.array(seen) @ weights <= 80).all()
    assert (result.population @ weights <= 80).all()


def test_ten_of_sixty_items_from_an_empty_start():
    values = np.random.default_rng(0).permutation(60)
    optimum = np.sort(values)[-10:].sum()
    result = ga.maximize(
        lambda chosen: chosen @ values,
        ga.binary(60),
        feasible=lambda chosen: chosen.sum() <= 10,
        start=np.zeros(60),
        stop=ga.fitness_reached(optimum) | ga.max_generations(5000),
        seed=1,
    )
    assert result.fitness == optimum
    assert (result.population.sum(axis=1) <= 10).all()


@pytest.mark.parametrize(
    ("genome", "start", "options"),
    [
        (ga.permutation(9), [range(9), range(8, -1, -1)], {}),
        (ga.integer([(0, 99)] * 3), [[1, 2, 3], [4, 5, 6]], {"feasible": lambda n: n[0] < 50}),
        (ga.real([(0, 1)] * 2), [[0.1, 0.2], [0.3, 0.4]], {"mutation": "self_adaptive"}),
    ],
)
def test_the_start_leads_a_first_generation_that_is_otherwise_random(genome, start, options):
    stop, seed = ga.max_generations(1), np.random.default_rng(1)
    first = ga.maximize(sum, genome, start=start, stop=stop, seed=seed, **options).population
    assert (first[:2] == start).all()
    assert len(np.unique(first, axis=0)) == 100


def test_twelve_queens():
    def peace(rows):
        columns = np.arange(12)
        return len(set(rows + columns)) + len(set(rows - columns))

    stop = ga.fitness_reached(24) | ga.max_generations(3000)
    result = ga.maximize(peace, ga.permutation(12), stop=stop, seed=1)
    assert peace(result.genotype) == 24
    assert (np.sort(result.population) == np.arange(12)).all()


def test_integer_programme_with_generational_selection():
    result = ga.maximize(
        lambda n: n @ [5, 8],
        ga.integer([(0, 6), (0, 6)]),
        feasible=lambda n: n.sum() <= 6 and n @ [5, 9] <= 45,
        stop=ga.plateau(30),
        parents=100,
        parent_selection="roulette",
        survivor_selection="generational",
        seed=1,
    )
    assert result.genotype.tolist() == [0, 5]  # the rounded relaxation, (2, 4), is infeasible


@pytest.mark.parametrize("mutation", ["gaussian", "self_adaptive"])
def test_linear_function_on_a_disc(mutation):
    def solved(seed):
        return ga.maximize(
            sum,
            ga.real([(-1, 1), (-1, 1)]),
            feasible=lambda x: x @ x <= 1,
            stop=ga.max_generations(400),
            mutation=mutation,
            recombination="arithmetic",
            seed=seed,
        )

    result = max(map(solved, range(5)), key=lambda result: result.fitness)  # single runs can stall
    assert np.sqrt(2) - 1e-3 < result.fitness <= np.sqrt(2)
    assert result.population.shape == (100, 2)


@pytest.mark.parametrize(
    ("stop", "generations"),
    [
        (ga.max_generations(1), 1),
        (ga.plateau(5), 6),
        (ga.plateau(5) | ga.max_generations(3), 3),
        (ga.plateau(5) & ga.max_generations(9), 9),
        (ga.fitness_reached(1) & (ga.plateau(3) | ga.plateau(7)), 4),
        (ga.fitness_reached(2) & ga.plateau(2) | ga.max_generations(8), 8),
    ],
)
def test_termination_on_a_flat_function(stop, generations):
    assert ga.maximize(lambda _: 1, ga.binary(3), stop=stop).generations == generations


def test_a_plateau_counts_from_the_last_real_gain():
    result = ga.maximize(sum, ga.binary(60), stop=ga.plateau(10), seed=2)
    assert result.history[-12] < result.history[-11] == result.history[-1]


@pytest.mark.parametrize(
    ("genome", "options", "message"),
    [
        (ga.binary(4), {"mutation": "gaussian"}, "'gaussian' does not suit binary.*random_reset"),
        (
            ga.permutation(4),
            {"recombination": "one_point"},
            "'one_point' does not suit permutation",
        ),
        (
            ga.integer([(0, 1)]),
            {"recombination": "arithmetic"},
            "'arithmetic' does not suit integer",
        ),
        (ga.real([(0, 1), (0, 2)]), {"mutation": "swap"}, "same bounds"),
        (ga.binary(2), {"recombination": "n_point", "points": 3}, "3 cuts do not fit"),
        (ga.binary(4), {"survivor_selection": "generational"}, "needs 100 children"),
        (ga.binary(4), {"parents": 3}, "parents: .*multiple of 2"),
        (ga.binary(4), {"mutaton": "swap"}, "unknown option 'mutaton'"),
        (ga.binary(4), {"feasible": lambda _: False, "population_size": 2}, "only 0 of 20,000"),
        (ga.binary(4), {"start": [0, 1]}, "start must be a genotype of 4 genes"),
        (ga.binary(2), {"start": [[0, 1], [1]]}, "start must be a genotype of 2 genes"),
        (ga.binary(2), {"start": [[0, 1], [2, 0]]}, r"start\[1\]\[0\] is 2.0, outside"),
        (ga.binary(2), {"start": [0, 0.5]}, "start must hold whole numbers"),
        (ga.permutation(3), {"start": [0, 1, 1]}, "each of 0 .. 2 once"),
        (ga.binary(1), {"start": [[0]] * 3, "population_size": 2}, "3 genotypes, but"),
        (ga.binary(2), {"start": [[0, 1], [0, 0]], "feasible": any}, r"start\[1\] is not feasible"),
    ],
)
def test_refusals(genome, options, message):
    with pytest.raises(ValueError, match=message):
        ga.maximize(sum, genome, stop=ga.max_generations(1), **options)


def test_pythons_or_would_drop_a_condition_and_is_refused():
    with pytest.raises(TypeError, match="& and"):
        ga.plateau(5) or ga.max_generations(3)


@pytest.mark.parametrize("extreme", [np.inf, -np.finfo(float).max])
def test_extreme_fitness_lets_no_infeasible_genotype_in(extreme):
    result = ga.maximize(
        lambda x: extreme if x[1] < 0.3 else x[1],
        ga.real([(0, 1), (0, 1)]),
        feasible=lambda x: x[0] < 0.5,
        stop=ga.max_generations(30),
        weighting="fps",
        seed=1,
    )
    assert (result.population[:, 0] < 0.5).all()
    assert (result.population[:, 1] < 0.3).mean() == pytest.approx(float(extreme > 0), abs=0.1)
