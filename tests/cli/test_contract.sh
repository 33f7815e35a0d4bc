#!/usr/bin/env bash
# The command's fields, exit codes and files.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

for command in solve verify generate list run bench compare report; do
    expect 0 "$command" --help
    has stdout "Examples:"
done
expect 0 solve ot --help
has stdout "--metric"
expect 2
expect 2 salve
has stderr "expected one of: solve"

printf 'x,mass\n0,1\n1,1\n' >a.csv
printf 'x,mass\n0,0.25\n2,0.75\n' >b.csv
expect 0 solve ot a.csv b.csv --json --out plan.json
holds '.problem == "ot" and .status == "optimal" and .value == 1.5 and .verified and .seconds >= 0
    and .lower_bound <= 1.5 and .upper_bound == 1.5 and (.solver | length > 0)'
has stderr "note: a.csv"
expect 0 solve ot --metric=cityblock a.csv b.csv --out l1.json
has stdout "value        1"
expect 0 verify ot a.csv b.csv --solution plan.json --json
holds '.verified and .status == "optimal" and .value == 1.5'
expect 1 verify ot a.csv b.csv --solution l1.json
has stdout "solved with the options: metric=cityblock"

tampered() {
    jq "$2" plan.json >tampered.json
    expect "$1" verify ot a.csv b.csv --solution tampered.json --json
}
tampered 1 '.value = 1.4'
holds '(.verified | not) and .status == "failed"'
tampered 1 '.answer.mass[0] += 0.01'
tampered 1 'del(.answer.u, .answer.v)'
tampered 1 'del(.answer.u, .answer.v, .lower_bound)'
tampered 0 'del(.answer.u, .answer.v, .lower_bound, .status)'
tampered 1 'del(.answer)'
tampered 2 '.version = 2'
tampered 2 '.problem = "mmc"'

expect 3 solve ot a.csv b.csv --solver sinkhorn --eps 1e-6 --max-iterations 1 --json
holds '.status == "iteration_limit" and .verified and .lower_bound <= 1.5 and .upper_bound >= 1.5'
printf 'a,b,1\n' >path.csv
expect 0 solve mmc path.csv --json
holds '.status == "infeasible" and .value == null and .lower_bound == null'

refused() {
    expect 2 "${@:2}"
    has stderr "$1"
    [[ ! -s stdout ]] || fail "printed on bad input: $(cat stdout)"
}
printf 'x,mass\n0,1\n1,-1\n' >negative.csv
refused "negative.csv:3" solve ot negative.csv b.csv
refused "nowhere.csv" solve ot nowhere.csv b.csv
refused "1 input was given" solve ot a.csv
refused "--time-limit" solve ot a.csv b.csv --timelimit 3
refused "network-simplex" solve ot a.csv b.csv --solver simplex
refused "sqeuclidean|euclidean|cityblock" solve ot a.csv b.csv --metric l1
refused "expected a number" solve ot a.csv b.csv --eps small
refused "needs a value" solve ot a.csv b.csv --eps
refused "unknown option 'speed'" solve ot a.csv b.csv --set speed=11
refused "cannot write" solve ot a.csv b.csv --out nowhere/plan.json
refused "fig2.1" run fig1.99
refused "holds no results" report .
OTBENCH_SIMD=mmx refused "OTBENCH_SIMD" solve ot a.csv b.csv

expect 4 solve ot a.csv b.csv --out /dev/full
has stderr "No space left"
! "$OTBENCH" list solvers >/dev/full 2>stderr || fail "a full disk went unnoticed"
[[ -z $(find . -name '*.partial') ]] || fail "a half-written file was left"

# generate prints the command that solves what it wrote, and one seed gives one instance.
expect 0 generate clouds n=5 metric=euclidean --seed 4 --out "my clouds"
eval "$(sed 's/^otbench/expect 0/' stdout) --json"
holds '.status == "optimal"'
expect 0 generate clouds n=5 --seed 4 --out again
diff -r "my clouds" again || fail "the seed does not fix the instance"

for list in problems solvers families experiments; do
    expect 0 list $list --json
    holds 'length > 0 and (map([.problem, .name]) | unique | length) == length'
done

# Ctrl-C returns the best answer so far. Job control lets a background command hear it.
set -m
: >stderr
"$OTBENCH" generate mnist --out pair >/dev/null
"$OTBENCH" solve ot pair/* --solver sinkhorn --eps 1e-4 --time-limit 100 --progress --json >stdout 2>stderr &
solver=$!
until grep -qE "iteration|otbench:" stderr; do sleep 0.05; done
kill -INT $solver
code=0
wait $solver || code=$?
[[ $code == 3 ]] || fail "an interrupted solve exited $code"
holds '.status == "time_limit" and .verified and .seconds < 100'
