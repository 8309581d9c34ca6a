"""The targets that have a name, and what a call asks for."""

EXTRAS = {key: [] for key in SELECTED}  # files of a paper's own rules.smk that belong to it
NOTES.targets += ["all", "site", "notebooks"]


class Goal:
    """The input function of a paper or an experiment, under whatever name a module gives it."""

    def __init__(self, paper, *experiments):
        self.paper, self.is_whole = paper, not experiments
        self.experiments = experiments or paper.default_experiments

    def stands_for(self):
        paper, folders = self.paper, [self.paper.raw / name for name in self.experiments]
        pages = [entry.page for entry in PAPERS.values() if entry.key == paper.key]
        return folders + [*paper.tables, *paper.figures, *pages] * self.is_whole

    def files(self):
        paper, files = self.paper, wanted(self.paper)
        files = files + [paper.page] * bool(files)  # a round of a race has no table of its own
        for name in self.experiments:
            files += [*paper.seed_files(name), paper.collected(name)]
        return files + pending_archiving(paper) + EXTRAS[paper.key] * self.is_whole

    def __call__(self, wildcards):
        return input_function(self.files)(wildcards)


@cache
def asked(only_forced=False):
    """The paths that the targets stand for. Not known before the Snakefile has been read."""
    items = snakemake_internals.inputs_of_targets(workflow, only_forced)
    paths = {Path(os.path.relpath(item)) for item in items if not callable(item)}
    if only_forced:
        return frozenset(paths)
    goals = [item for item in items if isinstance(item, Goal)]
    wants_site = not paths.isdisjoint(SITE)
    is_all = wants_site or sum(goal.is_whole for goal in goals) >= len(SELECTED)
    NOTES.pages = [str(SITE[0])] if is_all else sorted({str(goal.paper.page) for goal in goals})
    for paper in map(NOTEBOOKS.get, paths & NOTEBOOKS.keys()):
        paths.update(paper.tables + paper.figures)
    paths.update(paper.page for paper in PAPERS.values() if wants_site)
    return frozenset(paths.union(*(goal.stands_for() for goal in goals)))


for key, paper in SELECTED.items():
    aliases = {key: Goal(paper), f"{key}_tables": paper.tables, f"{key}_figures": paper.figures}
    aliases |= {f"{key}_{name}": Goal(paper, name) for name in paper.default_experiments}
    for alias, inputs in aliases.items():

        rule:
            name: alias
            input: inputs


rule notebooks:
    """Executed copies of all notebooks."""
    input: list(NOTEBOOKS)


ARCHIVE_FILES = {
    file.relative_to(TABLES).as_posix(): (own.paper, names)
    for own in map(Archive, PAPERS.values())
    for file, names in own.files.items()
}


@input_function
def archiving_if_due(file):
    paper, names = ARCHIVE_FILES[file]
    wanted(paper)  # for its warnings
    is_current = choices.archives(paper)[0].has_the_settings and are_archived(paper, names)
    return [] if is_current else mark_of_archiving(paper, names)


rule archive_file:
    """Makes each file of an archive a target. The rule `archive` writes it."""
    input: archiving_if_due
    output: update(TABLES / "{file}")
    wildcard_constraints: file=one_of(ARCHIVE_FILES)


@input_function
def refusal(committed):
    instead = output_root(CONFIG) / committed
    raise InputError(f"this --config does not write {committed}; ask for {instead} instead")


if output_root(CONFIG) != Path():

    rule committed_file:
        """Snakemake would take it for up to date, whatever the settings."""
        input: refusal
        output: "{committed,(paper_tables|figures)/.+}"
