declare(
    "gp_fst_pso",
    tables=["table1", "table2", "table3", "controls", "surrogates", "claims"],
    data=["control_tests"],
    figures=["figure3_closest", "figure3_literal", "figure4", "figure5", "figure6", "controls"],
)


rule gp_fst_pso:
    input:
        everything("gp_fst_pso"),
