#!/usr/bin/env bash
# Starts a one-node Slurm on loopback, and checks that --slurm gives the results of a local run, also
# when array tasks are lost.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

PATH=$PATH:/usr/sbin
for tool in munged slurmctld slurmd sbatch; do
    command -v $tool >/dev/null || skip "$tool is not installed"
done
((EUID == 0)) || skip "slurmd needs root"

daemons=()
stop() {
    ((${#daemons[@]} == 0)) || kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$scratch"
}
trap stop EXIT

# await COMMAND...: retries for up to a minute.
await() {
    for _ in {1..300}; do
        "$@" >/dev/null 2>&1 && return
        sleep 0.2
    done
    fail "gave up waiting for: $* $(tail -n 5 ./*.log)"
}

chmod 755 "$scratch"
mkdir state spool
head -c 128 /dev/urandom >munge.key
chmod 600 munge.key
port=$((20000 + 2 * (RANDOM % 5000)))
export SLURM_CONF=$scratch/slurm.conf
cat >slurm.conf <<END
ClusterName=otbench
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$scratch/munge.socket
SlurmUser=root
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=64000
PartitionName=all Nodes=localhost Default=YES
END
munged --foreground --force --key-file="$scratch/munge.key" --socket="$scratch/munge.socket" \
    --pid-file="$scratch/munge.pid" --seed-file="$scratch/munge.seed" >munged.log 2>&1 &
daemons+=($!)
await test -S munge.socket
slurmctld -D >slurmctld.log 2>&1 &
daemons+=($!)
slurmd -D -N localhost >slurmd.log 2>&1 &
daemons+=($!)
node_is_idle() {
    [[ $(sinfo --noheader --format=%t) == idle ]]
}
await node_is_idle

# The first awk hides the commas inside quotes from the second.
without_timings() {
    awk -F'"' '{ for (i = 2; i <= NF; i += 2) gsub(",", ";", $i) } 1' "$1" | awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) keep[i] = $i !~ /seconds$|megabytes$/ }
        { for (i = 1; i <= NF; i++) if (keep[i]) printf "%s,", $i; print "" }'
}
same_results() {
    diff <(without_timings "local/results/$1") <(without_timings "$cluster/results/$1") || fail "$1 differs"
}
cluster="on 'the' 100% cluster"

expect 0 run fig2.1 --scale smoke --seed 3 --out local --jobs 2
expect 0 run fig2.1 --scale smoke --seed 3 --out "$cluster" --slurm
has stderr "submitted Slurm job"
same_results fig2.1.csv

# On Slurm this plug-in cancels its own array task, the first time only.
cat >victim.sh <<'END'
if [ -n "$SLURM_JOB_ID" ] && mkdir cancelled 2>/dev/null; then
    scancel "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
    sleep 60
fi
echo '{"answer": {"cycle": [0]}}' >"$1/solution.json"
END
echo '{"name": "victim", "problem": "mmc", "command": ["sh", "victim.sh"]}' >victim.json
printf '0,0,1\n0,1,5\n1,0,5\n' >graph.csv
echo '{"repeats": 2, "cases": [{"name": "loop", "problem": "mmc", "inputs": ["graph.csv"], "solvers": ["ammc"]}]}' >suite.json
expect 0 bench suite.json --plugin victim.json --out local --no-report
expect 0 bench suite.json --plugin victim.json --out "$cluster" --slurm --no-report
[[ $(grep -c "submitted Slurm job" stderr) == 2 ]] || fail "the lost task was not submitted again: $(cat stderr)"
has stderr "for 1 tasks"
same_results bench-suite.csv

expect 4 bench suite.json --out elsewhere --slurm --sbatch=--partition=nonesuch
has stderr "sbatch failed"
