GA = REQUESTS["ga_tuning"]
EXHAUSTIVE_TABLES = [
    GA.paths.raw / "exhaustive" / name
    for name in ("grid.csv", "table2.csv", "table2.md", "table2.tex")
]


rule ga_tuning_exhaustive:
    """The paper's whole grid with 100 seeds each, meant for a cluster."""
    input:
        EXHAUSTIVE_TABLES,


rule ga_tuning_exhaustive_tables:
    input:
        GA.seed_files("exhaustive"),
    output:
        EXHAUSTIVE_TABLES,
    log:
        GA.paths.raw / "logs/exhaustive/tables.log",
    params:
        command=step_for(GA, "own_tables", "exhaustive"),
        code=if_needed(GA.design.analysis_hash, "exhaustive"),
        settings=digest(GA.design.recorded),
    resources:
        **needs("ga_tuning_exhaustive_tables", 120, megabytes=6000),
    shell:
        SHELL
