#!/bin/bash
# solve and verify on measures.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# Unequal weights, and the atoms alone as a table.
printf 'x\n0\n' >a.csv
printf 'x\n2\n' >b.csv
expect 0 solve barycenter a.csv b.csv --weights 1,3 --out atoms.csv --json
holds '.status == "optimal" and .value == 0.75 and .atoms == 1'
has atoms.csv '1.5,1'

# Images with one lit pixel each: (0, 0), (0, 2) and (2, 1).
printf 'P2 3 3 9 9 0 0 0 0 0 0 0 0\n' >1.pgm
printf 'P2 3 3 9 0 0 9 0 0 0 0 0 0\n' >2.pgm
printf 'P2 3 3 9 0 0 0 0 0 0 0 9 0\n' >3.pgm
expect 0 solve barycenter 1.pgm 2.pgm 3.pgm --out pixels.json --json
holds '.status == "optimal" and (.value - 14 / 9 | fabs) < 1e-14'
cp pixels.json stdout
holds '.answer.plans == [[[0, 0, 1]], [[0, 2, 1]], [[0, 7, 1]]]'

# A solution verifies, with or without its plans, and not once it is changed.
expect 0 generate square n=6 k=4 --out clouds
expect 0 solve barycenter clouds/*.csv --out solution.json
expect 0 verify barycenter clouds/*.csv --solution solution.json --json
holds '.verified and .status == "optimal"'
jq 'del(.answer.plans)' solution.json >bare.json
expect 0 verify barycenter clouds/*.csv --solution bare.json --json
holds '.verified and .status == "optimal"'
jq '.answer.plans[0][0][2] += 0.001' solution.json >wrong.json
expect 1 verify barycenter clouds/*.csv --solution wrong.json

expect 3 solve barycenter clouds/*.csv --max-iterations 1 --json
holds '.status == "iteration_limit" and .verified and .lower_bound < .upper_bound'

expect 2 solve barycenter a.csv b.csv --weights 1
has stderr 'each of the 2 inputs'
expect 2 solve barycenter a.csv b.csv --weights 1,-1
has stderr "'-1'"
expect 2 solve barycenter a.csv clouds/0.csv
has stderr 'clouds/0.csv: its points have dimension 2'
