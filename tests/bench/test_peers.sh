#!/usr/bin/env bash
# The shipped POT and SciPy plug-ins give answers that the checker accepts.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

/usr/bin/python3 -c 'import ot, scipy' 2>/dev/null || skip "python3-pot and python3-scipy are not installed"
cat >suite.json <<'END'
{"repeats": 1, "warm_up": false, "cases": [
  {"name": "exact", "generate": "clouds n=12 m=9", "solvers": ["pot-emd", "scipy-highs"]},
  {"name": "empty-bins", "problem": "ot", "inputs": ["a.csv", "b.csv"], "solvers": ["pot-emd"]},
  {"name": "entropic", "generate": "clouds n=12 m=9 reg=0.1 tol=1e-6", "solvers": ["pot-sinkhorn", "pot-greenkhorn"]},
  {"name": "barycenter", "generate": "square n=4 k=3", "solvers": ["pot-barycenter"]}]}
END
printf 'x,mass\n0,1\n1,0\n5,1\n' >a.csv
printf 'x,mass\n0,0\n2,1\n3,3\n' >b.csv
expect 0 bench suite.json --out peers --no-report
[[ $(grep -c ' solved$' stdout) -ge 6 ]] || fail "$(cat stdout)"
lacks peers/results/bench-suite.csv ',failed,'
has peers/results/bench-suite.csv startup_seconds
