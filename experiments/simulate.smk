"""For every subject: compile, plan each experiment, run each seed, collect the seeds."""


def plan_inputs(demand, experiment):
    outdated = plan_is_outdated(demand.request, experiment.name)
    # Not `ancient`: behind a job that reruns, Snakemake would no longer look at the stamp.
    return [*demand.runs_of(experiment.needs), stamp(outdated)]


def collect_inputs(demand, name):
    return [*demand.request.seed_files(name), stamp(demand.must_collect(name))]


def runs_inputs(demand):
    own, names = demand.inventories[0], demand.request.design.default_experiments
    return [*demand.runs_of(names), stamp(not own.has_the_settings)]


for key, demand in DEMANDS.items():
    request = demand.request
    subject, design, paths = request.subject, request.design, request.paths
    # Named by the code, since a marker that had to be remade would hide the jobs after it.
    compiled = paths.raw / f"compiled-{source_hash(key)}"

    rule:
        name: f"{key}_compile"
        output: compiled
        log: paths.raw / "logs/compile.log"
        params: command=step_for(key, "compile", its_outputs)
        resources: **needs(f"{key}_compile", "compile")
        # A subject without methods of its own goes after the others' seeds, and reuses their kernels.
        priority: 3 if subject.scored else 1
        shell: SHELL

    for name, experiment in design.experiments.items():

        rule:
            name: f"{key}_{name}_plan"
            input: later(plan_inputs, demand, experiment)
            output: paths.plan(name)
            log: paths.raw / f"logs/{name}/plan.log"
            params: command=step_for(key, "plan", name)
            resources: **needs(f"{key}_{name}_plan", "plan")
            priority: 2
            localrule: True
            shell: SHELL

        shards = "|".join(rf"\.shard{k}of{experiment.shards}" for k in range(experiment.shards))
        quick = request.scale == "quick"
        seconds = forecast.QUICK_SEED_SECONDS if quick else subject.seed_seconds(name)

        rule:
            name: f"{key}_{name}_seed"
            input: paths.plan(name), ancient(compiled)
            output: paths.raw / name / "seed{part}.parquet"
            log: paths.raw / "logs" / name / "seed{part}.log"
            wildcard_constraints: part=r"(0|[1-9]\d*)" + f"({shards})" * (experiment.shards > 1)
            params: command=step("seed", paths.plan(name), lambda job, output: [job.part, *output])
            resources: **needs(f"{key}_{name}_seed", seconds, max(2 * subject.job_megabytes, 1000))
            priority: 2
            shell: SHELL

        if experiment.by_default:

            rule:
                name: f"{key}_{name}_collect"
                input: later(collect_inputs, demand, name)
                output:  # both outlast a failed job
                    update(paths.collected(name)),
                    [update(paths.figure_data(name))] if name in subject.with_figure_data else [],
                log: paths.raw / f"logs/{name}/collect.log"
                params:
                    command=step_for(key, "collect", name),
                    code=later(fingerprint, f"{package_of(key)}.collect"),
                resources: **needs(f"{key}_{name}_collect", "collect")
                shell: SHELL

    # Each experiment's job has entered its runs by then. This makes the two files targets.
    rule:
        name: f"{key}_runs"
        input: later(runs_inputs, demand)
        output: update(paths.runs), update(paths.provenance)
        log: paths.raw / "logs/runs.log"
        params: command=step_for(key, "runs")
        resources: **needs(f"{key}_runs", "runs")
        localrule: True
        shell: SHELL
