#!/usr/bin/env bash
# Dense and nearly feasible plans from plug-ins are rounded and proved.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

# Two points a side, with the cost [0 1; 1 0]. Worked by hand for the plan [0.6 0; 0 0.3]: its rows
# and its columns are each off by 0.3. Row 0 shrinks to 0.5, the missing 0.2 goes to (1, 1), and the
# cost is 0. The plan [0.6 0; 0.2 0.3] becomes [5/14 1/7; 1/7 5/14], of cost 2/7.
printf 'x\n0\n1\n' >two.csv
cat >dense.py <<'END'
import json, sys
import numpy as np
request = json.load(open(f"{sys.argv[1]}/request.json"))
np.save(f"{sys.argv[1]}/plan.npy", np.asfortranarray(json.loads(request["settings"]["plan"])))
json.dump({"seconds": 1e-4, "answer": {"plan": "plan.npy"}}, open(f"{sys.argv[1]}/solution.json", "w"))
END
for problem in ot mot; do
    echo "{\"name\": \"dense-$problem\", \"problem\": \"$problem\", \"eps\": 1e-3, \"command\": [\"/usr/bin/python3\", \"dense.py\"]}" >$problem.json
done
plugin sparse ot "$(replying '{"answer": {"source": [0, 1], "target": [0, 1], "mass": [0.6, 0.3], "duals": [0, 0]}}')"
plugin gibbs ot "$(replying '{"answer": {"reg": 1, "f": [0, 0], "g": [0, 0]}}')" '"eps": 0.3'
echo '{"marginals": [[0.5, 0.5], [0.5, 0.5], [0.5, 0.5]], "cost": {"type": "dense", "values": [[[0, 1], [1, 1]], [[1, 1], [1, 0]]]}}' >cube.json
cat >suite.json <<'END'
{"repeats": 1, "cases": [
  {"name": "two", "problem": "ot", "inputs": ["two.csv", "two.csv"], "solvers": ["dense-ot plan={plan}"],
   "sweep": {"plan": ["[[0.499999,0.000001],[0,0.500001]]", "[[0.6,0],[0.2,0.3]]", "[[0.500000001,-1e-9],[-1e-9,0.500000001]]", "[[1,0,0]]", "[[0.6,-0.1],[-0.1,0.6]]"]}},
  {"name": "cube", "problem": "mot", "inputs": ["cube.json"], "solvers": ["dense-mot plan={plan}"],
   "sweep": {"plan": ["[[[0.499999,0.000002],[0,0]],[[0,0],[0,0.499999]]]"]}}]}
END
race=(suite.json --plugin ot.json --plugin mot.json --plugin sparse.json --plugin gibbs.json
    --plugin "$build_dir/tests/rough_plugin.so" --out race --no-report)
expect 0 bench "${race[@]}"
has stdout "rounded by Algorithm 2.2"
has stdout "inaccurate: it is held to 0.001"
has stderr 'warning: sparse: unknown key "duals" in the answer'
csv=race/results/bench-suite.csv
rows $csv '.[0] | .solved == 1 and (.violation - 4e-6 | fabs) < 1e-12 and .gap > 0 and .gap < 8e-6
    and .rounding_seconds > 0 and (.seconds - 1e-4 - .rounding_seconds | fabs) < 1e-12'
rows $csv '.[1] | .verified == 1 and .solved == 0 and (.gap - 2 / 7 | fabs) < 1e-12'
rows $csv '.[2] | .solved == 1 and (.value | fabs) < 1e-15 and (.violation - 2e-9 | fabs) < 1e-15'
rows $csv '.[4] | .verified == 0 and (.message | test("negative"))'
rows $csv '.[3].task_message | test("2 x 2")'
rows $csv '.[] | select(.solver == "sparse") | .solved == 1 and .value == 0 and (.violation - 0.6 | fabs) < 1e-12'
rows $csv '.[] | select(.solver == "rough") | .solved == 1 and (.gap - 2 / 7 | fabs) < 1e-12'
rows $csv '.[] | select(.solver == "gibbs") | .solved == 1 and (.value - 0.268941 | fabs) < 1e-6'
rows $csv '.[] | select(.case == "cube" and .solver != "(reference)") | .solved == 1 and (.violation - 6e-6 | fabs) < 1e-12 and .gap > 0 and .gap < 1.2e-5'

# `solve` takes plug-ins, and treats their answers alike.
expect 0 solve mot cube.json --plugin mot.json --set 'plan=[[[0.5,-1e-20],[0,0]],[[0,0],[0,0.5]]]' --json
holds '.status == "optimal" and .value == 0'
# An answer without a certificate gets the default solver's, and its file then proves the same.
expect 0 solve ot two.csv two.csv --plugin ot.json --set 'plan=[[0.4999,0.0001],[0,0.5]]' --json --out lent.json
holds '.status == "converged" and .lower_bound == 0 and .error > 1e-5 and (.message | test("certificate.*rounded"))'
expect 0 verify ot two.csv two.csv --solution lent.json
expect 1 solve ot two.csv two.csv --plugin ot.json --set 'plan=[[0.6,0],[0.2,0.3]]' --json
holds '.solver == "dense-ot" and (.value - 2 / 7 | fabs) < 1e-12 and (.message | test("rounded"))'
expect 2 solve ot two.csv two.csv --plugin sparse.json --strict
has stderr 'unknown key "duals"'
expect 2 solve ot two.csv two.csv --plugin mot.json
has stderr "solves mot, not ot"
loop_suite loop.json
expect 0 solve mmc graph.csv --plugin "$build_dir/tests/moody_plugin.so" --json
holds '.solver == "moody" and .status == "optimal" and .value == 1'

# No key that otbench itself writes in an answer is unknown.
for family in 'clouds n=5' 'scalable rows=5' 'matrix-random n=5' 'planted-sparse n=16' 'euler n=3 k=3' \
    'square n=3 k=3' 'network t=4' 'portfolio k=2' 'mixture n=3 k=2'; do
    # shellcheck disable=SC2086
    expect 0 generate $family --out "${family%% *}"
    read -ra command < <(sed 's/^otbench//' stdout)
    expect 0 "${command[@]}" --out own.json
    plugin echo "${command[1]}" "jq '{answer}' own.json >\"\$1/solution.json\"" '"eps": null'
    expect 0 "${command[@]}" --plugin echo.json --strict
    [[ $(jq -r .status own.json) == optimal && ${command[1]} != @(balance|project) ]] || continue
    plugin bare "${command[1]}" "jq '{answer} | del(.answer | .u, .v, .duals, .pair_duals, .potentials)' own.json >\"\$1/solution.json\""
    expect 0 "${command[@]}" --plugin bare.json --json
    holds '.status == "optimal"'
done
