# What scale=quick changes in settings.yaml.
seeds: 3
generations: 150
radius_study: {seeds: 2, functions: [f4, f18], radii: [1.0e-4, 0.01, 1.0]}
short_timing: {seeds: 2, generations: 50}
explanations: {seeds: 1, long_budget: 3}
diversity: {seeds: 2, functions: [f4]}
sweep: {seeds: 1, nearest_seeds: 1, most_readings: 4, cells: [{algorithm: [TLDE, NTLDE], function: [f8]}]}
