import numpy as np
import pytest
from support import evaluator_for

import evoreplica as er
from evoreplica.algorithms.stack_gp import generational, loss, machine, programs
from evoreplica.algorithms.stack_gp.programs import PUSH, SYMBOLS, GenePool
from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.core.random import stream
from evoreplica.papers.gp_fst_pso.collect import has_pole


def parse(*texts):
    parsed = programs.new_programs(len(texts))
    for program, text in zip(parsed, texts, strict=True):
        program["length"] = len(text.split())
        for place, word in enumerate(text.split()):
            program["operations"][place] = SYMBOLS.index(word) if word in SYMBOLS else PUSH
            program["constants"][place] = 0 if word in SYMBOLS else float(word)
    return parsed


@pytest.mark.parametrize(
    ("text", "formula", "at_2_and_8"),
    [
        ("-", "x2 - x1", 6),
        ("SWAP / 3 -", "3 - x1 / x2", 2.75),
        ("+ DUP * -2 1 / *", "(-0.5) * (x2 + x1)**2", -50),
        ("8 - SWAP / 1 +", "1 + x1 / (8 - x2)", 1e6),
    ],
)
def test_programs_by_hand(text, formula, at_2_and_8):
    surrogate = Surrogate.of(parse(text)[0], 2)
    assert (surrogate.program, surrogate.formula) == (text, formula)
    assert surrogate([2, 8]) == at_2_and_8


def test_the_machine_and_the_formula_agree_with_the_plain_interpreter():
    rng, program, valid = stream(0), programs.new_programs(1)[0], 0
    points = np.random.default_rng(0).integers(-4, 5, (32, 3)) / 2  # zero divisors are common
    compiled, values = machine.new_machine(3, 32), np.zeros(32)
    compiled.registers[:3] = points.T
    for trial in range(4000):
        programs.randomise(program, 1 + trial % 25, GenePool(2, trial % 2 == 0), rng)
        surrogate = Surrogate.of(program, 3)
        try:
            expected = surrogate(points)
        except IndexError:
            assert not machine.translate(program, compiled)
            continue
        if not machine.translate(program, compiled):
            assert len(set(expected[expected != 1e6])) <= 1, surrogate
            continue
        machine.execute(compiled, values)
        assert values.tolist() == expected.tolist(), surrogate
        if expected[0] != 1e6:
            variables = {f"x{d + 1}": x for d, x in enumerate(points[0])}
            assert eval(surrogate.formula, variables) == pytest.approx(expected[0], abs=1e-9)
        valid += 1
    assert valid > 400


def test_crossover_conserves_genes_up_to_the_length_cap():
    a, b, long, first, second = parse("1 2 3 4", "5 6 7", "+ " * 50, "", "")
    rng, seen = stream(0), set()
    for _ in range(300):
        programs.cross(a, b, first, second, rng)
        one, other = (Surrogate.of(child, 2).program.split() for child in (first, second))
        assert sorted(one + other) == list("1234567")
        assert (one[-1], other[-1]) == ("4", "7")
        seen.add(len(one))
        programs.cross(long, long, first, second, rng)
        assert max(first["length"], second["length"]) == 50
    assert seen == {1, 2, 3, 4, 5, 6}


def test_duplicates_are_removed():
    population = parse("1 +", "2 +", "1 +", "1 + +", "2 +")
    count = generational.remove_duplicates(population)
    assert [Surrogate.of(p, 2).program for p in population[:count]] == ["1 +", "2 +", "1 + +"]


def test_the_loss_of_eq_1_and_eq_2():
    sphere, rng = er.problem("tlde/f1", dim=2), stream(0)
    bowl, raised, flat, invalid = parse(
        "3 - DUP * SWAP DUP * +", "DUP * SWAP DUP * + 7 +", "DUP -", "+ +"
    )
    plain = loss.new_judge(evaluator_for(sphere), None, 0, rng)
    assert loss.loss(bowl, plain, rng) == pytest.approx(9, abs=0.2)  # its minimum is at (0, 3)
    assert loss.loss(flat, plain, rng) == loss.loss(invalid, plain, rng) == np.inf
    assert plain.evaluator.tally.evaluations == 1
    with_rmse = loss.new_judge(evaluator_for(sphere), None, 30, rng)
    assert loss.loss(raised, with_rmse, rng) == pytest.approx(7, abs=0.01)


def test_the_loss_behind_figure_3_adds_the_mean_squared_error_on_a_grid():
    sphere, rng = er.problem("tlde/f1", dim=2), stream(0)
    (tilted,) = parse("3 - DUP * SWAP DUP * +")  # the sphere, plus 9 - 6 x2
    judge = loss.new_judge(evaluator_for(sphere), None, 0, rng, grid_side=51)
    assert judge.evaluator.tally.evaluations == 51**2
    squares = 51 * np.sum((9 - 6 * np.linspace(*sphere.bounds[1], 51)) ** 2) + 9**2
    assert loss.loss(tilted, judge, rng) == pytest.approx(9 + squares / (51**2 + 1), abs=0.5)


@pytest.mark.parametrize("scheme", ["steady_state", "generational"])
def test_minimize_returns_the_surrogate_and_every_retry_ends(scheme):
    def solve(function, bounds=None, **options):
        options |= {"scheme": scheme, "population_size": 6, "generations": 2}
        return er.minimize(function, bounds, method="gp-fst-pso", seed=1, options=options)

    result = solve(er.problem("gp_fst_pso/ackley"))
    assert result.generations == 2
    assert eval(result.formula, {"x1": 0.3, "x2": 1.7}) == pytest.approx(
        result.surrogate([0.3, 1.7])
    )
    fixed = solve(sum, [(1, 1), (2, 2)], rmse_samples=0)  # every program is flat
    assert (fixed.fun, fixed.surrogate) == (3, None)
    assert solve(sum, [(1, 2), (1, 2)], loss_cap=0).nfev > 1000  # none is acceptable


@pytest.mark.parametrize(
    ("text", "expected"),
    [("0.3 + 1 /", True), ("DUP * 1 /", True), ("DUP * 1 + 1 /", False), ("* DUP * DUP *", False)],
)
def test_poles(text, expected):
    points = np.random.default_rng(0).uniform(-5, 5, (500, 2))
    assert has_pole(Surrogate(text, 2), points, np.array([[-5, 5]] * 2)) == expected
