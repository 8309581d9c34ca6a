"""What the words in a table's header and first column mean."""

import re
from collections.abc import Iterable

from evoreplica.core.settings import InputError
from evoreplica.scores.grid import Entry


def _set(text: str) -> frozenset[str]:
    """With their plurals."""
    return frozenset(word + ending for word in text.split() for ending in ("", "s"))


_PLAIN = {
    "algorithm": _set("algorithm algo alg method optimizer optimiser solver model classifier"),
    "problem": _set("problem function func dataset benchmark instance task"),
    "dimension": _set("dimension dim"),
    "value": _set("value score error result best fitness mean median cost loss accuracy"),
    "run": _set("seed run trial repetition rep fold"),
    "counter": _set("no nr id index # idx num number"),
    "metric": _set("metric measure indicator statistic stat criterion criteria"),
}
# These count only where no column has a plain heading for the role.
_LOOSE = {
    "algorithm": _set("estimator learner regressor approach heuristic technique"),
    "problem": _set("fn fun fcn fid prob data"),
    "dimension": _set("d ndim nvar dimensionality"),
    "value": _set("indicatorvalue metricvalue acc"),
    "run": _set("execution iteration iter repeat replicate replication resample split state"),
}
_QUALIFIERS = _set("name id no nr num number index idx # label test random")

_DESCRIBING = _set(
    """dim dimension dimensionality ndim nvar nobj var variable objective constraint size radius
    optimum optima optimal opt fopt fmin fmax fbest fstar bias fbias minimum maximum
    bks bkv bestknown knownbest reference ref target lb ub bound lower upper range domain peak
    peakheight threshold tolerance epsilon budget maxfe maxeval maxnfe nfe fe eval evaluation
    instance sample example case row column feature attribute attr class classes train test length
    node vertices edge cities job machine item customer vehicle capacity density year run fold seed
    ir imbalance time runtime cpu second"""
)
_DESCRIBING_FILLERS = _set(
    "n no nr num number of # the global known best value problem function search niche max min "
    "total f x solution population pop data set ratio missing s"
)
_SPREAD = _set("std sd stdev stddev variance deviation iqr")
_AVERAGE = _set("mean avg average ave aver")
_SUMMARY = (
    _AVERAGE
    | _SPREAD
    | _set(
        """median sum total overall rank ranking win tie draw losses optimum best worst min max
        better worse similar equal same friedman wilcoxon pvalue geomean wtl wdl wlt winner count
        gap rpd"""
    )
)
_SUMMARY_FILLERS = _set(
    """no nr num number # times final aligned score error accuracy acc value result loss lose dev st
    standard geometric arithmetic test all and p w t l d b e"""
)
# What may head one of an algorithm's several columns or rows.
_ASIDES = _SPREAD | _set("se sem var rank pvalue p h sig sign time runtime cpu gap rpd")
_STATISTICS = (
    _AVERAGE | _ASIDES | _set("median best worst min max error accuracy acc sr fe nfe success")
)
_HIGHER = _set("accuracy acc auc auroc hv nhv hypervolume precision recall r2 reward success")


def words(text: str) -> list[str]:
    """Of snake_case and CamelCase too, and without the commands of LaTeX or HTML."""
    return re.findall(
        r"[^\W_]+|#", re.sub(r"(?<=[a-z])(?=[A-Z][a-zD])|\\\w+(?={)|</?\w+>", " ", text).casefold()
    )


def heads(role: str, heading: Entry) -> bool:
    return heading.text.casefold().rstrip(".:").replace(" ", "") in _PLAIN[role]


def suggests(role: str, heading: Entry) -> bool:
    """Also by a rarer word or a longer form, such as func_id or IndicatorName."""
    core = "".join(word for word in words(heading.text) if word not in _QUALIFIERS)
    core = core if core in _PLAIN[role] else re.sub(r"(?<=...)(name|id)$", "", core)
    # "Estimators:" in a corner names the columns beside it.
    loose = () if heading.text.endswith(":") else _LOOSE.get(role, ())
    return heads(role, heading) or core in _PLAIN[role] or core in loose


def heads_names(heading: Entry) -> bool:
    return heads("dimension", heading) or any(
        suggests(r, heading) for r in ("problem", "algorithm")
    )


def _only(text: str, needed: frozenset[str], fillers: frozenset[str]) -> bool:
    found = words(text)
    return "".join(found) in needed or (
        bool(needed.intersection(found)) and all(w in needed or w in fillers for w in found)
    )


def describes_problem(text: str) -> bool:
    bare = re.sub(r"(?<=\w\w) ?\(.*\)$", "", text)  # as in "Dimension (D)"
    counts = re.match(r"# ?[^\W\d]|(n_|num_|no\.? of |number of )\w", text, re.IGNORECASE)
    starred = re.sub(r"[\W_]", "", text.replace("*", "star")).casefold()
    return (
        bool(counts)
        or starred in ("fxstar", "fstar", "fistar", "zstar", "fxopt", "minf", "minfx")
        or _only(bare, _DESCRIBING, _DESCRIBING_FILLERS)
    )


def is_summary(text: str) -> bool:
    """Such as "Avg. rank", "Mean over all functions", "w/t/l" or "+/=/-"."""
    if re.fullmatch(r"[-−–+=≈~<>/|\\ ()]+|R ?[-−+]", text):
        return True
    bare = re.sub(r"(?<=\w\w) ?\(.*\)$| (over|across|on|vs\.?|against) .*", "", text)
    return _only(re.sub(r"(?i)\bof\b", " ", bare), _SUMMARY, _SUMMARY_FILLERS)


def names_spread(text: str) -> bool:
    return bool(_SPREAD.intersection(words(text)))


def statistic(text: str) -> str | None:
    """The statistic that `text` names, with all spellings of the mean and the spread made one."""
    word = "".join(words(text))
    if _only(text, _SPREAD, _set("dev standard st error")) or word == "stdev":
        return "std"
    if _only(text, _AVERAGE, _set("error value fitness accuracy acc")):
        return "mean"
    return word if word in _STATISTICS else None


def is_aside(name: str) -> bool:
    """A statistic that stands beside a score and never for it."""
    return name in _ASIDES


def is_measure(name: str) -> bool:
    """A statistic that, unlike "best" or "max", hardly ever ends an algorithm's name."""
    return name in ("mean", "accuracy", "acc", "error", "time", "runtime", "std")


def suggests_higher(text: str) -> bool:
    return bool(_HIGHER.intersection(words(text)))


def distinct(entries: Iterable[Entry], kind: str, remedy: str) -> list[str]:
    seen: dict[str, Entry] = {}
    for entry in entries:
        if not entry.text:
            raise InputError(f"{entry.place}: the {kind} has no name; {remedy}")
        if (first := seen.setdefault(entry.text.casefold(), entry)) is not entry:
            raise InputError(f"{entry.place}: {entry.text!r} is already at {first.place}; {remedy}")
    return [entry.text for entry in seen.values()]
