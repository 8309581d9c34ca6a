rule ga_tuning:
    input:
        everything("ga_tuning"),


EXHAUSTIVE_TABLES = [
    REPLICATIONS["ga_tuning"].raw_folder / "exhaustive" / name
    for name in ("grid.csv", "table2.csv", "table2.md", "table2.tex")
]


rule ga_tuning_exhaustive:
    """The paper's whole grid with 100 seeds each: over 100 CPU-hours, meant for a cluster."""
    input:
        EXHAUSTIVE_TABLES,


rule ga_tuning_exhaustive_tables:
    input:
        REPLICATIONS["ga_tuning"].seed_files("exhaustive"),
    output:
        EXHAUSTIVE_TABLES,
    log:
        REPLICATIONS["ga_tuning"].raw_folder / "logs/exhaustive/tables.log",
    params:
        code=later(analysis_hash, "ga_tuning", "exhaustive"),
    resources:
        **needs("ga_tuning_exhaustive_tables", 120, megabytes=6000),
    shell:
        STEP + " own_tables ga_tuning {CONFIG:q} exhaustive" + LOGGED
