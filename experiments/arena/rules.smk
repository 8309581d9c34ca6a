"""The export of the arena, or of a user's study in its place."""

ARENA = REQUESTS["arena"]
EXTRAS["arena"] = [(ARENA.paths.tables if IS_STUDY else ARENA.paths.raw) / "iohprofiler.zip"]


rule arena_iohprofiler:
    input:
        ARENA.seed_files("protocol"),
    output:
        EXTRAS["arena"],
    log:
        ARENA.paths.raw / "logs/iohprofiler.log",
    params:
        command=step_for("arena", "export", "iohprofiler", its_outputs),
        code=later(analysis_hash, "arena", "iohprofiler"),
    resources:
        **needs("arena_iohprofiler", 5),
    shell:
        SHELL
