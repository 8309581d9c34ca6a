order: 3
title: Forking GA
page: forking_ga.md
summary: >-
  Forking and variable resolution help as claimed.
  We find no significant cut in trials from the moving window.
job_seconds: {protocol: 1.7, sensitivity: 2, film: 1}
job_megabytes: 250
scored: [table1, table2, table3]
featured: one_run

tables:
  claims:
    uses: [protocol]
    caption: Each statement of the paper's text, tested on all our seeds.
  table1:
    uses: [protocol]
    caption: >-
      On as many seeds as the paper. Forking's lead is largest on the FM sound and on Griewank.
  table2:
    uses: [protocol]
    caption: The moving window against the fixed one. Their intervals for MNT overlap.
  table3:
    uses: [protocol]
    caption: On the function with ripples, the finer grid of the vp-fGA's children pays.
  all_seeds:
    uses: [protocol]
    caption: The same cells with ten times the seeds, where smaller differences become visible.
  sensitivity:
    uses: [sensitivity]
    caption: How the results move with the two parameters that the paper leaves most open.

figures:
  figure5:
    uses: [protocol]
    caption: >-
      How many runs have found the optimum within a number of trials. Each curve should end at the
      triangle of its colour, the published count.
  figure6:
    uses: [protocol]
    caption: >-
      The same for the moving and the fixed window. The thick curves, from all seeds, lie close
      together; the thin ones show how far the paper's number of seeds can stray from them.
  one_run:
    uses: [film]
    figure_data: film
    caption: >-
      When the parent population stagnates, a child takes over a square around the best point, and
      the parent is kept out of it.
  sensitivity:
    uses: [sensitivity]
    caption: >-
      A high K_R costs successes on f6 and Griewank, and all of the vp-fGA's. A window smaller than
      the paper's hurts most on Griewank; a larger one changes little.
