"""Counts of the verdicts on each paper's own tables and claims."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from evoreplica.display.phrases import listing
from evoreplica.experiment.counting import distinct_cells, matching
from evoreplica.experiment.frames import where
from evoreplica.experiment.judging import READING, overall
from evoreplica.experiment.results import Results
from evoreplica.experiment.sweep import NEAREST, is_among
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.stats import effects
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.standard import Support
from evoreplica.stats.verdicts import Verdict

DEPENDS = "depends"
ORDER = (Support.SUPPORTED, DEPENDS, Support.INCONCLUSIVE, Support.NOT_FOUND, Support.CONTRADICTED)
_FIGURES = ("effect", "ci_low", "ci_high", "published", "published_se")
_WITH_READING = re.compile(rf"(.*) \(((?:{'|'.join([*READINGS, NEAREST])})(?:, [^()]+)?)\)")


class Test(NamedTuple):
    reading: str
    verdict: str
    evidence: str
    size: str
    effect: Estimate
    published: Estimate
    cases: pd.DataFrame


class JudgedClaim(NamedTuple):
    id: str
    text: str
    about: str
    unit: str
    tests: list[Test]
    depends_on: list[str]

    @property
    def verdict(self) -> str:
        """One verdict stands only if no reading, and no choice of ours, gives another."""
        found = overall({test.reading: test.verdict for test in self.tests})
        return DEPENDS if found is None or self.depends_on else found

    @property
    def in_words(self) -> str:
        if self.verdict == DEPENDS:
            return f"depends on {listing(self.depends_on or [READING])}"
        sizes = {test.size for test in self.tests if test.reading != NEAREST}
        if len(sizes) > 1:
            sizes = {f"but {size} under one reading" for size in sizes & {"smaller", "larger"}}
        return ", ".join([self.verdict, *sorted(sizes - {""})])


class Cells(NamedTuple):
    """`trivial` ones agree, but only in that both sides always fail or always succeed."""

    agrees: int
    differs: int
    trivial: int
    not_comparable: int

    @property
    def share(self) -> str:
        return f"{self.agrees} of {self.agrees + self.differs}"

    @property
    def others(self) -> str:
        counts = {"trivial": self.trivial, "not comparable": self.not_comparable}
        return ", ".join(f"{count} {kind}" for kind, count in counts.items() if count)

    def __str__(self) -> str:
        return self.share + f" ({self.others})" * bool(self.others) if any(self) else "–"


class Score(NamedTuple):
    own: dict[str, Cells]  # the method's, by reading
    rivals: dict[str, Cells]
    apart: Cells  # of a competitor that is counted on its own
    claims: Counter[str]  # about the method
    rival_claims: Counter[str]


def in_words(verdicts: Counter[str]) -> str:
    parts = [f"{verdicts[support]} {support}" for support in Support if verdicts[support]]
    depending = [f"{verdicts[DEPENDS]} depending on a choice"] * bool(verdicts[DEPENDS])
    return listing([*parts, *depending])


def holder_of(name: str, instances: Sequence[Results]) -> Results:
    """An output belongs to the first of these, unless it is made once for all instances."""
    return instances[-1] if instances[0].subject.is_made_once(name) else instances[0]


def _test(reading: str, row: dict[str, Any], cases: pd.DataFrame) -> Test:
    value, low, high, published, error = (float(row.get(key) or "nan") for key in _FIGURES)
    theirs = effects.normal(published, np.nan_to_num(error))
    figures = Estimate(value, low, high), Estimate(published, *theirs.interval())
    own = (
        where(cases, **{key: row[key] for key in ("id", "reading", "about")})
        if len(cases)
        else cases
    )
    return Test(reading, row["verdict"], row["evidence"], row.get("size", ""), *figures, own)


def judged_claims(instances: Sequence[Results]) -> list[JudgedClaim]:
    """A claim is known by its text, which the tables of earlier releases have too."""
    found: dict[str, JudgedClaim] = {}
    gaps = instances[0].provenance["settings"].get("gaps", {})
    for its_cases, name in instances[0].subject.case_tables.items():
        if not (holder := holder_of(name, instances)).is_current(name, "csv"):
            continue
        rows = pd.read_csv(holder.paths.file(name, "csv"), dtype=str, keep_default_na=False)
        cases = holder.table(its_cases) if holder.is_current(its_cases, "csv") else pd.DataFrame()
        for row in rows.to_dict("records"):
            match = _WITH_READING.fullmatch(row["claim"])
            text, reading = match.groups() if match else (row["claim"], "closest")
            about = row.get("about", "control" if text.startswith("Our control") else "method")
            new = JudgedClaim(row.get("id", ""), text, about, row.get("unit", ""), [], [])
            claim = found.setdefault(text, new)
            claim.tests.append(_test(reading, row, cases))
            causes = row.get("depends_on", "").split("; ") if reading != NEAREST else []
            if open_gaps := [cause for cause in causes if cause in gaps]:
                causes = [
                    f"{READING} ({', '.join(open_gaps)})",
                    *(c for c in causes if c not in gaps),
                ]
            claim.depends_on.extend(c for c in causes if c and c not in claim.depends_on)
    return list(found.values())


def _count(cells: pd.DataFrame, trivial: str) -> Cells:
    agreeing, verdicts = where(cells, verdict=Verdict.AGREES), Counter(cells["verdict"])
    plain = len(agreeing.query(trivial)) if trivial else 0
    return Cells(
        len(agreeing) - plain, verdicts[Verdict.DIFFERS], plain, verdicts[Verdict.NOT_COMPARABLE]
    )


def score(instances: Sequence[Results]) -> Score:
    """Of the first of a paper's instances."""
    results, listed = instances[0], instances[0].subject
    cells = distinct_cells(listed, map(results.table, listed.counted_in or listed.scored))
    own = pd.Series([is_among(row, [listed.own]) for row in cells.to_dict("records")], cells.index)
    apart = matching(cells, listed.apart)
    by_reading = (
        {reading: _count(where(rows, reading=reading), listed.trivial) for reading in READINGS}
        for rows in (cells[own], cells[~own & ~apart])
    )
    claims = judged_claims(instances)
    verdicts = (
        Counter(c.verdict for c in claims if c.about == whom) for whom in ("method", "competitor")
    )
    return Score(
        next(by_reading), next(by_reading), _count(cells[apart], listed.trivial), *verdicts
    )
