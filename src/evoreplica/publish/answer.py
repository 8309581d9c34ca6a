"""Did a paper replicate? Its three questions, and the tables that sum up all papers."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from evoreplica.experiment.about import About
from evoreplica.experiment.counting import distinct_cells, matching
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.sweep import is_among
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.publish.claims import JudgedClaim, judged_claims
from evoreplica.stats import answer
from evoreplica.stats.standard import Support
from evoreplica.stats.verdicts import Verdict

ORDER = (Support.SUPPORTED, answer.DEPENDS, *list(Support)[1:])
_OF_A_PAPER = [
    "paper",
    "outcome",
    "reading",
    "agree",
    "compared",
    "literal_agree",
    "literal_compared",
]
_OF_A_CLAIM = ["paper", "id", "headline", "verdict", "note"]


class Cells(NamedTuple):
    """`trivial` ones agree, but only in that both sides always fail or always succeed."""

    agrees: int
    differs: int
    trivial: int
    not_comparable: int

    @property
    def compared(self) -> int:
        return self.agrees + self.differs

    @property
    def share(self) -> str:
        return f"{self.agrees} of {self.compared}"

    def __str__(self) -> str:
        counts = {"trivial": self.trivial, "not comparable": self.not_comparable}
        others = ", ".join(f"{count} {kind}" for kind, count in counts.items() if count)
        return self.share + f" ({others})" * bool(others) if any(self) else "–"


class Answer(NamedTuple):
    about: About
    own: dict[str, Cells]  # the method's published numbers, by reading
    rivals: Cells
    apart: Cells  # of a competitor that is counted on its own
    claims: list[JudgedClaim]  # about the method

    @property
    def reading(self) -> str:
        """Under which the highest share agrees. A tie goes to the text."""
        shares = {r: self.own[r].agrees / (self.own[r].compared or 1) for r in reversed(READINGS)}
        return max(shares, key=shares.__getitem__)

    @property
    def best(self) -> Cells:
        return self.own[self.reading]

    @property
    def headlines(self) -> list[tuple[str, JudgedClaim]]:
        """Each in plain words."""
        judged = {claim.id: claim for claim in self.claims}
        return [
            (words, judged[key]) for key, words in self.about.headlines.items() if key in judged
        ]

    @property
    def named(self) -> list[tuple[str, JudgedClaim]]:
        """The headline claims, and any other that is contradicted."""
        others = (claim for claim in self.claims if claim.id not in self.about.headlines)
        return [(words + claim.proviso, claim) for words, claim in self.headlines] + [
            (f"{claim.text} (not a main claim)", claim)
            for claim in others
            if claim.verdict == Support.CONTRADICTED
        ]

    @property
    def outcome(self) -> str:
        verdicts = [claim.verdict for _, claim in self.headlines]
        return answer.outcome(self.best.agrees, self.best.compared, verdicts)


def _count(cells: pd.DataFrame, trivial: str) -> Cells:
    agreeing, verdicts = where(cells, verdict=Verdict.AGREES), Counter(cells["verdict"])
    plain = len(agreeing.query(trivial)) if trivial else 0
    return Cells(
        len(agreeing) - plain, verdicts[Verdict.DIFFERS], plain, verdicts[Verdict.NOT_COMPARABLE]
    )


def answer_of(results: Results) -> Answer:
    about = results.about
    cells = distinct_cells(about, map(results.table, about.counted_in or about.scored))
    own = pd.Series([is_among(row, [about.own]) for row in cells.to_dict("records")], cells.index)
    apart = matching(cells, about.apart)
    return Answer(
        about,
        {r: _count(where(cells[own], reading=r), about.trivial) for r in READINGS},
        _count(where(cells[~own & ~apart], reading="closest"), about.trivial),
        _count(cells[apart], about.trivial),
        [claim for claim in judged_claims(results) if claim.about == "method"],
    )


def summaries(answers: Iterable[Answer]) -> dict[str, pd.DataFrame]:
    """By the names of their files."""
    papers, claims = [], []
    for one in answers:
        key, literal = one.about.key, one.own["literal"]
        counts = one.best.agrees, one.best.compared, literal.agrees, literal.compared
        papers.append((key, one.outcome, one.reading, *counts))
        claims += [(key, c.id, c.id in one.about.headlines, c.verdict, c.note) for c in one.claims]
    return {
        "summary.csv": pd.DataFrame(papers, columns=_OF_A_PAPER),
        "summary_claims.csv": pd.DataFrame(claims, columns=_OF_A_CLAIM),
    }
