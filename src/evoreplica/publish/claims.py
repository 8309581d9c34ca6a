"""Each claim with its one verdict, and a note on what that rests on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from evoreplica.display.phrases import listing
from evoreplica.experiment.about import About
from evoreplica.experiment.frames import where
from evoreplica.experiment.judging import READING, signs, verdict_of
from evoreplica.experiment.releases import upgraded_claim
from evoreplica.experiment.results import Results
from evoreplica.experiment.sweep import NEAREST
from evoreplica.stats import effects
from evoreplica.stats.answer import DEPENDS
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.standard import Support

_FIGURES = ("effect", "ci_low", "ci_high", "published", "published_se")
_WAYS = {1: "holds", -1: "is reversed", 0: "is unclear"}
_MOST_GAPS_NAMED = 2


class Test(NamedTuple):
    reading: str
    title: str  # of the reading
    verdict: str
    evidence: str
    size: str
    effect: Estimate
    published: Estimate
    cases: pd.DataFrame
    supporting: Sequence[float | None] = (None, None)  # the range of effects; None is no bound


class JudgedClaim(NamedTuple):
    id: str
    text: str
    about: str
    unit: str
    tests: list[Test]
    verdict: str
    note: str
    is_swept: bool = False

    @property
    def proviso(self) -> str:
        """For a supported claim that some reading does not support."""
        holding = [test for test in self.tests if test.verdict == Support.SUPPORTED]
        is_partial = self.verdict == Support.SUPPORTED and 0 < len(holding) < len(self.tests)
        return f" (only {_under(holding)})" if is_partial else ""


def _under(tests: list[Test]) -> str:
    return f"under {listing(f'“{test.title}”' for test in tests)}"


def _by_reading(about: About, tests: list[Test], verdict: str) -> Iterator[str]:
    by_verdict = {v: own for v in Support if (own := [t for t in tests if t.verdict == v])}
    supporting = [t for t in by_verdict.get(Support.SUPPORTED, ()) if about.counts(t.reading)]
    if len(by_verdict) > 1:
        parts = [f"{v} {_under(own)}" for v, own in by_verdict.items()]
        caveats = [about.readings[test.reading].caveat for test in supporting]
        if verdict == Support.SUPPORTED and caveats and all(caveats):
            parts[0] += f", which {caveats[-1]}"
        yield f"It is {'; '.join(parts)}."
    if smaller := [test for test in supporting if test.size == "smaller"]:
        yield f"Its effect is smaller than published {_under(smaller)}."


def _by_sweep(about: About, options: pd.DataFrame) -> Iterator[str]:
    """The gaps whose options go different ways, the clearest first."""
    options = options.assign(sign=signs(options))
    by_gap = options.groupby("gap", sort=False).agg(ways=("sign", np.ptp), by=("effect", np.ptp))
    clearest = by_gap[by_gap["ways"] == max(by_gap["ways"].max(), 1)].nlargest(
        _MOST_GAPS_NAMED, "by"
    )
    for gap in clearest.index:
        own, words = where(options, gap=gap), about.gap_words.get(gap, f"{gap} is {{}}")
        parts = [
            f"{way} where {words.format(' or '.join(where(own, sign=sign)['option']))}"
            for sign, way in _WAYS.items()
            if sign in set(own["sign"])
        ]
        yield f"In the sweep it {', and '.join(parts)}."
    if clearest.empty and (sign := options["sign"].iloc[0]):
        yield f"In the sweep it {_WAYS[sign]} whichever way a gap is filled."


def _test(about: About, row: Mapping[str, Any], cases: pd.DataFrame) -> Test:
    value, low, high, published, error = (float(row.get(key) or "nan") for key in _FIGURES)
    theirs = effects.normal(published, np.nan_to_num(error))
    figures = Estimate(value, low, high), Estimate(published, *theirs.interval())
    keys = {key: row[key] for key in ("id", "reading", "about")}
    names = row["reading"], about.titles.get(row["reading"], row["reading"])
    own = where(cases, **keys) if len(cases) else cases
    return Test(*names, row["verdict"], row["evidence"], row["size"], *figures, own, row["range"])


def _judged(
    results: Results, text: str, rows: list[dict[str, str]], cases: pd.DataFrame
) -> JudgedClaim:
    about, first = results.about, rows[0]
    tests, options = [_test(about, row, cases) for row in rows], pd.DataFrame()
    if (
        first["about"] != "control"
        and results.paper.applies("options")
        and results.has("options", "csv")
    ):
        options = results.table("options", id=first["id"])
    verdict = first["verdict"] and verdict_of(about, {t.reading: t.verdict for t in tests}, options)
    sentences = list(_by_reading(about, tests, verdict))
    if verdict == DEPENDS and len(options):
        sentences += _by_sweep(about, options)
    counted = (row for row in rows if about.counts(row["reading"]) and row["reading"] != NEAREST)
    causes = dict.fromkeys(cause for row in counted for cause in row["depends_on"].split("; "))
    of_readings = {"", READING, *results.provenance["settings"].get("gaps", ())}
    if ours := [cause for cause in causes if cause not in of_readings]:
        sentences.append(f"The verdict could change with a choice of ours: {listing(ours)}.")
    written = {} if results.paper.notice else about.notes.get(first["id"], {})
    note = written.get(verdict, " ".join(sentences)) * bool(verdict)
    return JudgedClaim(
        first["id"], text, first["about"], first["unit"], tests, verdict, note, len(options) > 0
    )


def judged_claims(results: Results) -> list[JudgedClaim]:
    found = []
    for its_cases, name in results.about.case_tables.items():
        if not results.has(name, "csv"):
            continue
        table = pd.read_csv(results.paper.file(name, "csv"), dtype=str, keep_default_na=False)
        cases = results.table(its_cases) if results.has(its_cases, "csv") else pd.DataFrame()
        heading = results.maker_of(name).provenance["headings"].get(results.about.stem(name), {})
        by_text = defaultdict(list)
        for row in map(upgraded_claim, table.to_dict("records")):
            row["range"] = heading.get("ranges", {}).get(row["claim"], (None, None))
            by_text[row["claim"].removesuffix(f" ({row['reading']})")].append(row)
        found += [_judged(results, text, rows, cases) for text, rows in by_text.items()]
    return found
