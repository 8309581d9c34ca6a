order: 6
title: The arena
page: arena.md
summary: >-
  On BBOB, the field's common benchmark, none of the five papers' methods matches plain differential
  evolution or CMA-ES at the full budget. Niching MG-PMA is among the best on small budgets, as are
  plain quasi-Newton restarts. Several methods do far better when the optimum is at the origin.
added_experiments:
  protocol: every method on the papers' problems
  bbob: every method on BBOB
job_seconds: {protocol: 32, bbob: 82}
job_megabytes: 400
peers: [cma-es, scipy-de]
featured: bbob_overview
more_notebooks: [own_problem]

findings:
  On BBOB:
    shows: [figure bbob_baselines, table bbob_targets, table bbob, table bbob_entrants]
  A check from outside:
    shows: [table bbob_check]
  Bias towards the origin:
    shows: [figure rank_shift, table origin_bias]

tables:
  bbob:
    uses: [bbob]
    caption: How many instances each method solves, and at what cost.
  bbob_targets:
    uses: [bbob]
    caption: The runtime distributions in numbers.
  bbob_entrants:
    uses: [bbob]
    caption: The best of our methods on each function, and published results of BBOB's entrants.
  bbob_check:
    uses: [bbob]
    caption: If our pipeline is sound, the ratios lie near 1.
  ranks:
    uses: [protocol]
    caption: >-
      Mean ranks over the problems. A method whose rank worsens when shifted profits from the
      origin.
  origin_bias:
    uses: [protocol]
    caption: >-
      A large value of decades with a small p_holm marks a method that is drawn to the origin.
  errors:
    uses: [protocol]
    caption: The final errors on each problem.
  anytime:
    uses: [protocol]
    caption: A score for the whole run, which rewards reaching a target early.

data:
  posthoc:
    uses: [protocol]
    caption: The Holm-corrected p-value of every pair of methods.

figures:
  bbob_overview:
    uses: [bbob]
    caption: >-
      The share of 51 target errors, from 100 to 1e-8, that a method has reached over all 24 functions
      and 15 instances. Higher and further left is better. Each panel has one paper's methods in colour
      and the rest in grey. The best of 2009 takes the best entrant for each function and target.
  bbob_baselines: &by_group
    uses: [bbob]
    caption: The runtime distributions on all functions, and on each of BBOB's five groups.
  bbob_tlde: *by_group
  bbob_ga_tuning: *by_group
  bbob_forking_ga: *by_group
  bbob_gp_fst_pso: *by_group
  bbob_mgpma: *by_group
  rank_shift:
    uses: [protocol]
    caption: >-
      Each method's mean rank over the problems, with the optimum at the origin and away from it. A
      method whose filled dot lies far to the right of its open one profits from the origin.
  critical_difference:
    uses: [protocol]
    caption: >-
      Lower ranks are better. PMA and its multi-gene forms move from the front to the back once the
      optimum leaves the origin; with niching and local search, only to the middle.
  runtime_ecdf:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      The share of 51 target errors, from 100 to 1e-8, that a method has reached after so many
      evaluations. Higher and further left is better. Curves that rise early on the left and not on
      the right belong to methods that try the origin first.
  ecdf_by_problem:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      The same for each problem, with the optimum shifted. The seven methods that end highest are
      named, and the others are grey.
