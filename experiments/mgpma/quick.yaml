# What scale=quick changes in settings.yaml.
seeds: 3
evaluations: 4000
short_searches: {seeds: 2}
himmelblau: {seeds: 1, evaluations: 4000}
niching: {seeds: 1, functions: [1, 4, 11, 15], budget_share: 0.05}
sweep: {seeds: 2, nearest_seeds: 2, most_readings: 4}
