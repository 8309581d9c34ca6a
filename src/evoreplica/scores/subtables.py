"""Wide tables that give each algorithm or problem several statistics, of which one is ranked."""

import re
from collections import Counter
from collections.abc import Sequence

from evoreplica.core.settings import InputError
from evoreplica.scores.choices import Choices, folded, listed
from evoreplica.scores.grid import Entry
from evoreplica.scores.headings import is_aside, is_measure, is_summary, statistic

_SEPARATOR = re.compile(r"[ _.:/(\[-]+")


def _kind(text: str) -> str:
    return statistic(text.rstrip(")]")) or folded(text)


def _choose(spellings: Sequence[str], given: Choices, notes: list[str]) -> str:
    kinds = {_kind(text): text for text in spellings}
    wanted = _kind(given.value) if given.value else "" if "" in kinds else "mean"
    if wanted not in kinds:
        raise InputError(
            f"name the statistic to rank with --value; choose from: {listed(list(kinds.values()))}"
        )
    others = listed([text for kind, text in kinds.items() if kind != wanted and text])
    chosen = f"The scores are each {kinds[wanted]}" if wanted else "The plain scores are ranked"
    notes.append(
        f"{chosen}; left out: {others}. --value chooses another." if others else f"{chosen}."
    )
    return wanted


def _parts(text: str, given: Choices) -> tuple[str, str]:
    """The name and the statistic in "DE mean", "DE (mean)" or "mean_DE"."""
    gaps = [] if given.keeps(text) else list(_SEPARATOR.finditer(text))
    after = [(text[: gap.start()], text[gap.end() :].rstrip(")]")) for gap in gaps[-3:]]
    before = [(text[gap.end() :].rstrip(")]"), text[: gap.start()]) for gap in gaps[:1]]
    for name, kind in after + before:
        if name and (statistic(kind) or (given.value and folded(kind) == folded(given.value))):
            opened = name.count("(") - name.count(")")
            return name + ")" * (opened > 0 and text.endswith(")")), kind
    return text, ""


def _grouped(
    labels: Sequence[Entry], given: Choices
) -> tuple[list[tuple[str, str]], dict[str, list[str]]]:
    """Each label's parts, and the statistics of each name that has several.

    It takes two such names, since "DE/best" or "Rank SVM" alone is just a name.
    """
    parts = [_parts(label.text, given) for label in labels]
    wanted = _kind(given.value) if given.value else None
    measured = {
        n.casefold() for n, kind in parts if is_measure(_kind(kind)) or _kind(kind) == wanted
    }
    texts = {label.text.casefold() for label in labels}
    groups: dict[str, list[str]] = {}
    for place, text in enumerate(label.text for label in labels):
        # An ending that all the measured names take is a statistic too, whatever it is called.
        for gap in [] if parts[place][1] or given.keeps(text) else _SEPARATOR.finditer(text):
            name, ending = text[: gap.start()], text[gap.start() :].casefold()
            if name.casefold() in measured and all(n + ending in texts for n in measured):
                parts[place] = (name, text[gap.end() :]) if len(measured) > 1 else parts[place]
        if not is_summary(text):
            groups.setdefault(parts[place][0].casefold(), []).append(parts[place][1])
    groups = {
        name: kinds
        for name, kinds in groups.items()
        if any(_kind(kind) == wanted for kind in kinds)
        or (len(set(kinds)) > 1 and (all(kinds) or any(is_aside(_kind(k)) for k in kinds)))
    }
    return parts, groups if len(groups) > 1 else {}


def one_statistic(labels: Sequence[Entry], given: Choices, notes: list[str]) -> dict[int, Entry]:
    """The labels that remain, by place, with "DE mean" and "DE std" reduced to "DE"."""
    parts, groups = _grouped(labels, given)
    if not groups:
        return dict(enumerate(labels))
    wanted = _choose([kind for kinds in groups.values() for kind in kinds], given, notes)
    kept = {}
    for place, (label, (name, kind)) in enumerate(zip(labels, parts, strict=True)):
        if name.casefold() not in groups:
            kept[place] = label
        elif wanted not in map(_kind, groups[name.casefold()]):
            raise InputError(
                f"{label.place}: {name} has no {wanted or 'plain score'}; "
                "choose another --value, or --exclude it"
            )
        elif _kind(kind) == wanted:
            kept[place] = label._replace(text=name)
    return kept


def statistics_column(body: list[list[Entry]]) -> int | None:
    """The one that reads Mean, Std, Mean, Std down the table."""
    for c in range(len(body[0])):
        texts = Counter(row[c].text for row in body if row[c].text)
        known = [count for text, count in texts.items() if count > 1 and statistic(text)]
        if len(known) > 1 and 2 * sum(known) >= len(body):
            return c
    return None


def one_row_each(
    body: list[list[Entry]], column: int, given: Choices, notes: list[str]
) -> list[list[Entry]]:
    """The rows of the chosen statistic, with the names that may stand anywhere in their block."""
    counts = Counter(_kind(row[column].text) for row in body if row[column].text)
    wanted = _choose([row[column].text for row in body if row[column].text], given, notes)
    blocks: list[dict[str, list[Entry]]] = [{}]
    for row in body:
        kind = _kind(row[column].text)
        if kind in blocks[-1] or not kind or "" in blocks[-1]:
            blocks.append({})
        blocks[-1][kind] = row
    kept = []
    for block in blocks:
        rows = list(block.values())
        names = [next((r[c] for r in rows if r[c].text), rows[0][c]) for c in range(column) if rows]
        if row := block.get(wanted) or block.get("", []):
            kept.append([row[c] if row[c].text else e for c, e in enumerate(names)] + row[column:])
    if counts[wanted] < counts["std"]:
        raise InputError(f"only some problems have a row for {wanted}; choose another --value")
    return kept
