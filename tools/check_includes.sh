#!/usr/bin/env bash
# Includes point one way: no folder may include from one that stands after it here.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
layers=(include core solvers baselines generators catalog experiments cli tests)

status=0
for ((i = 0; i + 1 < ${#layers[@]}; i++)); do
    later=$(IFS='|' && echo "${layers[*]:i+1}")
    if grep -rnE "^#(include|define OTB_SIMD_BODY) \"($later)/" "${layers[i]}"; then
        echo "${layers[i]}/ includes from a later layer" >&2
        status=1
    fi
done
exit "$status"
