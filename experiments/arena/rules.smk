"""The export of the arena, or of a user's study in its place."""

ARENA = REQUESTS["arena"]
if "protocol" in ARENA.design.experiments:  # a study may have only BBOB
    EXTRAS["arena"] = [(ARENA.paths.tables if IS_STUDY else ARENA.paths.raw) / "iohprofiler.zip"]

    rule arena_iohprofiler:
        input:
            ARENA.seed_files("protocol"),
        output:
            EXTRAS["arena"],
        log:
            ARENA.paths.raw / "logs/iohprofiler.log",
        params:
            command=step_for(ARENA, "export", "iohprofiler", its_outputs),
            code=if_needed(ARENA.design.analysis_hash, "iohprofiler"),
        resources:
            **needs("arena_iohprofiler", 5),
        shell:
            SHELL
