"""One contract for every method."""

import gc
import signal
import time
import warnings
import weakref
from contextlib import suppress

import numba
import numpy as np
import pytest
from interrupts import interrupted_after
from scipy.optimize import Bounds

import evoreplica as er
from evoreplica.core.settings import InputError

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
        ({"args": 2.0}, "args must be a tuple"),
        ({"fun": er.problem("tlde/f1", dim=3), "args": (1,)}, "tlde/f1 takes no args"),
        ({"x0": [-2, 2]}, "x0 must be a point of 3 variables"),
        ({"x0": "abc"}, "x0 must be a point of 3 variables"),
        ({"x0": [-2, 2, 5.5]}, r"x0\[2\] is 5.5, outside its bounds \(0.0, 5.0\)"),
        ({"x0": [np.nan, 2, 1]}, r"x0\[0\] is nan"),
        ({"bounds": [(0.2, 3)], "x0": [0.3], "integrality": True}, r"x0\[0\] is 0.0, outside"),
        ({"integrality": [True, False]}, "integrality must be .* each of the 3 variables"),
        ({"bounds": [(0, 1), (0.2, 0.8)], "integrality": True}, r"bounds\[1\].* hold no integer"),
        ({"integrality": [0, 1, 2]}, "flags, and no indices"),
        ({"integrality": 0.5}, "integrality must be True or False"),
        ({"seed": 1, "rng": 1}, "give only one"),
        ({"rng": -1}, "rng must be"),
        ({"rng": "abc"}, "rng must be"),
        ({"fun": pytest.fail, "callback": lambda xk, convergence: 0}, "SciPy's older form"),
        ({"fun": pytest.fail, "callback": lambda xk, convergence=0: 0}, "SciPy's older form"),
        ({"fun": pytest.fail, "callback": lambda: 0}, "callback must take one argument"),
        ({"workers": 0}, "workers must be"),
        ({"workers": 1.5}, "workers must be"),
        ({"workers": lambda function, points: [1.0]}, "workers returned 1 values for 100 points"),
        ({"fun": lambda x: 0, "workers": 2}, "can be pickled"),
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


def outcome(function, bounds=BOX, **settings):
    result = er.minimize(function, bounds, **({"max_evals": 600, "seed": 3} | settings))
    return result.trace.tolist(), result.x.tolist()


def calls_of(function, bounds=BOX, **settings):
    seen = []
    result = er.minimize(lambda x: seen.append(x) or function(x), bounds, seed=1, **settings)
    return np.array(seen), result


def distance(x, centre, scale):
    return scale * np.sum((x - centre) ** 2, axis=-1)


@every_method
def test_args_follow_the_point(method):
    centre = np.array([-2.0, 2.0, 1.0])
    expected = outcome(lambda x: distance(x, centre, 3), method=method)
    assert outcome(distance, method=method, args=(centre, 3)) == expected
    assert outcome(distance, method=method, args=[centre, 3], vectorized=True) == expected


@every_method
@pytest.mark.parametrize("budget", [1, 700])
def test_x0_is_evaluated_first_and_counts(method, budget):
    x0 = [-2.1, 2.0, 0.7]
    seen, result = calls_of(
        lambda x: float(x.tolist() != x0), method=method, x0=x0, max_evals=budget
    )
    assert seen[0].tolist() == result.x.tolist() == x0
    assert result.nfev == len(seen) <= budget
    assert x0 not in seen[1:2].tolist()


@pytest.mark.parametrize("method", sorted({*er.methods()} - {"random-search", "gp-fst-pso"}))
def test_the_search_builds_on_x0(method):
    """Two starts of equal value lead to different runs only if the point itself is used."""
    starts = np.array([[0.31, -0.62, 0.47], [-0.53, 0.24, -0.85]])

    def two_wells(x):
        return np.abs(x - starts).sum(axis=1).min()

    one, other = (
        calls_of(two_wells, [(-1, 1)] * 3, method=method, max_evals=600, x0=x0)[0] for x0 in starts
    )
    assert one[2:].tolist() != other[2:].tolist()  # past x0 and its nearest grid point


