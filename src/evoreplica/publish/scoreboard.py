"""Counts of the verdicts on each paper's own tables and claims."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from evoreplica.display.phrases import listing
from evoreplica.experiment.counting import distinct_cells, matching
from evoreplica.experiment.frames import where
from evoreplica.experiment.judging import READING, overall
from evoreplica.experiment.releases import upgraded_claim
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
    gaps: list[str]  # of the text, on which its verdict depends
    choices: list[str]  # the other things on which it does

    @property
    def verdict(self) -> str:
        """One verdict stands only if no reading, and no choice of ours, gives another."""
        found = overall({test.reading: test.verdict for test in self.tests})
        return DEPENDS if found is None or self.gaps or self.choices else found

    def in_words(self, with_gaps: bool = True) -> str:
        if self.verdict == DEPENDS:
            gaps = f" ({', '.join(self.gaps)})" * with_gaps
            causes = [f"{READING}{gaps}"] * bool(self.gaps) + self.choices
            return f"depends on {listing(causes or [READING])}"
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


def _test(row: dict[str, Any], cases: pd.DataFrame) -> Test:
    value, low, high, published, error = (float(row.get(key) or "nan") for key in _FIGURES)
    theirs = effects.normal(published, np.nan_to_num(error))
    figures = Estimate(value, low, high), Estimate(published, *theirs.interval())
    own = (
        where(cases, **{key: row[key] for key in ("id", "reading", "about")})
        if len(cases)
        else cases
    )
    return Test(row["reading"], row["verdict"], row["evidence"], row["size"], *figures, own)


def judged_claims(results: Results) -> list[JudgedClaim]:
    found: dict[tuple[str, str, str], JudgedClaim] = {}
    gaps = results.provenance["settings"].get("gaps", {})
    for its_cases, name in results.about.case_tables.items():
        if not results.has(name, "csv"):
            continue
        rows = pd.read_csv(results.paper.file(name, "csv"), dtype=str, keep_default_na=False)
        cases = results.table(its_cases) if results.has(its_cases, "csv") else pd.DataFrame()
        for row in map(upgraded_claim, rows.to_dict("records")):
            text = row["claim"].removesuffix(f" ({row['reading']})")
            new = JudgedClaim(row["id"], text, row["about"], row["unit"], [], [], [])
            claim = found.setdefault((row["id"], row["about"], text), new)
            claim.tests.append(_test(row, cases))
            for cause in filter(None, row["depends_on"].split("; ")):
                causes = claim.gaps if cause in gaps else claim.choices
                causes.extend([cause] * (row["reading"] != NEAREST and cause not in causes))
    return list(found.values())


def _count(cells: pd.DataFrame, trivial: str) -> Cells:
    agreeing, verdicts = where(cells, verdict=Verdict.AGREES), Counter(cells["verdict"])
    plain = len(agreeing.query(trivial)) if trivial else 0
    return Cells(
        len(agreeing) - plain, verdicts[Verdict.DIFFERS], plain, verdicts[Verdict.NOT_COMPARABLE]
    )


def score(results: Results) -> Score:
    listed = results.about
    cells = distinct_cells(listed, map(results.table, listed.counted_in or listed.scored))
    own = pd.Series([is_among(row, [listed.own]) for row in cells.to_dict("records")], cells.index)
    apart = matching(cells, listed.apart)
    by_reading = (
        {reading: _count(where(rows, reading=reading), listed.trivial) for reading in READINGS}
        for rows in (cells[own], cells[~own & ~apart])
    )
    claims = judged_claims(results)
    verdicts = (
        Counter(c.verdict for c in claims if c.about == whom) for whom in ("method", "competitor")
    )
    return Score(
        next(by_reading), next(by_reading), _count(cells[apart], listed.trivial), *verdicts
    )
