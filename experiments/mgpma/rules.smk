rule fetch_cec2015:
    """The only rule that uses the network. Afterwards: --config cec2015=results/cec15-c-code.zip"""
    input:
        "results/cec15-c-code.zip",


rule download_cec2015:
    output:
        "results/cec15-c-code.zip",
    log:
        "results/download_cec2015.log",
    params:
        command=step("fetch_cec2015", its_outputs),
    resources:
        **needs("download_cec2015", 120),
    localrule: True
    shell:
        SHELL
