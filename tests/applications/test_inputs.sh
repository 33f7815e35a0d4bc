#!/bin/bash
# The three applications and their cost types, from files as a user writes them.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# A triangle numbered from 1, with no header.
printf '1 2 0.9\n2 3 0.9\n3 1 0.9\n' >triangle.txt
expect 0 solve reliability triangle.txt --json --out worst.json
holds '.status == "optimal" and (.value - 0.85 | fabs) < 1e-9 and (.independent - 0.972 | fabs) < 1e-12'
expect 0 verify reliability triangle.txt --solution worst.json
expect 0 solve reliability triangle.txt --case best --json
holds '.status == "optimal" and (.value - 1 | fabs) < 1e-9'

# However poor the duals, the bounds are probabilities.
jq '.answer.duals[0][0] += 100' worst.json >poor.json
expect 1 verify reliability triangle.txt --solution poor.json --json
holds '.lower_bound == 0'

printf 'u,v,q\n0,1,0.9\n5,6,0.9\n' >apart.csv
expect 0 solve reliability apart.csv --case best --json
holds '.status == "optimal" and (.value | fabs) < 1e-12 and .independent == 0'
printf 'u,v,q\n0,1,0.9\n1,2,90\n' >percent.csv
expect 2 solve reliability percent.csv
has stderr 'percent.csv:3'

# The rows of a period need not be together. The worst case pairs each gain with a loss.
cat >returns.csv <<'END'
stock,period,return,probability
ACME,2023,0.5,0.5
ACME,2024,0.5,0.5
bond,2023,1.25,1
ACME,2023,2,0.5
ACME,2024,2,0.5
END
expect 0 solve risk returns.csv --json --out scenarios.csv
holds '.status == "optimal" and (.value - 2.25 | fabs) < 1e-9 and .independent == 2.8125'
has scenarios.csv '"ACME:2023","ACME:2024","bond:2023",worth,probability'
has scenarios.csv '0.5,2,1.25,2.25,'
sed 's/1.25/-0.05/' returns.csv >rates.csv
expect 2 solve risk rates.csv
has stderr 'rates.csv:4'
{
    echo stock,period,return,probability
    seq -f 'a,%g,1,1' 16385
} >long.csv
expect 2 solve risk long.csv
has stderr 'long.csv:16386'

# Twenty periods of seeded lognormal returns, one of them 0: products span many orders of magnitude.
for solver in colgen-by-stock colgen; do
    expect 0 solve risk "$source_dir/tests/applications/ruin.csv" --solver "$solver" --json
    holds '.status == "optimal" and (.value - 1.2982e-7 | fabs) < 1e-8'
done

# refuses COST WORDS
refuses() {
    echo "{\"marginals\": [[0.5, 0.5], [0.5, 0.5]], \"cost\": {$1}}" >bad.json
    expect 2 solve mot bad.json
    has stderr "$2"
}
refuses '"type": "lowrank", "terms": [[[1, 2], [3]]]' 'terms[0]'
refuses '"type": "lowrank", "terms": [], "sparse": [{"index": [0, 2], "value": 1}]' 'sparse[0]'
refuses '"type": "lowrank", "terms": [[[1e200, 1], [1e200, 1]]]' 'finite'
refuses '"type": "lowrank", "terms": [], "Sparse": []' 'unknown'
refuses '"type": "dense", "values": [[0, 1], [1, 0]], "sparse": []' 'unknown'
refuses '"type": "ising", "couplings": [], "fields": [1, 1]' 'unknown'
refuses '"type": "lowrank", "terms": []}, "sparse": {' 'inside'
refuses '"type": "ising", "couplings": [[0, 1, -1]]' 'at least 0'
refuses '"type": "connected", "vertices": 2, "edges": [[0, 1]]' 'one marginal for each edge'
refuses '"type": "disconnected", "vertices": 2, "edges": [[0, 1], [0, 2]]' 'edges[1]'
refuses '"type": "knapsack", "capacity": 1, "sizes": [[0, 0.5], [0, 1]]' 'whole number'
refuses '"type": "knapsack", "capacity": 4000000000, "sizes": [[0, 1], [0, 1]]' 'coarser'

# A huge penalty on an entry that the optimum avoids.
echo '{"marginals": [[0.5, 0.5], [0.5, 0.5]], "cost": {"type": "lowrank",
  "terms": [[[1, 2], [1, 2]]], "sparse": [{"index": [0, 1], "value": 1e30}]}}' >penalty.json
expect 0 solve mot penalty.json --json
holds '.status == "optimal" and (.value - 2.5 | fabs) < 1e-9'
