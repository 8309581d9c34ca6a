rule gp_fst_pso:
    input:
        everything("gp_fst_pso"),
