"""The arena, or with `--config study=FILE` a user's study in its place."""

OUTPUTS["arena"]["export"] = [REPLICATIONS["arena"].export_file]


rule arena:
    input:
        everything("arena"),


rule arena_iohprofiler:
    input:
        raw_results("arena"),
    output:
        OUTPUTS["arena"]["export"],
    log:
        REPLICATIONS["arena"].raw_folder / "logs/iohprofiler.log",
    params:
        code=later(analysis_hash, "arena", "iohprofiler"),
    resources:
        **needs("arena_iohprofiler", 10),
    shell:
        STEP + " iohprofiler arena {CONFIG:q}" + LOGGED
