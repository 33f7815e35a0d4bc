#!/usr/bin/env bash
# Usage: publish_benchmarks.sh smoke|speed
# Runs a suite, and makes it the reference in results/. Run speed on an otherwise idle machine.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
suite=${1:?usage: publish_benchmarks.sh smoke|speed}

./run_all.sh build
if [[ $suite == smoke ]]; then
    # As the test runs it: the portable kernels give the same work counts on other machines.
    OTBENCH_SIMD=scalar build/otbench bench smoke --repeats 1 --no-report --out out/reference-smoke
else
    build/otbench bench "$suite" --out "out/reference-$suite"
fi
mkdir -p results
cp "out/reference-$suite/results/bench-$suite".* results/
