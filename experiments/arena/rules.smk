ARENA = SELECTED["arena"]
if "protocol" in ARENA.experiments:  # a study may have only BBOB
    EXTRAS["arena"] = [(ARENA.tables_folder if IS_STUDY else ARENA.raw) / "iohprofiler.zip"]

    rule arena_iohprofiler:
        """Exports the runs of the arena, or of a user's study, for IOHanalyzer."""
        input: ARENA.seed_files("protocol")
        output: EXTRAS["arena"]
        log: ARENA.raw / "logs/iohprofiler.log"
        params: step=step, paper=ARENA.name, code=lambda _: ARENA.analysis_hash("iohprofiler")
        resources: **needs("table")
        shell: "{params.step} export {params.paper} iohprofiler {output:q}" + LOGGED
