order: 6
title: The arena
page: arena.md
summary: Every method on the same problems and the same small budget, with the optimum centred and shifted.
job_seconds: {protocol: 19}
job_megabytes: 400
peers: [cma-es, scipy-de]
featured: runtime_ecdf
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
  critical_difference:
    uses: [protocol]
    caption: >-
      Lower ranks are better. PMA and its multi-gene forms move from the front to the back once the
      optimum leaves the origin; with niching and local search, only to the middle.
  runtime_ecdf:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      Higher and further left is better. Curves that rise early on the left and not on the right
      belong to methods that try the origin first.
