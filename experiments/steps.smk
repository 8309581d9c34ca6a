"""The rules of every paper: compile, plan, simulate each seed, collect, tabulate, draw."""


def for_report(paper, file):
    """Enters a figure or a table's CSV in `snakemake --report`."""
    if file.suffix not in (".csv", ".png"):
        return file
    kind = "Figures" if file.suffix == ".png" else "Tables"
    labels = {"name": file.stem, "shows": REPLICATIONS[paper].caption(file)}
    return report(str(file), category=about(paper).title, subcategory=kind, labels=labels)


def step_needs(paper, step):
    return needs(f"{paper}_{step}", forecast.STEP_SECONDS[step.rpartition("_")[2]])


for paper, outputs in OUTPUTS.items():
    replication = REPLICATIONS[paper]
    raw = replication.raw_folder

    rule:
        name: f"{paper}_compile"
        output: raw / "compiled"
        log: raw / "logs/compile.log"
        params:
            paper=paper,
            sources=replication.plan_hash("protocol") if paper == "arena" else replication.source_hash,
        resources: **step_needs(paper, "compile")
        shell: STEP + " compile {params.paper} {CONFIG:q} {output:q}" + LOGGED

    for name, experiment in replication.experiments.items():

        rule:
            name: f"{paper}_{name}_plan"
            input: replication.seed_files(*experiment.needs)
            output: replication.plan_file(name)
            log: raw / f"logs/{name}/plan.log"
            params: paper=paper, experiment=name, plan=later(replication.plan_hash, name)
            resources: **step_needs(paper, f"{name}_plan")
            localrule: True
            shell: STEP + " plan {params.paper} {CONFIG:q} {params.experiment}" + LOGGED

        shards = "|".join(rf"\.shard{k}of{experiment.shards}" for k in range(experiment.shards))
        seconds, megabytes = forecast.seed_seconds(replication, name), 2 * about(paper).job_megabytes

        rule:
            name: f"{paper}_{name}_seed"
            input: plan=replication.plan_file(name), compiled=ancient(raw / "compiled")
            output: raw / name / "seed{part}.parquet"
            log: raw / "logs" / name / "seed{part}.log"
            wildcard_constraints: part=r"(0|[1-9]\d*)" + f"({shards})" * (experiment.shards > 1)
            resources: **needs(f"{paper}_{name}_seed", seconds, max(megabytes, 1000))
            shell: STEP + " seed {input.plan:q} {wildcards.part} {output:q}" + LOGGED

    rule:
        name: f"{paper}_runs"
        input: raw_results(paper)
        output: outputs["runs"]
        log: raw / "logs/runs.log"
        params: paper=paper, code=later(fingerprint, f"evoreplica.papers.{paper}.collect")
        resources: **step_needs(paper, "runs")
        shell: STEP + " runs {params.paper} {CONFIG:q}" + LOGGED

    rule:
        name: f"{paper}_tables"
        input: outputs["runs"]
        output: [for_report(paper, file) for file in outputs["tables"]]
        log: raw / "logs/tables.log"
        params: paper=paper, code=later(analysis_hash, paper, "tables")
        resources: **step_needs(paper, "tables")
        shell: STEP + " tables {params.paper} {CONFIG:q}" + LOGGED

    rule:
        name: f"{paper}_figures"
        input: raw_results(paper)
        output: [for_report(paper, file) for file in outputs["figures"]]
        log: raw / "logs/figures.log"
        params: paper=paper, code=later(analysis_hash, paper, "collect", "tables", "figures")
        resources: **step_needs(paper, "figures")
        shell: STEP + " figures {params.paper} {CONFIG:q}" + LOGGED
