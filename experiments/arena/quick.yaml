# What scale=quick changes in settings.yaml.
budget: 300
seeds: 2
problems:
  - {problem: tlde/f1, dim: 5, name: sphere}
  - {problem: tlde/f9, dim: 5, name: Rastrigin}
bbob:
  budget: 100
  seeds: 1
  functions: [1]
  panels: {ga_tuning: null, forking_ga: null, gp_fst_pso: null, mgpma: null, baselines: null}
