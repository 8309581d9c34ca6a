# What scale=quick changes in settings.yaml.
seeds: 4
paper_seeds: 3
film_seeds: 1
trial_share: 0.25
sensitivity: {seeds: 1, k_r: [0, 0.7], extra_child_bits: [-1, 0]}
window: {seeds: 1, repeats: 2}
sweep: {seeds: 1, nearest_seeds: 1, most_readings: 6}
