# snakemake --workflow-profile slurm. See docs/clusters.md.
executor: slurm
jobs: 100         # submissions in the queue at a time
cores: 1          # per submission: its seeds run one after another
local-cores: 1    # plans are made, and files moved, on the submitting node
latency-wait: 60  # for a shared file system
retries: 2        # each with four times the time limit, up to a day
slurm-status-command: squeue  # sacct never shows that a cancelled job has ended
# default-resources: {slurm_account: NAME, slurm_partition: NAME}

# As in the default profile, which this one replaces.
scheduler: greedy
rerun-incomplete: true
nolock: true
logger: evoreplica
rerun-triggers: [mtime, params, code]
show-failed-logs: true
