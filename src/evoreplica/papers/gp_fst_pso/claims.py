"""The paper's claims: what each one's effect is. It prints no effect, and names no threshold.

So each claim is that most runs meet a threshold of ours, which has a milder and a stricter twin.
"""

from collections.abc import Callable, Iterator, Mapping

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.gp_fst_pso import controls
from evoreplica.papers.gp_fst_pso.design import NAMES
from evoreplica.papers.gp_fst_pso.places import NEAR, isolated
from evoreplica.stats import effects
from evoreplica.stats.effects import Effect
from evoreplica.stats.standard import Case, Claim, Finding, Within, by_threshold, every, one, varied

LOW = 0.01, 0.1, 0.001  # of a random point's mean error
ALIKE = 0.5, 0.4, 0.6  # Spearman's correlation
# Section 5 concedes that the value is not reached on these, and with four variables on those.
CONCEDED, CONCEDED_AT_4 = ["michalewicz", "vincent"], ["rosenbrock", "schwefel"]
QUICK = ("alpine", "griewank", "rastrigin")  # said to be solved after a few generations
SHARE = "% of runs"
Meets = Callable[[pd.DataFrame, float], pd.Series]


def _in_most_runs(
    cases: Mapping[str, pd.DataFrame], meets: Meets, thresholds: tuple[float, float, float]
) -> Finding:
    def judge(threshold: float) -> Finding:
        shares = {name: effects.rate(meets(runs, threshold)) for name, runs in cases.items()}
        return every({name: Within(share, low=50) for name, share in shares.items()})

    return by_threshold(judge, *thresholds)


def _at_most(runs: pd.DataFrame, column: str, limit: float | pd.Series) -> pd.Series:
    """A run whose figure is missing stays missing, and does not count as a failure."""
    return (runs[column] <= limit).where((runs[column] + limit).notna())


def _is_low(column: str) -> Meets:
    return lambda runs, share: _at_most(runs, column, share * runs["typical_error"])


def _is_near(runs: pd.DataFrame, near: float) -> pd.Series:
    return _at_most(runs, "distance", near)


def _is_smooth_and_near(runs: pd.DataFrame, near: float) -> pd.Series:
    return _is_near(runs, near) * ~runs["has_pole"].astype(bool)


def _locates(runs: pd.DataFrame, near: float) -> pd.Series:
    return _is_smooth_and_near(runs, near) * runs["isolated"]


def _jointly(results: Results, runs: pd.DataFrame) -> Finding:
    """That the minimum must be isolated was settled after the other figure was known."""
    runs = runs.assign(isolated=isolated(runs, results.settings))
    usual, lax = (_in_most_runs({"": runs}, met, NEAR) for met in (_locates, _is_smooth_and_near))
    return varied("the isolated minimum", usual, {"a minimum that need not be isolated": lax})


def _not_conceded(runs: pd.DataFrame) -> pd.DataFrame:
    names = runs["function"]
    return runs[~(names.isin(CONCEDED) | (names.isin(CONCEDED_AT_4) & (runs["dimension"] == 4)))]


def yardsticks(results: Results) -> dict[str, Effect]:
    """Shares of runs that the page sets beside the claims' own, under the closest reading."""
    runs = _not_conceded(where(results.runs("protocol"), reading="closest", optimum="published"))
    table3 = where(results.runs("protocol"), reading="closest", optimum="published")
    pictured = results.runs("pictured")
    pictured = pictured.assign(isolated=isolated(pictured, results.settings))
    flags = {
        "lax": _is_smooth_and_near(table3, NEAR[0]),
        "pictured_strict": _locates(pictured, NEAR[0]),
        "searched_value": _is_low("random_search_error")(runs, LOW[0]),
        "searched_place": _is_near(controls.random_places(results, "closest"), NEAR[0]),
        "pictured_located": _is_smooth_and_near(pictured, NEAR[0]),
    }
    return {name: effects.rate(met) for name, met in flags.items()}


def _by_value(published: pd.DataFrame) -> Finding:
    chance = effects.rate(_is_low("random_search_error")(runs := _not_conceded(published), LOW[0]))
    return _in_most_runs({"": runs}, _is_low("error"), LOW).noting(
        f"Close means below {LOW[0]:.0%} of a random point's mean error, which random search at "
        f"equal evaluations reaches in {chance:.0f}% of runs. The cells where the paper concedes a "
        "miss are left out."
    )


def _off_the_origin(rosenbrock: pd.DataFrame) -> Finding:
    """A random point is so bad on this function that the origin is the better yardstick."""
    runs = rosenbrock[rosenbrock["dimension"] < 4]
    finding = _in_most_runs(
        {"": runs}, lambda own, share: _at_most(own, "error", share * (own["dimension"] - 1)), LOW
    )
    columns = ["error", "typical_error", "random_search_error"]
    return finding.noting(
        f"Success is an error below {LOW[0]:.0%} of the origin's. "
        + " ".join(
            f"With {dim:g} variables the median error is {ours:.2g}, against {dim - 1:g} at the "
            f"origin, {typical:,.0f} at a random point and {searched:.2g} for random search."
            for dim, ours, typical, searched in runs.groupby("dimension")[columns]
            .median()
            .itertuples()
        )
    )


