# The arena, which is a study like any user's (docs/studies.md).
budget: 5000  # evaluations: 1,000 per variable
seeds: 12
methods: all  # with their default options
placements: [centred, shifted]
problems:
  - {problem: tlde/f1, dim: 5, name: sphere}
  - {problem: tlde/f2, dim: 5, name: Schwefel 2.22}
  - {problem: tlde/f3, dim: 5, name: Schwefel 2.21}
  - {problem: tlde/f4, dim: 5, name: quadric}
  - {problem: tlde/f7, dim: 5, name: Rosenbrock}
  - {problem: tlde/f9, dim: 5, name: Rastrigin}
  - {problem: tlde/f10, dim: 5, name: Ackley}
  - {problem: tlde/f11, dim: 5, name: Griewank}
  - {problem: tlde/f13, dim: 5, name: penalised}
  - {problem: ga_tuning/Alpine, dim: 5, name: Alpine}
