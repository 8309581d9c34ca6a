GA = SELECTED["ga_tuning"]


rule ga_tuning_exhaustive:
    """The paper's whole grid with 100 seeds each, meant for a cluster."""
    input: lambda wildcards: GA.seed_files("exhaustive")
    output: multiext(f"{GA.raw}/exhaustive/", "grid.csv", "table2.csv", "table2.md", "table2.tex")
    log: GA.raw / "logs/exhaustive/tables.log"
    params:
        step=step,
        code=lambda wildcards: GA.analysis_hash("exhaustive"),
        settings=digest(GA.recorded),
    resources: **needs("large", megabytes=6000)
    shell: "{params.step} own_tables ga_tuning exhaustive" + LOGGED