def _of_the_paper(results: Results, reading: str, searched: pd.DataFrame) -> Iterator[Claim]:
    published = where(results.runs("protocol"), reading=reading, optimum="published")
    text = "The reported value is close to the function's minimum"
    yield Claim("keeps_value", "5", text, SHARE, _by_value(published))
    place = _in_most_runs({"": published}, _is_near, NEAR).noting(
        f"Near is within {NEAR[0]:.0%} of the box's diagonal, after a fresh solve of the final "
        "surrogate. No cell is left out. Random search at equal evaluations gets that near in "
        f"{effects.rate(_is_near(searched, NEAR[0])):.0f}%."
    )
    yield Claim(
        "keeps_place", "5", "The surrogate's minimum lies near the function's", SHARE, place
    )
    joint = _jointly(results, published).noting("That is for Table 3's runs.")
    if reading == "closest":  # only the authors' code has a configuration of its own for Fig. 3
        pictured = _jointly(results, results.runs("pictured"))
        joint = varied("the configuration", joint, {"Fig. 3's configuration": pictured})
        lax = _in_most_runs({"": results.runs("pictured")}, _is_smooth_and_near, NEAR)
        both = {"that configuration, and a minimum that need not be isolated": lax}
        joint = varied("both the configuration and the need for an isolated minimum", joint, both)
    text = "One surrogate is smooth and has an isolated minimum near the function's"
    yield Claim("smooth_and_located", "3.3", text, SHARE, joint)
    quick = {NAMES[name]: where(published, function=name) for name in QUICK}
    text = "On Alpine, Griewank and Rastrigin it converges within a few generations"
    yield Claim(
        "converges_early", "5", text, SHARE, _in_most_runs(quick, _is_low("early_error"), LOW)
    )
    as_printed = results.runs("off_origin") if reading == "closest" else published
    text = "It also succeeds where the minimum is off the origin, as on Rosenbrock's function"
    yield Claim(
        "off_origin", "5", text, SHARE, _off_the_origin(where(as_printed, function="rosenbrock"))
    )


def _about_the_pictures(runs: pd.DataFrame) -> Iterator[Claim]:
    alike = _in_most_runs(
        {"": runs},
        lambda own, least: _at_most(own.assign(unlike=-own["correlation"]), "unlike", -least),
        ALIKE,
    )
    text = "With Fig. 3's configuration the surrogate resembles the function"
    yield Claim(
        "resembles", "5", text, SHARE, alike.noting("The threshold is on their rank correlation.")
    )
    smooth = one(Within(effects.rate(~runs["has_pole"].astype(bool)), low=50))
    text = "With Fig. 3's configuration the surrogate is smooth"
    yield Claim(
        "pictured_smooth", "5", text, SHARE, smooth.noting("Smooth means that we find no pole.")
    )


def _controls(results: Results, reading: str, searched: pd.DataFrame) -> Iterator[Claim]:
    runs = where(results.runs("protocol"), reading=reading)
    published, shifted = (where(runs, optimum=optimum) for optimum in ("published", "shifted"))

    def nearer(near: float) -> Finding:
        return one(
            Case(effects.rate(_is_near(published, near)) - effects.rate(_is_near(searched, near)))
        )

    text = "It ends near the optimum more often than random search"
    yield Claim(
        "place_against_random_search", "", text, "points", by_threshold(nearer, *NEAR), "control"
    )
    text = "It finds an optimum that we shift off the origin"
    yield Claim(
        "shifted_place", "", text, SHARE, _in_most_runs({"": shifted}, _is_near, NEAR), "control"
    )
    for name, rows, place in (
        ("", published, "on the paper's benchmarks"),
        ("_shifted", shifted, "once shifted"),
    ):
        for control in ("random_search", "fst_pso"):
            digits = np.log10(rows[[f"{control}_error", "error"]].clip(lower=1e-12))
            rows = rows.assign(gain=digits.iloc[:, 0] - digits["error"])
            gain = effects.average(
                effects.mean(own["gain"]) for _, own in grouped(rows, "function", "dimension")
            )
            text = f"On the whole it beats {controls.ERRORS[f'{control}_error']} {place}"
            yield Claim(
                f"beats_{control}{name}",
                "",
                text,
                "powers of ten in the error",
                one(Case(gain)),
                "control",
            )


def claims(results: Results) -> Iterator[Claim]:
    for reading in READINGS:
        searched = controls.random_places(results, reading)
        for claim in (
            *_of_the_paper(results, reading, searched),
            *_controls(results, reading, searched),
        ):
            yield claim._replace(reading=reading)
    yield from _about_the_pictures(results.runs("pictured"))
