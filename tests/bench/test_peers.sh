#!/usr/bin/env bash
# The shipped POT and SciPy plug-ins give answers that the checker accepts.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

/usr/bin/python3 -c 'import ot, scipy' 2>/dev/null || skip "python3-pot and python3-scipy are not installed"
cat >suite.json <<'END'
{"repeats": 1, "warm_up": false, "cases": [
  {"name": "exact", "generate": "clouds n=12 m=9", "solvers": ["pot-emd", "scipy-highs"]},
  {"name": "empty-bins", "problem": "ot", "inputs": ["a.csv", "b.csv"], "solvers": ["pot-emd"]},
  {"name": "entropic", "generate": "clouds n=12 m=9 reg=0.1 tol=1e-6", "solvers": ["pot-sinkhorn", "pot-greenkhorn"]},
  {"name": "underflow", "problem": "ot", "inputs": ["a.csv", "far.csv"], "options": "reg=1 tol=1e-6", "solvers": ["pot-sinkhorn"]},
  {"name": "endless", "generate": "clouds n=40 reg=1e-6 tol=1e-12", "time_limit": 0.3, "solvers": ["pot-sinkhorn"]},
  {"name": "barycenter", "generate": "square n=4 k=3", "solvers": ["pot-barycenter"]}]}
END
printf 'x,mass\n0,1\n1,0\n5,1\n' >a.csv
printf 'x,mass\n0,0\n2,1\n3,3\n' >b.csv
printf 'x,mass\n100,1\n101,1\n' >far.csv
expect 0 bench suite.json --out peers --no-report
csv=peers/results/bench-suite.csv
rows $csv 'map(select(.solver != "(reference)" and .case != "endless")) | length == 7 and all(.solved == 1 and .startup_seconds > 0)'
rows $csv '.[] | select(.case == "underflow" and .solver == "pot-sinkhorn") | .message | test("fell back to sinkhorn_log")'
# An untimed run that outlasts the limit ends the plug-in, which is not killed.
rows $csv '.[] | select(.case == "endless" and .solver == "pot-sinkhorn") | .task_status == "ok" and .status == "time_limit"'
jq -e --arg version "$(/usr/bin/python3 -c 'import scipy; print(scipy.__version__)')" \
    '.plugin_versions["pot-emd"] | test("POT [0-9]") and contains($version)' peers/results/bench-suite.json >/dev/null
