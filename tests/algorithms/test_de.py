import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.optimize import differential_evolution
from support import ROOT, evaluator_for

import evoreplica as er
from evoreplica.algorithms.de import jde, operators, sde
from evoreplica.core.evaluator import Goal
from evoreplica.core.random import stream
from evoreplica.papers.tlde import simulate


def errors(name, method, generations, seeds=20, **options):
    problem, budget = er.problem(f"tlde/{name}"), 100 * (generations + 1)
    return [
        er.minimize(problem, method=method, max_evals=budget, seed=seed, options=options).fun
        for seed in range(seeds)
    ]


def population_and_trials(size, dim):
    evaluator = evaluator_for(er.problem("tlde/f1", dim=dim))
    population = operators.new_population(evaluator, size, stream(0))
    return population, operators.new_trials(evaluator, size), evaluator.objective


def test_rand_1_uses_three_other_distinct_members():
    population, trials, _ = population_and_trials(4, 3)
    trials.F[:] = 0.7
    operators.mutate_rand_1(trials, population, stream(1))
    for i, mutant in enumerate(trials.x):
        others = itertools.permutations(np.delete(population.x, i, axis=0))
        assert any((mutant == a + 0.7 * (b - c)).all() for a, b, c in others)


@pytest.mark.parametrize("CR", [0.0, 0.3, 1.0])
def test_crossover_takes_one_coordinate_plus_a_share_of_the_rest(CR):
    population, trials, box = population_and_trials(2000, 11)
    trials.CR[:] = CR
    operators.cross_binomial(trials, population, box.lower, box.upper, stream(1))
    taken = trials.x == 0
    assert (trials.x == population.x)[~taken].all()
    assert taken.sum(axis=1).min() >= 1
    assert taken.mean(axis=0) == pytest.approx((1 + 10 * CR) / 11, abs=0.04)


def test_a_coordinate_outside_goes_midway_to_its_bound():
    population, trials, box = population_and_trials(4, 3)
    population.x[:], trials.x[:], trials.CR[:] = 40.0, [500.0, -101.0, 100.0], 1.0
    operators.cross_binomial(trials, population, box.lower, box.upper, stream(1))
    assert trials.x[0].tolist() == [70, -30, 100]


def test_sde_wraps_its_factor():
    assert [sde.wrap_factor(F) for F in (0.25, 1.0, 1.25, -0.25)] == [0.25, 1.0, 0.25, 0.25]


JADE_2009 = pd.read_csv(ROOT / "experiments/tlde/published/jade_2009.csv")
EARLY = "generations <= 1500 and mean > 1e-30 and function != 'f11' or function == 'f1'"


@pytest.mark.parametrize(
    "row", JADE_2009.query(f"algorithm == 'JADE' and ({EARLY})").to_dict("records")
)
def test_jade_agrees_with_its_own_paper(row):
    """Later means are zero, or decided by one run; the table jade_check has those."""
    ours = errors(row["function"], "jade", row["generations"])
    if row["function"] in ("f1", "f12", "f13"):  # the worst run decides these means
        assert np.median(ours) < 3 * row["mean"]
    else:
        assert row["mean"] / 2 < np.mean(ours) < row["mean"] * 2


@pytest.mark.parametrize(
    ("name", "peer", "generations"), [("f9", "rastrigin", 400), ("f11", "griewank", 300)]
)
def test_jde_agrees_with_pygmo_in_distribution(name, peer, generations):
    pygmo = pytest.importorskip("pygmo")
    theirs = []
    for seed in range(30):
        population = pygmo.population(getattr(pygmo, peer)(30), 100, seed=seed)
        jde = pygmo.sade(generations, variant=7, variant_adptv=1, ftol=0, xtol=0, seed=seed)
        theirs.append(pygmo.algorithm(jde).evolve(population).champion_f[0])
    ours = errors(name, "jde", generations, seeds=30)
    assert stats.mannwhitneyu(ours, theirs).pvalue > 0.01


def test_fixed_de_agrees_with_scipy_in_distribution():
    problem = er.problem("tlde/f9")
    settings = {"strategy": "rand1bin", "mutation": 0.5, "recombination": 0.3, "maxiter": 100}
    settings |= {"tol": 0, "polish": False, "vectorized": True, "updating": "deferred"}
    theirs = [
        differential_evolution(
            lambda x: problem(x.T),
            problem.bounds,
            init=np.random.default_rng(seed).uniform(-5.12, 5.12, (100, 30)),
            rng=seed,
            **settings,
        ).fun
        for seed in range(20)
    ]
    assert stats.mannwhitneyu(errors("f9", "de", 100, F=0.5, CR=0.3), theirs).pvalue > 0.01


