# What a user's study changes in about.yaml.
is_study: true
title: Your study
summary: Each method on each problem, with the same budget of evaluations.
more_notebooks: []
leads: {}
findings: {}
reads: [paper_tables/arena/runs.parquet]

tables:
  bbob_rivals:
    uses: [bbob]
    caption: Ranked, beside the stored runs of the rivals that the study names.
  bbob:
    uses: [bbob]
    caption: How many instances each method solves, and at what cost.
  bbob_targets:
    uses: [bbob]
    caption: The runtime distributions in numbers.
  means:
    uses: [protocol]
    caption: The table that papers print. Each method is tested against the reference on each problem.
  ranks:
    uses: [protocol]
    caption: Each method's mean rank; 1 is best. A small Friedman p-value says that the methods differ.
  errors:
    uses: [protocol]
    caption: The median final error on each problem; lower is better.
  anytime:
    uses: [protocol]
    caption: A score for the whole run, which rewards reaching a target early.
  origin_bias:
    uses: [protocol]
    caption: A large value of decades with a small p_holm marks a method that is drawn to the origin.

figures:
  bbob_study:
    uses: [bbob]
    caption: >-
      The share of 51 target errors that a method has reached; higher and further left is better. The
      grey lines are the project's committed runs of its own methods.
  convergence:
    uses: [protocol]
    figure_data: protocol
    caption: Convergence curves of each method's error on each problem; lower and further left is better.
  boxplots:
    uses: [protocol]
    caption: Boxplots of the final errors of the single runs. A box holds the middle half of them.
  critical_difference:
    uses: [protocol]
    caption: Lower ranks are better. The test could not tell apart the methods that a bar joins.
  runtime_ecdf:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      The share of all targets that a method has reached after so many evaluations, over all
      problems and seeds. Higher and further left is better.
