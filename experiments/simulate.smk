"""For every subject: compile, plan each experiment, run each seed, collect the seeds."""


def plan_inputs(request, experiment):
    plan = request.paths.plan(experiment.name)
    return [*waits_for(request, agenda(request), experiment.needs), stamp_for(request, plan)]


def collect_inputs(request, name):
    return [*request.seed_files(name), stamp_for(request, request.collected(name))]


def check_inputs(request, wildcards):
    """It picks cells again, from the runs that those experiments build on."""
    experiments = map(request.design.experiments.get, wildcards.experiments.split("+"))
    needed = {name for experiment in experiments for name in experiment.needs}
    return list(map(request.collected, sorted(needed - agenda(request).sources.keys())))


def stored_inputs(request, names, figure_data):
    stored = [request.paths.runs, *map(request.paths.figure_data, figure_data)]
    return [*waits_for(request, agenda(request), names, figure_data), stamp_for(request, *stored)]


for request in EVERY_REQUEST:
    key, subject, paths = request.name, request.subject, request.paths

    # Each job enters the runs that it makes or reads. This makes the stored files targets.
    every = request.design.default_experiments
    stored = {"runs": (every, [], [paths.runs, paths.provenance])}
    for name in sorted(subject.with_figure_data.intersection(every)):
        stored[f"{name}_figure_data"] = [name], [name], [paths.figure_data(name)]

    for kind, (names, figure_data, files) in stored.items():

        rule:
            name: f"{key}_{kind}"
            input: if_needed(stored_inputs, request, names, figure_data)
            output: list(map(update, files))
            log: paths.raw / f"logs/{kind}.log"
            params: command=step_for(request, "runs", *names)
            resources: **needs(f"{key}_{kind}", "runs")
            localrule: True
            shell: SHELL

    if request.design.lacks_data:
        continue

    # Named by the code, since a marker that had to be remade would hide the jobs after it.
    compiled = paths.raw / f"compiled-{source_hash(subject.key)}"

    rule:
        name: f"{key}_compile"
        output: compiled
        log: paths.raw / "logs/compile.log"
        params: command=step_for(request, "compile", its_outputs)
        resources: **needs(f"{key}_compile", "compile")
        # A subject without methods of its own goes after the others' seeds, and reuses their kernels.
        priority: 3 if subject.scored else 1
        shell: SHELL

    rule:
        name: f"{key}_check"
        input: partial(check_inputs, request)
        output: paths.raw / "checks/{hashes}/{experiments}.checked"
        log: paths.raw / "logs/checks/{hashes}/{experiments}.log"
        params: command=step_for(request, "check", its_outputs)
        resources: **needs(f"{key}_check", "check")
        priority: 3
        shell: SHELL

    for name, experiment in request.design.experiments.items():

        rule:
            name: f"{key}_{name}_plan"
            input: if_needed(plan_inputs, request, experiment)
            output: paths.plan(name)
            log: paths.raw / f"logs/{name}/plan.log"
            params: command=step_for(request, "plan", name)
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
            group: f"{key}_{name}"  # on a cluster
            priority: 2
            shell: SHELL

        rule:
            name: f"{key}_{name}_collect"
            input: if_needed(collect_inputs, request, name)
            output: paths.collected(name, "{runs}")
            log: paths.raw / f"logs/{name}/collect-{{runs}}.log"
            params: command=step_for(request, "collect", name)
            resources: **needs(f"{key}_{name}_collect", "collect")
            shell: SHELL
