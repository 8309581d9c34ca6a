# Luo, Huang and Hu: niching two-layered DE. docs/tlde.md gives the reason for each choice.
seeds: 50
population_size: 100
generations: 5000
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
