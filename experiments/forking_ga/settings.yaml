# Phenotypic forking GA. docs/forking_ga.md gives the reason for each choice.
seeds: 300       # the claims are judged on all of them
paper_seeds: 30  # Tables 1-3 use the first of them, as many as the paper ran
film_seeds: 5    # runs on f6 that are recorded for the picture
trial_share: 1   # of each function's trial limit

functions:  # bits are per variable
  f6: {trials: 100000, bits: 22, child_bits: 17}
  f7: {trials: 100000, bits: 22, child_bits: 10}
  f_fms: {trials: 140000, bits: 8, child_bits: 5}
  f_griewank: {trials: 200000, bits: 10, child_bits: 7}
  f_non_ripple: {trials: 100000, bits: 20, child_bits: 11}
  f_ripple: {trials: 100000, bits: 20, child_bits: 11}

printed:
  model: {population_size: 50, alpha: 0.05, p_nm: 0.02, p_hm: 0.2}
  section_4: {k_p: 3, k_h: 60, parent_turns: 3, child_turns: 1}  # p-fGA and mp-fGA
  table_3: {k_p: 2, k_h: 100, parent_turns: 2, child_turns: 1}   # fp-fGA and vp-fGA
  variable_resolution: {bits: 12, window: 0.15}
  genesis: {population_size: 50, crossover_rate: 0.6, scaling_window: 5}

readings:
  # Calibrated throughout. It contradicts the paper twice: Table 3 prints K_R = 0.7, and Section 3.2
  # forks around the current best, not around the best outside the blocks.
  closest:
    model: {distinct: true, overwrite: true}
    section_4: {k_r: 0}
    table_3: {k_r: 0}
    genesis: {flip_rate: 0.02}
  literal:  # follows the text; Section 4 prints no K_R, and 0.3 is calibrated
    model: {distinct: false, overwrite: true}
    section_4: {k_r: 0.3, fork_around_best: true}
    table_3: {k_r: 0.7, fork_around_best: true}
    genesis: {flip_rate: 0.01}  # GENESIS redraws a bit at the printed 0.02

sensitivity:
  seeds: 60
  k_r: [0, 0.1, 0.3, 0.5, 0.7]
  extra_child_bits: [-2, -1, 0, 1, 2]  # each one doubles the window
