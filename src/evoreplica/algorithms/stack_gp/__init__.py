"""GP-FST-PSO (Pietropolli, Menara and Castelli, 2022): stack programs as surrogates."""
