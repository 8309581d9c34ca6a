"""The targets that have a name, and the agendas that follow from those that are asked for."""

SITE = site_files(CONFIG)
SITE += [r.paths.page for r in EVERY_REQUEST if r.is_selected or r.paths.provenance.exists()]
EXTRAS = {key: [] for key in REQUESTS}  # files of a subject's own rules.smk that belong to it
NOTEBOOKS = {
    raw_root(CONFIG) / "notebooks" / f"{name}.ipynb": key
    for key, request in REQUESTS.items()
    for name in (key, *request.subject.more_notebooks)
    if not IS_STUDY and (workflow_root() / "notebooks" / f"{name}.ipynb").exists()
}


class Target(NamedTuple):
    """An input function that says what it stands for, under whatever name a module gives it."""

    key: str
    experiment: str = ""  # else the whole subject

    @property
    def experiments(self):
        return [self.experiment] if self.experiment else REQUESTS[self.key].design.default_experiments

    def __call__(self, wildcards):
        request = REQUESTS[self.key]
        files = [*request.seed_files(*self.experiments), *map(request.collected, self.experiments)]
        if not self.experiment:
            return [*files, *request.tables, *request.figures, *EXTRAS[self.key], request.paths.page]
        # A round of a race has no table of its own, and so no page.
        return [*files, *agenda(request).wanted, *[request.paths.page] * bool(agenda(request).wanted)]


@cache
def asked():
    """The named targets, and the files. Not known before the Snakefile has been read."""
    items = snakemake_internals.inputs_of_targets(workflow)
    targets = {item for item in items if isinstance(item, Target)}
    files = {Path(os.path.relpath(item)) for item in items if not callable(item)}
    pages = sorted({REQUESTS[target.key].paths.page for target in targets})
    is_all = targets >= set(map(Target, REQUESTS))
    NOTES.pages = SITE[:1] if is_all or not files.isdisjoint(SITE) else pages
    if not IS_A_QUESTION:
        variants.store_overrides(CONFIG)
    return targets, files


@cache
def agenda(request):
    if not IS_THE_USERS_CALL:  # a job on a cluster
        return agenda_of(request)
    (targets, files), key = asked(), request.subject.key
    own = [target for target in targets if target.key == key and request.is_selected]
    if Target(key) in targets or key in map(NOTEBOOKS.get, files):
        outputs = "all"
    else:
        outputs = "theirs" if files.isdisjoint(SITE) else "site"
    drawn_up = draw_up(request, {name for target in own for name in target.experiments}, outputs)
    for warning in guards.warnings(request, drawn_up):
        logger.warning(f"Warning: {warning}")
    for name in request.design.experiments:
        together = forecast.seeds_per_submission(request.subject.seed_seconds(name))
        snakemake_internals.submit_together(workflow, f"{request.name}_{name}", together)
    if not IS_A_QUESTION:
        write_text(request.paths.agenda, drawn_up.model_dump_json())
    return drawn_up


NOTES.targets += ["all", "site", "notebooks"]
for key, request in REQUESTS.items():
    NOTES.targets += [key, *(f"{key}_{name}" for name in request.design.experiments)]
    NOTES.targets += map(str, request.paths.outputs())

    rule:
        name: key
        input: Target(key)

    for name in request.design.default_experiments:

        rule:
            name: f"{key}_{name}"
            input: Target(key, name)


def refuse_elsewhere(wildcards):
    with guards.refusing_plainly():
        raise InputError(
            f"this --config does not write {wildcards.file}; ask for "
            f"{output_root(CONFIG) / wildcards.file} instead"
        )


# Snakemake would take a committed file for up to date, whatever the settings.
if output_root(CONFIG) != Path():

    rule committed_file:
        input: refuse_elsewhere
        output: "{file,(paper_tables|figures)/.+}"