def plain_jade(problem, generations, generator):
    """Zhang and Sanderson's pseudocode in NumPy, for a box that is symmetric about 0."""
    size, bound, members = 100, problem.bounds[0, 1], np.arange(100)
    x = generator.uniform(-bound, bound, (size, problem.dim))
    values, archive, mu_F, mu_CR = problem(x), x[:0], 0.5, 0.5
    for _ in range(generations):
        CR, F = generator.normal(mu_CR, 0.1, size).clip(0, 1), np.zeros(size)
        while (redraw := F <= 0).any():
            F[redraw] = np.minimum(mu_F + 0.1 * generator.standard_cauchy(redraw.sum()), 1)
        pbest = np.argsort(values)[generator.integers(0, 5, size)]
        r1, r2 = (members + generator.integers(1, size, size)) % size, members.copy()
        while (redraw := (r2 == members) | (r2 == r1)).any():
            r2[redraw] = generator.integers(0, size + len(archive), redraw.sum())
        mutants = x + F[:, None] * (x[pbest] - x + x[r1] - np.vstack([x, archive])[r2])
        mutants = np.where(abs(mutants) > bound, (np.sign(mutants) * bound + x) / 2, mutants)
        crossed = generator.random(x.shape) < CR[:, None]
        crossed[members, generator.integers(0, problem.dim, size)] = True
        trials = np.where(crossed, mutants, x)
        won = problem(trials) < values
        archive = generator.permutation(np.vstack([archive, x[won]]))[:size]
        x[won], values[won] = trials[won], problem(trials[won])
        mu_CR += 0.1 * (CR[won].mean() - mu_CR)
        mu_F += 0.1 * (F[won] @ F[won] / F[won].sum() - mu_F)
    return values.min()


def test_jade_agrees_with_a_plain_version_in_distribution():
    plain = [plain_jade(er.problem("tlde/f1"), 100, np.random.default_rng(s)) for s in range(60)]
    assert stats.mannwhitneyu(errors("f1", "jade", 100, seeds=60), plain).pvalue > 0.01


@pytest.mark.parametrize(
    ("method", "function", "options"),
    [
        ("jde", "f9", {"population_size": 5}),  # its members become one point
        *((method, "f5", {}) for method in ("jde", "tlde", "ntlde")),  # they reach 0
        ("jade", "f12", {}),
    ],
)
def test_a_run_that_stops_early_ends_where_the_whole_run_would(
    method, function, options, monkeypatch
):
    setup = {"method": method, "function": function, "generations": 6000}
    setup["options"] = {"population_size": 10} | options
    stopped = simulate.run(setup, stream(1))
    monkeypatch.setattr(simulate, "_goal", lambda setup: Goal(0.0))
    whole = simulate.run(setup, stream(1))
    assert stopped["evaluations"] < whole["evaluations"]
    assert (stopped["best"], stopped["trace"]) == (whole["best"], whole["trace"])


@pytest.mark.parametrize("fixed_pool", [False, True])
def test_sde_hands_on_its_factors_unless_the_pool_is_fixed(fixed_pool):
    pools = []
    for budget in (10, 100):  # the first population alone, and nine generations more
        evaluator, rng = evaluator_for(er.problem("tlde/f1"), budget), stream(0)
        population, F = operators.new_population(evaluator, 10, rng), np.zeros(10)
        trials, settings = operators.new_trials(evaluator, 10), sde.SdeSettings(10, fixed_pool)
        sde.evolve(population, F, trials, settings, evaluator, rng)
        pools.append(F.tolist())
    assert (pools[0] == pools[1]) == fixed_pool


@pytest.mark.parametrize(("keeps", "F"), [(False, [0.2, 0.5]), (True, [0.2, 0.2])])
def test_which_proposals_jde_keeps(keeps, F):
    evaluator = evaluator_for(er.problem("tlde/f1", dim=2))
    population, trials = (
        operators.Population(np.zeros((2, 2)), np.ones(2)),
        operators.new_trials(evaluator, 2),
    )
    trials.values[:], trials.F[:] = [0, 2], 0.2
    jde.select(population, own := jde.JdeControls(np.full(2, 0.5), np.zeros(2)), trials, keeps)
    assert (own.F.tolist(), population.values.tolist()) == (F, [0, 1])
