#!/usr/bin/env bash
# Measures how often `compare` raises an alarm: between runs of one build, where it should not, and
# with a planted 30% slowdown or a planted wrong answer, where it should. Run ./run_all.sh test first.
set -euo pipefail
build=$(cd "$(dirname "${BASH_SOURCE[0]}")/../build" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The test plug-in solves as otbench does. $MOOD makes it spin for 30% longer, with the same work
# count, or drop a vertex of its cycle.
cat >suite.json <<'END'
{"repeats": 10, "cases": [
  {"name": "cycle", "generate": "planted-sparse n=2048", "solvers": ["moody"]},
  {"name": "transport", "generate": "clouds n=200", "solvers": ["default"]},
  {"name": "balance", "generate": "matrix-random n=1000", "solvers": ["default"]}]}
END
printf '#!/bin/sh\nunset MOOD\nexec "%s" "$@"\n' "$build/otbench" >unchanged
chmod +x unchanged

bench() {
    "$build/otbench" bench suite.json --plugin "$build/tests/moody_plugin.so" --no-report "$@" >log 2>&1
}

# separately MOOD: a new run against the latest honest one.
separately() {
    rm -rf next
    MOOD=$1 bench --out next
    local code=0
    "$build/otbench" compare honest next >log 2>&1 || code=$?
    [[ $1 != good ]] || { rm -rf honest && mv next honest; }
    return $code
}

interleaved() {
    rm -rf pair
    MOOD=$1 bench --against ./unchanged --out pair
}

# count MODE MOOD TRIALS
count() {
    local alarms=0 code
    for ((trial = 0; trial < $3; trial++)); do
        code=0
        "$1" "$2" || code=$?
        ((code < 2)) || { cat log && exit "$code"; }
        alarms=$((alarms + code))
    done
    echo "$1, $2: $alarms alarms in $3 comparisons"
}

bench --out honest
for mode in separately interleaved; do
    count $mode good 20
    count $mode slow 5
    count $mode wrong 1
done