@every_method
def test_integrality_with_x0_a_callback_and_a_fixed_variable(method):
    box, reports = [(-2.7, 1.9), (2, 2), (0, 5)], []

    def cost(x):
        return (x[0] - 0.8) ** 2 + (x[2] - 0.5) ** 2

    settings = {
        "integrality": [True, True, False],
        "x0": [-1.2, 2, 4.5],
        "callback": reports.append,
    }
    seen, result = calls_of(cost, box, method=method, max_evals=3000, **settings)
    assert seen[0].tolist() == [-1, 2, 4.5]
    assert {*seen[:, 0]} <= {-2, -1, 0, 1}
    assert {*seen[:, 1]} == {2}
    assert not np.signbit(seen[seen[:, 0] == 0, 0]).any()
    assert result.x[0] >= 0
    assert result.x[2] == pytest.approx(0.5, abs=0.3)
    assert all(now.fun == cost(now.x) for now in [*reports, result])
    assert {*result.get("optima", seen)[:, 0]} <= {-2, -1, 0, 1}


def test_the_integers_at_the_bounds_get_their_share():
    seen, _ = calls_of(sum, [(0, 3)] * 2, method="random-search", integrality=True)
    assert np.bincount(seen.astype(int).ravel()) / seen.size == pytest.approx([0.25] * 4, abs=0.02)


@every_method
def test_a_problem_takes_x0_and_integrality_as_a_function_does(method):
    problem = er.problem("tlde/f9", dim=3)
    settings = {"method": method, "x0": [3.3, 1.2, -4], "integrality": [0, 1, 1]}
    expected = outcome(lambda x: problem(x), problem.bounds, vectorized=True, **settings)
    assert outcome(problem, None, **settings) == expected


@every_method
def test_workers_change_nothing(method):
    settings = {"method": method, "args": (0.5, 3), "x0": [-2, 2, 1], "integrality": [1, 0, 0]}
    settings["max_evals"] = 300
    expected = outcome(distance, **settings)
    assert outcome(distance, workers=2, **settings) == expected
    assert outcome(distance, workers=map, **settings) == expected


def test_a_generator_is_drawn_from_and_the_result_names_the_seed():
    generator = np.random.default_rng(5)
    first = er.minimize(bowl, BOX, max_evals=600, seed=generator)
    assert outcome(bowl, seed=np.random.default_rng(5))[1] == first.x.tolist()
    assert outcome(bowl, seed=first.seed)[1] == first.x.tolist()
    assert outcome(bowl, seed=generator)[1] != first.x.tolist()


def test_rng_is_another_name_for_seed():
    assert outcome(bowl, seed=None, rng=3) == outcome(bowl, seed=3)
    expected = outcome(bowl, seed=np.random.default_rng(5))
    for rng in (np.random.default_rng(5), np.random.SeedSequence(5), np.random.PCG64(5)):
        assert outcome(bowl, seed=None, rng=rng) == expected


def test_a_callback_in_scipys_newer_form():
    def stop(*, intermediate_result):
        return intermediate_result.nfev >= 200

    assert er.minimize(bowl, BOX, callback=stop).nfev == 200


@pytest.mark.parametrize(("dim", "size"), [(100, 100), (4, 4), (3, 100), (1, 100)])
@pytest.mark.parametrize("by_columns", [lambda x: np.sum(x**2, axis=0), lambda x: x[0] * x[-1]])
def test_a_function_of_columns_is_refused_whatever_the_batchs_shape(dim, size, by_columns):
    settings = {"vectorized": True, "options": {"population_size": size}}
    with pytest.raises(ValueError, match=r"one point per row.*f\(x.T\)"):
        er.minimize(by_columns, [(-1, 1)] * dim, **settings)
    result = er.minimize(lambda x: by_columns(x.T), [(-1, 1)] * dim, max_evals=300, **settings)
    assert result.fun == pytest.approx(by_columns(result.x))


def test_only_the_first_square_batch_is_split_and_the_run_stays_the_same():
    shapes, box = [], [(-1, 1)] * 100
    found = outcome(lambda x: shapes.append(x.shape) or x[:, 0], box, vectorized=True)
    assert found == outcome(lambda x: x[0], box)
    assert shapes == [(99, 100), (1, 100)] + [(100, 100)] * 5


def first_of(x, data):
    return x[..., 0] * data[0]


@numba.njit
def compiled_first_of(x, data):
    return x[0] * data[0]


@pytest.mark.parametrize(
    ("function", "settings"),
    [
        (first_of, {}),
        (first_of, {"vectorized": True, "callback": lambda now: False}),
        (first_of, {"workers": 2}),
        (compiled_first_of, {}),
        (lambda x, data: data[9], {}),
    ],
)
def test_args_are_released_without_the_garbage_collector(function, settings):
    def solve(data):
        with suppress(IndexError):
            er.minimize(function, BOX, args=(data,), max_evals=200, **settings)
        return weakref.ref(data)

    solve(np.ones(3))  # the compiler leaves cycles of its own
    gc.disable()
    try:
        left = solve(np.ones(3))
        assert left() is None
    finally:
        gc.enable()


