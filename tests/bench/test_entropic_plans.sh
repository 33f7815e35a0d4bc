#!/usr/bin/env bash
# An entropic plan that a plug-in gives as a matrix is checked by the potentials that it implies.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

cat >matrix.py <<'END'
import json, sys
import numpy as np
folder = sys.argv[1]
request = json.load(open(f"{folder}/request.json"))
a, b, x, y = (np.load(f"{folder}/{name}.npy")
              for name in ("source_mass", "target_mass", "source_points", "target_points"))
cost = ((x[:, None] - y[None]) ** 2).sum(2)
plan = np.exp(-cost / request["instance"]["reg"])
form = request["settings"]["form"]
for _ in range(1 if form == "early" else 3000):
    plan *= (a / np.maximum(plan.sum(1), 1e-300))[:, None]
    plan *= b / np.maximum(plan.sum(0), 1e-300)
plan = {"single": plan.astype("f4"), "product": np.outer(a, b), "nan": plan * np.nan}.get(form, plan)
np.save(f"{folder}/plan.npy", plan)
json.dump({"answer": {"plan": "plan.npy"}}, open(f"{folder}/solution.json", "w"))
END
echo '{"name": "matrix", "problem": "ot", "command": ["/usr/bin/python3", "matrix.py"]}' >matrix.json

# With the cost [0 1; 1 0] and reg 1, the share 1 / (1 + e) of the mass moves.
printf 'x\n0\n1\n' >two.csv
two=(solve ot two.csv two.csv --reg 1 --plugin matrix.json --json)
expect 0 "${two[@]}" --set form=double
holds '.status == "converged" and (.value - 1 / (1 + (1 | exp)) | fabs) < 1e-14'
# The product has the right marginals, but it is not the optimum.
for form in product nan; do
    TMPDIR=$scratch expect 1 "${two[@]}" --set form=$form
    holds '.verified == false and (.message | test("is not exp"))'
done

# Here a source is empty, and the smallest entries are 0 in single precision.
printf 'x,mass\n0,1\n0.4,0\n0.5,2\n1,3\n1.6,1\n' >source.csv
printf 'x,mass\n0.1,3\n0.8,2\n1.7,3\n' >target.csv
uneven=(solve ot source.csv target.csv --reg 0.02 --tol 1e-5 --json)
expect 0 "${uneven[@]}"
own=$(jq .value stdout)
expect 0 "${uneven[@]}" --plugin matrix.json --set form=single
holds ".status == \"converged\" and (.value - $own | fabs) < 1e-4"
expect 1 "${uneven[@]}" --plugin matrix.json --set form=early
holds '.verified and .error > 0.01'
