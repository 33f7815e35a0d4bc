#!/usr/bin/env bash
# Includes point one way: no file may include from a layer that stands after its own here.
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
if find core experiments -type f | grep -vE "^($(IFS='|' && echo "${layers[*]}"))"; then
    complain "these files are in no layer"
fi
exit "$status"
