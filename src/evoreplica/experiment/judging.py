"""A paper's claims under all its readings, and what a sweep says of them.

A paper's `claims` module has `claims(results)`. For a sweep it also has `from_runs(results, runs)`:
the claims that one reading's runs of the main experiment decide.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import islice
from typing import Any

import pandas as pd

from evoreplica.display.tables import LEGEND, Table, as_text, pivot
from evoreplica.experiment import sweep
from evoreplica.experiment.about import About
from evoreplica.experiment.frames import grouped, where, with_rivals
from evoreplica.experiment.results import Results
from evoreplica.experiment.sweep import NEAREST, SEPARATOR, SWEEP
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.stats import effects
from evoreplica.stats.answer import DEPENDS, one_verdict
from evoreplica.stats.standard import AGAINST, FOR, Claim

READING = "the reading"
_ALSO_NAMED = 0.5  # a gap that moves an effect this much of the most is named too
_OF_A_CASE = [
    "id",
    "reading",
    "about",
    "case",
    "verdict",
    "effect",
    "ci_low",
    "ci_high",
    "published",
]
Claims = Mapping[str, Claim]  # by id


def _main_runs(results: Results, reading: str) -> pd.DataFrame:
    """Each algorithm once: under that reading where it has one, and else under the closest."""
    runs = results.runs(results.about.module("design").MAIN_EXPERIMENT)
    return with_rivals(where(runs, reading=reading), where(runs, reading="closest"))


def _judged(results: Results, runs: pd.DataFrame, ids: Sequence[str] | None = None) -> Claims:
    """All, or those that are named; the others are not computed once these are found."""
    claims = results.about.module("claims").from_runs(results, runs)
    wanted = claims if ids is None else islice((c for c in claims if c.id in ids), len(ids))
    return {claim.id: claim for claim in wanted}


@lru_cache(maxsize=1)
def swept_claims(results: Results) -> dict[str, Claims]:
    """Of each reading of the sweep and of the named ones, on the swept cells alone."""
    settings, runs = results.settings.sweep, results.runs(SWEEP)

    def on_swept_cells(reading: str) -> pd.DataFrame:
        rows = _main_runs(results, reading)
        for key in {key for cells in settings.cells for key in cells} - {"algorithm"}:
            rows = rows[rows[key].isin(runs[key])]
        return rows

    readings = {reading: on_swept_cells(reading) for reading in READINGS}
    for name, own in runs.groupby("choices", sort=False):
        readings[name] = with_rivals(own, readings["closest"])
    return {name: _judged(results, rows, settings.claims) for name, rows in readings.items()}


def _choices(results: Results) -> dict[str, dict[str, str]]:
    names, gaps = sweep.readings(results.settings), results.settings.gaps
    return {name: dict(zip(gaps, name.split(SEPARATOR), strict=True)) for name in names}


def sweep_table(results: Results) -> Table:
    cells = results.paper.experiments[SWEEP].cells
    published = sweep.yardsticks(results.about, results.settings.sweep, cells)
    distance, rows = sweep.distances(published, results.runs(SWEEP)), []
    for name, choices in _choices(results).items():
        for claim in swept_claims(results)[name].values():
            keys = {"reading": name, **choices, "distance": distance[name], "id": claim.id}
            rows.append(keys | claim.finding.case.figures | {"n": results.settings.sweep.seeds})
    return Table("sweep", pd.DataFrame(rows))


def _by_option(
    results: Results, swept: Mapping[str, Iterable[Claim]], alpha: float
) -> pd.DataFrame:
    """Each claim's mean effect over those of the readings that have each option."""
    found, choices = defaultdict(list), _choices(results)
    for name, claims in swept.items():
        for claim in claims:
            if (effect := claim.finding.case.effect).is_finite:
                for gap, option in choices[name].items():
                    found[gap, option, claim.id].append(effect)
    rows = [
        (*key, mean.value, *mean.interval(alpha))
        for claim in results.settings.sweep.claims
        for name, gap in results.settings.gaps.items()
        for option in gap.options
        if (key := (name, option, claim)) in found
        for mean in [effects.average(found[key])]
    ]
    return pd.DataFrame(rows, columns=["gap", "option", "id", "effect", "ci_low", "ci_high"])


@lru_cache(maxsize=1)
def option_effects(results: Results) -> pd.DataFrame:
    swept = swept_claims(results)
    return _by_option(results, {name: swept[name].values() for name in _choices(results)}, FOR)


@lru_cache(maxsize=1)
def allowed_effects(results: Results) -> pd.DataFrame:
    """At 99%, over the readings without a departure, of the claims that their sign decides."""
    swept = {
        name: [c for c in swept_claims(results)[name].values() if c.finding.goes_by_sign]
        for name, options in sweep.readings(results.settings).items()
        if not any(option.departure for option in options)
    }
    return _by_option(results, swept, AGAINST)


