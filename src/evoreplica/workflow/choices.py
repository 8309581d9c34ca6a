"""Where each experiment's runs come from, and which tables and figures a call renews.

All of it follows from the settings, the disk as it is first read, and `asked`: the paths that the
targets stand for. An experiment that a target names is there as the folder of its seeds.
"""

from collections.abc import Iterable, Set
from functools import cache
from pathlib import Path

from evoreplica.experiment.archive import Archive
from evoreplica.experiment.paper import Paper, digest, identity, is_figure
from evoreplica.experiment.releases import can_be_checked

Asked = frozenset[Path]


@cache
def archives(paper: Paper) -> list[Archive]:
    """Its own. A variant may also take unchanged experiments from the original's."""
    if not paper.variant or paper.about.is_study:
        return [Archive(paper)]
    return [Archive(paper), Archive(paper, Paper(paper.about, paper.config, Path()).tables_folder)]


@cache
def source(paper: Paper, name: str, exact: bool = False) -> Archive:
    """The best that holds the experiment. If none does, or `exact`, its collected seeds."""
    collected = Archive(paper, paper.collected(name))
    holders = [one for one in (*archives(paper), collected) if one.holds(name)]

    def merits(one: Archive) -> tuple[bool, ...]:
        entry = one.entries[name]
        return one.has_todays_code(name), can_be_checked(entry), one.has_figure_data(name)

    return max(holders, key=merits) if holders and not exact else collected


def _is_of_other_code(paper: Paper, name: str) -> bool:
    return source(paper, name).holds(name) and not source(paper, name).has_todays_code(name)


def needs_check(paper: Paper, name: str) -> bool:
    is_due = _is_of_other_code(paper, name) and not paper.lacks_data
    return is_due and can_be_checked(source(paper, name).entries[name])


def is_unvouched(paper: Paper, name: str) -> bool:
    """Runs of other code that cannot be checked are used as they are, with a warning."""
    return _is_of_other_code(paper, name) and not needs_check(paper, name)


def _named(paper: Paper, asked: Asked) -> set[str]:
    return {name for name in paper.default_experiments if paper.raw / name in asked}


def _lacking(paper: Paper, file: Path) -> set[str]:
    """The experiments that would have to be simulated for that table or figure."""
    output = paper.outputs[file]
    return {
        name
        for name in paper.uses(output)
        if not source(paper, name).holds(name)
        or (name == output.figure_data and not source(paper, name).has_figure_data(name))
    }


def _shown(paper: Paper) -> list[Path]:
    """What its page asks for. An entry that is not selected is never simulated for that."""
    usual, own = paper.tables + paper.figures, archives(paper)[0]
    if paper.is_selected:
        return [f for f in usual if f.exists() or not paper.variant or paper.about.is_study]
    if not own.entries:
        return [f for f in usual if not paper.outputs[f].uses and not paper.lacks_data]
    return [f for f in usual if own.has_the_settings and not _lacking(paper, f)]


@cache
def wanted(paper: Paper, asked: Asked) -> list[Path]:
    """The files that are asked for or shown, and those that named experiments alone can renew."""
    named, found = _named(paper, asked), {*asked, *(_shown(paper) if paper.page in asked else ())}
    for file in paper.tables + paper.figures:
        if not named.isdisjoint(uses := paper.uses(paper.outputs[file])):
            unchecked = {name for name in uses if needs_check(paper, name)}
            found.update([file] if _lacking(paper, file) | unchecked <= named else [])
    return [file for file in paper.names if file in found]


@cache
def needed(paper: Paper, asked: Asked) -> list[str]:
    """The experiments that the archive must hold at the end."""
    used = paper.uses(*(paper.outputs[file] for file in wanted(paper, asked)))
    held = (names for file, names in archives(paper)[0].files.items() if file in asked)
    return paper.with_earlier(_named(paper, asked).union(used, *held))


@cache
def from_seeds(paper: Paper, asked: Asked) -> set[str]:
    """The experiments for which no archive will do."""
    found = _named(paper, asked).union(*(_lacking(paper, file) for file in wanted(paper, asked)))
    for name in reversed(needed(paper, asked)):
        best, curves = source(paper, name), archives(paper)[0].figure_data(name)
        if not best.holds(name) or (curves in asked and not best.has_figure_data(name)):
            found.add(name)
        if name in found:  # its cells are picked only from runs that today's code gives
            found.update(n for n in paper.experiments[name].needs if is_unvouched(paper, n))
    return found


def waits_for(paper: Paper, names: Iterable[str], asked: Asked) -> list[Path]:
    """The collected seeds and the check that must be there before these runs can be read."""
    names, exact = list(names), from_seeds(paper, asked)
    simulated = [name for name in names if name in exact or not source(paper, name).holds(name)]
    files = list(map(paper.collected, simulated))
    if doubted := [name for name in names if name not in simulated and needs_check(paper, name)]:
        runs = [(identity(source(paper, n).entries[n]), paper.collected(n).name) for n in doubted]
        folder = paper.raw / "checks" / f"{paper.code_hash}-{digest(runs)}"
        files.append(folder / f"{'+'.join(doubted)}.checked")
    return files


def checked_by(paper: Paper, mark: Path) -> list[str]:
    """The experiments that a check's mark vouches for: none, if it is for other code."""
    is_todays = mark.suffix == ".checked" and mark.parent.name.startswith(paper.code_hash)
    return mark.stem.split("+") if is_todays else []


def are_archived(paper: Paper, names: Iterable[str], exact: Set[str]) -> bool:
    """Whether the paper's own archive has the very runs that will be used."""
    own = archives(paper)[0]

    def is_archived(name: str, best: Archive) -> bool:
        if best is own:
            return not needs_check(paper, name)
        if not (own.holds(name) and best.holds(name) and own.has_todays_code(name)):
            return False
        is_same = identity(own.entries[name]) == identity(best.entries[name])
        return is_same and own.has_figure_data(name) == best.has_figure_data(name)

    return all(is_archived(name, source(paper, name, name in exact)) for name in names)


def is_current(paper: Paper, file: Path, asked: Asked) -> bool:
    uses, exact = paper.uses(paper.outputs[file]), from_seeds(paper, asked)
    return are_archived(paper, uses, exact) and archives(paper)[0].is_current(file)


def batch(paper: Paper, which: str) -> list[Path]:
    """What one job builds: all "tables", all "figures", a named figure, or a table's forms."""
    if which in ("tables", "figures"):
        return paper.tables if which == "tables" else paper.figures
    if is_figure(Path(which)):
        return [paper.figures_folder / which]
    return [f for f in paper.names if f.stem == Path(which).stem and not is_figure(f)]
