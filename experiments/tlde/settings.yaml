# Luo, Huang and Hu: niching two-layered DE. docs/tlde.md gives the reason for each choice.
seeds: 50
population_size: 100
generations: 5000
dimension: 30  # or 10 or 50, for which nothing is published
functions: [f1, f2, f3, f4, f5, f6, f7, f8, f9, f10,
            f11, f12, f13, f14, f15, f16, f17, f18, f19, f20]

# An algorithm runs for budget x generations.
algorithms:
  "0101": {method: de, budget: 2, options: {F: 0.1, CR: 0.1}}
  "0503": {method: de, budget: 2, options: {F: 0.5, CR: 0.3}}
  "0505": {method: de, budget: 2, options: {F: 0.5, CR: 0.5}}
  "0509": {method: de, budget: 2, options: {F: 0.5, CR: 0.9}}
  "0909": {method: de, budget: 2, options: {F: 0.9, CR: 0.9}}
  JADE: {method: jade, budget: 1, options: {p: 0.05, c: 0.1, archive: true}}
  jDE: {method: jde, budget: 2}
  SDE: {method: sde, budget: 2}
  TLDE: {method: tlde, budget: 1, options: {learning_period: 15, tau: 0.3, c: 0.5}}
  NTLDE: {method: ntlde, budget: 1, options: {learning_period: 15, tau: 0.3, c: 0.5}}

readings:
  closest:  # calibrated: rule, distance and radius were chosen by looking at Table III
    TLDE: {rule: algorithm_2}
    NTLDE: {rule: algorithm_2, distance: manhattan, radius: 0.01}
  literal:  # the paper gives no radius; 15 is half of the coordinates
    TLDE: {rule: equations}
    NTLDE: {rule: equations, distance: hamming, radius: 15}

radius_study:
  seeds: 10
  functions: [f2, f3, f4, f6, f7, f8, f14, f15, f18, f19, f20]
  radii: [1.0e-4, 0.01, 0.1, 1.0, 10.0]

# Table V states no budget, so f8 is also timed over the 300 iterations that Section IV-E mentions.
short_timing:
  seeds: 10
  generations: 300

# Calibrated and not scored: the fixed DEs until success or long_budget x generations, and an SDE
# whose pool of F values never changes.
explanations:
  seeds: 15
  long_budget: 10

# The population's spread with and without niching, on the functions where the paper says that
# niching helps. The wide radius is that of the sweep's best reading.
diversity: {seeds: 15, functions: [f4, f15, f19, f20], wide_radius: 1}

# What the text leaves open. An option's changes go over the closest reading.
gaps:
  keeping rule:
    section: III-B
    question: When is a pair of F and CR kept, and how are the others redrawn?
    options:
      Algorithm 2:
        words: "oP > vP > τ, or vP > oP > τ; F ← randn(μF, rand(0, 1))"
        changes: {TLDE: &listing {rule: algorithm_2}, NTLDE: *listing}
      Eqs. 7 and 8:
        words: the better one with probability higher than τ will be selected
        changes: {TLDE: &equations {rule: equations}, NTLDE: *equations}
  repair:
    section: III-B
    question: What becomes of an F or a CR outside its range?
    options:
      clipped:
        words: the text is silent, and says its equations are "similar" to JADE's, which clips
        changes: {TLDE: &clip {repair: clip}, NTLDE: *clip}
      redrawn:
        words: the text is silent
        changes: {TLDE: &redraw {repair: redraw}, NTLDE: *redraw}
  crossover draws:
    section: III-B
    question: Do a member's two trials use the same crossover draws?
    options:
      separate:
        words: a conventional DE, "evolving parallel with two sets of control parameters"
        changes: {TLDE: &separate {shared_crossover: false}, NTLDE: *separate}
      shared:
        words: Eqs. 12 and 13 both have rand_ij and j_rand
        changes: {TLDE: &shared {shared_crossover: true}, NTLDE: *shared}
  backup set:
    section: III-B, III-C
    question: Where does the last vector of Eq. 11 come from?
    options:
      with the population:
        words: the step vector is "still randomly chosen from population"
        changes: {TLDE: &together {backup_alone: false}, NTLDE: *together}
      alone:
        words: chosen from vectors of backup set
        changes: {TLDE: &alone {backup_alone: true}, NTLDE: *alone}
  metric:
    section: III-C
    question: What is the "Hamming" distance of two real vectors?
    options:
      unequal coordinates:
        words: '"Hamming" distance in simulation'
        changes: {NTLDE: {distance: hamming}}
      Manhattan:
        words: the quotes around "Hamming", and "draw a circle"
        changes: {NTLDE: {distance: manhattan}}
  radius:
    section: III-C
    question: What is the clearing radius?
    options:
      "0.01": {words: δ is never given, changes: {NTLDE: {radius: 0.01}}}
      "1": {words: δ is never given, changes: {NTLDE: {radius: 1}}}
      "15": {words: δ is never given, changes: {NTLDE: {radius: 15}}}

sweep:
  seeds: 10
  nearest_seeds: 15
  most_readings: 48  # of 96
  # The functions on which Table IV gives TLDE and NTLDE different rates.
  cells: [{algorithm: [TLDE, NTLDE], function: [f4, f7, f14]}]
  setup: {until_success: true}
  claims: [niching_success, best_success, success_order]
  distance: [{tables: [table4_success], published: success_rate_percent, ours: success, times: 100}]
