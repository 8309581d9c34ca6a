"""Counts of the verdicts on each paper's own tables and claims."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from evoreplica.display.phrases import agreement, listing
from evoreplica.experiment.counting import distinct_cells, matching
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.stats.claims import Support

DEPENDS = "depends on the reading"
_WITH_READING = re.compile(rf"(.*) \(((?:{'|'.join(READINGS)})(?:, [^()]+)?)\)")


class Test(NamedTuple):
    reading: str  # empty if the claim has only one
    verdict: str
    evidence: str


class JudgedClaim(NamedTuple):
    text: str
    tests: list[Test]

    @property
    def verdict(self) -> str:
        """One verdict stands only if every reading that tests the claim gives it."""
        found = {test.verdict for test in self.tests}
        return found.pop() if len(found) == 1 else DEPENDS

    def has(self, words: Iterable[str]) -> bool:
        return any(phrase in self.text for phrase in words)


class Score(NamedTuple):
    cells: Counter[str]  # under the closest reading, by verdict
    closest: str
    literal: str
    apart: str  # the agreement of the cells that are counted on their own, if any
    claims: Counter[str]  # about the method
    rival_claims: Counter[str]


def in_words(verdicts: Counter[str]) -> str:
    parts = [f"{verdicts[support]} {support}" for support in Support if verdicts[support]]
    depending = [f"{verdicts[DEPENDS]} depending on the reading"] * bool(verdicts[DEPENDS])
    return listing([*parts, *depending])


def holder_of(name: str, instances: Sequence[Results]) -> Results:
    """An output belongs to the first of these, unless it is made once for all instances."""
    return instances[-1] if instances[0].subject.is_made_once(name) else instances[0]


def judged_claims(instances: Sequence[Results]) -> list[JudgedClaim]:
    tests: dict[str, list[Test]] = {}
    for name in instances[0].subject.claim_tables:
        if (holder := holder_of(name, instances)).is_current(name, "csv"):
            for claim, verdict, evidence in holder.table(name).fillna("").itertuples(index=False):
                match = _WITH_READING.fullmatch(claim)
                text, reading = match.groups() if match else (claim, "")
                tests.setdefault(text, []).append(Test(reading, verdict, evidence))
    return [JudgedClaim(*entry) for entry in tests.items()]


def score(instances: Sequence[Results]) -> Score:
    """Of the first of a paper's instances."""
    results, listed = instances[0], instances[0].subject
    cells = distinct_cells(listed, map(results.table, listed.scored))
    apart = matching(cells, listed.apart)
    closest, literal = (where(cells[~apart], reading=reading) for reading in READINGS)
    claims = [claim for claim in judged_claims(instances) if not claim.has(listed.own_claims)]
    return Score(
        Counter(closest["verdict"]),
        agreement(closest),
        agreement(literal),
        agreement(cells[apart]) if apart.any() else "",
        Counter(claim.verdict for claim in claims if not claim.has(listed.rival_claims)),
        Counter(claim.verdict for claim in claims if claim.has(listed.rival_claims)),
    )
