"""snakemake --cores N [paper ...] [--config scale=quick]"""

from snakemake.utils import min_version

min_version("9.27")


include: "experiments/setup.smk"
include: "experiments/tlde/rules.smk"
include: "experiments/ga_tuning/rules.smk"
include: "experiments/forking_ga/rules.smk"
include: "experiments/gp_fst_pso/rules.smk"


rule all:
    default_target: True
    input:
        [everything(paper) for paper in OUTPUTS],


include: "experiments/steps.smk"
