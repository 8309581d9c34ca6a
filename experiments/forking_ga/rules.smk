declare(
    "forking_ga",
    tables=["table1", "table2", "table3", "all_seeds", "sensitivity", "claims"],
    figures=["figure5", "figure6", "one_run", "sensitivity"],
)


rule forking_ga:
    input:
        everything("forking_ga"),
