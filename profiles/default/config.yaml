# Snakemake applies this file by itself.
scheduler: greedy       # the default solver is slow with hundreds of equal jobs
rerun-incomplete: true  # a killed run resumes without further flags
nolock: true            # the Snakefile takes a lock that ends with the process
show-failed-logs: true
cores: all              # unless --cores says otherwise
