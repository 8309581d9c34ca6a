# What scale=quick changes in settings.yaml.
seeds: 2
generations: 4
dimensions: [2, 3, 4]
population_sizes: {D2: 20, D3: 20, D4: 20}
