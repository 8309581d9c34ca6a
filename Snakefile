"""snakemake --cores N [PAPER | PAPER_EXPERIMENT | FILE ...] [--config scale=quick variant=NAME]

    compile, plan -> seed -> collect -+-> archive -> build -> install -> site
                             check ---+

A *cell* is one method, with its parameters, on one problem, and an *experiment* is cells that run
together. A paper's *archive* is its committed runs.parquet, with a provenance.json that says what
each run, table and figure was made from. The two kinds of target differ:

- `all`, a paper or an experiment, such as `tlde_radius` (experiments/targets.smk), needs the seed
  files in results/, and runs those that are missing or outdated.
- A file, `site`, `PAPER_tables` or `PAPER_figures` trusts an archived experiment that has today's
  cells and number of seeds, and otherwise needs all its seed files. After an edit to the paper's
  simulate.py, design.py, collect.py or what they import, it runs `check` in place of the seeds.

Git gives files arbitrary times, so a job that is due gets NOW, which is newer than any output, as
its input `due`. An edit to comments or formatting makes nothing due.
"""

from snakemake.utils import min_version

min_version("9.27")


include: "experiments/setup.smk"
include: "experiments/inputs.smk"
include: "experiments/targets.smk"


wildcard_constraints:
    paper=one_of(PAPERS),
    experiment=one_of(name for paper in PAPERS.values() for name in paper.experiments),


rule all:
    """Every paper from its seeds, with the report and the notebooks."""
    default_target: True
    input: *map(Goal, SELECTED.values()), *NOTEBOOKS


rule compile:
    """Fills numba's cache, once for each version of the simulation's code."""
    output: touch(RAW / "{paper}/compiled-{code}")
    log: RAW / "{paper}/logs/compiled-{code}.log"
    params: step=step
    resources: **needs("compile")
    priority: compile_priority
    shell: "{params.step} compile {wildcards.paper}" + LOGGED


rule plan:
    """Lists an experiment's cells. Due when they change, or simulate.py or what it imports.

    Published numbers can change cells: some are a rival's settings, and a sweep picks by them. An
    experiment that picks from earlier runs is planned, and so run, whenever those are collected.
    """
    input: runs=runs_to_pick_from, due=now_unless_planned
    output: RAW / "{paper}/{experiment}/plan.json"
    log: RAW / "{paper}/logs/{experiment}/plan.log"
    params: step=step
    resources: **needs("plan")
    priority: 2
    localrule: True
    shell: "{params.step} plan {wildcards.paper} {wildcards.experiment} {input.runs:q}" + LOGGED


rule seed:
    """Runs one seed of every cell in the plan, or of a shard of them."""
    input: plan=RAW / "{paper}/{experiment}/plan.json", kernels=compiled_kernels
    output: RAW / "{paper}/{experiment}/seed{part}.parquet"
    log: RAW / "{paper}/logs/{experiment}/seed{part}.log"
    wildcard_constraints: part=r"(0|[1-9]\d*)(\.shard\d+of\d+)?"
    params: step=step
    resources: **needs_of_a_seed()
    group: its_experiment  # on a cluster
    priority: 2
    shell: "{params.step} seed {input.plan:q} {wildcards.part} {output:q}" + LOGGED


rule collect:
    """Joins the seeds, again when their number or the paper's design.py or collect.py changes."""
    input: seeds=seed_files, due=now_unless_collected
    output: directory(RAW / "{paper}/{experiment}/collected-{digest}")
    log: RAW / "{paper}/logs/{experiment}/collected-{digest}.log"
    params: step=step
    resources: **needs("collect")
    shell: "{params.step} collect {wildcards.paper} {wildcards.experiment} {output:q}" + LOGGED


rule check:
    """Repeats a sample of archived runs that older code made, and fails unless every bit holds."""
    input: runs_that_they_were_picked_from
    output: RAW / "{paper}/checks/{digest}/{experiments}.checked"
    log: RAW / "{paper}/logs/checks/{digest}/{experiments}.log"
    params: step=step
    resources: **needs("check")
    priority: 3
    shell: "{params.step} check {wildcards.paper} {wildcards.experiments} {output:q}" + LOGGED


rule archive:
    """Merges collected or checked runs into the archive. Were it an output, it would be deleted."""
    input: runs=collected_or_checked, due=now_unless_archived
    output: touch(RAW / "{paper}/archived/{experiments}")
    log: RAW / "{paper}/logs/archived/{experiments}.log"
    params: step=step
    resources: **needs("archive")
    localrule: True
    shell: "{params.step} archive {wildcards.paper} {wildcards.experiments} {input.runs:q}" + LOGGED


rule build:
    """Makes tables or figures. Due when their runs, settings, own code or published numbers change.

    So is a file that was edited or put back. A check that passes changes no run, and so no table.
    """
    input: runs=archived_runs, due=now_unless_built
    output: temp(directory(RAW / "{paper}/built/{which}"))
    log: RAW / "{paper}/logs/built/{which}.log"
    params: step=step
    resources: **needs(kind_of_build)
    shell: "{params.step} build {wildcards.paper} {wildcards.which} {output:q}" + LOGGED


rule install_table:
    """Puts a table's four forms in place."""
    input: built(TABLES / "{table}.csv")
    output:
        in_snakemake_report(TABLES / "{table}.csv"),
        multiext(str(TABLES / "{table}"), ".md", ".tex", ".html"),
    wildcard_constraints: table=one_of(names_under(TABLES, ".md"))
    localrule: True
    shell: MOVE


rule install_data:
    """Puts a table in place that is kept as CSV alone."""
    input: built(TABLES / "{data}.csv")
    output: in_snakemake_report(TABLES / "{data}.csv")
    wildcard_constraints: data=one_of(names_under(TABLES, ".csv") - names_under(TABLES, ".md"))
    localrule: True
    shell: MOVE


rule install_picture:
    """Puts a figure's PNG in place."""
    input: built(FIGURES / "{figure}.png")
    output: in_snakemake_report(FIGURES / "{figure}.png")
    wildcard_constraints: figure=one_of(names_under(FIGURES, ".png"))
    localrule: True
    shell: MOVE


rule install_drawing:
    """Puts a figure's PDF or SVG in place."""
    input: built(FIGURES / "{figure}.{form}")
    output: FIGURES / "{figure}.{form}"
    wildcard_constraints: figure=one_of(names_under(FIGURES, ".png")), form="pdf|svg"
    localrule: True
    shell: MOVE


rule site:
    """Writes the report's pages. Due when an archive, docs/ or the report's code changes."""
    input: shown_files
    output: SITE
    log: raw_root(CONFIG) / "logs/site.log"
    params: step=step
    resources: **needs("site")
    shell: "{params.step} site" + LOGGED


rule notebook:
    """Executes a notebook, again when it, its paper's results or the library change."""
    input: its_papers_results
    output: RAW / "notebooks/{notebook}.ipynb"
    log: RAW / "logs/{notebook}_notebook.log"
    wildcard_constraints: notebook=one_of(file.stem for file in NOTEBOOKS)
    params: step=step, paper=its_paper, sources=notebook_hash
    resources: **needs("notebook")
    shell: "{params.step} notebook {params.paper} {output:q}" + LOGGED


for key, paper in SELECTED.items():
    if (paper.about.folder / "rules.smk").exists():

        include: f"experiments/{key}/rules.smk"


onstart:
    snakemake_internals.stop_polling(workflow)