@every_method
def test_ctrl_c_is_answered_in_a_thousand_variables(method):
    problem = er.problem("tlde/f1", dim=1000)
    er.minimize(er.problem("tlde/f1"), method=method, max_evals=1)
    with interrupted_after(0.1):
        er.minimize(problem, method=method, max_evals=10**9, seed=1)


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("jade", {"population_size": 10**6}),
        ("ntlde", {"population_size": 10**6}),
        ("ga", {"population_size": 10**5, "parents": 10**5}),
    ],
)
def test_ctrl_c_is_answered_in_a_huge_population(method, options):
    problem = er.problem("tlde/f1", dim=2)
    er.minimize(problem, method=method, max_evals=1)
    with interrupted_after(0.3):
        er.minimize(problem, method=method, max_evals=10**9, options=options)


def test_ctrl_c_within_the_function_does_not_wait_for_the_generation():
    er.minimize(bowl, BOX, method="ga", max_evals=1)
    options = {"population_size": 10**5, "parents": 10**5}  # ranking these takes seconds

    def interrupted(x):
        nonlocal started
        started = time.process_time()
        raise KeyboardInterrupt

    started = None
    with pytest.raises(KeyboardInterrupt):
        er.minimize(interrupted, BOX, method="ga", options=options)
    assert time.process_time() - started < 0.5


def test_bounds_that_fix_every_variable_get_a_warning_that_names_the_likely_cause():
    with pytest.warns(UserWarning, match=r"every variable is fixed.*zip\(lower, upper\)") as said:
        assert er.minimize(lambda x: x @ x, [[-5, -5], [5, 5]], max_evals=9).fun == 50
    assert said[0].filename == __file__
    with pytest.raises(InputError, match=r"zip\(lower, upper\)"):
        er.minimize(bowl, [[-5] * 3, [5] * 3])
    with warnings.catch_warnings(action="error"):
        er.minimize(lambda x: x @ x, [(1, 1), (0, 1)], max_evals=9)


def root_and_square(x):
    return np.ma.sqrt(x[..., 0]) + 3 + x[..., 1] ** 2


@pytest.mark.parametrize(
    ("fun", "how"),
    [
        (root_and_square, {}),
        (root_and_square, {"workers": map}),
        (root_and_square, {"vectorized": True}),
        (lambda x: [root_and_square(x)], {}),
        (lambda batch: list(map(root_and_square, batch)), {"vectorized": True}),
        (
            lambda batch: np.ma.array(np.full(len(batch), 3), mask=batch[:, 0] < 0),
            {"vectorized": True},
        ),
    ],
)
def test_a_masked_value_counts_as_nan(fun, how):
    result = er.minimize(fun, [(-4, 4)] * 2, max_evals=3000, seed=1, **how)
    assert 3 <= result.fun < 3.2
    assert result.x[0] >= 0


@pytest.mark.parametrize("vectorized", [False, True])
def test_complex_values_are_not_blamed_on_the_shape(vectorized):
    with pytest.raises(InputError, match="gave complex ones") as caught:
        er.minimize(lambda x: x.sum(axis=-1) + 1j, BOX, vectorized=vectorized)
    assert not hasattr(caught.value, "__notes__")


@pytest.mark.parametrize(
    ("name", "ours"),
    [("maxiter", "max_evals"), ("popsize", "population_size"), ("maximize", "negated")],
)
def test_other_libraries_names_are_answered_with_ours(name, ours):
    with pytest.raises(TypeError, match=ours):
        er.minimize(bowl, BOX, **{name: 1})
    with pytest.raises(InputError, match=ours):
        er.minimize(bowl, BOX, options={name: 1})
    with pytest.raises(TypeError, match=r"argument 'population_size'; give options="):
        er.minimize(bowl, BOX, population_size=9)


@pytest.mark.parametrize(
    "call",
    [
        lambda: er.problem("tlde/f1", dim=10**7),
        lambda: er.problem("ga_tuning/ackley", dim=1e12),
        lambda: er.minimize(bowl, [(0, 1)] * (10**6 + 1)),
        lambda: er.minimize(bowl, [(0, 1)] * 1000, options={"population_size": 10**6}),
        lambda: er.minimize(bowl, [(0, 1)] * 20_000, method="bfgs-restarts"),
    ],
)
def test_sizes_that_would_fill_the_memory_are_refused(call):
    with pytest.raises(InputError, match="more than the limit of"):
        call()
