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

himmelblau: {seeds: 10, evaluations: 10000}

# The CEC 2013 niching suite, with the settings above and the official budgets in true calls.
niching:
  seeds: 50
  functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
  budget_share: 1
