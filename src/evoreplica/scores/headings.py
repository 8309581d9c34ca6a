"""What the words in a table's header and first column mean."""

import re
from collections.abc import Iterable

from evoreplica.core.settings import InputError
from evoreplica.scores.grid import Entry

_WORDS = {
    "algorithm": "algorithm algo alg method optimizer optimiser solver model classifier",
    "problem": "problem function func dataset benchmark instance task dimension dim",
    "value": "value score error result best fitness mean median cost loss accuracy",
    "run": "seed run trial repetition rep fold",
    "counter": "no nr id index #",
}
ROLES = tuple(_WORDS)
_SUMMARY = "average avg mean median sum total overall rank ranks ranking wins losses ties optimum"
_SPREAD = "std sd stdev stddev variance"


def heads(role: str, heading: Entry) -> bool:
    word = heading.text.casefold().rstrip(".:").replace(" ", "")
    return bool({word, word.removesuffix("s")} & set(_WORDS[role].split()))


def heads_names(heading: Entry) -> bool:
    return heads("problem", heading) or heads("algorithm", heading)


def distinct(entries: Iterable[Entry], kind: str) -> list[str]:
    seen: dict[str, Entry] = {}
    for entry in entries:
        if not entry.text:
            raise InputError(f"{entry.place}: the {kind} has no name")
        if (first := seen.setdefault(entry.text.casefold(), entry)) is not entry:
            raise InputError(f"{entry.place}: {entry.text!r} is already at {first.place}")
    return [entry.text for entry in seen.values()]


def refuse_summaries(entries: Iterable[Entry]) -> None:
    """They would be ranked like any problem or algorithm."""
    for entry in entries:
        words = set(re.findall(r"[^\W_]+", entry.text.casefold()))
        if words and (words <= set(_SUMMARY.split()) or words & set(_SPREAD.split())):
            raise InputError(
                f"{entry.place}: {entry.text!r} looks like a summary; remove or rename it"
            )
