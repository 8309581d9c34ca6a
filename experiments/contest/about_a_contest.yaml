# Of a study with `protocol:`. The paper's contest.yaml goes over it.
is_study: true
order: 0
title: Your study
page: studies.md
summary: Your methods among the paper's own algorithms.
job_seconds: {protocol: 60, rivals: 30}
job_megabytes: 400

data:
  posthoc:
    uses: all
    caption: The Holm-corrected p-value of every pair of algorithms.

figures:
  boxplots:
    uses: all
    caption: Boxplots of the final errors. Your methods are on a coloured ground.
  convergence:
    uses: all
    caption: Convergence curves of the median error, with your methods in colour.
  critical_difference:
    uses: all
    caption: Lower ranks are better. The test could not tell apart the algorithms that a bar joins.
