import numpy as np
import pytest
from scipy import stats
from support import evaluator_for

import evoreplica as er
from evoreplica.algorithms.forking import deme, forking, genesis, strings, variants
from evoreplica.algorithms.ga.selection import Sampling, Weighting, new_wheel
from evoreplica.core.problem import cube
from evoreplica.core.random import gap_scale, stream
from evoreplica.core.settings import parse_settings

GRIEWANK = er.problem("forking_ga/f_griewank")


def assembled(variant, problem=GRIEWANK, box=None, **options):
    evaluator = evaluator_for(problem)
    if box is not None:
        objective = evaluator.objective._replace(lower=box[:, 0].copy(), upper=box[:, 1].copy())
        evaluator = evaluator._replace(objective=objective)
    settings = parse_settings(variants.ForkingSettings, options)
    return (*variants.assemble(variant, evaluator, settings), evaluator)


def as_bits(string, bits):
    return np.array([int(bit) for word in string for bit in f"{word:0{bits}b}"])


def test_gray_code():
    assert [strings.to_gray(k) for k in range(8)] == [0, 1, 3, 2, 6, 7, 5, 4]
    for index in np.random.default_rng(0).integers(0, 2**52, 100):
        code, neighbour = strings.to_gray(index), strings.to_gray(index + 1)
        assert strings.from_gray(code) == index
        assert strings.hamming(np.array([code, index]), np.array([neighbour, 0])) == (
            1 + int(index).bit_count()
        )


def test_two_point_crossover_swaps_every_segment_equally_often():
    rng, segments = stream(0), []
    for _ in range(4200):
        a, b = np.array([0, 0]), np.array([7, 7])
        strings.cross_two_point(a, b, 3, rng)
        assert (a ^ b == 7).all()
        segments.append(tuple(np.flatnonzero(np.diff(as_bits(a, 3), prepend=0, append=0))))
    cuts, counts = np.unique(segments, axis=0, return_counts=True)
    assert cuts.shape == (21, 2)
    assert stats.chisquare(counts).pvalue > 1e-3


@pytest.mark.parametrize("rate", [0.0, 0.2, 1.0])
def test_bits_flip_independently(rate):
    rng, rows = stream(0), np.zeros((4000, 2), dtype=np.int64)
    for row in rows:
        strings.flip_bits(row, 5, gap_scale(rate), rng)
    flipped = np.array([as_bits(row, 5) for row in rows])
    assert np.cov(flipped.T) == pytest.approx(rate * (1 - rate) * np.eye(10), abs=0.015)
    assert flipped.mean(axis=0) == pytest.approx(rate, abs=0.025)


def test_the_worked_example_of_section_3_3():
    f6 = er.problem("forking_ga/f6")
    family, *_ = assembled("p-fga", f6, cube(0, 25.5, 2), bits=8, child_bits=6)
    forking.centre_window(family, 1, np.array([10.0, 6.0]), False)
    assert family.step[1] == pytest.approx([0.1, 0.1])
    assert family.hypercubes.lower[1] == pytest.approx([10.0 - 3.1, 6.0 - 3.1])
    assert family.hypercubes.upper[1] == pytest.approx([10.0 + 3.2, 6.0 + 3.2])
    assert 2.0 ** (2 * family.bits[1]) / 2.0 ** (2 * family.bits[0]) == 1 / 16

    grid = strings.Grid(6, family.origin[1], family.step[1], family.offset[1], family.domain_upper)
    strings.encode(np.array([10.1, 5.1]), grid, string := np.zeros(2, dtype=np.int64))
    assert "".join(map(str, as_bits(string, 6))) == "110000" + "011101"  # Gray codes of 32 and 22
    strings.decode(string, grid, x := np.zeros(2))
    assert x == pytest.approx([10.1, 5.1])


@pytest.mark.parametrize("variant", ["p-fga", "vp-fga"])
def test_an_overhanging_window_slides_inside(variant):
    options = {"window": 12.7} if variant == "vp-fga" else {}
    family, *_ = assembled(variant, bits=10, child_bits=7, **options)
    forking.centre_window(family, 1, np.array([-51.2, 51.1, 0, 0, 0]), variant == "vp-fga")
    assert family.hypercubes.lower[1, :2] == pytest.approx([-51.2, 51.1 - 12.7])
    assert family.hypercubes.upper[1, :2] == pytest.approx([-51.2 + 12.7, 51.1])


@pytest.mark.parametrize("variant", ["p-fga", "mp-fga", "vp-fga"])
def test_what_holds_after_every_generation(variant):
    family, model, rules, evaluator = assembled(variant, bits=10, child_bits=7, k_h=5, k_p=2)
    rng, cubes, parent = stream(0), family.hypercubes, family.x[0, :50]
    for generation in range(1, 200):
        forking.advance(family, model, rules, generation, evaluator, rng)
        assert family.clock.children <= 2
        for slot in range(family.clock.children + 1):
            x, values = family.x[slot, :50], family.values[slot, :50]
            assert family.used[slot, 0] == 50
            assert (np.diff(values) >= 0).all()
            assert (values[1:] == GRIEWANK(x[1:])).all() or (variant, slot) == ("vp-fga", 0)
            if slot:
                assert all(deme.inside(p, cubes.lower[slot], cubes.upper[slot]) for p in x)
                blocked = [deme.inside(p, cubes.lower[slot], cubes.upper[slot]) for p in parent]
                assert sum(blocked) <= 1  # the best at the last blocking
        if generation % rules.parent_turns == 0 and variant != "mp-fga":
            assert family.values[0, 0] == evaluator.tally.best
    assert family.clock.forks > 3


