# What scale=quick changes in settings.yaml.
generations: 1500
parents: [8, 64]
p_r: [1.0]
r: [0.05]
grid:
  selections: [FPS, lin-RS]
  lengths: [2, 4]
  shards: 1
race: [{keep: 2, seeds: 1}]
seeds: 2
long_shot_seeds: 1
literal_seeds: 1
scaling_seeds: 2
efficiency_seeds: 1
duels: {seeds: 1, repeats: [1]}
sphere_seeds: 1
exhaustive: {selections: [lin-RS], lengths: [2], functions: [Booth], shards: 1, seeds: 2}
series: {seeds: 1, repeats: 2}
unsolved: {seeds: 1, repeats: 1}
recount: {seeds: 1, repeats: 2}
colville: {shards: 1, keep: 2, second: {seeds: 1, repeats: 1}, final: {seeds: 1, repeats: 2}}
program: {seeds: 1, repeats: 3}
