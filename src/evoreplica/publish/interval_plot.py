"""Where the small plot under a claim puts each interval."""

import math
from typing import NamedTuple

from evoreplica.publish.claims import JudgedClaim
from evoreplica.publish.comparison import figure
from evoreplica.stats import effects
from evoreplica.stats.intervals import Estimate

PUBLISHED = "published"
_MARGIN = 3  # per cent of the width, on each side


class Row(NamedTuple):
    label: str
    verdict: str
    text: str
    # In per cent of the width:
    bounds: list[float]
    value: float
    low: float
    high: float


def _short(value: float) -> str:
    return figure(value, "z.3g").replace("-", "\N{MINUS SIGN}")


def in_figures(value: float, low: float = math.nan, high: float = math.nan) -> str:
    interval = f" [{_short(low)}, {_short(high)}]" if low < high else ""
    return _short(value) + interval if math.isfinite(value) else "–"


def _with_error(estimate: Estimate) -> str:
    """Its interval is a normal one, whose ends may be impossible, such as a rate above 100%."""
    error = effects.from_interval(estimate).error
    return _short(estimate.value) + (f" ± {_short(error)}" if error > 0 else "")


def rule(claim: JudgedClaim) -> str:
    """What the upright lines say."""
    low, high = (None if end is None else _short(end) for end in claim.tests[0].supporting)
    if low and high:
        return f"the claim holds between the lines, at {low} and {high}"
    side = f"right of the line, at {low}" if low else f"left of the line, at {high}"
    return f"the claim holds {side}" if low or high else ""


def rows(claim: JudgedClaim) -> list[Row]:
    """Each reading's effect, and then the published one, on a scale with the thresholds."""
    shown: list[tuple[str, str, Estimate]] = [(t.title, t.verdict, t.effect) for t in claim.tests]
    shown = [row for row in shown if math.isfinite(row[2].value)]
    # Readings that are decided by different cases have different published effects.
    theirs = {t.published.value: t for t in claim.tests[::-1] if math.isfinite(t.published.value)}
    for test in reversed(theirs.values()):
        shown.append((PUBLISHED + f", for {test.title}" * (len(theirs) > 1), "", test.published))
    bounds = [end for end in claim.tests[0].supporting if end is not None]
    ends = [*bounds, *(x for *_, e in shown for x in (e.value, e.low, e.high) if math.isfinite(x))]
    least = min(ends, default=0)
    span = max(ends, default=0) - least or 1.0

    def place(value: float) -> float:
        return round(_MARGIN + (100 - 2 * _MARGIN) * min(max((value - least) / span, 0), 1), 1)

    return [
        Row(
            label,
            verdict,
            _with_error(e) if label.startswith(PUBLISHED) else in_figures(e.value, e.low, e.high),
            list(map(place, bounds)),
            *map(place, (e.value, e.low, e.high)),
        )
        for label, verdict, e in shown
    ]
