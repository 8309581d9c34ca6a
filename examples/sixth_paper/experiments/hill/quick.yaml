evaluations: 10
