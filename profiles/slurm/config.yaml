# snakemake --workflow-profile slurm. See docs/clusters.md.
executor: slurm
jobs: 100         # submissions in the queue at a time
cores: 2          # per submission: its seeds run this many at a time
local-cores: 1    # plans are made on the submitting node
latency-wait: 60  # for a shared file system
# default-resources: {slurm_account: NAME, slurm_partition: NAME}

# The seeds of an experiment share submissions.
groups:
  - tlde_protocol_seed=tlde_protocol
  - tlde_explanations_seed=tlde_explanations
  - tlde_no_learning_seed=tlde_no_learning
  - tlde_radius_seed=tlde_radius
  - tlde_short_timing_seed=tlde_short_timing
  - ga_tuning_screening_seed=ga_tuning_screening
  - ga_tuning_round1_seed=ga_tuning_round1
  - ga_tuning_round2_seed=ga_tuning_round2
  - ga_tuning_round3_seed=ga_tuning_round3
  - ga_tuning_round4_seed=ga_tuning_round4
  - ga_tuning_round5_seed=ga_tuning_round5
  - ga_tuning_long_shots_seed=ga_tuning_long_shots
  - ga_tuning_winners_seed=ga_tuning_winners
  - ga_tuning_literal_seed=ga_tuning_literal
  - ga_tuning_scaling_seed=ga_tuning_scaling
  - ga_tuning_efficiency_seed=ga_tuning_efficiency
  - ga_tuning_duel1_seed=ga_tuning_duel1
  - ga_tuning_duel2_seed=ga_tuning_duel2
  - ga_tuning_duel3_seed=ga_tuning_duel3
  - ga_tuning_sphere_seed=ga_tuning_sphere
  - ga_tuning_exhaustive_seed=ga_tuning_exhaustive
  - forking_ga_protocol_seed=forking_ga_protocol
  - forking_ga_sensitivity_seed=forking_ga_sensitivity
  - forking_ga_film_seed=forking_ga_film
  - gp_fst_pso_protocol_seed=gp_fst_pso_protocol
  - gp_fst_pso_pictured_seed=gp_fst_pso_pictured
  - gp_fst_pso_off_origin_seed=gp_fst_pso_off_origin
  - mgpma_protocol_seed=mgpma_protocol
  - mgpma_himmelblau_seed=mgpma_himmelblau
  - mgpma_niching_seed=mgpma_niching
  - mgpma_niching_steps_seed=mgpma_niching_steps
  - arena_protocol_seed=arena_protocol

# Seeds per submission, which makes each about five CPU minutes or an experiment's whole.
group-components:
  - tlde_protocol=10
  - tlde_explanations=8
  - tlde_no_learning=50
  - tlde_radius=10
  - tlde_short_timing=10
  - ga_tuning_screening=2
  - ga_tuning_round1=4
  - ga_tuning_round2=8
  - ga_tuning_round3=16
  - ga_tuning_round4=16
  - ga_tuning_round5=24
  - ga_tuning_long_shots=20
  - ga_tuning_winners=20
  - ga_tuning_literal=20
  - ga_tuning_scaling=100
  - ga_tuning_efficiency=10
  - ga_tuning_duel1=20
  - ga_tuning_duel2=20
  - ga_tuning_duel3=20
  - ga_tuning_sphere=20
  - ga_tuning_exhaustive=20
  - forking_ga_protocol=100
  - forking_ga_sensitivity=60
  - forking_ga_film=10
  - gp_fst_pso_protocol=4
  - gp_fst_pso_pictured=30
  - gp_fst_pso_off_origin=30
  - mgpma_protocol=10
  - mgpma_himmelblau=10
  - mgpma_niching=14
  - mgpma_niching_steps=4
  - arena_protocol=12

# As in the default profile, which this one replaces.
scheduler: greedy
rerun-incomplete: true
nolock: true
logger: evoreplica
rerun-triggers: [mtime, params, code]
show-failed-logs: true
