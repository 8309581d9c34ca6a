order: 2
title: GA tuning
page: ga_tuning.md
summary: >-
  Table 2 replicates, by following the author's program rather than the text. Our shortened search
  misses some cells' best parameters.
job_seconds: {screening: 85, round1: 77, round2: 37, round3: 19, round4: 10, winners: 12,
              literal: 13, scaling: 2.5, efficiency: 25, sphere: 2, exhaustive: 140}
job_megabytes: 600
scored: [table2]
featured: table2

tables:
  claims:
    uses: [screening, winners, scaling, efficiency, sphere]
    caption: Each statement of the paper's Section 2.4, tested on our runs.
  table1:
    uses: all
    caption: For Colville and Hosaki our runs go below the value at the printed minimum.
  table2:
    uses: [screening, winners, literal]
    caption: >-
      The paper's main table. Each of our cells is the winner of a race, measured on fresh seeds.
  winners:
    uses: [winners, literal]
    caption: The parameterisation that won each cell, with its effort (AUS) and its errors.
  outliers:
    uses: [screening, winners, literal]
    caption: The cells furthest from the paper, where the race missed the best parameterisation.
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
  figure1:
    uses: []
    caption: The landscapes, as the paper's formulas define them. No run enters this figure.
  table2:
    uses: [screening, winners, literal]
    caption: >-
      The published success rates and ours show the same pattern, on the left and in the middle. On
      the right are the same winners under the text's rules.
  readings:
    uses: [winners, literal]
    caption: >-
      Each point is one cell's winner. Points off the diagonal are cells where following the program
      or the text changes the result.
  scaling:
    uses: [scaling]
    caption: >-
      On logarithmic axes the effort lies close to a straight line, whose slope is within the
      published error of the published one.
  factors:
    uses: [screening]
    caption: >-
      Success over all screening runs as one parameter varies; a flat line means little effect.
  convergence:
    uses: [winners]
    figure_data: winners
    caption: >-
      How fast each cell's winner comes within the tolerance in f, the thin black line. A run goes
      on until it is also close enough in x.
