"""snakemake --cores N [paper or experiment ...] [--config scale=quick variant=NAME study=FILE]"""

from snakemake.utils import min_version

min_version("9.27")


include: "experiments/setup.smk"
include: "experiments/targets.smk"
include: "experiments/simulate.smk"
include: "experiments/analyse.smk"
include: "experiments/publish.smk"


for key, request in REQUESTS.items():
    if (request.subject.folder / "rules.smk").exists():

        include: f"experiments/{key}/rules.smk"


rule all:
    default_target: True
    input:
        *map(Target, REQUESTS),
        *NOTEBOOKS,


onstart:
    snakemake_internals.stop_polling(workflow)
