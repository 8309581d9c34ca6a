# snakemake --cores 2 --config study=examples/study/study.yaml
budget: 2e3
seeds: 5
methods:
  - jade
  - cma-es
  - {method: de, name: small DE, options: {population_size: 20}}
  - {method: "my_code:one_plus_one", name: (1+1)-ES, options: {sigma: 0.2}}
problems:
  - {problem: tlde/f9, dim: 4}
  - {problem: bbob/10, dim: 4, options: {instance: 2}}
  - {problem: "my_code:spring", name: spring, bounds: [[0.05, 2], [0.25, 1.3], [2, 15]]}
