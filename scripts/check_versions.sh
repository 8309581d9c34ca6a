#!/bin/sh
# check_versions.sh PYTHON lowest-direct|highest: installs those of the versions that pyproject.toml
# allows into a temporary folder, and runs a short workflow, a study and `evoreplica stats` there.
set -eu
project=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PATH="$PATH:$project/.venv/bin"
uv venv --quiet --python "$1" "$work/venv"
uv pip install --python "$work/venv" --resolution "$2" --compile-bytecode "$project"
PATH="$work/venv/bin:$PATH"
export NUMBA_CACHE_DIR="$work/kernels"
cd "$work"

evoreplica run --cores all --config scale=quick \
    'tlde={seeds: 2, generations: 10, functions: [f1, f8, f20], radius_study: {functions: [f1]}}' \
    'ga_tuning={generations: 300, grid: {functions: [Ackley, Hosaki, sphere]}}' \
    'gp_fst_pso={functions: [ackley, schwefel]}' 'mgpma={functions: [3, 9]}'
evoreplica verify --folder results/quick --seconds 0.2
printf 'budget: 200\nseeds: 2\nmethods: [jade, de]\nproblems: [tlde/f1, tlde/f9]\n' >study.yaml
evoreplica run --cores all --config study=study.yaml
evoreplica stats "$project/examples/results.csv" --diagram ranks.pdf --latex ranks.tex
python -c 'import pandas, sys; pandas.read_csv(sys.argv[1]).to_excel("results.xlsx", index=False)' \
    "$project/examples/results.csv"
evoreplica stats results.xlsx >/dev/null
echo "All ran with $(python --version) and the $2 versions."
