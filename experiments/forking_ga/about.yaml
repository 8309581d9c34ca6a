order: 3
title: Forking GA
page: forking_ga.md
reference: >-
  Shigeyoshi Tsutsui and Ashish Ghosh†: “Search space division in GAs using phenotypic properties†”.
  Information Sciences 109†, Elsevier, 1998.
summary: >-
  As claimed, forking finds the optimum more often than the same GA without it, though as written by
  far less than published. Whether it beats a conventional GA, and whether a finer grid for the
  children helps, depends on choices that the text leaves open. Moving a second population's region saves some
  evaluations under one reading, and none that we can detect as written. Only by departing from the
  text did we get the published success rates on the hardest functions.
own_experiments:
  protocol: every algorithm on its functions
added_experiments:
  sensitivity: other thresholds of forking, and other bits
  film: one run, recorded for a figure
  window: many runs with and without the moving window
job_seconds: {protocol: 1.9, sensitivity: 4.2, film: 0.6, window: 12, sweep: 26, nearest: 1.5}
job_megabytes: 250
scored: [table1, table2, table3]
counted_in: [all_seeds]
repeated:  # as a claim: the text says that the baselines never succeed on the peaks
  - {algorithm: n-fGA, function: f_ripple}
  - {algorithm: n-fGA, function: f_non_ripple}
  - {algorithm: GENESIS, function: f_ripple}
  - {algorithm: GENESIS, function: f_non_ripple}
own: {algorithm: [p-fGA, mp-fGA, fp-fGA, vp-fGA]}
trivial: measure != 'mnt' and ours == published and ours in [0, 30]
readings:
  closest:
    title: fitted by hand
    caveat: was fitted to the paper's numbers, and departs from its text
gap_words:
  duplicates: equal strings are {}
  high mutant: a highly mutated string {}
  child's start: a child's first members are {}
  K_R: the threshold for forking, K_R, is {}
numbers_note: Even as written, one threshold that the paper omits is fitted to its numbers.
notes:
  beats_genesis:
    depends: >-
      The paper does not give its threshold for forking, K_R, in this experiment. Forking wins where
      K_R is near 0, and loses where it is 0.3 or 0.7.
  variable_resolution:
    depends: >-
      The paper does not say whether selection drops duplicate members. Over the readings that its
      text allows, the finer grid wins where they are kept, and loses where they are dropped.
  level_without_ripples:
    depends: >-
      They are level when fitted by hand, which departs from the text. As written, with the printed
      threshold for forking, the vp-fGA fails most runs.

headlines:
  beats_no_forking: Forking beats the same GA without it
  moving_window_trials: Moving a second population's region saves evaluations
  variable_resolution: A finer grid in that region finds precise optima more often

leads:
  figure figure5: Fig. 5
  table table1: Table 1
  figure figure6: Fig. 6
  table table2: Table 2
  table table3: Table 3
with_ours_alone: [table1, table2, table3]

findings:
  Forking:
    claims: [beats_no_forking, beats_genesis, converges_faster]
    shows: [figure figure5, table table1, figure one_run]
  The moving window:
    claims: [moving_window_trials, moving_window_children, moving_window_sizes]
    shows: [figure figure6, table table2]
  Variable resolution:
    claims: [variable_resolution, level_without_ripples, baselines_fail]
    shows: [table table3]
  Which gaps matter:
    shows: [figure sweep, table gaps, table nearest, data sweep, data options]
  What we could not reproduce:
    shows: [table all_seeds, figure sensitivity, table sensitivity]

tables:
  claims:
    uses: [protocol, sensitivity, window]
    caption: All claims and their evidence, as one table.
  table1:
    uses: [protocol]
    caption: Forking against the two baselines, on as many seeds as the paper.
  table2:
    uses: [protocol]
    caption: The moving window against the fixed one, on as many seeds as the paper.
  table3:
    uses: [protocol]
    caption: Children with a finer grid (vp-fGA), against children with the parent's (fp-fGA).
  all_seeds:
    uses: [protocol]
    caption: The same cells with ten times the seeds, where smaller differences become visible.
  sensitivity:
    uses: [sensitivity]
    caption: How the results move with the two parameters that the paper leaves most open.

figures:
  overview:
    uses: [protocol]
    caption: >-
      Each point is one algorithm on one function, and lies on the diagonal if we got the published
      value. OPT counts the runs in 30 that find the optimum, in the parent (OPT/P) or in a child
      (OPT/C). MNT is their mean number of trials.
  figure5:
    uses: [protocol]
    caption: >-
      How many runs have found the optimum within a number of trials. Each curve should end at the
      height of the triangle of its colour, the published count.
  figure6:
    uses: [protocol]
    caption: >-
      The same for the moving window (mp-fGA) and the fixed one (p-fGA). The thick curves come from
      all our seeds; the thin ones show how far the paper's number of seeds can stray from them.
  one_run:
    uses: [film]
    figure_data: film
    caption: >-
      When the parent population (black dots) stagnates, a child (coloured crosses) takes over a
      square around the best point, and the parent is kept out of it. The orange cross is the optimum.
  sensitivity:
    uses: [sensitivity]
    caption: >-
      At the top, the share of the parent that must lie in the window before it may fork. At the
      bottom, the window's size.
