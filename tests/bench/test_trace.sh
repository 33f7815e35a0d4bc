#!/usr/bin/env bash
# Traces give the checked error along one run, for otbench's solvers and for plug-ins.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

# The same steps in NumPy: rows and columns in turn, from the kernel scaled to sum to 1.
cat >steps.py <<'END'
import json, sys
import numpy as np
folder = sys.argv[1]
request = json.load(open(f"{folder}/request.json"))
a, b, x, y = (np.load(f"{folder}/{name}.npy")
              for name in ("source_mass", "target_mass", "source_points", "target_points"))
K = np.exp(-((x[:, None] - y[None]) ** 2).sum(-1) / 0.05)
u, v = np.full(len(a), 1 / K.sum()), np.ones(len(b))
points, errors = [], []
for step in range(1, 7):
    u, v = (a / (K @ v), v) if step % 2 else (u, b / (K.T @ u))
    errors.append(np.abs(u * (K @ v) - a).sum() + np.abs(v * (K.T @ u) - b).sum())
    points.append({"seconds": 1e-4 * step, "work": 12 * step,
                   "answer": {"f": list(0.05 * np.log(u)), "g": list(0.05 * np.log(v))}})
json.dump(errors, open(f"errors{request['seed']}.json", "w"))
json.dump({**points[-1], "checkpoints": points[:-1] if request["trace"] else []},
          open(f"{folder}/solution.json", "w"))
END
echo '{"name": "steps", "problem": "ot", "command": ["/usr/bin/python3", "steps.py"], "work_unit": "row or column updates"}' >steps.json
plugin backwards mmc "$(replying '{"seconds": 1e-4, "answer": {"cycle": [0]}, "checkpoints": [{"seconds": 1, "answer": {"cycle": [0]}}]}')"
cat >suite.json <<'END'
{"repeats": 1, "warm_up": false, "cases": [
  {"name": "clouds", "generate": "clouds n=12 reg=0.05 tol=1e-6", "sweep": {"seed": [1, 2]}, "solvers": ["sinkhorn"]}]}
END
expect 0 bench suite.json --plugin steps.json --trace --out race
trace=race/results/trace-suite.csv
for solver in steps sinkhorn; do
    rows $trace "map(select(.solver == \"$solver\" and .seed == 2))[:6] | map(.work) == [12, 24, 36, 48, 60, 72]
        and ([map(.gap), $(cat errors2.json)] | transpose | all(.[0] / .[1] - 1 | fabs < 1e-9))"
done
rows race/results/bench-suite.csv 'length == 6'
work=$(jq '.[0].work' rows.json)
rows $trace "map(select(.solver == \"sinkhorn\" and .seed == 1)) | (map(.seconds) | . == sort)
    and (.[-1] | .work == $work and .status == \"converged\" and .gap <= 1e-6)"
has race/plots/trace-suite-clouds.gp filledcurves
has race/plots/trace-suite-clouds.gp 'set xlabel "row or column updates"'

# An iterative solver of each problem has checked points before its end.
cat >all.json <<'END'
{"repeats": 1, "warm_up": false, "cases": [
  {"name": "ot", "generate": "clouds n=12", "solvers": ["sinkhorn eps=0.1", "greenkhorn eps=0.3"]},
  {"name": "scale", "generate": "scalable rows=20 degree=5", "solvers": ["sinkhorn-lbfgs"]},
  {"name": "balance", "generate": "matrix-random n=20", "solvers": ["newton", "osborne-random"]},
  {"name": "mmc", "generate": "planted-sparse n=16 normalise", "solvers": ["ammc eps=0.3"]},
  {"name": "mot", "generate": "euler n=4 k=3", "solvers": ["colgen", "sinkhorn eps=0.2"]},
  {"name": "project", "generate": "mixture n=3 k=2", "solvers": ["frank-wolfe eps=0.01"]},
  {"name": "barycenter", "generate": "square n=4 k=3", "solvers": ["ibp grid=6"]}]}
END
expect 0 bench all.json --trace --out all --no-report
rows all/results/trace-all.csv 'group_by([.case, .solver]) | length == 10 and all(any(.status == "checkpoint" and .gap != null))'

loop_suite loop.json
expect 0 bench loop.json --plugin backwards.json --trace --out loop --no-report
has loop/results/trace-loop.csv "checkpoint 1 states 1 seconds"
