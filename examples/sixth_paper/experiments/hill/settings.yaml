seeds: 2
evaluations: 50
steps: [0.1, 1]
longer_seeds: 1
