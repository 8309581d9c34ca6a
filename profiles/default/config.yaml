# Snakemake applies this file by itself.
scheduler: greedy       # the default solver is slow with hundreds of equal jobs
rerun-incomplete: true  # a killed run resumes without further flags
nolock: true            # the Snakefile takes a lock that ends with the process
logger: evoreplica      # a progress bar or brief lines; --verbose gives every message
# Not "input": a table is the same whether its runs were read from runs.parquet or simulated.
rerun-triggers: [mtime, params, code]
show-failed-logs: true
cores: all              # unless --cores says otherwise
