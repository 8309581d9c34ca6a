"""One contract for every method."""

import signal
import time

import numba
import numpy as np
import pytest
from scipy.optimize import Bounds

import evoreplica as er

BOX = [(-3.0, -1.0), (2.0, 2.0), (0.0, 5.0)]
every_method = pytest.mark.parametrize("method", er.methods())


def bowl(x):
    return float(np.sum((x - [-2.0, 2.0, 0.0]) ** 2))


@every_method
@pytest.mark.parametrize("budget", [1, 7, 1234])
def test_counts_bounds_and_best_point(method, budget):
    seen = []
    result = er.minimize(
        lambda x: seen.append(x) or bowl(x), BOX, method=method, max_evals=budget, seed=1
    )
    values = [bowl(x) for x in seen]
    assert 0 < result.nfev == len(seen) <= budget
    assert (np.clip(seen, *np.transpose(BOX)) == seen).all()
    assert result.fun == min(values) == bowl(result.x)
    counts = result.trace[:, 0].astype(int)
    assert (result.trace[:, 1] == np.minimum.accumulate(values)[counts - 1]).all()
    assert counts[-1] == result.nfev


@every_method
def test_nan_ranks_worst(method):
    def half_defined(x):
        return np.nan if x[0] < -2.5 else bowl(x)

    partly = er.minimize(half_defined, BOX, method=method, max_evals=5000, seed=1)
    assert partly.success
    assert partly.fun < 0.3
    nowhere = er.minimize(lambda x: np.nan, BOX, method=method, max_evals=500, seed=1)
    assert not nowhere.success
    assert "NaN" in nowhere.message


@every_method
def test_a_seed_repeats_its_run_however_the_function_is_called(method):
    def vandal(x):
        value = bowl(x)
        x[:] = 1e9
        return value

    def solve(function, bounds=BOX, seed=3, **options):
        result = er.minimize(function, bounds, method=method, max_evals=900, seed=seed, **options)
        return result.trace.tolist(), result.x.tolist()

    assert solve(bowl) == solve(vandal, Bounds(*np.transpose(BOX)))
    assert solve(bowl) == solve(lambda batch: [bowl(x) for x in batch], vectorized=True)
    assert solve(bowl) != solve(bowl, seed=4)
    assert solve(lambda x: 1.0) == solve(lambda x: 1)


@every_method
def test_exceptions_and_ctrl_c_come_out(method):
    calls = []

    def failing(x):
        calls.append(x)
        return 1 / (150 - len(calls))

    with pytest.raises(ZeroDivisionError):
        er.minimize(failing, BOX, method=method, seed=1)
    assert len(calls) == 150
    signal.signal(signal.SIGINT, signal.default_int_handler)  # background jobs ignore it
    with pytest.raises(KeyboardInterrupt):
        er.minimize(lambda x: signal.raise_signal(signal.SIGINT), BOX, method=method)


@every_method
def test_a_target_ends_the_run_in_one_dimension(method):
    result = er.minimize(lambda x: x[0], [(-5, -4)], method=method, target=-4.9, seed=1)
    assert result.success
    assert result.fun <= -4.9
    assert result.nfev < 10_000


@every_method
def test_infinities_are_survived(method):
    def solve(value, below):
        def function(x):
            assert np.isfinite(x).all()
            return value if x[0] < below else bowl(x)

        return er.minimize(function, BOX, method=method, max_evals=3000, seed=1)

    assert solve(np.inf, -2.5).fun < 0.5
    assert solve(-np.inf, -2.5).x[0] < -2.5
    assert not solve(np.inf, 0).success
    assert "minus infinity" in solve(-np.inf, 0).message


@every_method
def test_a_callback_sees_the_best_so_far_and_can_stop(method):
    seen = []
    result = er.minimize(
        bowl, BOX, method=method, seed=1, callback=lambda now: seen.append(now) or now.nfev >= 300
    )
    assert all(now.fun == bowl(now.x) for now in seen)
    assert (seen[-1].nfev, seen[-1].fun) == (result.nfev, result.fun)
    assert sum(now.nfev >= 300 for now in seen) == 1
    assert (result.success, result.message) == (False, "the callback stopped the run")


@numba.njit
def compiled_bowl(x):
    return (x[0] + 2.0) ** 2 + (x[1] - 2.0) ** 2 + x[2] ** 2


@every_method
def test_a_compiled_function_and_a_progress_bar_change_nothing(method, capsys):
    plain = er.minimize(bowl, BOX, method=method, max_evals=400, seed=1)
    assert capsys.readouterr().err == ""
    shown = er.minimize(compiled_bowl, BOX, method=method, max_evals=400, seed=1, progress=True)
    assert f"{shown.nfev}/400" in capsys.readouterr().err
    assert shown.x.tolist() == plain.x.tolist()


@every_method
def test_a_box_that_is_a_point_and_an_unknown_option(method):
    assert er.minimize(sum, [(2, 2), (3, 3)], method=method, max_evals=300).fun == 5
    with pytest.raises(ValueError, match="unknown option 'speed'"):
        er.minimize(bowl, BOX, method=method, options={"speed": 1})


def test_noise_follows_the_seed():
    first = er.minimize(er.problem("tlde/f6"), max_evals=500)
    assert er.minimize(er.problem("tlde/f6"), max_evals=500, seed=first.seed).fun == first.fun


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "jaed"}, "unknown method 'jaed'; choose from: de, jade"),
        ({"options": {"F": 1}}, "unknown option 'F'; choose from: population_size, p, c, archive"),
        ({"options": {"population_size": 3}}, "population_size: .* 4, not 3"),
        ({"method": "de", "options": {"CR": np.nan}}, "CR: "),
        ({"method": "ntlde", "options": {"distance": "x"}}, "distance: .*manhattan, hamming"),
        ({"bounds": None}, "bounds must be"),
        ({"bounds": [(0, 1), (2, 1)]}, r"bounds\[1\] has its lower bound"),
        ({"bounds": [(0, np.inf)]}, r"bounds\[0\] must span a finite range"),
        ({"max_evals": 0}, "max_evals must be"),
        ({"seed": 1.5}, "seed must be"),
        ({"fun": lambda x: None}, "one real number per point"),
        ({"fun": lambda x: x}, "one real number per point"),
        ({"fun": er.problem("tlde/f1")}, "3 pairs, but tlde/f1 has 30"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        er.minimize(**({"fun": bowl, "bounds": BOX} | arguments))


@every_method
def test_a_problem_gives_the_same_run_compiled_as_through_python(method):
    problem, settings = er.problem("mgpma/c4"), {"method": method, "max_evals": 4500, "seed": 3}
    compiled = er.minimize(problem, **settings)
    plain = er.minimize(lambda x: problem(x), problem.bounds, vectorized=True, **settings)
    assert (compiled.trace == plain.trace).all()
    assert (compiled.x == plain.x).all()


def test_ctrl_c_ends_a_compiled_run():
    problem = er.problem("tlde/f9")
    er.minimize(problem, method="jde", max_evals=200)
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
    started = time.process_time()
    try:
        with pytest.raises(KeyboardInterrupt):
            er.minimize(problem, method="jde", max_evals=10**9)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert time.process_time() - started < 30  # the whole run would take minutes