@pytest.mark.parametrize(("k_r", "forks"), [(0.0, True), (0.9, False)])
def test_forking_needs_a_crowded_hypercube(k_r, forks):
    options = {"k_r": k_r, "k_h": 5, "bits": 10, "child_bits": 1}
    result = er.minimize(GRIEWANK, method="p-fga", seed=1, options=options)
    assert (result.forks > 0) == forks


def test_the_text_forks_around_the_best_even_where_that_is_blocked():
    family, model, rules, evaluator = assembled("p-fga", bits=10, child_bits=7, k_h=5, k_r=0)
    rng, followed = stream(0), set()
    for generation in range(1, 200):
        forking.advance(family, model, rules, generation, evaluator, rng)
        cubes = family.hypercubes
        if family.clock.children and deme.inside(family.x[0, 0], cubes.lower[1], cubes.upper[1]):
            for literal in (False, True):
                eager = rules._replace(k_h=0, fork_around_best=literal)
                followed.add((literal, forking.member_to_fork_around(family, eager, 50)))
    assert {row for literal, row in followed if literal} - {-1} == {0}
    assert min({row for literal, row in followed if not literal} - {-1}) > 0


@pytest.mark.parametrize("inherits", [True, False])
def test_what_a_child_starts_with(inherits):
    family, model, rules, evaluator = assembled("p-fga", bits=10, child_bits=7, inherits=inherits)
    forking.advance(family, model, rules, 50, evaluator, rng := stream(0))
    parent, spent = family.x[0, :50].copy(), evaluator.tally.evaluations
    forking.fork(family, 0, rules, 50, evaluator, rng)
    lower, upper = family.hypercubes.lower[1], family.hypercubes.upper[1]
    within = parent[((lower <= parent) & (parent <= upper)).all(axis=1)]
    heirs = within if inherits else parent[:1]
    assert len(within) > 5
    assert set(map(tuple, family.x[1, :50])) & set(map(tuple, parent)) == set(map(tuple, heirs))
    # The child's other members, and the parent's replacements for all but its best.
    assert evaluator.tally.evaluations - spent == 50 - len(heirs) + len(within) - 1


@pytest.mark.parametrize("blocks", [True, False])
def test_whether_offspring_enter_a_block(blocks):
    options = {"bits": 10, "child_bits": 7, "k_h": 5, "blocks_offspring": blocks}
    family, model, rules, evaluator = assembled("p-fga", **options)
    rng, most = stream(0), 0
    for generation in range(1, 100):
        forking.advance(family, model, rules, generation, evaluator, rng)
        lower, upper = (ends[1 : 1 + family.clock.children, None] for ends in family.hypercubes)
        members = family.x[0, : family.used[0, 0]]
        most = max(most, ((lower <= members) & (members <= upper)).all(axis=2).any(axis=0).sum())
    assert (most == 1) == blocks  # the best alone


def test_genesis_scales_against_the_recent_worst():
    wheel, recent = new_wheel(Weighting.FPS, 2.0, Sampling.SUS, 3, 3), np.array([99.0, 10.0])
    genesis.weigh(wheel, np.array([1.0, np.inf, 4.0]), recent, 2)  # 99 has left the window
    assert wheel.edges == pytest.approx([9.001, 9.001, 15.002])


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("p-fga", {"bits": 3, "child_bits": 3, "k_h": 1}),  # one block covers the space
        ("mp-fga", {"bits": 1, "k_h": 1, "distinct": False}),
        ("n-fga", {"bits": 2, "p_nm": 0, "p_hm": 0, "distinct": False}),  # nothing new can be made
        ("genesis", {"flip_rate": 0}),
    ],
)
def test_runs_end(method, options):
    result = er.minimize(
        sum, [(0, 1)] * 2, method=method, max_evals=20_000, seed=1, options=options
    )
    assert result.success
    assert result.nfev < 20_000 or "k_h" in options


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("fp-fga", {"bits": 8, "child_bits": 9}, "child_bits=9 exceeds bits=8"),
        ("vp-fga", {"window": 1.5}, "window=1.5 is wider than variable 1's range, 1.0"),
        ("p-fga", {"window": 0.5}, "window belongs to vp-fga"),
        ("n-fga", {"k_p": 1}, "unknown option 'k_p'"),
    ],
)
def test_impossible_settings(method, options, message):
    with pytest.raises(ValueError, match=message):
        er.minimize(sum, [(0, 2), (0, 1)], method=method, options=options)
