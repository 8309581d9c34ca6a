#!/usr/bin/env bash
# Runs the quick workflow locally and through a one-node SLURM on loopback, and compares the results.
#
#   apt-get install slurmctld slurmd slurm-client munge
#   sudo scripts/slurm_check.sh [target ...]
#
# The daemons get a configuration and a key of their own in a temporary folder, and end with the script.
set -euo pipefail
bin="$(cd "$(dirname "$0")/.." && pwd)/.venv/bin"
fail() { echo "error: $1" >&2; exit 2; }
[ "$(id -u)" = 0 ] || fail "slurmd needs root"
[ -x "$bin/evoreplica" ] || fail "run make install first"
for tool in munged mungekey slurmctld slurmd sbatch; do
    command -v "$tool" >/dev/null || fail "$tool is missing; see the head of this script"
done

work="$(mktemp -d)"
chmod 755 "$work"
mkdir "$work"/{bin,state,spool,local,cluster}
export SLURM_CONF="$work/slurm.conf"
node="$(hostname -s)"
cat >"$SLURM_CONF" <<EOF
ClusterName=loopback
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
JobCompType=jobcomp/filetxt
JobCompLoc=$work/jobs.txt
MinJobAge=43200
MpiDefault=none
MailProg=/bin/true
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=$(free --mebi | awk '/^Mem/ {print $2}')
PartitionName=main Nodes=ALL Default=YES State=UP
EOF

# Inside a job the plugin drops SLURM_CONF, and the clients would then search for another cluster.
for client in srun sbatch squeue scontrol sacct; do
    printf '#!/usr/bin/env bash\nSLURM_CONF=%q exec %q "$@"\n' "$SLURM_CONF" "$(command -v $client)" \
        >"$work/bin/$client"
    chmod +x "$work/bin/$client"
done
PATH="$work/bin:$PATH"

daemons=()
start() {
    "$@" >"$work/$1.log" 2>&1 </dev/null &
    daemons+=($!)
}
stop() {
    scancel --partition main 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    echo "The logs and both runs are in $work"
}
trap stop EXIT
await() {
    for _ in $(seq 30); do "$@" && return; sleep 1; done
    fail "SLURM did not start"
}
is_idle() { [ "$(sinfo --noheader --format %T 2>/dev/null)" = idle ]; }

mungekey --create --keyfile "$work/munge.key"
start munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munged.pid" --seed-file "$work/munge.seed"
await test -S "$work/munge.socket"
start slurmctld -D
start slurmd -D
await is_idle

(cd "$work/local" && "$bin/evoreplica" run "$@" --config scale=quick)
# There is no accounting database to ask.
(cd "$work/cluster" && PYTHONHASHSEED=1 "$bin/evoreplica" run "$@" --workflow-profile slurm \
    --slurm-no-account --slurm-init-seconds-before-status-checks 2 \
    --seconds-between-status-checks 2 --config scale=quick)
echo "SLURM completed $(grep -c JobState=COMPLETED "$work/jobs.txt") of $(wc -l <"$work/jobs.txt") submissions."
"$bin/python" "$(dirname "$0")/same_runs.py" "$work"/{local,cluster}/results/quick
