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
job_seconds: {protocol: 29, bbob: 125}
job_megabytes: 400
peers: [cma-es, scipy-de]
more_notebooks: [own_problem]

leads:
  table bbob_ranking: The ranking
  figure bbob_overview: All methods

findings:
  On BBOB:
    shows: [figure bbob_tlde, figure bbob_ga_tuning, figure bbob_forking_ga, figure bbob_gp_fst_pso,
            figure bbob_mgpma, figure bbob_baselines, table bbob_targets, table bbob, table bbob_entrants]
  A check from outside:
    shows: [table bbob_check]
  Bias towards the origin:
    shows: [figure rank_shift, table origin_bias]

tables:
  bbob_ranking:
    uses: [bbob]
    caption: Each paper's main method among all that we ran, with CMA-ES as a yardstick.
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
  bbob_baselines:
    uses: [bbob]
    caption: >-
      CMA-ES, BFGS, plain DE, three competitors and random search: the share of targets reached over
      time, on all functions and on each of BBOB's five groups.
  bbob_tlde:
    uses: [bbob]
    caption: >-
      The two-layered DE, with niching (ntlde) and without (tlde): the share of targets reached over
      time, on all functions and on each of BBOB's five groups.
  bbob_ga_tuning:
    uses: [bbob]
    caption: >-
      The tuning paper's GA, at its default settings: the share of targets reached over time, on all
      functions and on each of BBOB's five groups.
  bbob_forking_ga:
    uses: [bbob]
    caption: >-
      The four forking GAs, and the same GA without forking (n-fga): the share of targets reached
      over time, on all functions and on each of BBOB's five groups.
  bbob_gp_fst_pso:
    uses: [bbob]
    caption: >-
      GP-FST-PSO, which has a smaller budget, and the swarm without a surrogate (fst-pso): the share
      of targets reached over time, on all functions and on each of BBOB's five groups.
  bbob_mgpma:
    uses: [bbob]
    caption: >-
      Niching MG-PMA, and the three simpler methods on which it builds: the share of targets reached
      over time, on all functions and on each of BBOB's five groups.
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
