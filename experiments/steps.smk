"""The rules of every paper: compile, plan, simulate each seed, collect, tabulate, draw."""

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
        shell: STEP + " compile {params.paper} {CONFIG:q} {output:q}" + LOGGED

    for name, experiment in replication.experiments.items():

        rule:
            name: f"{paper}_{name}_plan"
            input: replication.seed_files(*experiment.needs)
            output: replication.plan_file(name)
            log: raw / f"logs/{name}/plan.log"
            params: paper=paper, experiment=name, plan=replication.plan_hash(name)
            shell: STEP + " plan {params.paper} {CONFIG:q} {params.experiment}" + LOGGED

        shards = "|".join(rf"\.shard{k}of{experiment.shards}" for k in range(experiment.shards))

        rule:
            name: f"{paper}_{name}_seed"
            input: plan=replication.plan_file(name), compiled=ancient(raw / "compiled")
            output: raw / name / "seed{part}.parquet"
            log: raw / "logs" / name / "seed{part}.log"
            wildcard_constraints: part=r"(0|[1-9]\d*)" + f"({shards})" * (experiment.shards > 1)
            shell: STEP + " seed {input.plan:q} {wildcards.part} {output:q}" + LOGGED

    rule:
        name: f"{paper}_runs"
        input: raw_results(paper)
        output: outputs["runs"]
        log: raw / "logs/runs.log"
        params: paper=paper, code=fingerprint(f"evoreplica.papers.{paper}.collect")
        shell: STEP + " runs {params.paper} {CONFIG:q}" + LOGGED

    rule:
        name: f"{paper}_tables"
        input: outputs["runs"]
        output: outputs["tables"]
        log: raw / "logs/tables.log"
        params: paper=paper, code=analysis_hash(paper, "tables")
        shell: STEP + " tables {params.paper} {CONFIG:q}" + LOGGED

    rule:
        name: f"{paper}_figures"
        input: raw_results(paper), outputs["tables"]
        output: outputs["figures"]
        log: raw / "logs/figures.log"
        params: paper=paper, code=analysis_hash(paper, "figures")
        shell: STEP + " figures {params.paper} {CONFIG:q}" + LOGGED


guards.refuse_unknown_targets(workflow, [file for paper in OUTPUTS for file in everything(paper)])


onstart:
    global results_lock
    with guards.refusing_plainly():
        results_lock = guards.lock_results(replication.scale)
