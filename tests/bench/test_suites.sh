#!/usr/bin/env bash
# Mistakes in a suite are named, and the smoke suite agrees with the published reference.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

refused() {
    echo "$1" >suite.json
    expect 2 bench suite.json --out out
    has stderr "$2"
}
refused '{"cases": []}' 'at least one case'
refused '{"version": 2, "cases": []}' 'reads version 1'
refused '{"cases": [{"name": "a", "generate": "clouds", "solver": []}]}' 'case 1: unknown field "solver"'
refused '{"cases": [{"name": "a", "generate": "clouds size=3"}]}' "unknown option 'size'"
refused '{"cases": [{"name": "a", "generate": "clouds", "solvers": ["nonesuch"]}]}' "unknown solver 'nonesuch'"
refused '{"cases": [{"name": "a", "generate": "clouds", "repeats": 0}]}' '"repeats" must be a number from 1'
refused '{"cases": [{"name": "a", "generate": "clouds", "sweep": {"n": []}}]}' '"sweep" must be like'
refused '{"include": ["suite.json"]}' 'include each other'

# A changed input file is a new task.
echo '{"repeats": 1, "cases": [{"name": "a", "problem": "mmc", "inputs": ["graph.csv"]}]}' >suite.json
echo 0,0,1 >graph.csv
expect 0 bench suite.json --out out --no-report
echo 0,0,2 >graph.csv
expect 0 bench suite.json --out out --no-report
has stderr "1 to run, 0 done before"
has stderr "1 stored results are of another build or other settings"

expect 0 list suites --json
holds 'map(.name) | contains(["smoke", "speed"])'

# The portable kernels round alike on every machine, so work counts can be compared.
OTBENCH_SIMD=scalar expect 0 bench smoke --repeats 1 --out smoke --no-report
expect 0 compare "$source_dir" smoke --suite smoke --no-times --json
holds '.measured == (.cases | length)'
"$OTBENCH" list problems --json | jq -r '.[].name' | while read -r problem; do
    grep -q "^$problem," smoke/results/bench-smoke.csv || fail "the smoke suite lacks $problem"
done
