# What scale=quick changes in settings.yaml.
budget: 300
seeds: 2
problems:
  - {problem: tlde/f1, dim: 5, name: sphere}
  - {problem: tlde/f9, dim: 5, name: Rastrigin}
