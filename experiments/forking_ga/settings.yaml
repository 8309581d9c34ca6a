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

window: {seeds: 60, repeats: 25}  # 1,500 runs of each cell, which alone decide the moving window

# What the text leaves open. An option's changes go over the closest reading.
gaps:
  duplicates:
    section: "2"
    question: Does selection drop equal strings?
    options:
      kept: {words: The best N individuals are then selected, changes: {model: {distinct: false}}}
      dropped: {words: the text is silent on equal strings, changes: {model: {distinct: true}}}
  high mutant:
    section: "2"
    question: May a high mutant replace one of the best N?
    options:
      replaces: {words: so as to replace it in P'(t - 1), changes: {model: {overwrite: true}}}
      joins the offspring:
        words: the best N individuals, seen so far, always survived
        changes: {model: {overwrite: false}}
  child's start:
    section: "3.3"
    question: What does a child population start with?
    options:
      random:
        words: the text is silent on the first members
        changes: {section_4: &random {inherits: false}, table_3: *random}
      inherited:
        words: an individual "is being re-encoded" in the hypercube
        changes: {section_4: &heirs {inherits: true}, table_3: *heirs}
  K_R:
    section: 3.2, 4
    question: What is K_R in Section 4, which prints none? Table 3 keeps its printed 0.7.
    options:
      "0.01": {words: 0 < K_R ≤ 1, changes: {section_4: {k_r: 0.01}, table_3: {k_r: 0.7}}}
      "0.3": {words: 0 < K_R ≤ 1, changes: {section_4: {k_r: 0.3}, table_3: {k_r: 0.7}}}
      "0.7": {words: as in Table 3, changes: {section_4: {k_r: 0.7}, table_3: {k_r: 0.7}}}
      0 throughout:
        words: 0 < K_R ≤ 1, and Table 3 prints 0.7
        changes: {section_4: {k_r: 0}, table_3: {k_r: 0}}
        departure: true
  α in Table 3:
    section: "5.2"
    question: What is α in Table 3, which prints none?
    options:
      "0.05": {words: as in Section 4, changes: {table_3: {alpha: 0.05}}}
      "0.1": {words: Other parameters are tuned, changes: {table_3: {alpha: 0.1}}}
      "0.15": {words: Other parameters are tuned, changes: {table_3: {alpha: 0.15}}}
  fork around:
    section: "3.2"
    question: Around which member does the parent fork?
    options:
      the best:
        words: around the current best solution
        changes: {section_4: &best {fork_around_best: true}, table_3: *best}
      the best unblocked:
        words: around the current best solution
        changes: {section_4: &unblocked {fork_around_best: false}, table_3: *unblocked}
        departure: true
  offspring:
    section: "3.2"
    question: May the parent's offspring enter a block?
    options:
      stay out:
        words: a parent population "which evolves outside" the hypercube
        changes: {section_4: &out {blocks_offspring: true}, table_3: *out}
      may enter:
        words: a parent population "which evolves outside" the hypercube
        changes: {section_4: &enter {blocks_offspring: false}, table_3: *enter}
        departure: true

sweep:
  seeds: 20
  nearest_seeds: 60
  cells:  # not f7, on which Table 1 has every model always succeed
    - {algorithm: [p-fGA, n-fGA], function: [f6, f_fms, f_griewank]}
    - {algorithm: [fp-fGA, vp-fGA], function: [f_non_ripple, f_ripple]}
  claims: [beats_no_forking, beats_genesis, variable_resolution]
  distance:
    - {tables: [table1, table3], published: opt, ours: success, times: 30}
    - {tables: [table1, table3], published: mnt, ours: trials, floor: 1}
