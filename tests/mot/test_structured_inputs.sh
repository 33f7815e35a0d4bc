#!/bin/bash
# The structured cost types, from files as a user writes them.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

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
