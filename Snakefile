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


rule all:
    default_target: True
    input:
        [everything(paper) for paper in (["arena"] if "study" in config else OUTPUTS)],


include: "experiments/steps.smk"
