#!/bin/bash
# Huge costs that an optimum avoids must not widen the gap that passes as optimal.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# Each cost is [1 2 M; 2 4 M; M M 0]. The diagonal plan, where the solvers start, costs 5/3.
gives_four_thirds() {
    echo "{\"marginals\": [[1, 1, 1], [1, 1, 1]], \"cost\": {$1}}" >cost.json
    for solver in colgen-stabilised colgen ellipsoid full-lp; do
        expect 0 solve mot cost.json --solver "$solver" --json
        holds '.status == "optimal" and (.value - 4 / 3 | fabs) < 1e-9 and .error < 1e-8'
    done
}
gives_four_thirds '"type": "graphical", "factors": [
  {"scope": [0, 1], "values": [[1, 2, 0], [2, 4, 0], [0, 0, 0]]},
  {"scope": [1, 0], "values": [[0, 0, 1e12], [0, 0, 1e12], [1e12, 1e12, 0]]}]'
gives_four_thirds '"type": "lowrank", "sparse": null, "terms": [
  [[1, 2, 0], [1, 2, 0]], [[1e30, 1e30, 0], [0, 0, 1]], [[0, 0, 1], [1e30, 1e30, 0]]]'
gives_four_thirds '"type": "lowrank", "terms": [], "sparse": [
  {"index": [0, 0], "value": 1}, {"index": [0, 1], "value": 2}, {"index": [0, 2], "value": 1e30},
  {"index": [1, 0], "value": 2}, {"index": [1, 1], "value": 4}, {"index": [1, 2], "value": 1e30},
  {"index": [2, 0], "value": 1e30}, {"index": [2, 1], "value": 1e30}]'

# Independent returns give 50^10, but five gains and five losses give the geometric mean, 1.
echo stock,period,return,probability >volatile.csv
for period in {1..10}; do
    printf 'a,%d,0.01,0.5\na,%d,100,0.5\n' "$period" "$period" >>volatile.csv
done
expect 0 solve risk volatile.csv --json
holds '.status == "optimal" and (.value - 1 | fabs) < 1e-6'

# Where no plan exists, none is written.
echo '{"marginals": [[1, 1], [1, 1]],
  "cost": {"type": "dense", "values": [[0, "inf"], [0, "inf"]]}}' >none.json
expect 0 solve mot none.json --json --out proof.json
holds '.status == "infeasible" and .atoms == 0'
expect 0 verify mot none.json --solution proof.json
