"""A table with a row per score, and columns for the algorithm, the problem and perhaps the run."""

from evoreplica.core.settings import InputError
from evoreplica.scores.choices import Choices, called, find_column, hint, listed, roles_taken
from evoreplica.scores.grid import Entry
from evoreplica.scores.headings import distinct, heads, suggests
from evoreplica.scores.repeats import Score, groups, name, refuse_mixtures, run_column, varies
from evoreplica.scores.rows import Rows, conditions, fill_down, select, without_summaries
from evoreplica.scores.series import logged

Roles = dict[str, list[int]]


def _named_roles(header: list[Entry], given: Choices) -> Roles:
    named = {
        "algorithm": [given.algorithm],
        "problem": given.problem,
        "value": [given.value],
        "run": given.run,
    }
    roles = {role: [find_column(role, n, header) for n in ns if n] for role, ns in named.items()}
    taken = [c for columns in roles.values() for c in columns]
    if len(set(taken)) < len(taken):
        raise InputError("--algorithm, --problem, --value and --run each need their own column")
    return roles


def _roles(header: list[Entry], body: Rows, given: Choices) -> Roles:
    """As named, or else by the headings. The columns that remain are under "other"."""
    names = distinct((e for e in header if e.text), "column", "rename one of them")
    roles = _named_roles(header, given)
    free = [c for c in range(len(header)) if not any(c in cs for cs in roles.values())]

    def claim(role: str, loosely: bool = False) -> list[int]:
        found = [c for c in free if (suggests if loosely else heads)(role, header[c])]
        free[:] = [c for c in free if c not in found]
        return found

    for role in ("algorithm", "problem", "value"):
        roles[role] = roles[role] or claim(role) or claim(role, loosely=True)
    roles["run"] = roles["run"] or claim("run")
    if not given.problem:
        roles["problem"] = sorted(roles["problem"] + claim("dimension"))
    if not roles["value"]:
        left = [c for c in free if header[c].text and not heads("counter", header[c])]
        keys = ("run", "metric", "dimension")
        roles["value"] = [c for c in left if not any(suggests(k, header[c]) for k in keys)] or left
    kind, counted = logged(header, body, roles["value"])
    if kind == "steps":
        last = hint(value=header[counted[-1]].text)
        raise InputError(f"the columns look like the steps of a run; {last} ranks the last")
    if kind == "runs":
        roles["value"] = counted
    for role, several in (("algorithm", False), ("problem", True), ("value", kind == "runs")):
        if not roles[role] or (len(roles[role]) > 1 and not several):
            raise InputError(
                f"name the {role}'s column with --{role}; choose from: {listed(names, 40)}"
                + ". Columns headed run1, run2 and so on would be averaged" * bool(counted)
            )
    return roles | {"other": [c for c in free if c not in roles["value"]]}


def _tell_repeats_apart(header: list[Entry], body: Rows, roles: Roles, given: Choices) -> None:
    """Headings such as D or iteration get a role only where the rows would otherwise repeat."""
    if not given.problem:
        repeats = groups(body, roles["algorithm"] + roles["problem"])
        sizes = (c for c in roles["other"] if suggests("dimension", header[c]))
        roles["problem"] += [c for c in sizes if varies(repeats, c)]
    repeats = groups(body, roles["algorithm"] + roles["problem"])
    roles["run"] = roles["run"] or run_column(header, repeats, roles["other"])
    roles["other"] = [c for c in roles["other"] if c not in roles["problem"] + roles["run"]]


def _check_repeats(
    header: list[Entry], body: Rows, roles: Roles, given: Choices, notes: list[str]
) -> None:
    cell = roles["algorithm"] + roles["problem"]
    repeats = groups(body, cell + roles["run"])
    refuse_mixtures(header, body, cell, roles["run"], roles["other"])
    if not repeats:
        return
    first, second = repeats[0][:2]
    if roles["run"] or not (given.algorithm or given.problem or given.value):
        differing = [called(header[c]) for c in roles["other"] if varies(repeats, c)]
        raise InputError(
            f"{second[roles['value'][0]].place}: {name(second, roles['algorithm'])} on "
            f"{name(second, roles['problem'])} already has a score in row {first[0].row}"
            + (f", and the rows differ in {listed(differing)}" if differing else "")
            + "; name what tells them apart with --run or --problem, or choose rows with --where"
            + ("" if roles["run"] else "; naming the scores with --value averages the repeats")
        )
    notes.append(
        f"No column numbers the runs, so repeats such as rows {first[0].row} and {second[0].row} "
        "are taken as runs."
    )


def read_long(
    header: list[Entry], body: Rows, given: Choices, notes: list[str]
) -> tuple[list[Score], str]:
    """The scores, and the heading of their column."""
    roles, allowed = _roles(header, body, given), conditions(header, given)
    values, names = roles["value"], roles["algorithm"] + roles["problem"]
    # Not by the algorithm's name: a baseline may well be called Mean.
    body = without_summaries(header, body, roles["problem"] + roles["run"], [], [], given, notes)
    body = select(header, fill_down(header, body, names, notes), allowed)
    _tell_repeats_apart(header, body, roles, given)
    for role in ("algorithm", "problem", "run"):
        for entry in (row[c] for row in body for c in roles[role] if not row[c].text):
            raise InputError(f"{entry.place}: the {role} has no name")
    _check_repeats(header, body, roles, given, notes)
    roles["left out"] = [c for c in roles.pop("other") if c not in allowed]
    notes.append(f"Read as a long table; {roles_taken(header, roles)}.")
    keyed = ((name(row, roles["problem"]), name(row, roles["algorithm"]), row) for row in body)
    return [Score(p, a, row[c]) for p, a, row in keyed for c in values], header[values[0]].text
