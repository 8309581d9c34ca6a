declare(
    "mgpma",
    tables=["table1", "table2", "table3", "table4", "table4_published", "ranks", "ablations", "claims"],
    data=["posthoc"],
    figures=["figure5", "figure6", "boxplots", "convergence", "critical_difference", "himmelblau"],
)


rule mgpma:
    input:
        everything("mgpma"),


rule fetch_cec2015:
    """The only rule that uses the network. Afterwards: --config cec2015=results/cec15-c-code.zip"""
    input:
        "results/cec15-c-code.zip",


rule download_cec2015:
    output:
        "results/cec15-c-code.zip",
    log:
        "results/download_cec2015.log",
    shell:
        STEP + " fetch_cec2015 {output:q}" + LOGGED
