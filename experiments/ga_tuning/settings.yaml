# Tarkowski: GA formulation and tuning. docs/ga_tuning.md gives the reason for each choice.
generations: 100000
population_size: 100
longest: {gauss_arith: 8, gauss_single: 16, reset_single: 32}  # the largest c of each variation

# Every combination is a parameterisation; r applies to Gaussian mutation only.
parents: [2, 4, 8, 16, 32, 64]
p_r: [0.5, 1.0]
p_m: [0.5, 1.0]
r: [0.005, 0.05, 0.5]

readings:
  closest: {gaussian: program, success: program}
  literal: {gaussian: paper, success: paper}

# The cells of Table 2. The screening seed runs each of their parameterisations once.
grid: &table2
  variations: [gauss_arith, gauss_single, reset_single]
  selections: [FPS, lin-RS, exp-RS]
  lengths: [2, 4, 8, 16, 32]
  functions: [Ackley, Alpine, Aluffi-Pentini, Booth, Colville, Easom, exponential,
              Goldstein-Price, Hosaki, Leon, Matyas, Mexican-hat, Miele-Cantrell, Rosenbrock,
              Schwefel, sphere]
  shards: 31  # prime, so that each shard gets its share of the slow parameterisations

# In each round, a cell's `keep` most promising parameterisations run on `seeds` more seeds.
race:
  - {keep: 10, seeds: 2}
  - {keep: 10, seeds: 3}
  - {keep: 6, seeds: 6}
  - {keep: 4, seeds: 12}
  - {keep: 2, seeds: 24}

seeds: 100           # fresh ones, for each cell's winner
long_shot_seeds: 20  # fresh ones, for the nearest miss of a cell without any success
literal_seeds: 30    # the same winners under `literal`
scaling_seeds: 100   # AUS against c on Ackley, with the parameterisation of Section 2.4
efficiency_seeds: 4  # its 23 rivals
duels: {seeds: 20, repeats: [1, 4, 12]}  # rounds for the rivals that are still undecided
sphere_seeds: 20     # why sphere is easy

# The target ga_tuning_exhaustive.
exhaustive:
  <<: *table2
  seeds: 100
