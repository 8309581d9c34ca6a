# What scale=quick changes in settings.yaml.
seeds: 3
evaluations: 4000
himmelblau: {seeds: 1, evaluations: 4000}
