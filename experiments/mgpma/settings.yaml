# Niching MG-PMA on CEC 2015. docs/mgpma.md gives the reason for each choice.
# The competitors' settings per function are in published/.
seeds: 51
evaluations: 100000
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
variant: mex  # the organisers' MATLAB binary, which Table 3 follows; or c, their C source

options:  # Table 2 and Section 4; k = 10 and m = 10 fill gaps and are calibrated
  population_size: 100
  tournament_size: 2
  mutation_rate: 0.3
  reproduction_rate: 0.05
  high_level_rate: 0.5
  m: 10
  mapping: periodic

readings:
  closest: {local_iterations: 100}
  literal: {local_iterations: 100}
# Section 4 charges the budget with the local searches' steps. Any other reading pays for each call.
counted_in_steps: [literal]

ablations:  # of the closest reading
  no feedback: {options: {feedback_period: 0}}
  no niching: {options: {niching: false}}
  no local search: {options: {local_search_period: 0}}
  linear mapping: {options: {mapping: linear}}
  quasi-Newton restarts: {method: bfgs-restarts}
  # Section 2.3 is about MG-PMA alone, which lasts enough generations for feedback to matter.
  MG-PMA: {method: mg-pma}
  MG-PMA with feedback: {method: mg-pma-feedback}
  MG-PMA with feedback on stagnation: {method: mg-pma, options: {feedback_patience: 10}}

# An explanation, on the official instance: searches of 100 calls, charged as steps. It was tried
# on a few seeds first, so it is calibrated.
short_searches: {seeds: 15, options: {local_evaluations: 100, writes_back: false}}

himmelblau: {seeds: 10, evaluations: 10000}

# The CEC 2013 niching suite, with the settings above and the official budgets in true calls.
niching:
  seeds: 50
  functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
  budget_share: 1

# What the text leaves open. An option's changes go over the closest reading.
gaps:
  search:
    section: "4"
    question: How long is a local search, and how is it charged?
    options:
      100 steps, charged as steps:
        words: the number of iterations "set for a maximum of 100"; adding the "minimization steps"
        changes: {in_steps: true}
      100 calls, charged as steps:
        words: a maximum of 100 evaluations; adding the "minimization steps"
        changes: {local_evaluations: 100, in_steps: true}
      100 calls, charged as calls:
        words: the text calls a search's iterations "evaluations", and adds those up
        changes: {local_evaluations: 100, in_steps: false}
      100 steps, charged as calls:
        words: the budget adds "the number of local minimization steps"
        changes: {in_steps: false}
        departure: true
  trees:
    section: 2.2, 2.4
    question: How many trees are there, and does a refined point replace them? That takes ten.
    options:
      10, written back:
        words: Population(t) ← LocalOptimization(Population(t)); k is never given
        changes: {writes_back: true}
      10, not written back:
        words: it "locally optimizes the position of the winners in the search space"
        changes: {writes_back: false}
      5, not written back:
        words: k is never given
        changes: {writes_back: false, k: 5}
  feedback:
    section: "2.3"
    question: How often is the best point fed back?
    options:
      every generation: {words: from time to time, changes: {feedback_period: 1}}
      every tenth: {words: from time to time, changes: {feedback_period: 10}}
  columns:
    section: "2.1"
    question: How many columns of initial values are there?
    options:
      "10": {words: m is never given, changes: {m: 10}}
      "2": {words: m is never given, changes: {m: 2}}

sweep:  # on the official instance only
  seeds: 8
  nearest_seeds: 15
  most_readings: 32  # of 48
  # The functions on which Table 3 has the method behind in its three digits.
  cells: [{algorithm: [Niching MG-PMA], function: [4, 5, 6, 7, 8, 10, 11]}]
  claims: [no_difference_from_winners, worse_on_six]
  distance: [{tables: [table3], published: value, ours: error, floor: 0.5}]
