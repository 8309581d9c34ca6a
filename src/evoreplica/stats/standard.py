"""The one standard by which every claim is judged. docs/verdicts.md states it in words."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, Literal, NamedTuple

from evoreplica.stats.effects import MISSING, Effect

FOR, AGAINST = 0.05, 0.01  # it takes more to say in public that a claim is wrong
THRESHOLD = "our threshold"
_MOST_LISTED = 6  # cases in the evidence


class Support(StrEnum):
    """From the best to the worst."""

    SUPPORTED = "supported"
    INCONCLUSIVE = "inconclusive"
    NOT_FOUND = "not found"
    CONTRADICTED = "contradicted"

    @property
    def is_against(self) -> bool:
        return self in (Support.NOT_FOUND, Support.CONTRADICTED)


def _pull(effect: Effect, towards: float) -> float:
    """By how many standard errors it lies above a value."""
    gap = effect.value - towards
    return gap / effect.error if effect.error else gap and math.copysign(math.inf, gap)


@dataclass(frozen=True)
class Case:
    """That something is better: its effect is then positive."""

    effect: Effect
    published: Effect = MISSING
    resolution: float = 0.0  # a smaller difference is a tie

    @property
    def figures(self) -> dict[str, float]:
        low, high = self.effect.interval()
        return {"effect": self.effect.value, "ci_low": low, "ci_high": high}

    @property
    def margin(self) -> float:
        return _pull(self.effect, 0.0)

    @property
    def supporting(self) -> tuple[float, float]:
        """The range of effects in which the claim holds."""
        return 0.0, math.inf

    def _loses(self, alpha: float) -> bool:
        return self.effect.interval(alpha)[1] < 0 and -self.effect.value >= self.resolution

    def size(self, alpha: float = AGAINST) -> str:
        """By the Q test, which allows for both errors. Empty without a published effect."""
        if not self.published.is_finite or self.published.value <= 0:
            return ""
        gap = self.effect - self.published
        low, high = gap.interval(alpha) if abs(gap.value) >= self.resolution else (0, 0)
        return "smaller" if high < 0 else "larger" if low > 0 else "as published"

    def verdict(self, some_of: int, all_of: int) -> Support:
        """As the best of `some_of` cases or the worst of `all_of`: Holm's first step decides."""
        if self.effect.interval(FOR / some_of)[0] > 0 and self.effect.value >= self.resolution:
            return Support.SUPPORTED
        if self._loses(AGAINST / all_of):
            return Support.CONTRADICTED
        is_smaller = self.size(AGAINST / all_of) == "smaller"
        return Support.NOT_FOUND if is_smaller else Support.INCONCLUSIVE

    def doubt(self) -> str:
        if abs(self.effect.value) < self.resolution or not self.effect.error:
            return "That is a tie."
        if self.published.is_finite and self.published.error > self.effect.error:
            return "The paper's sample is too small to tell its effect from ours."
        return "Our sample is too small to decide."


@dataclass(frozen=True)
class NotWorse(Case):
    """Where the paper calls a case level, or claims only that no rival is better."""

    @property
    def margin(self) -> float:
        return _pull(self.effect, -self.resolution)

    def size(self, alpha: float = AGAINST) -> str:
        return ""

    def verdict(self, some_of: int, all_of: int) -> Support:
        if self._loses(AGAINST / all_of):
            return Support.CONTRADICTED
        return Support.INCONCLUSIVE if self._loses(FOR / all_of) else Support.SUPPORTED


@dataclass(frozen=True)
class Within(Case):
    """That two things are level, or that a number has some size."""

    low: float = -math.inf
    high: float = math.inf

    @property
    def margin(self) -> float:
        return min(_pull(self.effect, self.low), -_pull(self.effect, self.high))

    @property
    def supporting(self) -> tuple[float, float]:
        return self.low, self.high

    def verdict(self, some_of: int, all_of: int) -> Support:
        low, high = self.effect.interval(FOR / some_of)
        if self.low <= low and high <= self.high:
            return Support.SUPPORTED
        low, high = self.effect.interval(AGAINST / all_of)
        return Support.CONTRADICTED if high < self.low or low > self.high else Support.INCONCLUSIVE

    def doubt(self) -> str:
        return "Our sample is too small to place it inside or outside the range."


@dataclass(frozen=True)
class Tested(Case):
    """That there is no significant difference, as the authors' own test has it."""

    rejected: bool = False

    @property
    def supporting(self) -> tuple[float, float]:
        return -math.inf, math.inf

    def verdict(self, some_of: int, all_of: int) -> Support:
        return Support.CONTRADICTED if self.rejected else Support.SUPPORTED


class Finding(NamedTuple):
    verdict: Support
    case: Case  # the one that decides
    name: str = ""  # of that case, if there are several
    details: str = ""
    depends_on: tuple[str, ...] = ()
    cases: tuple["Finding", ...] = ()  # all of them, if there are several

    @property
    def summary(self) -> str:
        effect, case = self.case.effect, f" ({self.name})" if self.name else ""
        return f"{self.verdict}, at {effect:.3g}{case}" if effect.is_finite else self.verdict

    @property
    def goes_by_sign(self) -> bool:
        """Whichever case decides: to ask that of the deciding one would pick runs by result."""
        return any(type(one.case) is Case for one in self.cases or [self])

    def noting(self, text: str) -> "Finding":
        return self._replace(details=f"{self.details} {text}".strip())


