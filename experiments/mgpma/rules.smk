rule fetch_cec2015:
    """The only rule that uses the network. Afterwards: --config cec2015=results/cec15-c-code.zip"""
    output: "results/cec15-c-code.zip"
    log: "results/download_cec2015.log"
    params: step=step
    resources: **needs("large")
    localrule: True
    shell: "{params.step} fetch_cec2015 {output:q}" + LOGGED
