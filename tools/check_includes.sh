#!/usr/bin/env bash
# Includes point one way: no file may include from a layer that stands after its own here.
# And checkers share with solvers only what tools/checker_calls.txt lists.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
layers=(
    include/ core/base/ core/kernels/ core/backends/ core/formats/ core/solve/ core/problems/
    solvers/ baselines/ generators/ catalog/ drawing/
    experiments/results/ experiments/runner/ experiments/experiment.h
    experiments/chapter{2..7}/ experiments/list.c experiments/bench/ experiments/report/
    cli/ tests/
)
includes='^#(include|define OTB_SIMD_BODY) "'

status=0
complain() {
    echo "$1" >&2
    status=1
}

for ((i = 0; i + 1 < ${#layers[@]}; i++)); do
    later=$(IFS='|' && echo "${layers[*]:i+1}")
    if grep -rHnE "$includes($later)" "${layers[i]}"; then
        complain "${layers[i]} includes from a later layer"
    fi
done
if grep -rnE "$includes\.\.?/" "${layers[@]}"; then
    complain "an include is not written from the root of the tree"
fi
if find core experiments -type f | grep -vE "^($(IFS='|' && echo "${layers[*]}"))"; then
    complain "these files are in no layer"
fi

mapfile -t checkers < <(find core/problems -path '*/checks/*' -type f)
own=$(grep -ohE '^[a-z][^(=]*\(' "${checkers[@]}" | grep -oE 'otb_\w+\($' | tr -d '(' | sort -u)
allowed=$(grep -v '^#' tools/checker_calls.txt | xargs -n 1)
if grep -noE '\botb_\w+\(' "${checkers[@]}" | grep -vwF -e "$own" -e "$allowed"; then
    complain "a checker calls a function that tools/checker_calls.txt does not list"
fi
if grep -nE "${includes}core/kernels/" "${checkers[@]}"; then
    complain "a checker includes the solvers' kernels"
fi
if grep -rnE "$includes.*/checks/|type->(min_bound|moments|product_cost)" solvers baselines ||
    grep -rnwF -e "$own" solvers baselines; then
    complain "a solver uses a checker's code"
fi
exit "$status"
