"""A table with a row per problem and a column per algorithm, or the other way round."""

from evoreplica.core.settings import InputError
from evoreplica.scores import subtables, wide_columns
from evoreplica.scores.choices import Choices, called, find_column, hint, listed, roles_taken
from evoreplica.scores.formats import Unread
from evoreplica.scores.grid import Entry
from evoreplica.scores.headings import distinct, heads, suggests
from evoreplica.scores.repeats import Score, groups, name, refuse_mixtures, run_column, varies
from evoreplica.scores.rows import (
    Rows,
    conditions,
    fill_down,
    select,
    under_subheadings,
    without_summaries,
)
from evoreplica.scores.series import logged


def _one_statistic(
    header: list[Entry], body: Rows, given: Choices, notes: list[str]
) -> tuple[list[Entry], Rows]:
    """The table as if it held the means alone."""
    before = len(notes)
    kept = subtables.one_statistic(header, given, notes)
    header, body = list(kept.values()), [[row[c] for c in kept] for row in body]
    column = subtables.statistics_column(body)
    if column is not None and column not in conditions(header, given):
        body = subtables.one_row_each(body, column, given, notes)
        header, *body = (row[:column] + row[column + 1 :] for row in (header, *body))
    if given.value and len(notes) == before:
        raise InputError(
            f"--value {given.value}: name the algorithm's column with --algorithm, "
            "or leave --value out if each algorithm has a column of its own"
        )
    return header, body


def _run_columns(
    header: list[Entry], body: Rows, names: list[int], unranked: dict[int, str], given: Choices
) -> list[int]:
    """Where rows repeat a name: adds the sizes that part them to `names`, and finds the runs."""
    runs = [find_column("run", column, header) for column in given.run]
    if not names:
        return runs
    runs = runs or run_column(header, groups(body, names), unranked)
    for c, reason in unranked.items():
        sizes = reason == wide_columns.DESCRIBING and not given.problem and c not in runs
        keyed = heads("counter", header[c]) or suggests("run", header[c])
        if sizes and not keyed and varies(groups(body, names + runs), c):
            names.append(c)
    return runs


def _check_names(body: Rows, names: list[int], runs: list[int]) -> None:
    for row in body:
        if not name(row, names):
            raise InputError(f"{row[names[0]].place}: the row has no name; name it or delete it")
    remedy = "name what tells the rows apart with --problem or --run, or choose rows with --where"
    distinct((r[names[0]]._replace(text=name(r, names + runs)) for r in body), "row", remedy)


def _refuse_log(
    header: list[Entry], body: Rows, keys: list[int], ranked: list[int], has_problems: bool
) -> None:
    """Two `keys` name each row, and the columns are its steps or runs, not rivals."""
    kind, counted = logged(header, body, ranked)
    if kind:
        algorithm, problem = (called(header[c]) for c in keys[:: -1 if has_problems else 1])
        last = {"value": header[counted[-1]].text} if kind == "steps" else {}
        remedy = hint(algorithm=algorithm, problem=problem, **last)
        raise InputError(
            f"the columns {listed([header[c].text for c in counted], 3)} look like {kind}; if "
            f"{algorithm} names the algorithms, {remedy} ranks the {'last' if last else 'means'}"
        )


def _data_rows(
    header: list[Entry], body: Rows, names: list[int], given: Choices, notes: list[str]
) -> Rows:
    allowed = conditions(header, given)
    columns = [c for c in range(len(header)) if c not in names and c not in allowed]
    unranked = wide_columns.left_out(header, body, columns, given)
    ranked = [c for c in columns if c not in unranked]
    # A footer's name may stand in any column before the scores, where the row has no other.
    leading = [c for c in range(min(ranked, default=0)) if c not in allowed and c not in names]
    body = without_summaries(header, body, names, leading, ranked, given, notes)
    sizes = [c for c, reason in unranked.items() if reason == wide_columns.DESCRIBING]
    merged = dict.fromkeys([*names, *allowed, *sizes])
    return select(header, fill_down(header, body, merged, notes), allowed)


def _note_left_out(header: list[Entry], unranked: dict[int, str], notes: list[str]) -> None:
    for reason in dict.fromkeys(unranked.values()):
        names = listed([called(header[c]) for c in unranked if unranked[c] == reason], 100)
        remedy = "" if reason == wide_columns.NO_SCORES else " --keep NAME ranks one."
        notes.append(f"Columns left out as {reason}: {names}.{remedy}")


def read_wide(header: list[Entry], body: Rows, given: Choices, notes: list[str]) -> list[Score]:
    header, body = _one_statistic(header, body, given, notes)
    names = wide_columns.name_columns(header, body, given)
    turned = bool(given.algorithm) or (
        not given.problem and any(suggests("algorithm", header[c]) for c in names)
    )
    body = under_subheadings(body, names[0]) if names and not turned else body
    body = _data_rows(header, body, names, given, notes)
    allowed = conditions(header, given)
    keys = [*names, *allowed, *(find_column("run", column, header) for column in given.run)]
    columns = [c for c in range(len(header)) if c not in keys]
    unranked = wide_columns.left_out(header, body, columns, given)
    if not (ranked := [c for c in columns if c not in unranked]):
        raise Unread("found no column of scores; --keep NAME ranks a column whatever its name")
    distinct((header[c] for c in ranked), "column", "rename it, or --exclude it by its number")
    wide_columns.refuse_spreads([header[c] for c in ranked], given)
    wide_columns.refuse_spreads([row[c] for row in body for c in names], given)

    names = [c for c in names if len(allowed.get(c, ())) != 1] or names
    runs = _run_columns(header, body, names, unranked, given)
    if runs and not names:
        raise InputError("--run needs a column of problems too; name it with --problem")
    unranked = {c: reason for c, reason in unranked.items() if c not in names + runs}
    if names:
        repeats = groups(body, names + runs)
        for c in (c for c in unranked if unranked[c] == wide_columns.NO_SCORES):
            has_problems = bool(given.problem) or suggests("problem", header[names[0]])
            if varies(repeats, c):
                _refuse_log(header, body, [names[0], c], ranked, has_problems)
        refuse_mixtures(header, body, names, runs, [*unranked, *allowed])
        _check_names(body, names, runs)
    _note_left_out(header, unranked, notes)
    in_rows, in_columns = ("algorithm", "problems") if turned else ("problem", "algorithms")
    roles = {in_rows: names, "run": runs, in_columns: ranked}
    notes.append(f"Read as a wide table; {roles_taken(header, roles)}.")

    def score(row: list[Entry], c: int) -> Score:
        pair = name(row, names) or f"row {row[0].row}", header[c].text
        return Score(pair[turned], pair[not turned], row[c])

    return [score(row, c) for row in body for c in ranked]
