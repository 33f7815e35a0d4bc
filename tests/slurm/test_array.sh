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
MaxArraySize=3
PartitionName=all Nodes=localhost Default=YES
PartitionName=brief Nodes=localhost MaxTime=1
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
    awk -F'"' '{ for (i = 2; i <= NF; i += 2) gsub(",", ";", $i) } 1' "$1" | awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) keep[i] = $i !~ /seconds$|megabytes$|^processor$/ }
        { for (i = 1; i <= NF; i++) if (keep[i]) printf "%s,", $i; print "" }'
}
same_results() {
    diff <(without_timings "local/results/$1") <(without_timings "$cluster/results/$1") || fail "$1 differs"
}
submitted() {
    [[ $(grep -c "submitted Slurm job" stderr) == "$1" ]] || fail "not $1 submissions: $(cat stderr)"
}
cluster="on 'the' 100% cluster"

expect 0 run fig2.1 --scale smoke --seed 3 --out local --jobs 2
# A user's filters for squeue neither hide the array nor keep it in sight.
SQUEUE_PARTITION=brief expect 0 run fig2.1 --scale smoke --seed 3 --out "$cluster" --slurm
submitted 1
same_results fig2.1.csv

# On Slurm this plug-in cancels its own array task, the first time only. The four repeats are more
# than MaxArraySize.
cat >victim.sh <<'END'
if [ -n "$SLURM_JOB_ID" ] && mkdir cancelled 2>/dev/null; then
    scancel "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
    sleep 60
fi
echo '{"answer": {"cycle": [0]}}' >"$1/solution.json"
END
echo '{"name": "victim", "problem": "mmc", "command": ["sh", "victim.sh"]}' >victim.json
printf '0,0,1\n0,1,5\n1,0,5\n' >graph.csv
echo '{"repeats": 4, "cases": [{"name": "loop", "problem": "mmc", "inputs": ["graph.csv"], "solvers": ["ammc"]}]}' >suite.json
expect 0 bench suite.json --plugin victim.json --out local --no-report
SQUEUE_STATES=all expect 0 bench suite.json --plugin victim.json --out "$cluster" --slurm --no-report
submitted 2
same_results bench-suite.csv

expect 4 bench suite.json --out elsewhere --slurm --sbatch=--partition=nonesuch
has stderr "sbatch failed"

# A job that can never start says why.
"$OTBENCH" bench suite.json --out stuck --slurm --sbatch=--partition=brief >stuck.log 2>&1 &
waiting=$!
await grep -q "is pending: PartitionTimeLimit.*--sbatch=--time" stuck.log
kill $waiting
scancel "$(cat stuck/tasks/slurm/submitted)"

# Naming a cluster needs slurmdbd, so these stand in for the two commands: a job is seen only on its
# cluster, under a heading.
mkdir bin
cat >bin/sbatch <<END
#!/bin/bash
$(command -v sbatch) "\${@/--clusters=far/--comment=far}" | sed 's/$/;far/'
END
cat >bin/squeue <<END
#!/bin/bash
[[ \$* == *--clusters=far* ]] || exit 0
echo "CLUSTER: far"
exec $(command -v squeue) "\${@/--clusters=far/--all}"
END
chmod +x bin/*
race=(bench suite.json --solver yto-howard --solver lp --repeats 2 --out far --no-report)
PATH=$scratch/bin:$PATH expect 0 "${race[@]}" --slurm --sbatch=--clusters=far
submitted 1
# The solvers of one repeat run on one node.
[[ $(jq -c '[.jobs[][0]]' far/tasks/slurm/jobs.json) == "[0,0,1,1]" ]] || fail "$(cat far/tasks/slurm/jobs.json)"

# Results describe the nodes. Here first one record, and then all, seem to come from another model.
move_to_abacus() {
    for record; do
        jq '.machine.cpu = "Abacus"' "$record" >moved
        mv moved "$record"
    done
}
records=(far/tasks/bench-suite/*.json)
move_to_abacus "${records[0]}"
expect 0 "${race[@]}" --slurm
has stderr "2 kinds of processor"
[[ $(grep -c ,Abacus, far/results/bench-suite.csv) == 1 ]] || fail "$(cat far/results/bench-suite.csv)"
move_to_abacus "${records[@]}"
expect 0 "${race[@]}" --slurm
has far/results/bench-suite.json '"cpu": "Abacus"'
expect 0 "${race[@]}"
has stderr "4 to run, 0 done before"
