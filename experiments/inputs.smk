"""The input functions. They read the settings, the targets and the disk, and write nothing."""

OWNERS = {file: paper for paper in PAPERS.values() for file in paper.names}


def one_of(names):
    return "|".join(map(re.escape, sorted(set(names)))) or "(?!)"


def names_under(folder, suffix):
    return {f.relative_to(folder).with_suffix("").as_posix() for f in OWNERS if f.suffix == suffix}


def filled_in(pattern, wildcards):
    return Path(str(pattern).format_map(dict(wildcards.items())))


def input_function(function):
    """Calls it with the wildcards as keywords, `paper` as a Paper. A refusal gets no traceback.

    A job on a cluster reads the Snakefile without the targets, when its inputs are there already.
    """

    def inputs(wildcards):
        given = {key: PAPERS[text] if key == "paper" else text for key, text in wildcards.items()}
        with guards.refusing_plainly():
            return function(**given) if IS_THE_USERS_CALL else []

    return inputs


def now_unless(is_current):
    return ancient(NOW) if is_current else NOW


@cache
def wanted(paper):
    for warning in guards.warnings(paper, asked()):
        logger.warning(f"Warning: {warning}")
    return choices.wanted(paper, asked())


def mark_of_archiving(paper, more=()):
    """One job archives all that this call needs, so that one check serves all."""
    names = paper.with_earlier([*choices.needed(paper, asked()), *more])
    return paper.raw / "archived" / "+".join(names)


def are_archived(paper, names):
    return choices.are_archived(paper, names, choices.from_seeds(paper, asked()))


def pending_archiving(paper):
    return [] if are_archived(paper, choices.needed(paper, asked())) else [mark_of_archiving(paper)]


@input_function
def runs_to_pick_from(paper, experiment):
    if paper.lacks_data:
        setting = paper.about.data_setting
        raise InputError(f"{experiment} has to be run, which needs --config {setting}=PATH")
    if experiment not in paper.experiments:
        raise InputError(f"{paper.name} has no experiment {experiment}")
    return choices.waits_for(paper, paper.experiments[experiment].needs, asked())


@input_function
def now_unless_planned(paper, experiment):
    return now_unless(planning.has_todays_plan(paper, experiment))


@input_function
def compiled_kernels(paper, experiment, part):
    shard = part.lstrip("0123456789")
    if experiment in paper.experiments and shard not in paper.shards(experiment):
        raise InputError(f"its seed files are named like {paper.seed_files(experiment)[0]}")
    return ancient(paper.raw / f"compiled-{source_hash(paper.key)}")


@input_function
def seed_files(paper, experiment, digest):
    return paper.seed_files(experiment)


@input_function
def now_unless_collected(paper, experiment, digest):
    found, has_curves = choices.source(paper, experiment, True), paper.about.with_figure_data
    is_whole = found.holds(experiment) and found.has_todays_code(experiment)
    return now_unless(is_whole and found.has_figure_data(experiment) == (experiment in has_curves))


@input_function
def runs_that_they_were_picked_from(paper, digest, experiments):
    names = experiments.split("+")
    earlier = [name for name in paper.with_earlier(names) if name not in names]
    return choices.waits_for(paper, earlier, asked())


@input_function
def collected_or_checked(paper, experiments):
    return choices.waits_for(paper, experiments.split("+"), asked())


@input_function
def now_unless_archived(paper, experiments):
    own = choices.archives(paper)[0]
    return now_unless(own.has_the_settings and are_archived(paper, experiments.split("+")))


@input_function
def archived_runs(paper, which):
    uses = paper.uses(*map(paper.outputs.get, choices.batch(paper, which)))
    is_settled = choices.from_seeds(paper, asked()).isdisjoint(uses) and are_archived(paper, uses)
    return [] if is_settled else mark_of_archiving(paper, uses)


@input_function
def now_unless_built(paper, which):
    files = choices.batch(paper, which)
    is_due = (paper.raw / "built" / which).exists() or not asked(only_forced=True).isdisjoint(files)
    return now_unless(not is_due and all(choices.is_current(paper, f, asked()) for f in files))


def kind_of_build(wildcards):
    one = "figure" if is_figure(Path(wildcards.which)) else "table"
    return wildcards.which if wildcards.which in ("tables", "figures") else one


def built(pattern):
    """Where all of a paper's tables or figures are wanted, one job builds them."""

    def folder(**wildcards):
        paper = OWNERS[file := filled_in(pattern, wildcards)]
        kind = "figures" if is_figure(file) else "tables"
        batch = choices.batch(paper, kind)
        is_with_all = file in batch and set(wanted(paper)) >= set(batch)
        return paper.raw / "built" / (kind if is_with_all else file.name)

    return input_function(folder)


def in_snakemake_report(pattern):
    def labels(wildcards):
        file = filled_in(pattern, wildcards)
        return {"name": file.stem, "shows": OWNERS[file].outputs[file].caption}

    def title(wildcards):
        return OWNERS[filled_in(pattern, wildcards)].about.title

    kind = "Figures" if is_figure(pattern) else "Tables"
    return report(str(pattern), category=title, subcategory=kind, labels=labels)


@input_function
def shown_files():
    involved = [paper for paper in PAPERS.values() if choices.wanted(paper, asked())]
    files = [file for paper in involved for file in (*wanted(paper), *pending_archiving(paper))]
    is_current = record.are_current(SITE, PAPERS.values()) and all(
        file in OWNERS and choices.is_current(OWNERS[file], file, asked()) for file in files
    )
    if is_current and not any(choices.from_seeds(paper, asked()) for paper in involved):
        files = map(ancient, files)  # none will be remade, so their times count for nothing
    return [*files, now_unless(is_current)]


def its_paper(wildcards):
    return NOTEBOOKS[RAW / "notebooks" / f"{wildcards.notebook}.ipynb"].name


def its_papers_results(wildcards):
    return PAPERS[its_paper(wildcards)].tables + PAPERS[its_paper(wildcards)].figures


def notebook_hash(wildcards):
    return record.notebook_hash(wildcards.notebook)
