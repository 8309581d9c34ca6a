"""snakemake --cores N [paper ...] [--config scale=quick] [--config study=FILE]"""

from snakemake.utils import min_version

min_version("9.27")


include: "experiments/setup.smk"
include: "experiments/tlde/rules.smk"
include: "experiments/ga_tuning/rules.smk"
include: "experiments/forking_ga/rules.smk"
include: "experiments/gp_fst_pso/rules.smk"
include: "experiments/mgpma/rules.smk"
include: "experiments/arena/rules.smk"
include: "experiments/steps.smk"


if IS_STUDY:
    DEFAULT = everything("arena")
else:

    include: "experiments/publish.smk"

    DEFAULT = [*sum(map(everything, OUTPUTS), []), *SITE, *NOTEBOOKS.values()]


rule all:
    default_target: True
    input:
        DEFAULT,


def announce():
    jobs = [SECONDS.get(job.name, 0) for job in workflow.dag.needrun_jobs(exclude_finished=False)]
    if jobs and not IS_STUDY:
        cores = workflow.cores if workflow.local_exec else None
        print(forecast.announcement(jobs, cores, SCALE), file=sys.stderr)


guards.refuse_unknown_targets(workflow, DEFAULT)
guards.after_dry_run(workflow, announce)


onstart:
    global results_lock
    with guards.refusing_plainly():
        results_lock = guards.lock_results(SCALE)
    guards.stop_polling(workflow)
    announce()
