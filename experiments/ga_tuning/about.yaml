order: 2
title: GA tuning
page: ga_tuning.md
reference: >-
  Tomasz Tarkowski: “Genetic algorithm formulation and tuning with use of test functions”. arXiv:2210.03217,
  2022. Code: github.com/ttarkowski/quile.
summary: >-
  The published success rates, the best settings and the growth of effort with the number of
  variables all come out when we follow the author's program. The last of the paper's conclusions
  holds only in part. It blames the GA's limits for two unsolved functions, but both are faulty as
  printed. Once mended, one is solved almost always, by the author's own code too, and the other
  stays hard.
own_experiments:
  winners: the best settings of each cell of Table 2
  scaling: the effort on Ackley as the genotype grows
  exhaustive: the whole grid, with 100 seeds
added_experiments:
  screening: the whole grid, with one seed
  round1: more seeds for the settings that may still win
  round2: more seeds for the settings that may still win
  round3: more seeds for the settings that may still win
  round4: more seeds for the settings that may still win
  round5: more seeds for the settings that may still win
  round6: more seeds for the settings that may still win
  round7: more seeds for the settings that may still win
  literal: the winners as written
  long_shots: more seeds for the cells that seldom succeed
  efficiency: whether other settings need less effort on Ackley
  duel1: more runs of those that still may
  duel2: more runs of those that still may
  duel3: more runs of those that still may
  sphere: where sphere's optimum lies, and how it is mutated
  series: fresh runs of the best series of settings
  unsolved: the unsolved functions, with their faults mended
  recount: 2,000 runs of the one cell that it left open
  colville1: every setting on the mended Colville, once
  colville2: more runs of the best of those
  colville3: fresh runs of their leader
  program: the cells on which the author's program was run
job_seconds: {screening: 99, round1: 123, round2: 84, round3: 63, round4: 40, round5: 12,
              round6: 3.6, round7: 7.3, winners: 16, literal: 16, long_shots: 40, scaling: 1.6,
              efficiency: 22, duel1: 9.9, duel2: 12, duel3: 1.5, sphere: 1.5, series: 7.2,
              unsolved: 5.3, recount: 0.9, colville1: 27, colville2: 18, colville3: 26,
              program: 1.2, exhaustive: 95}
job_megabytes: 600
scored: [table2]
trivial: ours == published and ours in [0, 100]
has_program: true
readings:
  closest: {title: the author's code, caveat: departs from the text}
numbers_note: As written, we reran only the settings that had won under the author's code.

headlines:
  parameters_matter: The choice of settings decides between success and failure
  best_series: One kind of GA always solves three test functions, with 2 to 32 variables
  most_efficient: One setting needs the fewest evaluations on Ackley's function

leads:
  table table1: Table 1
  figure figure1: Fig. 1
  table table2: Table 2
with_ours_alone: [table2]

findings:
  The success rates:
    claims: [parameters_matter, success_falls]
    shows: [figure table2, table outliers, table table2, figure factors, table factors]
  The effort on Ackley:
    claims: [effort_rises, best_series, effort_exponent, most_efficient]
    shows: [figure scaling, table scaling]
  The unsolved functions:
    claims: [unsolved_as_printed, hosaki_unsolvable, colville_unsolvable]
    shows: [table table1]
  Why sphere is easy:
    claims: [sphere_edge, sphere_edge_alone]
    shows: [table sphere]
  Readings:
    shows: [table program, figure readings]

tables:
  program:
    uses: [program]
    caption: Seven cells on which we ran the author's own program.
  claims:
    uses: all
    caption: All claims and their evidence, as one table.
  table1:
    uses: all
    caption: For Colville and Hosaki our runs go below the value at the printed minimum.
  table2:
    uses: [screening, winners, long_shots, literal]
    caption: >-
      The paper's main table. Its cells, and ours under the author's code, are the highest of many
      counts, and so run high. Ours come from a race, which may miss the best.
  winners:
    uses: [winners, literal]
    caption: >-
      The parameterisation that won each cell, on fresh seeds, with its effort (AUS) and its errors.
  outliers:
    uses: [screening, winners, long_shots, literal]
    caption: The cells furthest from the paper.
  scaling:
    uses: [scaling]
    caption: The effort on Ackley as the genotype grows, and the exponent fitted to it.
  factors:
    uses: [screening]
    caption: How much each parameter matters on its own.
  sphere:
    uses: [sphere]
    caption: The program's mutation finds sphere's optimum at once only while it lies in the corner.

figures:
  overview:
    uses: [screening, winners, long_shots, literal]
    caption: >-
      Each point is one cell of the paper's Table 2, under the author's code. It lies on the
      diagonal if we got the published success rate. Both are the highest of many counts. Many cells
      coincide at 0 and at 100. The long bars from 0 are cells that the race gave up after few runs.
  figure1:
    uses: []
    caption: The landscapes, as the paper's formulas define them. No run enters this figure.
  table2:
    uses: [screening, winners, long_shots, literal]
    caption: >-
      Table 2 as colours, with the differences at the bottom right. A row is a kind of mutation and
      recombination, a selection, and a number of variables c. Grey cells do not exist or were not
      run. Rates of 0 and 100, and differences under 5 points, carry no figure.
  readings:
    uses: [winners, literal]
    caption: >-
      Each point is one cell's winner. Points off the diagonal are cells where following the program
      or the text changes the result.
  scaling:
    uses: [scaling]
    caption: >-
      The effort on Ackley against the number of variables, on logarithmic axes. The published slope
      is drawn through the middle of our line, with its error as a band.
  factors:
    uses: [screening]
    caption: >-
      Success over all screening runs as one parameter varies; a flat line means little effect.
  convergence:
    uses: [winners]
    figure_data: winners
    caption: >-
      Convergence curves of each cell's winner, down to the tolerance in f, the thin black line. A
      run goes on until it is also close enough in x.
