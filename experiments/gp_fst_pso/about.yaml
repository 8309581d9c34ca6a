order: 4
title: GP-FST-PSO
page: gp_fst_pso.md
summary: >-
  Table 3 replicates by following the authors' code. With the optimum off the origin, the method
  never beats random search.
job_seconds: {protocol: 65}
job_megabytes: 250
scored: [table3]
own_claims: [Our control, away from the origin]
featured: controls

tables:
  claims:
    uses: [protocol]
    caption: >-
      The statements of the paper's text, then our own controls, which the scoreboard leaves out.
  table1:
    uses: []
    caption: Under the closest reading, Rosenbrock's and Schwefel's optima are moved to the origin.
  table2:
    uses: []
    caption: The settings, which are the published ones.
  table3:
    uses: [protocol]
    caption: The paper's main table. It follows the closest reading, and not the literal one.
  controls:
    uses: [protocol]
    caption: >-
      The method beside random search and plain FST-PSO, with the optimum in place and shifted.
  surrogates:
    uses: [protocol]
    caption: >-
      Where the final surrogates have their minimum, and how little they resemble the function.

data:
  control_tests:
    uses: [protocol]
    caption: The test behind each comparison with a control.

figures:
  figure3_closest:
    uses: [protocol]
    caption: >-
      Each function and its evolved surrogate. Most surrogates are poles along the axes, which draw
      the swarm to the origin whatever the function looks like.
  figure3_literal:
    uses: [protocol]
    caption: The same with the RMSE term in the loss, as the paper's text has it.
  figure4:
    uses: [protocol]
    caption: >-
      At D = 2 the published median, the dashed line, should run through the closest reading's box.
  figure5:
    uses: [protocol]
    caption: The same at D = 3.
  figure6:
    uses: [protocol]
    caption: The same at D = 4.
  controls:
    uses: [protocol]
    caption: >-
      Lower is better. At the top left, as the authors' code runs it, the method's reported error is
      mostly below random search's. On the right, with the optimum shifted, it is above.
