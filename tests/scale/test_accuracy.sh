#!/bin/bash
# What `converged` claims, and what a solve says when it cannot get there.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# solution PROBLEM FIELDS ANSWER
solution() {
    printf '{"format": "otbench-solution", "version": 1, "problem": "%s", "status": "converged",
             %s "answer": %s}' "$@" >claim.json
}

printf '4,1000\n1,100\n' >matrix.csv
for fields in '' '"eps": null,' '"eps": null, "error": null,' '"eps": null, "error": 1e-12,'; do
    solution scale "$fields" '{"x": [0, 0], "y": [0, 0]}'
    expect 1 verify scale matrix.csv --solution claim.json
    has stdout 'no "eps"'
    solution balance "$fields" '{"log_scaling": [0, 0]}'
    expect 1 verify balance matrix.csv --solution claim.json
done
solution balance '"eps": 2,' '{"log_scaling": [0, 0]}'
expect 0 verify balance matrix.csv --solution claim.json

# A solver that promises no accuracy states the error that it reached.
expect 0 solve balance matrix.csv --solver dgebal --out rough.json
expect 0 verify balance matrix.csv --solution rough.json --json
holds '.status == "converged" and .eps == null and .error > 1e-3'

# passes_as_advised CODE OPTION ARGUMENT...: the solve exits with CODE, and names a value that works.
passes_as_advised() {
    local code=$1 option=$2 value
    shift 2
    expect "$code" solve "$@" "$option" 1e-15 --json
    value=$(jq -r .message stdout | sed -n "s/.*would pass with $option //p")
    [[ $value ]] || fail "no $option is named: $(cat stdout)"
    expect 0 solve "$@" "$option" "$value" --json
    holds '.error < 1e-6'
}

printf 'x,mass\n0,3\n1,4\n2.5,1\n' >a.csv
printf 'x,mass\n0.3,1\n1.7,1\n4,5\n' >b.csv
passes_as_advised 1 --tol ot a.csv b.csv --reg 1e-6
printf '1e-200,3e-100,1e50\n7e250,1e-90,3\n2e-30,5e180,1e-290\n' >wide.csv
passes_as_advised 1 --eps scale wide.csv --rows a.csv --cols b.csv
printf '0,1000000.3,-inf\n-inf,0,-2000000.7\n1000001.2,-inf,0\n' >logs.csv
passes_as_advised 3 --eps balance logs.csv --log

# With no time to round and check 10^10 pairs, the plan is a cheap one, and still feasible.
awk 'BEGIN { print "x,y"; for (i = 0; i < 100000; i++) print i % 317 / 7 "," i % 1009 / 3 }' >many.csv
for solver in sinkhorn-lbfgs sinkhorn greenkhorn; do
    expect 3 solve ot many.csv many.csv --solver $solver --time-limit 0.1 --memory-gb 0.5 --json
    holds '.status == "time_limit" and .verified and .upper_bound == 0'
done
expect 3 solve ot many.csv many.csv --reg 1 --time-limit 0.1 --memory-gb 0.5 --json
holds '.status == "time_limit" and (.verified | not)'
