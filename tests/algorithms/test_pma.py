import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist
from support import evaluator_for

import evoreplica as er
from evoreplica.algorithms.local.bfgs import Limits
from evoreplica.algorithms.pma import individuals, mgpma, niches, trees
from evoreplica.core.random import stream

HIMMELBLAU_MINIMA = [(3, 2), (-2.805118, 3.131313), (-3.779310, -3.283186), (3.584428, -1.848127)]


def evaluated(expression, inputs):
    names = {f"p{column + 1}": float(value) for column, value in enumerate(inputs)}
    return eval(expression, names | {"div": lambda a, b: a / b if b else 0.0})


def size_of(tree):
    """Also checks that exactly the operators have children."""
    kinds = np.append(tree["kind"], [trees.EMPTY] * 16)
    assert kinds[0] != trees.EMPTY
    assert (np.repeat(kinds[:15] >= trees.PLUS, 2) == (kinds[1:] != trees.EMPTY)).all()
    return np.count_nonzero(kinds)


def test_parameters_are_split_as_in_the_papers_examples():
    assert individuals.split_parameters(5, 5).tolist() == [0, 1, 2, 3, 4]
    assert individuals.split_parameters(5, 3).tolist() == [0, 0, 1, 1, 2]


def test_the_two_mappings():
    assert [
        trees.wrap(x, -10.0, 10.0) for x in (16.0, -37.0, 10.0, np.inf, np.nan)
    ] == pytest.approx([-4, 3, 10, 0, 0])
    assert [trees.stretch(x, -10.0, 10.0) for x in (0.25, 7.0, -1.0)] == [-5, 10, -10]


def test_variation_keeps_trees_whole_and_their_output_is_their_expression():
    (a, b, spare), rng, inputs = trees.new_trees(3), stream(0), np.array([0.0, 2.5, -7.0])
    trees.grow(a, 4, True, 3, rng)
    trees.grow(b, 3, False, 3, rng)
    assert (size_of(a), trees.complexity(a)) == (15, 15 + 2 * 7 + 4 * 3 + 8)
    seen = set()
    for _ in range(1000):
        total = size_of(a) + size_of(b)
        trees.swap_subtrees(a, b, spare, rng)
        assert size_of(a) + size_of(b) == total
        trees.mutate(a, 3, spare, rng)
        assert trees.output(a, inputs, np.zeros(15)) == evaluated(trees.expression(a), inputs)
        seen.add(size_of(a))
    assert seen == set(range(1, 16, 2))


def test_high_level_crossover_swaps_whole_genes_in_place():
    a, b = trees.new_trees(2, 3)
    a["constant"], b["constant"] = [[1], [2], [3]], [[-1], [-2], [-3]]
    individuals.swap_genes(a, b, trees.new_trees(), stream(0))
    assert (a["constant"] == -b["constant"]).all()
    assert (np.abs(a["constant"]).T == [1, 2, 3]).all()
    assert (a["constant"] < 0).any()


@pytest.mark.parametrize("size", [2, 7, 40])
def test_clearing_uses_the_radius_of_eq_3(size):
    generator = np.random.default_rng(size)
    x = generator.integers(0, 3, (size, 2)) + generator.integers(0, 3, (size, 2)) / 9
    radius, state = np.median(pdist(x)) / 10, niches.new_niches(size, 2)
    assert niches.clearing_radius(x, state) == pytest.approx(radius)
    ranking, expected = generator.permutation(size), []
    for member in ranking:
        if (cdist(x[[member]], x[expected]) > radius).all():
            expected.append(member)
    assert ranking[: niches.keep_winners(x, ranking, state)].tolist() == expected


def test_niching_returns_himmelblaus_four_minima():
    result = er.minimize(er.problem("mgpma/himmelblau"), method="niching-mg-pma", seed=1)
    assert len(result.optima) == 4
    assert cdist(HIMMELBLAU_MINIMA, result.optima).min(axis=1).max() < 1e-5
    assert result.optima_values.max() < 1e-9


@pytest.mark.parametrize("method", ["pma", "mg-pma", "mg-pma-feedback", "niching-mg-pma"])
def test_the_expressions_map_the_inputs_to_the_evolved_point(method):
    problem = er.problem("tlde/f7", dim=3)
    result = er.minimize(problem, method=method, max_evals=3000, seed=2)
    outputs = map(evaluated, result.expressions, result.inputs)
    assert [trees.wrap(out, -10.0, 10.0) for out in outputs] == result.evolved_x.tolist()
    assert (len(set(result.expressions)) == 1) == (method == "pma")
    assert method.startswith("niching") or problem(result.evolved_x) == result.fun


def test_local_search_needs_a_tree_per_variable():
    with pytest.raises(ValueError, match="k=1 trees, but a local search needs one tree for each"):
        er.minimize(sum, [(0, 1)] * 2, method="niching-mg-pma", options={"k": 1})


def test_the_papers_count_charges_steps_while_minimize_keeps_its_true_budget():
    settings = {"method": "niching-mg-pma", "seed": 1, "options": {"step_budget": 3000}}
    problem = er.problem("mgpma/c4")
    by_steps = er.minimize(problem, max_evals=10**6, **settings)
    assert 3000 <= by_steps.steps < 3100  # the last search or generation is finished
    assert by_steps.nfev > problem.dim * 2500  # most steps take a gradient
    assert er.minimize(problem, max_evals=2000, **settings).nfev == 2000


@pytest.mark.parametrize(("patience", "feeds_back"), [(3, True), (50, False)])
def test_feedback_on_stagnation_waits_for_its_patience(patience, feeds_back):
    def points_tried(**options):
        seen = []
        settings = {"method": "mg-pma", "max_evals": 1000, "seed": 1, "options": options}
        er.minimize(lambda x: seen.append(x.tolist()) or 0.0, [(-1, 1)] * 2, **settings)
        return seen

    plain, patient = points_tried(), points_tried(feedback_patience=patience)
    assert plain[:300] == patient[:300]
    assert (plain != patient) == feeds_back


@pytest.mark.parametrize("writes_back", [True, False])
def test_a_refined_point_replaces_its_trees_only_if_it_is_written_back(writes_back):
    evaluator, rng = evaluator_for(er.problem("mgpma/himmelblau")), stream(0)
    state = mgpma._new_state(evaluator, mgpma.PmaSettings(), 2, rng)
    variant = mgpma.Variant(local_search_period=1, step_budget=150, writes_back=writes_back)
    mgpma.evolve(state, variant, individuals.Rates(0.3, 0.05, 0.5, 2), Limits(100), evaluator, rng)
    group = state.generations[0]
    best = group.values.argmin()
    mapped = [
        evaluated(trees.expression(tree), inputs)
        for tree, inputs in zip(group.genes[best], state.mapper.inputs, strict=True)
    ]
    assert group.values[best] < 1e-8
    assert np.allclose(mapped, group.x[best], atol=1e-3) == writes_back