def _choose(cases: Mapping[Any, Case], best: bool) -> Finding:
    counts, order = (len(cases), 1) if best else (1, len(cases)), list(Support)
    found = [
        Finding(case.verdict(*counts), case, str(name))
        if case.effect.is_finite
        else Finding(Support.INCONCLUSIVE, replace(case, effect=MISSING), str(name))
        for name, case in cases.items()
    ] or [Finding(Support.INCONCLUSIVE, Case(MISSING))]

    def badness(one: Finding) -> tuple[int, bool, float]:
        """Of cases with one verdict, a level one says least about the claim's effect."""
        margin = one.case.margin if one.case.effect.is_finite else -math.inf
        return order.index(one.verdict), isinstance(one.case, NotWorse) == best, -margin

    deciding = (min if best else max)(found, key=badness)
    if len(found) == 1:
        return deciding._replace(name="")
    chosen = deciding._replace(cases=tuple(found))
    if len(found) > _MOST_LISTED:
        verdicts = [one.verdict for one in found]
        parts = [f"{verdicts.count(verdict)} {verdict}" for verdict in order if verdict in verdicts]
        return chosen.noting(f"Of the {len(found)} cases: {', '.join(parts)}.")
    others = [f"{f.name}: {f._replace(name='').summary}" for f in found if f is not deciding]
    return chosen.noting(f"Other cases: {'; '.join(others)}.")


def every(cases: Mapping[Any, Case]) -> Finding:
    """The worst case decides."""
    return _choose(cases, best=False)


def some(cases: Mapping[Any, Case]) -> Finding:
    """The best case decides."""
    return _choose(cases, best=True)


def one(case: Case) -> Finding:
    """For a single case, or the pooled effect of the cases on the whole."""
    return every({"": case})


def timed(finding: Finding) -> Finding:
    """Our program's times can support a claim, but never count against it."""
    if not finding.verdict.is_against:
        return finding
    return finding._replace(verdict=Support.INCONCLUSIVE, case=_Timed(finding.case.effect))


class _Timed(Case):
    def doubt(self) -> str:
        return "Another program's times cannot count against the paper."


def varied(what: str, usual: Finding, others: Mapping[str, Finding]) -> Finding:
    """Where a choice is ours, the verdicts under the other choices that were stated beforehand."""
    moves = any(other.verdict != usual.verdict for other in others.values())
    usual = usual._replace(depends_on=(*usual.depends_on, *[what] * moves))
    return usual.noting(
        " ".join(f"With {name}: {other.summary}." for name, other in others.items())
    )


def by_threshold(
    judge: Callable[[float], Finding], usual: float, mild: float, strict: float
) -> Finding:
    others = {f"the milder threshold {mild:g}": mild, f"the stricter {strict:g}": strict}
    return varied(THRESHOLD, judge(usual), {name: judge(value) for name, value in others.items()})


About = Literal["method", "competitor", "control"]


class Claim(NamedTuple):
    """A statement of a paper, or a control of ours, and what one reading's runs say of it."""

    id: str  # short, lasting, and the same under every reading
    section: str
    text: str
    unit: str  # of its effect
    finding: Finding
    about: About = "method"
    reading: str = "closest"

    @property
    def evidence(self) -> str:
        verdict, case, name, details, *_ = self.finding
        if not case.effect.is_finite:
            lacking = f"The evidence is missing or not finite{f' for {name}' * bool(name)}."
            return f"{lacking} {details}".strip()
        text = (
            f"{f'The deciding case is {name}. ' * bool(name)}We find {case.effect:.3g} {self.unit}"
        )
        if case.published.is_finite:
            text += f", and the paper {case.published.value:.3g} ± {case.published.error:.2g}"
        doubt = [case.doubt()] * (verdict == Support.INCONCLUSIVE)
        return " ".join([f"{text}.", *doubt, details]).strip()

    def row(self) -> dict[str, Any]:
        verdict, case, *_ = self.finding
        return {
            "claim": f"{'Our control: ' * (self.about == 'control')}{self.text} ({self.reading})",
            "verdict": verdict,
            "evidence": self.evidence,
            **{key: getattr(self, key) for key in ("id", "reading", "about", "section")},
            **case.figures,
            "unit": self.unit,
            "published": case.published.value,
            "published_se": case.published.error,
            "size": case.size() if verdict == Support.SUPPORTED else "",
            "depends_on": "; ".join(self.finding.depends_on),
        }

    def case_rows(self) -> list[dict[str, Any]]:
        keys = {key: getattr(self, key) for key in ("id", "reading", "about")}
        return [
            {**keys, "case": name, "verdict": verdict, **case.figures}
            | {"published": case.published.value}
            for verdict, case, name, *_ in self.finding.cases
        ]
