order: 6
title: The arena
page: arena.md
summary: Every method on the same problems and the same small budget, with the optimum centred and shifted.
job_seconds: {protocol: 19}
job_megabytes: 400
peers: [cma-es, scipy-de]
featured: rank_shift
more_notebooks: [own_problem]

tables:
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
