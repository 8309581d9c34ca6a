order: 4
title: GP-FST-PSO
page: gp_fst_pso.md
reference: >-
  Gloria Pietropolli, Giuliamaria Menara and Mauro Castelli: “Combining Genetic Programming and
  Particle Swarm Optimization to simplify rugged landscapes exploration”. arXiv:2206.03241, 2022. Code:
  github.com/gpietrop/SurMod-GP-FST-PSO.
summary: >-
  The published table comes out when we follow the authors' code, but not under our reading of their
  text. Few of its formulas are both smooth and lowest near the optimum. Most of those made for its
  pictures are, but usually along a whole line, which we do not count. Contrary to the paper, the
  method relies on the optimum being at the origin: once we shift it, random search does better.
  That holds in the authors' own code too, which we ran with a port of its swarm.
own_experiments:
  protocol: surrogates of every function
  pictured: the surrogates that the figures show
added_experiments:
  off_origin: Rosenbrock with its optimum at (1, ..., 1)
  random_places: random search, as a yardstick for locating minima
job_seconds: {protocol: 92, pictured: 12, off_origin: 2.9, random_places: 1.2}
job_megabytes: 250
scored: [table3]
has_program: true
readings:
  closest: {title: the authors' code, caveat: departs from the text}
notes:
  smooth_and_located:
    contradicted: >-
      It holds in few of the runs behind Table 3. It holds in most of those behind Fig. 3 if a
      minimum along a whole line counts, which we ruled out after seeing the results.
  resembles:
    supported: >-
      That is by our threshold for likeness. By a stricter one, only about half do.

headlines:
  smooth_and_located: The evolved formula is smooth and keeps the optimum's place
  keeps_value: The formula leads to a value near the minimum
  resembles: Set up as for the paper's pictures, the formula looks like the function

leads:
  table table1: Table 1
  table table2: Table 2
  table table3: Table 3
  figure figure3: Fig. 3
  figure figure4: Fig. 4
  figure figure5: Fig. 5
  figure figure6: Fig. 6
with_ours_alone: [table3]

findings:
  Finding the minimum:
    claims: [keeps_value, keeps_place, converges_early, off_origin]
    shows: [table table3, figure figure4, figure figure5, figure figure6]
  The surrogate's shape:
    claims: [smooth_and_located, resembles, pictured_smooth]
    shows: [figure figure3, table pictured, table places, figure figure3_closest, table surrogates]
  Our controls:
    claims: [place_against_random_search, shifted_place, beats_random_search, beats_fst_pso,
             beats_random_search_shifted, beats_fst_pso_shifted]
    shows: [figure controls, table controls, data control_tests]
  Readings:
    shows: [table program]

tables:
  places:
    uses: [protocol, pictured]
    caption: How often a surrogate's minimum is near the true one, beside how often chance is.
  program:
    uses: [protocol, off_origin]
    caption: Four cases on which we ran the authors' own program.
  claims:
    uses: [protocol, pictured, off_origin, random_places]
    caption: All claims and their evidence, as one table.
  table1:
    uses: []
    caption: In the authors' code, Rosenbrock's and Schwefel's optima are moved to the origin.
  table2:
    uses: []
    caption: The settings, which are the published ones.
  table3:
    uses: [protocol]
    caption: The paper's main table. It follows the authors' code, and not their text.
  controls:
    uses: [protocol]
    caption: >-
      The method beside random search and plain FST-PSO, with the optimum in place and shifted.
  surrogates:
    uses: [protocol]
    caption: The surrogates behind Table 3, which decide the joint claim.
  pictured:
    uses: [pictured]
    caption: How near each function's surrogates come to its minimum and to its shape.

data:
  control_tests:
    uses: [protocol]
    caption: The test behind each comparison with a control.

figures:
  overview:
    uses: [protocol]
    caption: >-
      Each point is one function with two, three or four variables, and lies on the diagonal if we
      got the published median. Distances below 1e-12 are drawn at 1e-12.
  figure3:
    uses: [pictured]
    caption: >-
      Each function, in bold, beside the best and the median of its surrogates, with the
      configuration that the authors' code uses for this figure. The number is the surrogate's rank
      correlation with the function: 1 is a perfect likeness and 0 none.
  figure3_closest:
    uses: [protocol]
    caption: >-
      The surrogates behind Table 3, which are not fitted to the function's shape. Most are poles
      along the axes, which draw the swarm to the origin whatever the function looks like.
  figure3_literal:
    uses: [protocol]
    caption: >-
      The surrogates of the method as written, whose loss includes their error at random points.
  figure4:
    uses: [protocol]
    caption: >-
      Boxplots with two variables. The published median, the dashed line, should run through the box
      of the authors' code. Our median is red, and our mean a black dot.
  figure5:
    uses: [protocol]
    caption: Boxplots as above, with three variables.
  figure6:
    uses: [protocol]
    caption: Boxplots as above, with four variables.
  controls:
    uses: [protocol]
    caption: >-
      Each point is one function and number of variables, under the authors' code. Below the
      diagonal the method's reported error is lower than the control's, at equal evaluations.
