#!/bin/bash
# solve and verify on graph files.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

printf 'p sp 4 5\na 1 2 7\na 2 1 6\na 1 1 9\na 3 1 1\na 3 4 1\n' >small.gr
expect 0 solve mmc small.gr --json --out answer.json
holds '.status == "optimal" and .fraction == "13/2" and .exact and (.cycle | sort) == [1, 2]'
expect 0 verify mmc small.gr --solution answer.json
jq '.answer.cycle = [0, 2]' answer.json >broken.json
expect 1 verify mmc small.gr --solution broken.json

expect 0 solve mmc small.gr --max --cycle-times --json --out times.json
holds '.value == 9 and .vertices == [1, 2, 3, 4] and .cycle_times == [9, 9, 9, null]'
expect 0 verify mmc small.gr --max --cycle-times --solution times.json
expect 0 solve mmc small.gr --cycle-times --out times.csv
has times.csv '3,6.5'
expect 0 solve mmc small.gr --out cycle.csv
has cycle.csv '2,1'

expect 0 solve mmc small.gr --geometric --json
holds '(.value * .value - 42 | fabs) < 1e-12 and .status == "optimal"'
printf 'p sp 2 2\na 1 2 1\na 2 1 -1\n' >signed.gr
expect 2 solve mmc signed.gr --geometric
has stderr 'positive weights'

printf 'p sp 2 1\na 1 2 1\n' >acyclic.gr
expect 0 solve mmc acyclic.gr --json
holds '.status == "infeasible" and .verified'

# Some vertices are out of reach when Hartmann and Orlin's early stop is first tried.
printf 'u,v,weight\n0,1,-1\n1,2,-2\n2,3,5\n3,4,0\n4,5,3\n5,0,-3\n1,0,3\n' >early.csv
expect 0 solve mmc early.csv --solver lemon-hartmann-orlin --json
holds '.status == "optimal" and .fraction == "1/3"'

# A huge negative arc that no good cycle takes neither hides the best cycle nor excuses a worse one.
printf 'u,v,weight\n0,1,-1e30\n1,0,3e30\n1,2,0.5\n2,1,0.25\n1,3,0.125\n3,2,0.125\n3,3,0.3\n' >lure.csv
for solver in yto-howard lp; do
    expect 0 solve mmc lure.csv --solver $solver --json --out lure.json
    holds '.status == "optimal" and (.value * 6 - 1 | fabs) < 1e-15'
done
jq '.answer.cycle = [3] | del(.value, .lower_bound, .upper_bound)' lure.json >worse.json
expect 1 verify mmc lure.csv --solution worse.json
