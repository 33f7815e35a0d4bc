#!/usr/bin/env bash
# What compare catches. Times are written into the tables, never measured, so nothing here is timed.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

echo '{"repeats": 6, "warm_up": false, "cases": [{"name": "planted", "generate": "planted-sparse n=16", "solvers": ["moody"]}]}' >suite.json
bench() {
    expect 0 bench suite.json --plugin "$build_dir/tests/moody_plugin.so" --no-report --out "$@"
}
# rewrite FROM TO COLUMN EXPRESSION: a copy of a folder, with an awk expression in one column.
rewrite() {
    mkdir -p "$2/results"
    cp "$1"/results/*.json "$2/results"
    awk -F, -v OFS=, -v name="$3" "NR == 1 { for (i = 1; i <= NF; i++) if (\$i == name) at = i }
        NR > 1 { \$at = $4 } 1" "$1/results/bench-suite.csv" >"$2/results/bench-suite.csv"
}

bench measured
rewrite measured old seconds '1 + NR % 3 / 100'
rewrite measured alike seconds '1.02 + NR % 2 / 100'
rewrite measured slower seconds '1.3 + NR % 2 / 100'
rewrite measured noisy seconds 'NR % 2 ? 0.5 : 4'
expect 0 compare old alike --json
holds '.passed and .cases[0].verdict == "same" and .cases[0].low < 1 and .cases[0].high > 1'
expect 1 compare old slower --json
holds '.cases[0].verdict == "slower" and .cases[0].regression == "slowdown" and (.cases[0].ratio - 1.29 | fabs) < 0.01'
expect 0 compare old slower --threshold 0.5
expect 0 compare old slower --no-times
expect 0 compare slower old --json
holds '.cases[0].verdict == "faster"'
expect 0 compare old noisy --json
holds '.cases[0].verdict == "inconclusive"'

MOOD=laborious bench laborious
expect 1 compare measured laborious --no-times --json
holds '.cases[0].work_ratio == 1.3 and .cases[0].regression == "slowdown"'
MOOD=wrong bench wrong
expect 1 compare measured wrong --json
holds '.cases[0].regression == "new_failure"'
rewrite old unsolved solved 0
expect 1 compare old unsolved --json
holds '.cases[0].regression == "lost_accuracy"'
rewrite old shifted lower_bound 7
expect 1 compare old shifted --json
holds '.cases[0].regression == "changed_value"'
rewrite old renamed solver '"other"'
expect 1 compare old renamed --json
holds '.cases[0].regression == "missing_case"'
expect 1 compare wrong wrong --json
holds '.measured == 0 and (.passed | not)'
mkdir empty
expect 2 compare old empty

jq '.cpu = "Abacus"' old/results/bench-suite.json >alike/results/bench-suite.json
expect 0 compare old alike
has stderr "differ in cpu"

# Two builds in turn: the old one is this one in a worse mood, and one repeat proves nothing by time.
printf '#!/bin/sh\nMOOD=laborious exec "%s" "$@"\n' "$OTBENCH" >previous
chmod +x previous
bench pair --against ./previous --repeats 1
expect 1 compare pair/new pair/old --json
holds '.cases[0].detail == "more work"'
[[ $(jq .pairing pair/*/results/*.json | uniq | tr -d '"\n' | wc -c) == 16 ]] || fail "the two sides are not paired"
