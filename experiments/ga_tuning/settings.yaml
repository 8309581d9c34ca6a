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

# In each round, up to `keep` parameterisations of a cell run on `seeds` more seeds: those that are
# expected to add most to the cell's highest rate per CPU second, if that is over `least_gain`.
race:
  - {keep: 8, seeds: 2}
  - {keep: 8, seeds: 4}
  - {keep: 8, seeds: 8}
  - {keep: 8, seeds: 15}
  - {keep: 8, seeds: 25}
  - {keep: 8, seeds: 45}  # 100 runs, for one that was in every round
  - {keep: 8, seeds: 25}  # for those that sat one out
# Stored settings that lack the next two keys mean `least_gain: 0` and `table2: fresh`.
least_gain: 0.003
table2: highest      # count among a cell's parameterisations; or `fresh`, the rate of its leader

# Changing `seeds` reruns the rounds too.
seeds: 100           # the runs of a parameterisation that count, and each winner's fresh ones
long_shot_seeds: 5   # fresh ones, for a leader that is not expected to succeed in over 5% of runs
literal_seeds: 30    # the same winners under `literal`
scaling_seeds: 100   # AUS against c on Ackley, with the parameterisation of Section 2.4
efficiency_seeds: 4  # its 23 rivals
duels: {seeds: 20, repeats: [1, 4, 12]}  # rounds for the rivals that are still undecided
sphere_seeds: 20     # why sphere is easy
series: {seeds: 20, repeats: 10}   # fresh runs of the best series' 15 winners, which alone decide it
unsolved: {seeds: 20, repeats: 3}  # Hosaki and Colville as the textbooks have them
# The one cell that `series` left open. These 2,000 fresh runs alone decide it.
recount: {function: exponential, c: 2, seeds: 20, repeats: 100}
# A race of under five CPU minutes on the textbook Colville. Only the final's runs are judged.
colville: {shards: 5, keep: 16, second: {seeds: 2, repeats: 3}, final: {seeds: 4, repeats: 30}}
program: {seeds: 4, repeats: 100}  # the cells on which the author's program was run

# The target ga_tuning_exhaustive.
exhaustive:
  <<: *table2
  seeds: 100