def signs(option_rows: pd.DataFrame) -> list[int]:
    """0 where the interval includes zero."""
    return [(row.ci_low > 0) - (row.ci_high < 0) for row in option_rows.itertuples()]


def shifts(option_rows: pd.DataFrame) -> pd.Series:
    """How far each gap moves one claim's effect, the furthest first."""
    by_gap = option_rows.groupby("gap", sort=False)["effect"]
    return (by_gap.max() - by_gap.min()).sort_values(ascending=False, kind="stable")


def deciding_gaps(option_rows: pd.DataFrame) -> list[str]:
    """Those that move it most, of the ones that have two options whose intervals do not overlap."""
    by_gap, moved = option_rows.groupby("gap"), shifts(option_rows)
    is_clear = by_gap["ci_low"].max() > by_gap["ci_high"].min()
    return [gap for gap, by in moved.items() if is_clear[gap] and by >= _ALSO_NAMED * moved.max()]


def gaps_table(results: Results) -> Table:
    note = (
        "Each claim's mean effect over the readings with that option, on the swept cells alone, "
        "with its 95% interval. That covers the chance of the runs, not our choice of options."
    )
    return Table(
        "gaps", option_effects(results), "How far each gap moves each effect", as_text, note
    )


def nearest_table(results: Results) -> Table:
    main = results.paper.experiments[NEAREST]
    keys, runs = [key for key in main.cells[0].keys if key != "choices"], results.runs(NEAREST)
    runs = runs.astype({key: type(main.cells[0].keys[key]) for key in keys})
    summary = results.about.module("tables").summary
    rows = [row for cell, own in grouped(runs, *keys) for row in summary(results, cell, own)]
    choices = _choices(results)[runs["choices"].iloc[0]].items()
    note = (
        f"{LEGEND} Calibrated, and not scored: of the swept readings without a departure, this one "
        f"was nearest to the published tables. {'; '.join(f'{g}: {o}' for g, o in choices)}."
    )
    layout = partial(pivot, rows=keys[:-1], columns=["measure"])
    return Table(
        "nearest", pd.DataFrame(rows), "The best of the sweep, on fresh seeds", layout, note
    )


def verdict_of(about: About, verdicts: Mapping[str, str], option_rows: pd.DataFrame) -> str:
    """A claim's one verdict, from that under each reading and its rows of `allowed_effects`."""
    named = [v for reading, v in verdicts.items() if reading != NEAREST and about.counts(reading)]
    selected = [v for reading, v in verdicts.items() if reading == NEAREST]
    return one_verdict(named, selected, signs(option_rows))


def _across_readings(results: Results, claims: list[Claim], has_sweep: bool) -> Iterable[Claim]:
    verdicts: dict[tuple[str, str], dict[str, Any]] = defaultdict(dict)
    for claim in claims:
        verdicts[claim.id, claim.about][claim.reading] = claim.finding.verdict
    for claim in claims:
        causes, is_swept = [], has_sweep and claim.about != "control"
        allowed = where(allowed_effects(results), id=claim.id) if is_swept else pd.DataFrame()
        if verdict_of(results.about, verdicts[claim.id, claim.about], allowed) == DEPENDS:
            rows = where(option_effects(results), id=claim.id) if is_swept else []
            causes = (deciding_gaps(rows) if len(rows) else []) or [READING]
        finding = claim.finding._replace(depends_on=(*causes, *claim.finding.depends_on))
        yield claim._replace(finding=finding)


def claims_table(results: Results, claims: Iterable[Claim], with_sweep: bool = True) -> Table:
    found, has_sweep = (
        list(claims),
        with_sweep and sweep.has_sweep(results.about, results.settings),
    )
    if has_sweep and len(runs := results.runs(NEAREST)):
        calibrated = _judged(results, with_rivals(runs, _main_runs(results, "closest"))).values()
        found += [
            claim._replace(reading=NEAREST) for claim in calibrated if claim.about != "control"
        ]
    rows = pd.DataFrame(claim.row() for claim in _across_readings(results, found, has_sweep))
    note = "Square brackets hold 95% intervals, and ± a standard error."
    note += " The best of the sweep was picked for its fit." * has_sweep
    cases = pd.DataFrame([row for claim in found for row in claim.case_rows()], columns=_OF_A_CASE)
    ranges = {
        words: [float(end) if math.isfinite(end) else None for end in claim.finding.case.supporting]
        for words, claim in zip(rows.get("claim", ()), found, strict=True)
    }
    table = Table("claims", rows, "The paper's claims", note=note, cases=cases, ranges=ranges)
    return replace(table, layout=lambda data: data[["claim", "verdict", "evidence"]])


TABLES = {
    SWEEP: sweep_table,
    "gaps": gaps_table,
    "options": lambda results: Table("options", allowed_effects(results)),
    NEAREST: nearest_table,
}
