"""The arena, or with `--config study=FILE` a user's study in its place."""

declare(
    "arena",
    tables=["errors", "anytime", "origin_bias", "ranks"],
    data=["posthoc"],
    figures=["critical_difference", "runtime_ecdf"],
)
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
        code=analysis_hash("arena", "iohprofiler"),
    shell:
        STEP + " iohprofiler arena {CONFIG:q}" + LOGGED
